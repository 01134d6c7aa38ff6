"""The figures, the map and the curves, redrawn by themselves while a run is live."""

from collections.abc import Sequence

import streamlit as st

from gvrp.dashboard import charts
from gvrp.dashboard.map_view import show_map
from gvrp.dashboard.runs.job import Job
from gvrp.dashboard.solve.figures import show_figures
from gvrp.dashboard.solve.status import show_status
from gvrp.dashboard.solve.view import View
from gvrp.model.result import Sample
from gvrp.solvers import precompile
from gvrp.solvers.runtime.schedule import preview

FRAME_SECONDS = 0.35
PLACES_DRAWN_A_SECOND = 2500
"""Past this, drawing would take the time that the search needs."""
WAITING_SECONDS = 1.0
CURVE_HEIGHTS = (230, 150, 150)
FIRST_AXIS_SECONDS = 30.0


def show_live(view: View) -> None:
    """Only this part is redrawn for a frame, so the sliders beside it stay in the hand."""
    jobs = [job for job in (view.job, *view.other_jobs) if job]
    situation = _situation(view, jobs)
    every = WAITING_SECONDS if jobs or precompile.is_busy(view.instance) else None
    if view.job and not view.job.is_waiting:
        every = max(FRAME_SECONDS, len(view.instance.places) / PLACES_DRAWN_A_SECOND)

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
    initial, best = (source.initial, source.best) if source else (None, None)
    show_figures(view.instance, initial, best)
    show_status(view)
    left, right = st.columns([5, 2])
    with left:
        # The best plan soon stops changing; the current one shows the search at work.
        plan, title = (progress.current, "Current plan") if progress else (best, "Best plan")
        show_map(view.instance, plan, key="solve-map", title=title if plan else "", fill=True)
    with right, st.container(gap="xsmall", key="curves"):
        _curves(view, source.history if source and not view.outdated else ())


def _curves(view: View, history: Sequence[Sample]) -> None:
    unit, settings = view.instance.unit, view.settings
    anneals = "temperature" in view.method.USES and not view.objection
    end = _axis_end(history, settings.seconds) if view.job and anneals else None
    if history:
        charts.distance_chart(history, unit, end=end, height=CURVE_HEIGHTS[0])
    else:
        _placeholder(f"Distance ({unit})", "Falls as the run finds shorter plans.", 0)
    heat = [(each.seconds, each.temperature) for each in history if each.temperature is not None]
    if heat:
        charts.temperature_chart(heat, unit, end=end, height=CURVE_HEIGHTS[1])
        charts.acceptance_chart(history, end=end, height=CURVE_HEIGHTS[2])
    elif anneals:
        if settings.method == "anneal":
            charts.schedule_chart(preview(settings), unit, height=CURVE_HEIGHTS[1])
        _placeholder("Moves accepted", "A hot search accepts many moves, a cold one few.", 2)


def _axis_end(history: Sequence[Sample], run_seconds: float | None) -> float | None:
    """The axis of a long run doubles as it fills, or the first minute would be a sliver."""
    end = FIRST_AXIS_SECONDS
    while history and end < history[-1].seconds:
        end *= 2
    return run_seconds and min(end, run_seconds)


def _placeholder(title: str, sentence: str, row: int) -> None:
    style = f"height: {CURVE_HEIGHTS[row]}px"
    st.html(f'<div class="gvrp-waiting" style="{style}"><b>{title}</b><p>{sentence}</p></div>')
