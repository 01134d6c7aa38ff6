"""A run's curves. The specifications are plain Vega-Lite: Altair is too slow for live frames."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from gvrp.model.result import Sample

GREEN, GREY, ORANGE, BLUE = "#1a9466", "#8d9aa5", "#d9822b", "#3d85c6"
Spec = dict[str, Any]


def distance_chart(history: Sequence[Sample], unit: str, *, end: float | None, height: int) -> None:
    """The best distance as a thick line over the current one. `end` fixes the time axis."""
    history = without_first_plunge(history)
    rows = pd.DataFrame(
        [(each.seconds, each.current_distance, "current") for each in history]
        + [(each.seconds, each.best_distance, "best") for each in history],
        columns=["seconds", "value", "plan"],
    )
    plans = ["best", "current"]
    legend = {"orient": "top-right", "title": None, "offset": 0, "symbolType": "stroke"}
    encoding = {
        "x": _time_axis(end),
        "y": _value_axis(scale={"zero": False}, format=",~r"),
        **{
            channel: {"field": "plan", "scale": {"domain": plans, "range": looks}, "legend": legend}
            for channel, looks in (("stroke", [GREEN, GREY]), ("strokeWidth", [3, 1]))
        },
    }
    _draw(rows, f"Distance ({unit})", {"type": "line"}, encoding, height)


def temperature_chart(
    points: Sequence[tuple[float, float]], unit: str, *, end: float | None, height: int
) -> None:
    """`points` are (seconds, temperature)."""
    rows = pd.DataFrame(points, columns=["seconds", "value"])
    encoding = {"x": _time_axis(end), "y": _value_axis(format=",~r")}
    _draw(rows, f"Temperature ({unit})", _area(ORANGE), encoding, height)


def schedule_chart(points: Sequence[tuple[float, float]], unit: str, *, height: int) -> None:
    """`points` are (share of the run, temperature)."""
    rows = pd.DataFrame(points, columns=["share", "value"])
    axis = {"title": None, "values": [0, 1], "labelExpr": "datum.value ? 'end of run' : 'start'"}
    along = {"field": "share", "type": "quantitative", "axis": axis}
    encoding = {"x": along, "y": _value_axis(format=",~r")}
    _draw(rows, f"Planned temperature ({unit})", _area(ORANGE), encoding, height)


def acceptance_chart(history: Sequence[Sample], *, end: float | None, height: int) -> None:
    points = [(each.seconds, each.acceptance) for each in history if each.acceptance is not None]
    # The first samples rest on a handful of moves.
    rows = pd.DataFrame(points[min(5, len(points) // 10) :], columns=["seconds", "value"])
    encoding = {"x": _time_axis(end), "y": _value_axis(format="~%")}
    _draw(rows, "Moves accepted", _area(BLUE), encoding, height)


def without_first_plunge(history: Sequence[Sample]) -> Sequence[Sample]:
    """Start the curves part of the way down, or the fall from the initial plan flattens them."""
    if len(history) < 12:
        return history
    low = history[-1].best_distance
    high = max(each.current_distance for each in history[len(history) // 20 + 2 :])
    top = low + max(2 * (high - low), 0.02 * low)
    first = next(n for n, each in enumerate(history) if each.best_distance <= top)
    if first == 0:
        return history
    edge = replace(history[first - 1], current_distance=top, best_distance=top)
    rest = (replace(s, current_distance=min(s.current_distance, top)) for s in history[first:])
    return [edge, *rest]


def _area(colour: str) -> Spec:
    return {"type": "area", "color": colour, "opacity": 0.18, "line": {"color": colour}}


def _time_axis(end: float | None) -> Spec:
    scale = {"domain": [0, end], "nice": False, "clamp": True} if end else {}
    axis = {"title": None, "tickCount": 4, "labelExpr": "datum.label + ' s'", "grid": False}
    return {"field": "seconds", "type": "quantitative", "scale": scale, "axis": axis}


def _value_axis(scale: Mapping[str, Any] | None = None, **axis: Any) -> Spec:
    return {
        "field": "value",
        "type": "quantitative",
        "stack": None,
        "scale": scale or {},
        "axis": {"title": None, "tickCount": 3, "minExtent": 42, **axis},
    }


def _draw(rows: pd.DataFrame, title: str, mark: Spec, encoding: Spec, height: int) -> None:
    spec = {
        "title": {"text": title, "fontSize": 13, "offset": 4},
        "padding": {"top": 2, "bottom": 2, "left": 0, "right": 4},
        "mark": mark,
        "encoding": encoding,
    }
    st.vega_lite_chart(rows, spec, width="stretch", height=height, alt=title)
