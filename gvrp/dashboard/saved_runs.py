"""The list of a visitor's runs, to reopen, name and delete."""

from functools import partial

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.runs.store import Run
from gvrp.model.wording import counted

RUNS_A_PAGE = 12


def show_runs() -> None:
    runs = state.runs()
    if not runs:
        st.info("No runs yet. Every run that you finish or stop is kept here.")
        widgets.link_to_solve()
        return
    pages, rows = -(-len(runs) // RUNS_A_PAGE), st.container(gap="xsmall")
    first = RUNS_A_PAGE * (st.pagination(pages) - 1) if pages > 1 else 0
    with rows:
        for run in runs[first : first + RUNS_A_PAGE]:
            _row(run)


def show_unreadable() -> None:
    store = state.visitor().store
    for path, cause in list(store.unreadable.items()):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(text.plain(f"{path.name} cannot be opened. {cause}"))
            _delete_button(path.name, partial(store.delete, path))


def _row(run: Run) -> None:
    visitor = state.visitor()
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        widgets.bound(
            st.text_input,
            "Name",
            run.name,
            partial(visitor.store.rename, run),
            key=f"name-{run.id}",
            topic="runs",
            label_visibility="collapsed",
            icon=":material/edit:",
            max_chars=200,
            width=340,
        )
        figures = f"{counted(run.vehicles, 'vehicle')}, {counted(run.served, 'customer')} served"
        created = f"{run.created.astimezone():%d %b %Y, %H:%M}"
        origin = f"{text.method_name(run.method)}: {run.how_made}\n{run.instance.name} · {created}"
        lines = "  \n".join(f":small[:gray[{text.plain(line)}]]" for line in origin.splitlines())
        st.markdown(
            f"**{run.value_text}**, {figures}"
            f"{' :orange-badge[not saved]' if run.unsaved else ''}  \n{lines}",
            width="stretch",
        )
        if st.button("Open", key=f"open-{run.id}", icon=":material/map:"):
            visitor.open(run)
            st.switch_page("pages/solve.py")
        _delete_button(run.id, partial(visitor.store.delete, run.path))


def _delete_button(key: str, delete: partial[None]) -> None:
    with st.popover("Delete", icon=":material/delete:", key=f"ask-{key}"):
        action = widgets.guarded("runs", delete)
        st.button("Delete for good", key=f"delete-{key}", type="primary", on_click=action)
