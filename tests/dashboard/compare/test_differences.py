from dataclasses import replace

from gvrp.dashboard.compare.differences import Emissions, figure_rows
from gvrp.dashboard.compare.settings import setting_rows
from gvrp.dashboard.compare.sides import Side, moments
from gvrp.dashboard.run_choice import same_places
from gvrp.model.result import Snapshot
from gvrp.model.settings import Settings
from tests.inputs import benchmark
from tests.plans import (
    electric_day_plan,
    electric_plan,
    judged,
    odd_plan,
    result_of,
    valley,
    valley_plan,
)


def test_every_figure_has_both_values_and_the_change_with_its_unit():
    one_tour = electric_plan()
    two_tours = judged(one_tour.instance, "D-A-D-B-D")
    rows = {name: rest for name, *rest in figure_rows(two_tours, one_tour, Emissions("kWh", 0.5))}
    assert rows["Distance"] == ["140.00 units", "140.00 units", "same"]
    assert rows["Vehicles"] == ["2", "1", "−1 (−50.0%)"]
    assert rows["Refuelling stops"] == ["0", "1", "+1"]
    assert rows["Fuel"][1] == "32.0 kWh"
    assert rows["CO₂"][1] == "16.0 kg"


def test_co2_goes_by_distance_where_the_fuel_is_not_known():
    plan = odd_plan()
    emissions = Emissions.usual(plan.instance, plan.instance)
    assert emissions.per == "km"
    assert emissions.of(plan) == 0.25 * plan.distance
    assert ("Fuel", "not known", "not known", "") in figure_rows(plan, plan, emissions)


def test_a_vehicle_that_never_refuels_has_no_rows_about_fuel():
    sections = "NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 1\nDEPOT_SECTION\n1\n-1"
    plan = judged(benchmark(f"TYPE: CVRP\nCAPACITY: 5\n{sections}"), "1-2-1")
    names = {name for name, *_ in figure_rows(plan, plan, Emissions("units", 1))}
    assert "Distance" in names and not names & {"Fuel", "Refuelling stops"}


def test_only_the_settings_and_figures_that_differ_are_listed():
    hot = replace(result_of(valley_plan()), settings=Settings(temperature=30.0))
    cold = replace(result_of(valley_plan(range=150.0)), settings=Settings(temperature=0.5))
    assert setting_rows(hot, cold) == [
        ("Start temperature", "30 km", "0.5 km"),
        ("Range", "200 km", "150 km"),
    ]


def test_runs_with_other_figures_can_be_compared_but_not_with_other_places():
    assert same_places(valley(), valley(range=90, rules="published"))
    assert not same_places(valley(), odd_plan().instance)


def test_a_replay_shows_the_best_plan_known_at_that_moment():
    first, middle, last = (judged(valley(), r) for r in ("D-A-D", "D-A-B-D", "D-A-B-C-D"))
    snapshots = (Snapshot(1.0, 10, middle.plan), Snapshot(2.0, 20, last.plan))
    side = Side("run", replace(result_of(last, first), snapshots=snapshots, seconds=3.0))
    assert moments(side) == [1, 2, 3]
    assert [side.at(moment) for moment in (0.5, 1.0, 1.9, None)] == [first, middle, middle, last]


def test_costs_are_compared_part_by_part_even_where_the_objectives_differ():
    by_time, by_money = electric_day_plan(objective="time"), electric_day_plan(stop_cost=2)
    rows = {name: rest for name, *rest in figure_rows(by_time, by_money, Emissions("kWh", 1))}
    assert rows["Cost"] == ["30.00", "33.00", "+3.00 (+10.0%)"]
    assert rows["· Stops"] == ["3.00", "6.00", "+3.00 (+100.0%)"]
    assert rows["Time"] == ["7.98 h", "not counted", ""]
    assert rows["Time spent charging"][0] == "1 h 19 min"
