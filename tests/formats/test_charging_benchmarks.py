"""FORT and E-VRP-NL files: read by their content, and priced as the independent checker does."""

import json
import random
import runpy

import pytest

import gvrp
from benchmarks.keep_plans import ids_only
from gvrp import InputError
from gvrp.formats.plan_file import read_plan
from gvrp.formats.problems import is_warning
from gvrp.studies.journal import read_table
from tests.inputs import FORT, NONLINEAR, benchmark, gvrp_command


def driven(instance, *tours):
    """Each stop is an id, or an id with its share and its technology."""
    stops = [
        [dict(zip(("id", "fill_to", "technology"), stop, strict=False)) for stop in tour]
        for tour in tours
    ]
    plan = read_plan(instance, json.dumps({"tours": [{"stops": each} for each in stops]}))
    return gvrp.evaluate(instance, plan)


def test_a_fort_plan_pays_for_each_kwh_where_it_was_charged_and_for_each_tour_and_stop():
    instance = benchmark(FORT)
    plan = driven(instance, ["0", ("3", 0.8, "2"), "1", "0"], "020")
    assert plan.feasible and plan.cost == pytest.approx(2 * 0.3 + (10 + 6) * 0.1 + 3 * 1.5)
    assert plan.tours[0].minutes == pytest.approx(240 + 5 + 3 + 9)
    assert (instance.refuelling_places, instance.fleet.max_vehicles) == ((3,), 2)


def test_a_nonlinear_plan_costs_its_hours_of_driving_and_charging_along_the_curve():
    instance = benchmark(NONLINEAR)
    plan = driven(instance, ["0", ("3", 0.8), "1", ("0", 0.6), "2", "0"])
    assert plan.feasible and plan.cost == pytest.approx(6 + (1 / 7 + 0.5) + 0.3)
    assert plan.tours[0].minutes == pytest.approx(60 * plan.cost + 45)


def test_a_station_with_only_the_overnight_technology_is_left_out_and_named():
    instance = benchmark(FORT.replace("0 1 1", "1 0 0"))
    assert not instance.stations and instance.notes[-1].endswith(": 3.")


REFUSED = {
    "no line of figures": "NAME: a\nNN NK NR NTR VEL\n",
    "no line that says END.*cut short": FORT[:-12],
    "Line 3: the speed .VEL. must be a number": FORT.replace("30.", "fast"),
    "Line 3: the consumption": FORT.replace("100.    600.", "0.    600."),
    "Line 3: expected a number under each": FORT.replace("  10000.    100.", " 100."),
    "customers .NN. is 3, but it lists 2": FORT.replace("   2   2   1", "   3   2   1"),
    "Line 7: expected": FORT.replace("       20   ", ""),
    "no section RECHARGE POINTS": FORT.replace("RECHARGE POINTS:", ""),
    "no row numbered 0 for the depot\\.": FORT.replace("   0        0        0", " 4 0 0"),
    "2 is both a customer and a recharge point": FORT.replace("   3       40", " 2 40"),
    "point 3 must have a 0 or a 1": FORT.replace("0 1 1", "0 1 2"),
    "cut short: its XML breaks at line": NONLINEAR[:-30],
    "DOCTYPE": NONLINEAR.replace("<instance>", '<!DOCTYPE instance [<!ENTITY a "1">]><instance>'),
    "no <speed_factor>": NONLINEAR.replace("speed_factor", "speed"),
    "<cx> of the node “1” must be a number": NONLINEAR.replace("<cx>60", "<cx>far"),
    "one of slow, fast, not “rapid”": NONLINEAR.replace(">slow<", ">rapid<"),
    "more than one <node>": NONLINEAR.replace('<node id="2"', '<node id="1"'),
    "no request for the customer 2": NONLINEAR.replace('node="2"', 'node="3"'),
    "function “slow” must rise": NONLINEAR.replace(">7000<", ">12000<"),
    "function “slow”.*may not rise": NONLINEAR.replace(">2.5<", ">1.1<"),
    "VRP-REP instance with time windows": NONLINEAR.replace("</request>", "<tw/></request>"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_damaged_file_is_refused_with_its_cause(cause):
    with pytest.raises(InputError, match=cause):
        benchmark(REFUSED[cause])


def random_tours(instance, rng):
    """Every customer on a tour of their own, with a charge on the way there and on the way back."""

    def charge(least):
        place = instance.places[rng.choice(instance.refuelling_places)]
        return place.id, rng.uniform(least, 1), rng.choice(place.technologies)

    names = (instance.places[at].id for at in instance.customers)
    return [["0", charge(0.7), (name,), charge(0.3), "0"] for name in names]


@pytest.mark.parametrize(("folder", "count"), [("fort", 60), ("nonlinear", 120)])
def test_tours_on_the_public_files_cost_and_fail_as_the_independent_checker_says(
    shared, tmp_path, folder, count
):
    checker, rng = runpy.run_path(str(shared / "check_variants.py")), random.Random(1)
    paths, verdicts = sorted((shared / "related" / folder).iterdir()), []
    assert len(paths) == count
    for path in paths[::7]:
        instance, problem = gvrp.read(path), checker["read_problem"](path)
        for tour in random_tours(instance, rng)[:8]:
            plan = driven(instance, tour)
            gvrp.save(plan, tmp_path / "plan.json")
            (saved,) = json.loads((tmp_path / "plan.json").read_text())["tours"]
            totals, faults = checker["drive"](problem, saved["stops"])
            verdicts.append(not faults)
            assert bool(faults) == any(fault.tour is not None for fault in plan.faults)
            assert faults or plan.cost == pytest.approx(totals[problem.objective])
    assert 10 < sum(verdicts) < len(verdicts)


@pytest.mark.parametrize("name", ["fort/datos-10-N100.txt", "nonlinear/tc0c10s2ct1.xml"])
def test_a_benchmark_run_keeps_a_plan_that_the_checker_accepts_at_the_same_cost(
    shared, tmp_path, name
):
    path, table = shared / "related" / name, tmp_path / "bench.csv"
    flags = "--iterations", 100, "--cores", 1, "--plans", tmp_path, "--output", table
    gvrp_command("bench", path, *flags)
    (row,), (plan,) = read_table(table.read_bytes()), tmp_path.glob("*.json")
    check = runpy.run_path(str(shared / "check_variants.py"))["check"]
    for content in (plan.read_text(), ids_only(gvrp.load(plan).best)):
        assert check(path, json.loads(content)) == (pytest.approx(row.cost), row.vehicles, [])
    assert row.gap_percent == pytest.approx(100 * (row.cost / row.known_distance - 1), abs=0.05)


@pytest.mark.parametrize("text", [FORT, NONLINEAR], ids=["FORT", "E-VRP-NL"])
def test_a_note_says_that_the_unit_is_the_kilometre(text):
    (note,) = benchmark(text).notes
    assert "kilometre" in note and not is_warning(note)
