import csv
from dataclasses import replace

import pytest

import gvrp
from gvrp.studies.known import BestKnown, best_known
from tests.support import random_instance


@pytest.fixture
def small(shared):
    return gvrp.read(shared / "instances" / "emh" / "20c3sU1.txt")


def test_every_public_file_is_recognised_without_its_name(shared):
    folder, expected = shared / "instances", {}
    for name in ("best-known.csv", "evrptw-published.csv"):
        for row in csv.DictReader((folder / name).read_text().splitlines()):
            vehicles = int(row["vehicles"]) if "vehicles" in row else None
            expected[row["instance"]] = float(row.get("best") or row["distance"]), vehicles
    expected["Large VA Input_111c_21s"] = expected["111c_21s"]
    paths = list(folder.glob("*/*"))
    assert len(paths) == 193
    for path in paths:
        known = best_known(replace(gvrp.read(path), name="upload"))
        assert known.distance <= expected[path.stem][0] and known.vehicles == expected[path.stem][1]
        assert known.distance > 0.98 * expected[path.stem][0]


def test_the_order_of_rows_and_the_unit_do_not_matter(small):
    known = best_known(replace(small, places=small.places[::-1]).with_figures(unit="km"))
    assert known.distance == pytest.approx(1797.49 * 1.609344)


@pytest.mark.parametrize(
    "figure",
    {
        **{"range": 301, "speed": 41, "shift_hours": 11.5, "service_minutes": 29, "reserve": 0.01},
        **{"refuel_minutes": 14, "rules": "real", "detour": 1.1, "depot_minutes": 0, "power": 900},
        **{"max_vehicles": 6, "vehicle_cost": 1, "fewest_vehicles": True},
    }.items(),
)
def test_any_other_figure_or_rule_makes_it_another_problem(small, figure):
    assert best_known(small.with_figures(**dict([figure]))) is None


def test_other_places_make_it_another_problem_whatever_its_name(small):
    assert best_known(replace(small, places=small.places[:-1])) is None
    assert best_known(replace(small, closed=frozenset({1}))) is None


def test_only_a_plan_that_does_the_same_job_has_a_gap():
    plan = gvrp.solve(random_instance(1), iterations=50, threads=1).best
    known = BestKnown("x", plan.distance / 1.02, plan.served, None, None, "")
    assert known.gap(plan) == pytest.approx(2)
    assert replace(known, served=plan.served + 1).gap(plan) is None
    assert replace(known, vehicles=plan.vehicles + 1).gap(plan) is None
