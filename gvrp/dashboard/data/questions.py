"""What keeps a draft from being an instance, each with the means to settle it."""

from functools import partial
from itertools import islice

import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.data.page_state import DataState
from gvrp.dashboard.data.reading_form import choose_day, choose_types
from gvrp.dashboard.data.role_names import role_name
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.places import bad_cell
from gvrp.formats.tables.selection import depot_at, is_depot

_MOST_CELLS = 4


def ask_questions(page: DataState) -> None:
    if page.problem and page.draft.entries:
        choose_types(page)
        choose_day(page)
        _ask_for_depot(page)
        if not page.asks:
            _offer_corrections(page)


def _ask_for_depot(page: DataState) -> None:
    draft, key = page.draft, f"data-depot-{page.version}"
    planned = {entry.where for entry in draft.planned_entries() if is_depot(entry)}
    depots = [at for at, entry in enumerate(draft.entries) if entry.where in planned]
    if len(depots) == 1 or (depots and page.asks):
        return

    def take() -> None:
        page.change(draft.with_entries(depot_at(draft.typed_entries, st.session_state[key])))

    st.selectbox(
        "Which row is the depot? "
        + ("The others become stations." if depots else "If none is, click its place on the map."),
        depots or range(len(draft.entries)),
        index=None,
        format_func=lambda at: draft.entries[at].label,
        placeholder="Choose a row",
        key=key,
        on_change=take,
    )


def _offer_corrections(page: DataState) -> None:
    """The first bad cells, each in a box of its own, so that nobody has to search the table."""
    draft, planar = page.draft, page.draft.planar
    positions = {entry.where: at for at, entry in enumerate(draft.entries)}
    bad = ((e, role) for e in draft.planned_entries() if (role := bad_cell(e, planar=planar)))
    for planned, role in islice(bad, _MOST_CELLS):
        entry = draft.entries[at := positions[planned.where]]
        if role in ("opens", "closes") and role not in entry.cells:
            role = "window"
        key = f"data-cell-{page.version}-{at}-{role}-{entry.cells.get(role)}"
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.text_input(
                f"{text.plain(entry.label)}: {role_name(role, planar=planar).lower()}",
                entry.cells.get(role, ""),
                key=key,
                placeholder="Type the right value and press Enter",
                on_change=partial(_correct, page, entry, role, key),
            )
            remove = partial(_replace, page, entry, [])
            st.button("Remove the row", key=f"{key}-remove", on_click=remove)


def _correct(page: DataState, entry: Entry, role: str, key: str) -> None:
    _replace(page, entry, [entry.edited(**{role: st.session_state[key].strip()})])


def _replace(page: DataState, old: Entry, new: list[Entry]) -> None:
    entries = [each for entry in page.draft.entries for each in (new if entry is old else [entry])]
    page.change(page.draft.with_entries(entries))
