"""The line that says what partial charging saves, and the run that it takes to know."""

from typing import Any

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.compare.picker import turn_to
from gvrp.dashboard.compare.sides import Side
from gvrp.dashboard.runs.store import Run
from gvrp.model.instance import Instance
from gvrp.model.settings import Settings
from gvrp.studies import policy_saving
from gvrp.studies.policy_saving import is_partial, under_other_policy

_AWAITED, TOPIC = "compare-policy-run", "compare"


def collect_other_policy() -> None:
    """Once the run under the other policy has ended, set the two side by side."""
    if _AWAITED in st.session_state and not st.session_state[_AWAITED][0].live:
        job, first = st.session_state.pop(_AWAITED)
        if job.run:
            _pair(first, job.run)
        elif job.error:
            st.error(text.plain(job.error))


def show_policy_saving(left: Side, right: Side) -> None:
    instance, run = right.result.instance, right.run
    if not (run and policy_saving.policy_matters(instance)):
        return
    other, partial = under_other_policy(instance), is_partial(instance)
    widgets.show_refusal(TOPIC)
    with st.container(horizontal=True, vertical_alignment="center", key="policy"):
        if left.run and left.result.instance == other:
            _show_saving(*((left.run, run) if partial else (run, left.run)))
            return
        st.button(
            "What does partial charging save?",
            icon=":material/battery_charging_60:",
            disabled=_AWAITED in st.session_state,
            on_click=widgets.guarded(TOPIC, lambda: _ask(run, other)),
            help=f"Repeats this search with {other.vehicle.charging} charging, unless you have "
            "such a run, and sets the two plans side by side.",
        )
        if partial:
            st.markdown(policy_saving.filling_up_text(right.result.best), width="stretch")


def _show_saving(full: Run, partial: Run) -> None:
    plans = full.result.best, partial.result.best
    said = f"**{policy_saving.saving_text(*plans)}**"
    if full.result.stopped or partial.result.stopped:
        said += " One of the runs was stopped early."
    st.markdown(said, width="stretch")
    if plans[0].beats(plans[1]):
        name, settings = f"{full.name}, then partial", Settings(seed=state.settings().seed)
        start = {"start": plans[0].plan, "name": name}
        st.button(
            "Go on from it with partial charging",
            icon=":material/fast_forward:",
            disabled=_AWAITED in st.session_state,
            on_click=widgets.guarded(TOPIC, lambda: _await(full, settings, **start)),
        )


def _ask(run: Run, other: Instance) -> None:
    settings = policy_saving.like_search(run.result)
    for each in state.runs():
        if each.instance == other and policy_saving.like_search(each.result) == settings:
            _pair(run, each)
            return
    _await(run, settings, name=f"{run.name}, {other.vehicle.charging} charging")


def _await(run: Run, settings: Settings, **how: Any) -> None:
    """Start a run under the policy that this one did not have."""
    job = state.start_run(under_other_policy(run.instance), settings, **how)
    st.session_state[_AWAITED] = job, run


def _pair(one: Run, other: Run) -> None:
    full, partial = (other, one) if is_partial(one.instance) else (one, other)
    turn_to(partial, against=full)
