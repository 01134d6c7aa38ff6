"""What each vehicle does through the day, against the shift limit and the time windows."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from gvrp.dashboard.charts import BLUE, GREEN, GREY, ORANGE, Spec
from gvrp.maps.colours import FAULT_COLOUR
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.tour import Leg, Tour
from gvrp.model.wording import clock_text, window_text

Span = dict[str, Any]

# Thickness tells them apart as well as colour does.
LOOKS = {
    "time window": ("#8d9aa540", 0.92),
    "driving": (BLUE, 0.28),
    "infeasible leg": (FAULT_COLOUR, 0.45),
    "waiting": (GREY, 0.1),
    "serving": (GREEN, 0.62),
    "refuelling": (ORANGE, 0.85),
    "charging": (ORANGE, 0.85),
}


def leg_spans(instance: Instance, leg: Leg) -> Iterator[tuple[str, float, float]]:
    """(activity, from, to) for the drive to a stop and the time there."""
    yield "driving" if leg.feasible else "infeasible leg", leg.leaves, leg.arrives
    if leg.starts > leg.arrives:
        yield "waiting", leg.arrives, leg.starts
    if leg.ends > leg.starts:
        filling = "charging" if instance.vehicle.fuel_word == "charge" else "refuelling"
        yield filling if leg.refuels else "serving", leg.starts, leg.ends


def fleet_timeline(evaluation: Evaluation) -> None:
    spans = [
        _span(evaluation.instance, f"Tour {number}", leg, *span)
        for number, tour in enumerate(evaluation.tours, start=1)
        for leg in tour.legs
        for span in leg_spans(evaluation.instance, leg)
    ]
    _draw(evaluation.instance, spans, "The fleet's day")


def tour_timeline(instance: Instance, tour: Tour) -> None:
    """A row a stop, each with its window behind it."""
    spans, end = [], _end(instance, tour.legs[-1].ends)
    for number, leg in enumerate(tour.legs, start=1):
        place = instance.places[leg.destination]
        window = [("time window", place.opens, min(place.closes, end))] if place.has_window else []
        for span in (*window, *leg_spans(instance, leg)):
            spans.append(_span(instance, f"{number}. {place.id}", leg, *span))
    _draw(instance, spans, "Stops and their time windows")


def _span(instance: Instance, row: str, leg: Leg, activity: str, start: float, end: float) -> Span:
    place = instance.places[leg.destination]
    return {
        "row": row,
        "activity": activity,
        "start": max(start, instance.shift_start),
        "end": end,
        "place": place.id,
        "time": f"{clock_text(instance, start)} to {clock_text(instance, end)}",
        "window": window_text(instance, place) or "none",
    }


def _end(instance: Instance, last: float) -> float:
    return last if instance.deadline == math.inf else max(last, instance.deadline)


def _draw(instance: Instance, spans: Sequence[Span], title: str) -> None:
    if not spans:
        return
    rows = list(dict.fromkeys(span["row"] for span in spans))
    shown = {span["activity"] for span in spans}
    looks = {activity: look for activity, look in LOOKS.items() if activity in shown}
    step, end = 24 if len(rows) <= 20 else 14, _end(instance, max(span["end"] for span in spans))
    axis: Spec = {"title": "Time" if instance.planar else None, "orient": "top", "grid": True}
    if not instance.planar:
        every = 60 * math.ceil((end - instance.shift_start + 1) / 60 / 16)
        axis["values"] = list(range(math.ceil(instance.shift_start / 60) * 60, int(end) + 1, every))
        axis["labelExpr"] = "pad(datum.value / 60, 2, '0', 'left') + ':00'"
    scale = {"domain": [instance.shift_start, end], "nice": False}
    by_activity = {
        channel: {
            "field": "activity",
            "type": "ordinal",
            "scale": {"type": "ordinal", "domain": list(looks), "range": values},
            "legend": None,
        }
        for channel, values in (
            ("color", [colour for colour, _ in looks.values()]),
            ("strokeWidth", [step * share for _, share in looks.values()]),
            ("strokeDash", [[7, 3] if name == "infeasible leg" else [1, 0] for name in looks]),
        )
    }
    tips = ["activity", "place", "time", *(["window"] if instance.has_windows else [])]
    bars = {
        "mark": {"type": "rule", "strokeCap": "butt"},
        "encoding": {
            "y": {
                "field": "row",
                "sort": None,
                "title": None,
                "axis": {"labelOverlap": False, "labelFlush": False},
            },
            "x": {"field": "start", "type": "quantitative", "scale": scale, "axis": axis},
            "x2": {"field": "end"},
            "tooltip": [{"field": field} for field in tips],
            **by_activity,
        },
    }
    spec = {"layer": [bars, *_limit(instance)]}
    _heading(title, looks)
    st.vega_lite_chart(pd.DataFrame(spans), spec, height=70 + step * len(rows), alt=title)


def _heading(title: str, looks: dict[str, tuple[str, float]]) -> None:
    """With a legend of our own: Vega's cannot line up strokes of different widths."""
    keys = "".join(
        f'<span><span style="display: inline-block; width: 22px; vertical-align: middle; '
        f"border-top: {18 * share:.0f}px {'dashed' if colour == FAULT_COLOUR else 'solid'} "
        f'{colour}"></span> {activity}</span>'
        for activity, (colour, share) in looks.items()
    )
    st.html(f'<div style="display: flex; flex-wrap: wrap; gap: 1.3rem"><b>{title}</b>{keys}</div>')


def _limit(instance: Instance) -> list[Spec]:
    if instance.deadline == math.inf:
        return []
    name = "shift ends" if instance.deadline == instance.shift_end else "depot closes"
    at = {"data": {"values": [{}]}, "encoding": {"x": {"datum": instance.deadline}}}
    label = {"type": "text", "text": name, "y": "height", "dy": 10, "align": "right"}
    line = {"type": "rule", "strokeDash": [5, 4], "strokeWidth": 1.5}
    return [{**at, "mark": {**mark, "color": GREY}} for mark in (line, label)]
