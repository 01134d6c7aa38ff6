"""One vehicle's tour: its stops, and its fuel along the way."""

import math

import pandas as pd
import streamlit as st

from gvrp.dashboard.charts import GREY
from gvrp.dashboard.inspect.draft import Draft
from gvrp.dashboard.inspect.timeline import tour_timeline
from gvrp.formats.colours import FAULT_COLOUR, tour_colour
from gvrp.formats.exports.route_sheets import stop_rows, tour_rows
from gvrp.maps.tooltips import tour_text
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.tour import Tour

ROW_HEIGHT = 26
MOST_ROWS = 30


def show_stops(draft: Draft) -> None:
    """Those of the chosen tour; with none chosen, a row a tour."""
    evaluation, instance = draft.evaluation, draft.evaluation.instance
    if draft.tour is None:
        if evaluation.tours:
            _table(instance, pd.DataFrame(tour_rows(evaluation)), "Tour")
        return
    tour = evaluation.tours[draft.tour]
    st.markdown(f"**Tour {draft.tour + 1}** · {tour_text(instance, tour)}")
    if tour.legs:
        rows = pd.DataFrame(stop_rows(instance, tour)).iloc[:, :-2]  # The map has the coordinates.
        rows["Place"] = rows.pop("Stop").astype(str) + ". " + rows["Place"]
        _table(instance, rows.assign(Type=rows.pop("Type")), "Place")


def _table(instance: Instance, rows: pd.DataFrame, first: str) -> None:
    if any(faults := rows.pop("Faults")):
        rows.insert(3, "Faults", faults)
    tenths = st.column_config.NumberColumn(format="%.1f")
    looks = {name: tenths for name in rows if f"({instance.unit})" in name}
    looks["Faults"] = st.column_config.TextColumn(width=230)
    looks[first] = st.column_config.Column(pinned=True)
    st.dataframe(
        rows,
        hide_index=True,
        height="content" if len(rows) <= MOST_ROWS else MOST_ROWS * ROW_HEIGHT,
        row_height=ROW_HEIGHT,
        placeholder="",
        column_config=looks,
    )


def show_charts(evaluation: Evaluation, number: int) -> None:
    instance, tour = evaluation.instance, evaluation.tours[number]
    if not tour.legs:
        return
    if instance.vehicle.range < math.inf:
        _fuel_chart(instance, tour, number)
    if instance.has_windows:
        tour_timeline(instance, tour)


def fuel_points(instance: Instance, tour: Tour) -> list[tuple[float, float, int]]:
    """(distance driven, share of a full tank, stop) on each arrival and after each fill."""
    driven, points = 0.0, [(0.0, 1.0, 0)]
    for stop, leg in enumerate(tour.legs, start=1):
        driven += leg.distance
        points.append((driven, leg.range_left / instance.vehicle.range, stop))
        if leg.refuels:
            filled = max(0.0, leg.range_left) + leg.refill
            points.append((driven, filled / instance.vehicle.range, stop))
    return points


def _fuel_chart(instance: Instance, tour: Tour, number: int) -> None:
    vehicle, colour = instance.vehicle, tour_colour(number)
    rows = pd.DataFrame(fuel_points(instance, tour), columns=["driven", "left", "stop"])
    rows["place"] = [instance.places[tour.stops[stop]].id for stop in rows["stop"]]
    title = f"{vehicle.fuel_word.capitalize()} left along the way on tour {number + 1}"
    driven = {"field": "driven", "type": "quantitative", "title": f"Driven ({instance.unit})"}
    left = {"field": "left", "type": "quantitative", "title": "Left"}
    encoding = {
        "x": {**driven, "scale": {"nice": False}},
        "y": {**left, "axis": {"format": ".0%", "title": None, "tickCount": 5}},
        "order": {"field": "index"},
        "tooltip": [{"field": "place"}, {**driven, "format": ",.1f"}, {**left, "format": ".0%"}],
    }
    line = {"type": "line", "color": colour, "point": {"color": colour, "size": 45}}
    numbers = {"type": "text", "text": {"expr": "datum.stop"}, "dy": -11, "color": GREY}
    floor = {"data": {"values": [{}]}, "encoding": {"y": {"datum": vehicle.reserve}}}
    word = {"text": "reserve" if vehicle.reserve else "empty", "x": 2, "dy": -7, "align": "left"}
    layers = [
        {"mark": line, "encoding": encoding},
        {"mark": numbers, "encoding": encoding},
        {**floor, "mark": {"type": "rule", "color": FAULT_COLOUR, "strokeDash": [5, 4]}},
        {**floor, "mark": {"type": "text", "color": FAULT_COLOUR, **word}},
    ]
    st.vega_lite_chart(rows.reset_index(), {"title": title, "layer": layers}, height=260, alt=title)
