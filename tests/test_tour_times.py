"""Each tour's own start, and times past midnight, wherever a user reads them."""

import io
import json
import math
from dataclasses import replace

import gpxpy
import openpyxl
import pytest

from gvrp import Instance, Place, Plan, Vehicle, evaluate
from gvrp.cli.report import describe_instance, describe_plan
from gvrp.dashboard.inspect.draft import Draft
from gvrp.dashboard.inspect.timeline import back_by
from gvrp.formats.colours import tour_colour
from gvrp.formats.exports.route_sheets import stop_rows, tour_rows
from gvrp.maps.exports import export_bytes
from gvrp.maps.frames import plan_frame
from gvrp.model.wording import clock_text
from tests.plans import result_of

NIGHT = Instance(
    [
        Place("D", "depot", 45, 5),
        Place("Early", "customer", 46, 5, opens=23 * 60, closes=23.5 * 60),
        Place("Late", "customer", 44, 5, opens=27 * 60, closes=28 * 60),
    ],
    # Each customer is an hour from the depot.
    Vehicle(500, 111.195, 3, start_minutes=21 * 60, latest_start_minutes=math.inf),
)
PLAN = evaluate(NIGHT, Plan([[0, 1, 0], [0, 2, 0]]))


@pytest.mark.parametrize(
    ("minutes", "text"),
    [
        (1439, "23:59"),
        (1439.6, "00:00 next day"),
        (1530, "01:30 next day"),
        (3420, "09:00 on day 3"),
    ],
)
def test_a_time_past_midnight_is_a_clock_time_with_its_day(minutes, text):
    assert clock_text(NIGHT, minutes) == text


def test_route_sheets_start_each_tour_at_its_own_time():
    assert [(row["Starts"], row["Returns"]) for row in tour_rows(PLAN)] == [
        ("22:00", "00:30 next day"),
        ("02:00 next day", "04:30 next day"),
    ]
    start, customer, _ = stop_rows(NIGHT, PLAN.tours[1])
    assert (start["Leaves"], customer["Arrives"]) == ("02:00 next day", "03:00 next day")


@pytest.mark.parametrize("ending", ["csv", "gpx", "geojson", "html"])
def test_every_export_has_the_second_tours_own_start(ending):
    assert b"02:00 next day" in export_bytes(result_of(PLAN), ending)


def test_the_command_line_says_when_tours_may_start_and_when_each_does(capsys):
    describe_instance(NIGHT)
    describe_plan(PLAN)
    said = capsys.readouterr().out
    assert "start time 21:00, latest start" in said
    assert "150.0 min, 02:00 next day to 04:30 next day: D-Late-D" in said


def test_the_timeline_ends_each_shift_three_hours_after_its_own_start():
    limits = [back_by(NIGHT, tour) / 60 for tour in PLAN.tours]
    assert limits == pytest.approx([25, 29], abs=1e-3)


@pytest.mark.parametrize("starts", [(), (22 * 60, 26 * 60)])
def test_a_what_if_can_make_all_tours_start_together_and_free_them_again(starts):
    draft = Draft(result_of(evaluate(NIGHT, replace(PLAN.plan, starts=starts))))
    draft.suppose(start_minutes=21.75 * 60)
    assert draft.evaluation.feasible
    draft.suppose(latest_start_minutes=None)
    assert [tour.start for tour in draft.evaluation.tours] == [21.75 * 60] * 2
    assert [(fault.tour, fault.cause) for fault in draft.evaluation.faults] == [(1, "shift")]


def test_a_tour_has_one_colour_on_the_map_and_in_every_export():
    def exported(ending):
        return export_bytes(result_of(PLAN), ending)

    colour = plan_frame(PLAN)["tours"][1]["properties"]["colour"]
    lines = [each["properties"] for each in json.loads(exported("geojson"))["features"]]
    tab = openpyxl.load_workbook(io.BytesIO(exported("xlsx")))["Tour 2"].sheet_properties.tabColor
    assert colour == tour_colour(1) != tour_colour(0)
    assert [each["stroke"] for each in lines if each["Tour"] == 2 and "stroke" in each] == [colour]
    assert tab.rgb.lower().endswith(colour[1:])
    assert gpxpy.parse(exported("gpx").decode()).routes[1].extensions[0][0].text == colour[1:]
    assert f'{colour}">Tour 2<' in exported("html").decode()
