"""A file from the browser, on whichever page it arrives."""

import streamlit as st

from gvrp.dashboard.data.draft import Draft, Upload
from gvrp.dashboard.data.page_state import DataState, page_state
from gvrp.formats.reading import named
from gvrp.formats.source import open_source
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance


def open_as_draft(page: DataState, data: bytes, name: str) -> None:
    """Raises InputError only for a file that leaves nothing to correct."""
    try:
        opened = _opened(Upload(name, data))
    except InputError as error:
        raise InputError(f"{name} could not be read. {error}\n{still_loaded(page)}") from None
    if isinstance(opened, Instance):
        page.adopt(opened)
    else:
        page.lookups = []
        page.change(opened)


def _opened(upload: Upload) -> Instance | Draft:
    source = open_source(upload.data)
    if isinstance(source, Instance):
        return named(source, upload.name)
    draft = Draft.of_upload(upload, source)
    for table in source:
        if len(source) == 1 and (len(table.header) < 2 and not table.located):
            raise InputError("The file is neither a benchmark file nor a table of places.")
        if table.header == ("ID", "Type", "Longitude", "Latitude") and _lettered(draft):
            draft.build()
    return draft


def _lettered(draft: Draft) -> bool:
    """An EMH file that was cut short must not pass as a table and get an example vehicle."""
    return all(entry.cells.get("type", "d") in "dfc" for entry in draft.entries)


def still_loaded(page: DataState) -> str:
    name = page.last_sound.name
    earlier = "Its last sound version" if name == page.draft.name and page.problem else None
    return f"{earlier or f'The earlier instance, “{name}”,'} is still loaded."


def open_upload(data: bytes, name: str) -> None:
    """For the Solve page. A file that raises questions goes on to the Data page."""
    page = page_state()
    open_as_draft(page, data, name)
    if page.asks or page.draft.question:
        st.switch_page("pages/data.py")
