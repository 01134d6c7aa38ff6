"""The map of the draft, and what a click on it does."""

import streamlit as st

from gvrp.dashboard import widgets
from gvrp.dashboard.data import candidate_station
from gvrp.dashboard.data.page_state import DataState
from gvrp.dashboard.data.toolbar import TOPIC
from gvrp.dashboard.map_view import MapClick, show_map
from gvrp.formats.tables.selection import is_depot
from gvrp.formats.tables.writing import place_cells
from gvrp.model.place import Kind

TRY = "What would a station here save?"
_KINDS = {
    "Add a customer": Kind.CUSTOMER,
    "Add a station": Kind.STATION,
    "Move the depot": Kind.DEPOT,
}


def show_clickable_map(page: DataState) -> None:
    instance = page.instance or page.draft.preview()
    if instance is None:
        st.info("The map appears once some customers have coordinates.", icon=":material/map:")
        return
    with st.container():
        if page.draft.lacks_depot:
            mode, title = None, "Click where the depot is. Until then it is drawn in the middle."
        else:
            modes = [*_KINDS, TRY] if page.instance else list(_KINDS)
            mode = st.pills("What should a click on the map do?", modes, key="data-click")
            title = "" if page.instance else "The places whose position could be read"
    if larger := candidate_station.with_current_station(page):
        instance, station = larger, larger.places[-1]
        title = f"Trying a station at {station.latitude:.3f}, {station.longitude:.3f}"
    click = show_map(instance, key="data-map", title=title, clickable=True, fill=True)
    if click and (mode or page.draft.lacks_depot):
        widgets.guarded(TOPIC, lambda: _act(page, mode, click))()
        st.rerun()


def _act(page: DataState, mode: str | None, click: MapClick) -> None:
    draft = page.draft
    kind = Kind.STATION if mode == TRY else _KINDS.get(mode or "", Kind.DEPOT)
    place = draft.new_place(kind, click.latitude, click.longitude)
    if mode == TRY:
        candidate_station.begin(place)
    elif kind is Kind.DEPOT and not draft.lacks_depot:
        spot = {role: place_cells(place)[role] for role in ("latitude", "longitude")}
        rows = zip(draft.entries, draft.typed_entries, strict=True)
        moved = [row.with_cells(**spot) if is_depot(typed) else row for row, typed in rows]
        page.change(draft.with_entries(moved))
    else:
        page.change(draft.with_places([place]))
