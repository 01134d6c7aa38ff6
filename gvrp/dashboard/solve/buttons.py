"""The buttons that start and steer a run, and those that lead on from one."""

import math
from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from gvrp.dashboard import state, widgets
from gvrp.dashboard.inspect.less_range import less_range_button
from gvrp.dashboard.runs.job import Job
from gvrp.dashboard.solve.more_settings import more_settings
from gvrp.dashboard.solve.view import BEST_PLAN, WATCH, View, current_view
from gvrp.model.plan import Plan
from gvrp.model.settings import UNLIMITED_RANGE, Settings
from gvrp.solvers.bound import objection as bound_objection

BOUND = (
    "Also works out a figure that no plan can beat, and so how far this one can be from the best "
    "possible. If the two meet, the plan is proven optimal and the run ends."
)
DIESEL = (
    "Starts from the tours that a diesel fleet would drive, with no stop for fuel. "
    "They run dry on the red legs, and the search mends them."
)


def run_buttons(view: View) -> None:
    """Start keeps its place during a run, so that a double click lands on nothing else."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        st.button(
            "Start",
            icon=":material/play_arrow:",
            type="primary",
            width="stretch",
            disabled=bool(view.job or view.objection),
            # Not `view`: a setting may have changed since this button was drawn.
            on_click=widgets.guarded("run", lambda: _start(current_view().chosen)),
        )
        _bound_switch(view)
    with st.container(horizontal=True, gap="xsmall", wrap=False, key="steering"):
        if view.job:
            _steering(view, view.job)
        else:
            more_settings(view)


def _bound_switch(view: View) -> None:
    reason = bound_objection(view.instance)
    widgets.bound(
        st.toggle,
        "Lower bound",
        view.chosen.bound,
        lambda on: state.change_settings(bound=on),
        key="bound",
        topic="run",
        help=f"There is no lower bound here: {reason}" if reason else BOUND,
        disabled=bool(view.job or (reason and not view.chosen.bound)),
    )


def _steering(view: View, job: Job) -> None:
    def offer(label: str, icon: str, action: Callable[[], None]) -> None:
        icon = f":material/{icon}:"
        st.button(label, key=label.lower(), on_click=action, icon=icon, width="stretch")

    paused = job.control.paused
    if paused:
        offer("Resume", "resume", job.control.resume)
    else:
        offer("Pause", "pause", job.control.pause)
    if paused and view.watching:
        offer("Step", "skip_next", job.step)
    elif "temperature" in view.method.USES:
        offer("Reheat", "local_fire_department", job.reheat)
    offer("Stop", "stop", job.stop)


def next_steps(view: View) -> None:
    """These stand in a fragment, so a start has to ask for the whole page."""
    if view.job:
        return
    run, seed = view.run, view.settings.seed
    if run and not run.result.optimal:
        label = "Go on at full speed" if run.method == WATCH else "Go on from this plan"
        hint = "Hands this run's best plan to the strongest search."
        if st.button(label, icon=":material/fast_forward:", help=hint):
            state.set_settings(Settings(BEST_PLAN, seed=seed, bound=view.chosen.bound))
            _start_page(state.settings(), run.result.best.plan)
    if run:
        less_range_button(run)
    limited = view.instance.vehicle.range < math.inf
    if limited and "initial" in view.method.USES and not view.objection:
        label = "Start from a diesel plan" + ("" if run else " and see it run dry")
        if st.button(label, icon=":material/local_gas_station:", help=DIESEL):
            _start_page(replace(view.chosen, initial=UNLIMITED_RANGE))


def _start_page(settings: Settings, plan: Plan | None = None) -> None:
    widgets.guarded("run", lambda: _start(settings, plan))()
    st.rerun()


def _start(settings: Settings, plan: Plan | None = None) -> None:
    pace = state.visitor().watch_seconds if settings.method == WATCH else None
    state.start_run(state.current_instance(), settings, start=plan, pace_seconds=pace)
