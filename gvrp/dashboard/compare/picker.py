"""The top of the Compare page: which two plans."""

import streamlit as st

from gvrp.dashboard import state
from gvrp.dashboard.compare.sides import Side
from gvrp.dashboard.run_choice import RunChoice, same_places
from gvrp.dashboard.widgets import bound

INITIAL = "initial"


def choose_sides() -> tuple[Side, Side] | None:
    """None until there is a run."""
    runs = {each.id: each for each in state.runs()}
    if not runs:
        return None
    choice: RunChoice = st.session_state.setdefault("compare-choice", RunChoice())
    run = choice.run() or state.selected_run() or next(iter(runs.values()))
    others = {INITIAL: "The initial plan, before the search"} | {
        each.id: each.label
        for each in runs.values()
        if each != run and same_places(each.instance, run.instance)
    }
    against = st.selectbox(
        "Compare this plan",
        list(others),
        format_func=others.__getitem__,
        key=f"compare-against-{run.id}",
        persist_state="session",
    )
    bound(
        st.selectbox,
        "with the best plan of this run",
        run.id,
        choice.choose,
        key="compare-run",
        topic="compare",
        options=list(runs),
        format_func=lambda run_id: runs[run_id].label,
    )
    if against == INITIAL:
        return Side("Initial plan", run.result, stays_initial=True), Side("Best plan", run.result)
    return Side(f"A: {runs[against].name}", runs[against].result), Side(
        f"B: {run.name}", run.result
    )
