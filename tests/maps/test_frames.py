import json
from dataclasses import replace

import pytest

from gvrp import Plan
from gvrp.maps.changes import leg_changes
from gvrp.maps.frames import frame_json, instance_frame, plan_frame
from gvrp.maps.sources import ASSETS
from tests.plans import ODD_NAMES, date_line_plan, electric_plan, odd_plan, valley, valley_plan


def test_a_tour_across_the_date_line_is_drawn_the_short_way_through_its_own_markers():
    frame = plan_frame(date_line_plan())
    line = frame["tours"][0]["geometry"]["coordinates"]
    assert [longitude for longitude, _ in line] == [179, 181, 178.5, 179]
    assert line[:3] == frame["points"]


def test_the_tank_empties_where_the_range_ends():
    frame = plan_frame(valley_plan(range=100))
    assert frame["dry"][0]["point"] == pytest.approx([5, 45 + 100 / 111.195], abs=1e-4)
    assert frame["dry"][0]["text"] == "11.2 km before A"
    assert frame["broken"][0]["geometry"]["coordinates"] == [[5, 45], [5, 46]]


def test_a_feasible_plan_has_nothing_red():
    frame = plan_frame(valley_plan())
    assert (frame["broken"], frame["dry"], frame["unserved"]) == ([], [], {})


def test_a_stop_tells_its_arrival_time_and_the_fuel_left():
    arrivals = plan_frame(valley_plan())["tours"][0]["properties"]["arrivals"]
    assert arrivals[0] == "arrives 09:51 · 44% fuel left (88.8 km)"


def test_a_stop_tells_waiting_charge_and_load_where_they_apply():
    arrivals = plan_frame(electric_plan())["tours"][0]["properties"]["arrivals"]
    assert arrivals[0] == "arrives 40.0 · waits until 100.0 · 60% charge left (60.0 units) · load 7"


def test_unservable_customers_and_closed_stations_are_marked_before_there_is_a_plan():
    frame = instance_frame(replace(valley(), closed=frozenset({1, 2})))
    assert frame["closed"] == [1, 2]
    assert list(frame["unserved"]) == [3, 4]


def test_names_survive_as_json_that_can_end_no_script():
    text = frame_json(plan_frame(odd_plan()))
    assert not set("<'_") & set(text)
    assert tuple(place["id"] for place in json.loads(text)["places"][1:]) == ODD_NAMES


def test_a_leg_driven_the_other_way_is_kept_and_one_driven_twice_counts_twice():
    changes = leg_changes(Plan([[0, 1, 0], [0, 2, 0]]), Plan([[0, 2, 1, 0]]))
    assert changes == {"kept": [(0, 1), (0, 2)], "removed": [(0, 1), (0, 2)], "added": [(1, 2)]}


def test_the_outlines_are_small_and_credited():
    text = (ASSETS / "outlines.js").read_text()
    assert len(text) < 1_500_000
    assert "Natural Earth" in text[:300]
