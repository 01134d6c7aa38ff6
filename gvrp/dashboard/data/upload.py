"""A file from the browser, on whichever page it arrives."""

import re
from pathlib import PurePath

import streamlit as st

from gvrp.dashboard.data.draft import Draft
from gvrp.dashboard.data.page_state import DataState, page_state
from gvrp.formats.problems import Question
from gvrp.formats.reading import named
from gvrp.formats.source import open_source
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance


def open_as_draft(page: DataState, data: bytes, name: str) -> None:
    """Raises InputError only for a file that leaves nothing to correct."""
    source = open_source(data)
    if isinstance(source, Instance):
        page.adopt(named(source, name))
        return
    draft = Draft(PurePath(name).stem or "instance").reread(source, ())
    for table in source:
        if len(source) == 1 and (len(table.header) < 2 and not table.located):
            raise InputError("The file is neither a benchmark file nor a table of places.")
        if table.header == ("ID", "Type", "Longitude", "Latitude") and _lettered(draft):
            draft.build()
    page.lookups = []
    page.change(draft)


def _lettered(draft: Draft) -> bool:
    """An EMH file that was cut short must not pass as a table and get an example vehicle."""
    return all(entry.cells.get("type", "d") in "dfc" for entry in draft.entries)


def open_upload(data: bytes, name: str) -> Instance:
    """For the Solve page. A file that raises questions goes on to the Data page."""
    page = page_state()
    open_as_draft(page, data, name)
    if page.instance:
        return page.instance
    if page.asks:
        st.switch_page("pages/data.py")
    raise InputError(f"{problem_text(page.problem)}\nThe Data page has the table, to correct it.")


def problem_text(problem: InputError | None) -> str:
    """Without the hints about the command line's flags."""
    text = str(problem)
    if isinstance(problem, Question):
        text = re.sub(r" \(--[^)]*\)", "", text)
        text = text.replace(" on the Data page or with `gvrp geocode`", " below")
    return text
