"""One vehicle's tour: its stops, and its fuel along the way."""

import math

import pandas as pd
import streamlit as st

from gvrp.dashboard.charts import GREY
from gvrp.dashboard.inspect.timeline import tour_timeline
from gvrp.dashboard.map_view import stable_colours
from gvrp.formats.exports.route_sheets import stop_rows, tour_rows
from gvrp.maps.colours import FAULT_COLOUR, tour_colour
from gvrp.maps.tooltips import tour_text
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.tour import Tour


def show_tours(evaluation: Evaluation) -> None:
    with st.expander("Every tour in figures"):
        st.dataframe(pd.DataFrame(tour_rows(evaluation)), hide_index=True)


def show_tour(evaluation: Evaluation, number: int) -> None:
    instance, tour = evaluation.instance, evaluation.tours[number]
    st.markdown(f"**Tour {number + 1}** · {tour_text(instance, tour)}")
    if not tour.legs:
        return
    rows = pd.DataFrame(stop_rows(instance, tour)).iloc[:, :-2]  # The map has the coordinates.
    if any(faults := rows.pop("Faults")):
        rows.insert(2, "Faults", faults)
    tenths = st.column_config.NumberColumn(format="%.1f")
    looks = {name: tenths for name in rows if f"({instance.unit})" in name}
    looks["Faults"] = st.column_config.TextColumn(width=240)
    st.dataframe(rows, hide_index=True, height="content", placeholder="", column_config=looks)
    if instance.vehicle.range < math.inf:
        _fuel_chart(instance, tour, tour_colour(stable_colours(evaluation)[number]))
    if instance.has_windows:
        tour_timeline(instance, tour)


def fuel_points(instance: Instance, tour: Tour) -> list[tuple[float, float, int]]:
    """(distance driven, share of a full tank, stop) on each arrival and after each fill."""
    driven, points = 0.0, [(0.0, 1.0, 0)]
    for stop, leg in enumerate(tour.legs, start=1):
        driven += leg.distance
        points.append((driven, leg.range_left / instance.vehicle.range, stop))
        if leg.refuels:
            points.append((driven, 1.0, stop))
    return points


def _fuel_chart(instance: Instance, tour: Tour, colour: str) -> None:
    vehicle = instance.vehicle
    rows = pd.DataFrame(fuel_points(instance, tour), columns=["driven", "left", "stop"])
    rows["place"] = [instance.places[tour.stops[stop]].id for stop in rows["stop"]]
    title = f"{vehicle.fuel_word.capitalize()} left along the way, by stop"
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
