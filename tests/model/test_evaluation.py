"""The evaluator, on instances small enough to work out on paper."""

import math
from dataclasses import replace

import pytest
from geopy.distance import great_circle
from hypothesis import given
from hypothesis import strategies as st

from gvrp import InputError, Instance, Place, Plan, Vehicle, evaluate
from gvrp.model.unserved import remedy, shut_out

D, S, A, B = range(4)
VEHICLE = Vehicle(range=100, speed=60, shift_hours=5, service_minutes=10, refuel_minutes=5)


def line(station=None, a=None, b=None, **figures):
    """The depot at 0, a station at 50 and customers at 30 and 80, a minute for each unit."""
    places = [
        Place("D", "depot", 0, 0),
        Place("S", "station", 0, 50, **station or {}),
        Place("A", "customer", 0, 30, **a or {}),
        Place("B", "customer", 0, 80, **b or {}),
    ]
    return Instance(places, replace(VEHICLE, consumption=0.5), "units").with_figures(**figures)


GOOD = Plan([[D, A, S, B, S, D]])


def faults(instance, plan=GOOD):
    return [str(fault) for fault in evaluate(instance, plan).faults]


def test_legs_carry_the_clock_and_the_fuel():
    judged = evaluate(line(), GOOD)
    legs = judged.tours[0].legs
    assert [leg.arrives for leg in legs] == [30, 60, 95, 135, 190]
    assert [leg.range_left for leg in legs] == [70, 50, 70, 40, 50]
    assert (judged.feasible, judged.distance, judged.refuelling_stops) == (True, 160, 2)
    assert judged.fuel == 80


def test_running_dry_is_one_fault_that_marks_every_leg_until_the_next_fill():
    judged = evaluate(line(), Plan([[D, B, A, D]]))
    assert [str(fault) for fault in judged.faults] == ["tour 1: runs dry 30.0 units before A"]
    assert [leg.feasible for leg in judged.tours[0].legs] == [True, False, False]
    assert [leg.dry_at for leg in judged.tours[0].legs] == [None, 0.4, None]


@pytest.mark.parametrize(
    ("instance", "expected"),
    [
        (line(shift_hours=3), "10.00 time units over the shift"),
        (
            line(shift_hours=3.25, rules="published", depot_minutes=7),
            "2.00 time units over the shift",
        ),
        (line(reserve=0.45), "reaches its reserve 5.0 units before S"),
        (line(b={"closes": 90}), "5.00 time units late at B"),
        (line(a={"opens": 100}, b={"closes": 160}), "5.00 time units late at B"),
        (line(station={"power": 60}, b={"closes": 100}), "20.00 time units late at B"),
        (line(a={"demand": 4}, b={"demand": 3}, capacity=5), "load 2.0 over the capacity of 5"),
    ],
)
def test_each_broken_rule_is_named_with_its_amount(instance, expected):
    assert faults(instance) == [f"tour 1: {expected}"]


def test_a_closed_station_gives_no_fuel():
    found = faults(replace(line(), closed=frozenset({S})))
    assert "tour 1: stops at S, which is closed" in found
    assert "tour 1: runs dry 10.0 units before S" in found


def test_missing_and_repeated_customers_and_too_many_vehicles_are_faults():
    twice = Plan([[D, A, D], [D, A, D]])
    assert faults(line(), twice) == ["A is served 2 times", "B is missing"]
    assert faults(line(max_vehicles=1), twice)[-1] == "uses 2 vehicles; the limit is 1"


@pytest.mark.parametrize(
    ("instance", "rule"),
    [
        (line(range=59), "range"),
        (line(shift_hours=2.9), "shift"),
        (line(b={"closes": 70}), "window"),
        (line(b={"demand": 9}, capacity=5), "capacity"),
    ],
)
def test_an_unserved_customer_has_the_rule_that_shuts_it_out(instance, rule):
    assert shut_out(instance)[B].rule == rule


def test_the_remedy_is_the_least_range_or_shift_that_serves():
    assert remedy(line(range=40), B).range == pytest.approx(60, rel=1e-4)
    assert remedy(line(range=40), B).shift_hours is None
    assert remedy(line(shift_hours=2), B).shift_hours == pytest.approx(3, rel=1e-4)


def test_only_the_published_rules_stop_at_one_refuelling_stop():
    places = [Place("D", "depot", 0, 0), Place("S", "station", 0, 0.6)]
    instance = Instance([*places, Place("C", "customer", 0, 0.9)], VEHICLE)
    published = instance.with_figures(rules="published")
    assert not shut_out(instance)
    assert shut_out(published)[2].rule == "published"
    assert not shut_out(replace(published, left_out=frozenset()))


points = st.tuples(st.floats(-90, 90), st.floats(-180, 180))


@given(points, points)
def test_distances_agree_with_geopy(a, b):
    instance = Instance([Place("D", "depot", *a), Place("C", "customer", *b)], VEHICLE)
    expected = pytest.approx(great_circle(a, b).km, abs=1e-3)
    assert instance.distance(0, 1) == expected
    assert instance.distances([0], [1])[0, 0] == expected


@pytest.mark.parametrize(
    ("figure", "message"),
    [
        ({"range": 0}, "Range must be more than zero"),
        ({"speed": math.inf}, "Speed must be a finite number"),
        ({"service_minutes": -1}, "Service time must be zero or more"),
        ({"reserve": 1}, "Reserve must be under 100%"),
        ({"max_vehicles": 0}, "limit must be at least 1"),
        ({"colour": "red"}, "no figure called colour"),
    ],
)
def test_a_bad_figure_is_named(figure, message):
    with pytest.raises(InputError, match=message):
        line(**figure)
