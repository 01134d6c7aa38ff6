"""The top of the Compare page: which two plans."""

import streamlit as st

from gvrp.dashboard import state
from gvrp.dashboard.compare.sides import Side
from gvrp.dashboard.run_choice import RunChoice, same_places
from gvrp.dashboard.runs.store import Run
from gvrp.dashboard.widgets import bound

INITIAL = "initial"


def choose_sides() -> tuple[Side, Side] | None:
    """None until there is a run."""
    runs = {each.id: each for each in state.runs()}
    if not runs:
        return None
    choice = _choice()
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
        key=_against_key(run),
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
        initial = Side("Initial plan", run.result, stays_initial=True)
        return initial, Side("Best plan", run.result, run=run)
    left = Side(f"A: {runs[against].name}", runs[against].result, run=runs[against])
    return left, Side(f"B: {run.name}", run.result, run=run)


def turn_to(run: Run, against: Run | None = None) -> None:
    """Have the page show this run, beside its initial plan or another run's best."""
    _choice().choose(run.id)
    st.session_state[_against_key(run)] = against.id if against else INITIAL


def _choice() -> RunChoice:
    return state.visitor().page_state(RunChoice)


def _against_key(run: Run) -> str:
    return f"compare-against-{run.id}"
