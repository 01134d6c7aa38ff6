"""What was made of the file: on the Data page, and on Solve straight after an upload."""

import re
from collections.abc import Sequence

import streamlit as st

from gvrp.dashboard import text, widgets
from gvrp.dashboard.data.page_state import DataState, page_state
from gvrp.dashboard.data.reading_form import TOPIC, reading_form
from gvrp.dashboard.data.role_names import role_name
from gvrp.dashboard.data.upload import still_loaded
from gvrp.formats.problems import UNUSED, is_warning, some
from gvrp.formats.tables.unused import unused_columns
from gvrp.formats.text import quoted
from gvrp.model.unserved import shut_out
from gvrp.model.wording import counted

CHANGE = "Change how the file is read"
_LONG_MESSAGE = 600


def page_wording(message: object) -> str:
    """A reader's message as Markdown, without its hints about the command line."""
    plain = re.sub(r"\(--(no-)?plane\)", f"under “{CHANGE}”", str(message))
    plain = re.sub(r" \(--.*\)(?=\.?$)", "", plain, flags=re.MULTILINE)
    return text.plain(plain.replace(" on the Data page or with `gvrp geocode`", " below"))


def show_verdict(page: DataState) -> None:
    if (instance := page.instance) is None:
        _show_problem(page)
    else:
        facts = [
            counted(len(instance.customers), "customer"),
            counted(len(instance.stations), "station"),
            f"depot {text.plain(instance.places[instance.depot].id)}",
        ]
        if sockets := len(instance.sockets):
            facts.insert(1, f"{sockets:,} of them with a socket")
        if unserved := len(shut_out(instance)):
            facts.append(f"**{unserved:,} cannot be served** (marked on the map)")
        st.markdown(f"**{text.plain(instance.name)}**: {', '.join(facts)}")
        _show_warnings(instance.notes)
    if page.store.save_error:
        st.warning(
            f"Your edits cannot be kept on disk: {text.plain(page.store.save_error)}. "
            "Download the table before the server stops."
        )


def show_columns(page: DataState) -> None:
    """What was read and what was not, and the form that changes it."""
    _show_summary(page)
    if page.draft.tables:
        with st.expander(CHANGE, expanded=bool(page.draft.question), icon=":material/tune:"):
            reading_form(page)


def show_reading(*, before_a_run: bool) -> None:
    """For the Solve page, where there is room only until the first run."""
    page = page_state()
    if page.problem and st.session_state.get("data-dismissed") is not page.draft:
        _show_problem(page, most_lines=3)
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button("Correct it on the Data page", type="primary", icon=":material/edit:"):
                st.switch_page("pages/data.py")
            dismissal = {"data-dismissed": page.draft}
            st.button("Go on without it", on_click=lambda: st.session_state.update(dismissal))
    elif page.instance and before_a_run:
        _show_warnings(page.instance.notes)
        if page.draft.tables:
            with st.container(horizontal=True, vertical_alignment="center"):
                with st.container():
                    _show_summary(page)
                with st.container(width=260):
                    widgets.menu(CHANGE, ":material/tune:", lambda: reading_form(page), room=680)
        else:
            _show_summary(page)
    widgets.show_refusal(TOPIC)


def _show_problem(page: DataState, most_lines: int | None = None) -> None:
    asks = page.asks or bool(page.draft.question)
    lines = str(page.problem).split("\n")
    message = "\n".join([*lines[:most_lines], *["…"] * (len(lines[:most_lines]) < len(lines))])
    outcome = "needs an answer from you" if asks else "cannot be used yet"
    with st.container(height=200 if len(message) > _LONG_MESSAGE else "content", border=False):
        (st.info if asks else st.error)(
            f"**{text.plain(page.draft.title)} {outcome}.** {text.plain(still_loaded(page))}  \n"
            + page_wording(message)
        )


def _show_warnings(notes: Sequence[str]) -> None:
    warnings = [page_wording(note) for note in notes if is_warning(note)]
    if long := sum(map(len, warnings)) > _LONG_MESSAGE:
        warnings.insert(0, f"**{counted(len(warnings), 'warning')}.** Scroll here to read on.")
    if warnings:
        with st.container(height=150 if long else "content", border=False):
            st.warning("  \n".join(warnings))


def _show_summary(page: DataState) -> None:
    read, unread, planar = {}, [], page.draft.planar
    for table in page.draft.shown_tables:
        idle = unused_columns(table)
        unread += [quoted(table.heading(column), 25) for column in idle]
        for role, column in sorted(table.columns.items(), key=lambda pair: pair[1]):
            heading = table.heading(column)
            name = role_name(role, planar=planar).lower().partition(" (")[0]
            if column not in idle:
                plain = heading.lower() in (name, role)
                read[quoted(heading, 25) + ("" if plain else f" as {name}")] = True
    lines = [f"**Columns read:** {text.plain(', '.join(read)) or 'none'}."] * bool(read or unread)
    lines += [f"**Not used:** {text.plain(some(list(dict.fromkeys(unread)), 15))}."] * bool(unread)
    notes = page.instance.notes if page.instance else page.draft.notes
    listed = f"{UNUSED}the column" if unread else None
    lines += [
        page_wording(note)
        for note in notes
        if not is_warning(note) and not (listed and note.startswith(listed))
    ]
    if lines:
        st.caption(" ".join(lines))
