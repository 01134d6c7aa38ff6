"""The charts beside the map: the run on show, earlier runs behind it, and the schedule to come."""

from collections.abc import Sequence
from itertools import groupby

import streamlit as st

from gvrp.dashboard.charts import BLUE, GREEN, GREY, ORANGE, Curve, Period, TimeAxis, curve_chart
from gvrp.dashboard.solve.view import View
from gvrp.model.result import Sample
from gvrp.model.yardstick import Yardstick
from gvrp.solvers.plain.mending import PHASE as MENDING
from gvrp.solvers.runtime.schedule import preview

VALUE_HEIGHT, TEMPERATURE_HEIGHT, ACCEPTANCE_HEIGHT = 190, 135, 115
FIRST_AXIS_SECONDS = 30.0
FAINT_POINTS = 60


def show_value(view: View, history: Sequence[Sample]) -> None:
    yardstick = Yardstick.of(view.instance)
    title = yardstick.label
    if not (history or view.earlier):
        _placeholder(title, f"Falls as the run finds {yardstick.better} plans.", VALUE_HEIGHT)
        return
    curves = [
        *_earlier(view, "best"),
        Curve("current", _points(history, "current"), GREY, width=1),
        Curve("best", _points(history, "best"), GREEN, width=3),
    ]
    if bound := _points(history, "bound"):
        curves.append(Curve("lower bound", bound, BLUE))
    time, periods = _time_axis(view, history), _periods(history)
    curve_chart(title, curves, time, VALUE_HEIGHT, scale={"zero": False}, periods=periods)


def show_temperature(view: View, history: Sequence[Sample]) -> None:
    """Its axes depend on the fitted temperature alone, so a slider moves the line within them."""
    fitted, time = view.defaults.temperature or 1.0, _time_axis(view, history)
    curves = _earlier(view, "temperature")
    if measured := _points(history, "temperature"):
        curves.append(Curve("this run" if view.job else "last run", measured, ORANGE))
    if view.has_schedule and not view.job and (view.outdated or not measured):
        time = time if time.end else TimeAxis(1.0, labelled=False)
        length = view.planned_seconds or time.end or 1.0
        planned = [(share * length, value) for share, value in preview(view.settings)]
        curves.append(Curve("next run", planned, BLUE if measured else ORANGE, dashed=True))
    scale = {"type": "log", "domain": [fitted / 20_000, fitted * 150], "nice": False}
    axis = {"values": [10.0**power for power in range(-8, 12, 2)]}
    title = f"Temperature ({view.instance.objective.unit or 'cost'}, log scale)"
    curve_chart(
        title, curves, time, TEMPERATURE_HEIGHT, scale=scale, axis=axis, legend_at="bottom-left"
    )


def show_acceptance(view: View, history: Sequence[Sample]) -> None:
    title = "Moves accepted"
    if not (points := _points(history, "acceptance")):
        _placeholder(title, "A hot search accepts many moves, a cold one few.", ACCEPTANCE_HEIGHT)
        return
    curves = [*_earlier(view, "acceptance"), Curve("accepted", points, BLUE, width=1.5)]
    curve_chart(title, curves, _time_axis(view, history), ACCEPTANCE_HEIGHT, axis={"format": "~%"})


def _points(history: Sequence[Sample], figure: str) -> list[tuple[float, float]]:
    if figure == "best":  # Until its tours are mended, a run has no sound plan.
        mending = [at for at, sample in enumerate(history) if sample.phase == MENDING]
        history = history[1 + max(mending, default=-1) :]
    values = ((sample.seconds, getattr(sample, figure)) for sample in history)
    # A log scale has no room for a temperature of zero.
    return [(x, y) for x, y in values if y or (y is not None and figure != "temperature")]


def _earlier(view: View, figure: str) -> list[Curve]:
    curves = []
    for each in view.earlier:
        points = _points(each.result.history, figure)
        thinned = [*points[:: 1 + len(points) // FAINT_POINTS], *points[-1:]]
        curves.append(Curve(each.run.id, thinned, each.colour, width=1.5, faint=True))
    return curves


def _periods(history: Sequence[Sample]) -> list[Period]:
    """Before the annealing, a flat line needs its explanation. A sample ends its own period."""
    periods, start = [], 0.0
    for phase, samples in groupby(history, key=lambda sample: sample.phase):
        end = list(samples)[-1].seconds
        if phase in ("removing vehicles", "fitting the fleet", MENDING):
            periods.append(Period(phase, start, end))
        start = end
    return periods


def _time_axis(view: View, history: Sequence[Sample]) -> TimeAxis:
    """The axis of a long run doubles as it fills, or the first minute would be a sliver."""
    so_far = history[-1].seconds if history else 0.0
    proven = view.run and view.run.result.optimal and view.run.result.settings.bound
    if not view.planned_seconds or (proven and not view.outdated):
        return TimeAxis(None if view.job else so_far or None)
    if not view.job:
        return TimeAxis(max(view.planned_seconds, so_far))
    end = min(FIRST_AXIS_SECONDS, view.planned_seconds)
    while end < so_far:
        end = min(2 * end, view.planned_seconds) if end < view.planned_seconds else 1.25 * end
    return TimeAxis(end)


def _placeholder(title: str, sentence: str, height: int) -> None:
    style = f"height: {height}px"
    st.html(f'<div class="gvrp-waiting" style="{style}"><b>{title}</b><p>{sentence}</p></div>')
