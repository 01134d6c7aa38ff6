"""What was made of the file, and the questions that only the visitor can answer."""

from functools import partial

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.data.page_state import DataState
from gvrp.dashboard.data.toolbar import TOPIC
from gvrp.dashboard.data.upload import problem_text
from gvrp.formats.source import likely_tables
from gvrp.formats.tables.columns import ROLES
from gvrp.formats.tables.selection import depot_at
from gvrp.formats.tables.table import Table
from gvrp.formats.text import shortened
from gvrp.model.unserved import shut_out
from gvrp.model.wording import counted

_LONG_MESSAGE = 6


def show_verdict(page: DataState) -> None:
    name, instance = text.plain(page.draft.name), page.instance
    if instance is None:
        message = problem_text(page.problem)
        long = message.count("\n") > _LONG_MESSAGE
        with st.container(height=180 if long else "content", border=False):
            (st.info if page.asks else st.error)(text.plain(message))
        kept = text.plain(state.current_instance().name)
        st.caption(f"**{name}** is not ready. Until it is, the other pages keep “{kept}”.")
        return
    facts = [
        counted(len(instance.customers), "customer"),
        counted(len(instance.stations), "station"),
    ]
    facts.append(f"depot {text.plain(instance.places[instance.depot].id)}")
    if unserved := len(shut_out(instance)):
        facts.append(f"**{unserved:,} cannot be served** (marked on the map)")
    st.markdown(f"**{name}**: {', '.join(facts)}")
    if instance.notes:
        st.warning("  \n".join(map(text.plain, instance.notes)))


def ask_for_depot(page: DataState) -> None:
    draft = page.draft
    if not draft.lacks_depot:
        return
    key = f"data-depot-{page.version}"

    def take() -> None:
        page.change(draft.with_entries(depot_at(draft.entries, st.session_state[key])))

    st.selectbox(
        "Which row is the depot? If none is, click its place on the map.",
        range(len(draft.entries)),
        index=None,
        format_func=lambda at: draft.entries[at].label,
        placeholder="Choose a row",
        key=key,
        on_change=take,
    )


def choose_columns(page: DataState) -> None:
    draft = page.draft
    if not draft.tables:
        return
    shown = [table for table in draft.tables if table.sheet.name in draft.sheets]
    shown = shown or likely_tables(draft.tables)
    used = {role: table.header[at] for table in shown for role, at in table.columns.items()}
    summary = ", ".join(f"“{shortened(used[role], 20)}”" for role in ROLES if role in used)
    title = f"Columns read: {text.plain(summary) or 'none'}"
    with st.expander(title, expanded=bool(draft.question)):
        if len(draft.tables) > 1:
            widgets.bound(
                st.multiselect,
                "Sheets to read",
                list(draft.sheets) or ([] if draft.question else [t.sheet.name for t in shown]),
                lambda sheets: page.change(draft.reread(draft.tables, sheets)),
                key="data-sheets",
                topic=TOPIC,
                options=[table.sheet.name for table in draft.tables],
            )
        for number, table in enumerate(shown[:5]):
            if len(draft.tables) > 1:
                st.caption(f"Sheet “{text.plain(table.sheet.name)}”")
            with st.container(horizontal=True, gap="xsmall"):
                for role in ROLES:
                    _column_box(page, table, role, f"data-column-{number}-{role}")
        st.caption("Another choice reads the file afresh, without your edits. Undo restores them.")


def _column_box(page: DataState, table: Table, role: str, key: str) -> None:
    headings = {at + 1: heading or f"column {at + 1}" for at, heading in enumerate(table.header)}
    widgets.bound(
        st.selectbox,
        role.capitalize(),
        table.columns.get(role, -1) + 1,
        partial(_choose, page, table, role),
        key=key,
        topic=TOPIC,
        options=[0, *list(headings)[:500]],
        format_func=lambda number: headings.get(number, "–"),
        width=135,
    )


def _choose(page: DataState, table: Table, role: str, number: int) -> None:
    draft, chosen = page.draft, table.choose({role: number or None})
    tables = [chosen if each is table else each for each in draft.tables]
    page.change(draft.reread(tables, draft.sheets))
