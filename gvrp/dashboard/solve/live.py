"""The figures, the map and the curves, redrawn by themselves while a run is live."""

from collections.abc import Sequence

import streamlit as st

from gvrp.dashboard import text, widgets
from gvrp.dashboard.map_view import VIEWS, frame_seconds, show_map, show_views
from gvrp.dashboard.runs.job import Job
from gvrp.dashboard.solve import buttons, curves
from gvrp.dashboard.solve.figures import show_figures
from gvrp.dashboard.solve.move_card import show_move
from gvrp.dashboard.solve.run_table import show_run_table
from gvrp.dashboard.solve.status import show_status
from gvrp.dashboard.solve.view import View
from gvrp.maps.tooltips import plan_title
from gvrp.model.result import Result
from gvrp.solvers import precompile
from gvrp.solvers.runtime.progress import Progress

WAITING_SECONDS = 1.0
MAP, CURRENT = "solve-map", "Current"


def show_live(view: View) -> None:
    """Only this part is redrawn for a frame, so the sliders beside it stay in the hand."""
    jobs = [job for job in (view.job, *view.other_jobs) if job]
    situation = _situation(view, jobs)
    every = WAITING_SECONDS if jobs or precompile.is_busy(view.instance) else None
    if view.job and not view.job.is_waiting:
        every = frame_seconds(view.instance)

    @st.fragment(run_every=every)
    def frame() -> None:
        if _situation(view, jobs) != situation or not all(job.live for job in jobs):
            st.rerun()
        _draw(view)

    with st.container(key="live"):
        frame()


def _situation(view: View, jobs: Sequence[Job]) -> list[bool]:
    """When any of this changes, the whole page is out of date."""
    return [precompile.is_busy(view.instance), *(job.is_waiting for job in jobs)]


def _draw(view: View) -> None:
    progress = view.job.next_frame() if view.job else None
    source = progress or (view.run.result if view.run else None)
    with st.container(key="cards"):
        show_figures(view.instance, *((source.initial, source.best) if source else (None, None)))
    show_status(view)
    left, right = st.columns([5, 2])
    with left, st.container(gap="xsmall"):
        with st.container(horizontal=True, gap="xsmall", key="map-bar"):
            chosen = _choose_plan(view)
            st.space("stretch")
            buttons.next_steps(view)
        _map(view, source, chosen)
    with right, st.container(gap="xsmall", key="curves"):
        history = source.history if source else ()
        curves.show_value(view, history)
        if progress and progress.move and view.job and view.job.control.paused:
            show_move(view.instance, progress.move)
            return
        if "temperature" in view.method.USES and not view.objection:
            curves.show_temperature(view, history)
            curves.show_acceptance(view, history)
        show_run_table(view)


def _choose_plan(view: View) -> str:
    """A live run opens on its current plan, and a finished one on its best."""
    about = id(view.job) if view.job else view.run and view.run.id
    chosen_for, chosen = st.session_state.get("map-view", (None, None))
    if chosen is None or chosen_for != about:
        chosen = CURRENT if view.job else "Best"
    if not about:
        return chosen
    widgets.bound(
        st.segmented_control,
        "Plan on the map",
        chosen,
        lambda plan: st.session_state.update({"map-view": (about, plan)}),
        key=f"map-view-{bool(view.job)}",
        topic="run",
        options=(CURRENT, *VIEWS) if view.job else VIEWS,
        required=True,
        label_visibility="collapsed",
    )
    return chosen


def _map(view: View, source: Progress | Result | None, chosen: str) -> None:
    if not (source and source.initial and source.best):
        show_map(view.instance, key=MAP, fill=True)
    elif chosen == CURRENT and isinstance(source, Progress) and source.current:
        temperature, heat = source.history[-1].temperature, []
        if temperature is not None:
            heat.append(f"temperature {text.temperature(view.instance, temperature)}")
        title = plan_title("Current plan", source.current, *heat)
        moved = source.move.removed if source.move else ()
        show_map(
            view.instance,
            source.current,
            key=MAP,
            title=title,
            highlight=moved,
            fill=True,
            straight=True,
        )
    else:
        show_views(
            chosen, source.initial, source.best, key=MAP, straight=isinstance(source, Progress)
        )
