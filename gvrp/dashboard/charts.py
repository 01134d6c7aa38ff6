"""Curves over a run's seconds, in plain Vega-Lite: Altair is too slow for live frames."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

GREEN, GREY, ORANGE, BLUE = "#1a9466", "#8d9aa5", "#d9822b", "#3d85c6"
Spec = dict[str, Any]


@dataclass(frozen=True)
class Curve:
    name: str
    points: Sequence[tuple[float, float]]
    """(seconds, value)"""
    colour: str
    width: float = 2.0
    faint: bool = False
    """A faint curve is left out of the legend."""
    dashed: bool = False


@dataclass(frozen=True)
class Period:
    """A stretch of the run to shade and name."""

    name: str
    start: float
    end: float


@dataclass(frozen=True)
class TimeAxis:
    end: float | None
    labelled: bool = True


def curve_chart(
    title: str,
    curves: Sequence[Curve],
    time: TimeAxis,
    height: int,
    *,
    scale: Spec | None = None,
    axis: Spec | None = None,
    periods: Sequence[Period] = (),
    legend_at: str = "top-right",
) -> None:
    """Later curves lie on top. `scale` and `axis` are those of the values."""
    rows = pd.DataFrame(
        [(*point, curve.name, None) for curve in curves for point in curve.points]
        + [(each.start, None, each.name, each.end) for each in periods],
        columns=["seconds", "value", "name", "until"],
    ).astype({"seconds": float, "value": float, "until": float})
    values = {
        "field": "value",
        "type": "quantitative",
        "scale": scale or {},
        "axis": {"title": None, "tickCount": 3, "minExtent": 42, "format": ",~r", **(axis or {})},
    }
    lines = {
        "transform": [{"filter": "isValid(datum.value)"}],
        "mark": {"type": "line", "clip": True},
        "encoding": {"y": values, **_looks(curves, legend_at)},
    }
    spec = {
        "title": {"text": title, "fontSize": 13, "offset": 4},
        "padding": {"top": 2, "bottom": 2, "left": 0, "right": 4},
        "encoding": {"x": _time_encoding(time)},
        "layer": [*([_PERIODS] if periods else []), lines],
    }
    st.vega_lite_chart(rows, spec, width="stretch", height=height, alt=title)


_PERIOD_NAME = {"type": "text", "angle": 90, "align": "left", "y": 3, "dy": -12, "fontSize": 11}
_PERIODS = {
    "transform": [{"filter": "isValid(datum.until)"}],
    "layer": [
        {
            "mark": {"type": "rect", "color": GREY, "opacity": 0.18, "clip": True},
            "encoding": {"x2": {"field": "until"}},
        },
        {"mark": {**_PERIOD_NAME, "color": GREY}, "encoding": {"text": {"field": "name"}}},
    ],
}


def _looks(curves: Sequence[Curve], legend_at: str) -> Spec:
    named = [curve.name for curve in curves if not curve.faint]
    place = {"orient": legend_at, "offset": 0, "rowPadding": 0, "labelFontSize": 11}
    legend = {"values": named, "title": None, "symbolType": "stroke", "symbolSize": 80, **place}
    explained = len(named) > 1
    looks = {
        "stroke": [curve.colour for curve in curves],
        "strokeWidth": [curve.width for curve in curves],
        "strokeOpacity": [0.55 if curve.faint else 1 for curve in curves],
        "strokeDash": [[4, 3] if curve.dashed else [1, 0] for curve in curves],
    }
    return {
        channel: {
            "field": "name",
            "scale": {"type": "ordinal", "domain": [curve.name for curve in curves], "range": look},
            "legend": legend if explained and channel == "stroke" else None,
        }
        for channel, look in looks.items()
    }


def _time_encoding(time: TimeAxis) -> Spec:
    scale = {"domain": [0, time.end], "nice": False} if time.end else {}
    label = "datum.label + ' s'" if time.labelled else "datum.value ? 'end of run' : 'start'"
    ticks = {"tickCount": 4} if time.labelled else {"values": [0, time.end]}
    axis = {"title": None, "labelExpr": label, "grid": False, **ticks}
    return {"field": "seconds", "type": "quantitative", "scale": scale, "axis": axis}
