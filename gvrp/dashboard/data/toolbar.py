"""Ways to bring data in and to take it away."""

from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import text, widgets
from gvrp.dashboard.data.page_state import DataState
from gvrp.dashboard.data.roads import matrix_downloads, roads_form
from gvrp.dashboard.data.stations import station_list_form
from gvrp.dashboard.data.upload import open_as_draft
from gvrp.dashboard.vehicle_form import vehicle_menu
from gvrp.formats.benchmarks import emh
from gvrp.formats.limits import MAX_FILE_BYTES, MEGABYTE
from gvrp.formats.sheets import csv_bytes, xlsx_bytes
from gvrp.formats.tables.writing import table_rows, template_bytes
from gvrp.model.instance import MAX_PLACES

TOPIC = "data"
NOT_READY = "The table is not ready yet. The message below says why."


def show_toolbar(page: DataState) -> None:
    unready: dict[str, Any] = {
        "disabled": page.instance is None,
        "help": None if page.instance else NOT_READY,
    }
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        with _popover(page, "Open a file", "upload"):
            _open_file(page)
        with _popover(page, "Paste rows", "content_paste"):
            _paste(page)
        with _popover(page, "Add stations", "local_gas_station", **unready):
            key = f"data-stations-{_uploads()}"
            station_list_form(page, key, TOPIC, _done)
        vehicle_menu(key="data-vehicle", width="content", **unready)
        with _popover(page, "Roads", "route", disabled=not page.draft.entries):
            roads_form(page)
        with _popover(page, "Save", "download", disabled=not page.draft.entries):
            _save(page)
        st.button("Undo", icon=":material/undo:", disabled=not page.can_undo, on_click=page.undo)
        st.space("stretch")
        if st.button("Go to Solve", type="primary", icon=":material/play_arrow:", **unready):
            st.switch_page("pages/solve.py")
    widgets.show_refusal(TOPIC)


def _popover(page: DataState, label: str, icon: str, **options: Any) -> Any:
    """Its key changes with the draft, which closes it once it has done its job."""
    key = f"data-{icon}-{page.version}-{_uploads()}"
    return st.popover(label, icon=f":material/{icon}:", key=key, **options).container(width=440)


def _uploads() -> int:
    """Part of each uploader's key, so that it is empty again once its file has been read."""
    return st.session_state.get("data-uploads", 0)


def _done() -> None:
    st.session_state["data-uploads"] = _uploads() + 1


def _open_file(page: DataState) -> None:
    key = f"data-file-{_uploads()}"

    def open_it() -> None:
        if file := st.session_state[key]:
            _done()
            open_as_draft(page, file.getvalue(), file.name)

    label = "A spreadsheet, a map's points (KML, GPX, GeoJSON) or a benchmark file"
    st.file_uploader(label, key=key, on_change=widgets.guarded(TOPIC, open_it))
    st.caption(
        "A row for each place, with its name, type (depot, customer or station) and coordinates "
        f"or address. At most {MAX_PLACES:,} places and {MAX_FILE_BYTES // MEGABYTE} MB."
    )
    st.download_button("Download a template", template_bytes, "template.csv", on_click="ignore")


def _paste(page: DataState) -> None:
    def read_them() -> None:
        _done()
        open_as_draft(page, st.session_state["data-pasted"].encode(errors="replace"), "Pasted rows")

    with st.form("data-paste", border=False):
        st.text_area(
            "Rows copied from a spreadsheet, with their header",
            key="data-pasted",
            height=200,
            placeholder="name\ttype\tlatitude\tlongitude\nSantiago\tdepot\t-33.45\t-70.667",
        )
        st.form_submit_button("Read these rows", on_click=widgets.guarded(TOPIC, read_them))


def _save(page: DataState) -> None:
    draft, instance = page.draft, page.instance
    stem = text.file_stem(draft.name)
    rows = partial(table_rows, draft.entries, draft.figures, draft.choices, draft.notes)
    download = partial(st.download_button, on_click="ignore", width="stretch")
    download("Table (CSV)", lambda: csv_bytes(rows()), f"{stem}.csv")
    download("Table (XLSX)", lambda: xlsx_bytes({"Places": rows()}), f"{stem}.xlsx")
    if instance:
        matrix_downloads(instance, stem)
    objection = emh.objection(instance) if instance else NOT_READY
    content = partial(emh.emh_bytes, instance) if instance else b""
    download("Benchmark file (EMH)", content, f"{stem}.txt", disabled=bool(objection))
    st.caption(
        "A table is saved with the vehicle's figures. "
        + (objection or "An EMH file is in miles, and is solved as the research papers do.")
    )
