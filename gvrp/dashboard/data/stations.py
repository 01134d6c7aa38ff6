"""Add stations from a list: its fuel, its connectors, and what its columns hold."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from gvrp.dashboard import text, widgets
from gvrp.dashboard.data.interpretation import page_wording
from gvrp.dashboard.data.page_state import DataState
from gvrp.formats.problems import some
from gvrp.formats.stations.choosing import add_stations
from gvrp.formats.stations.listing import ELECTRIC, Survey, read_listing, survey
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance

_ROLES = {
    "latitude": "Latitude",
    "longitude": "Longitude",
    "coordinates": "Both in one cell",
    "name": "Name",
    "status": "Status",
    "access": "Access",
    "connector": "Connector",
    "power": "Power",
    "price": "Price",
    "hours": "Opening hours",
    "fuel": "Fuel sold",
}
_AS_FOUND, _NONE = -1, 0
_SURVEYS = "data-station-surveys"


def station_list_form(page: DataState, key: str, topic: str, done: Callable[[], None]) -> None:
    """`done` is called once the stations are added. A refusal is shown under `topic`."""
    label = "A table of stations, or a download from a register, Open Charge Map or OpenStreetMap"
    file = st.file_uploader(label, key=key)
    st.caption("Set the vehicle first: stations out of its reach are dropped.")
    if file is None or (instance := page.instance) is None:
        st.session_state.pop(_SURVEYS, None)
        return
    keys = {role: f"{key}-{file.file_id}-{role}" for role in _ROLES}
    picked = {role: st.session_state.get(keys[role], _AS_FOUND) for role in _ROLES}
    columns = {role: number or None for role, number in picked.items() if number != _AS_FOUND}
    try:
        found, chosen = _survey(file, {}), _survey(file, columns)
    except InputError as error:
        st.error(text.plain(error))
        return
    # Containers keep their places, so that a choice of column does not fold the columns away.
    with st.container():
        if chosen.question:
            st.warning(page_wording(chosen.question))
        options = _sifting(chosen) | {"columns": columns}

    def add() -> None:
        done()
        _add(page, instance, file.getvalue(), options)

    # A callback would miss a choice that was made since this button was drawn.
    if st.button("Add these stations", type="primary", disabled=bool(chosen.question)):
        widgets.guarded(topic, add)()
        st.rerun()
    if found.header:
        with st.expander("Columns read", expanded=bool(found.question)):
            _choose_columns(found, keys)


def _survey(file: UploadedFile, columns: dict[str, int | None]) -> Survey:
    """Kept while the file is, since a national list takes seconds to read."""
    surveys = st.session_state.setdefault(_SURVEYS, {})
    if (asked := (file.file_id, *columns.items())) not in surveys:
        surveys[asked] = survey(file.getvalue(), columns)
    return surveys[asked]


def _sifting(found: Survey) -> dict[str, Any]:
    options: dict[str, Any] = {}
    if len(found.fuels) > 1:
        fuels: dict[str | None, str] = {} if found.needs_fuel else {None: "Any"}
        fuels |= {code: f"{code} ({rows:,})" for code, rows in found.fuels.items()}
        options["fuel"] = st.selectbox("Fuel", fuels, format_func=fuels.__getitem__)
    if found.connectors and options.get("fuel") in (None, ELECTRIC):
        options["connectors"] = st.multiselect(
            "Connectors that fit the vehicle",
            found.connectors,
            format_func=lambda name: f"{name} ({found.connectors[name]:,})",
            placeholder="Any",
            help="A site is planned at the power of its fastest connector that fits, "
            "and keeps any slower one that is cheaper.",
        )
    if found.roles.keys() & {"status", "access", "hours"}:
        options["everything"] = not st.checkbox("Only those open to the public today", value=True)
    return options


def _choose_columns(found: Survey, keys: dict[str, str]) -> None:
    headings = {
        at + 1: shortened(name) or f"column {at + 1}" for at, name in enumerate(found.header)
    }
    halves = st.columns(2, gap="xsmall")
    for position, (role, label) in enumerate(_ROLES.items()):
        read = [headings[at + 1] for at in found.roles.get(role, ())]
        labels = {_AS_FOUND: some(read, 1), _NONE: "none"} if read else {_AS_FOUND: "none"}
        labels |= {number: name for number, name in headings.items() if [name] != read}
        halves[position % 2].selectbox(
            label, labels, format_func=labels.__getitem__, key=keys[role]
        )


def _add(page: DataState, instance: Instance, data: bytes, options: dict[str, Any]) -> None:
    listing = read_listing(data, planar=instance.planar, **options)
    larger = add_stations(replace(instance, notes=()), listing)
    draft = page.draft.with_places(larger.places[len(instance.places) :])
    freed = larger.vehicle.latest_start_minutes != instance.vehicle.latest_start_minutes
    draft = draft.with_figures_of(larger, with_start=freed)
    page.change(replace(draft, notes=(*draft.notes, *larger.notes)))
