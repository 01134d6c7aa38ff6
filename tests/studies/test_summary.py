import math
from dataclasses import replace

import gvrp
from gvrp.model.settings import Settings
from gvrp.studies.journal import Journal, read_table, table_bytes
from gvrp.studies.summary import best_settings, fuel_cost, groups, totals
from gvrp.studies.tables import text_records
from gvrp.studies.trials import Trial, row_of
from tests.plans import electric_day_plan, result_of
from tests.support import random_instance

TRIAL = Trial(random_instance(1, range=300), Settings())
BLANK = row_of(TRIAL, "")


def row(distance, **more):
    usual = {"feasible": True, "served": 8, "vehicles": 2}
    return replace(BLANK, distance=float(distance), cost=float(distance), **usual | more)


def test_a_plan_is_judged_afresh_whatever_its_result_claims():
    claimed = replace(gvrp.evaluate(TRIAL.instance, gvrp.Plan()), faults=())
    judged = row_of(TRIAL, gvrp.Result(TRIAL.settings, claimed, claimed))
    assert not judged.feasible and "missing" in judged.problem


def test_totals_count_matches_and_take_gaps_only_at_equal_vehicles():
    known = {"fewest_vehicles": True, "known_distance": 100.0, "known_vehicles": 2}
    rows = [
        row(100.01, instance="a", gap_percent=0.0, **known),
        row(102, instance="a", gap_percent=2.0, seed=2, **known),
        row(90, instance="b", vehicles=3, **known),
        row(120, instance="c", vehicles=1, **known),
    ]
    assert totals(rows)[1:] == [
        "Mean gap: 1.000% over the 2 runs with as many vehicles as the best known.",
        "Worst gap: 1.000% over the seeds of a; 2.000% in one run (a, seed 2).",
        "Matched or beaten, within 0.011: 2 of 4 runs; 1 instance on every seed.",
        "Vehicles in all, as a mean over seeds: 6 (best known: 6).",
    ]


def test_the_best_settings_weigh_instances_alike_and_never_win_by_serving_fewer():
    rows = [
        *(row(d, instance="small", cooling=c) for c, d in ((1, 10), (2, 12), (3, 10))),
        *(row(d, instance="large", cooling=c) for c, d in ((1, 1010), (2, 1000))),
        row(500, instance="large", cooling=3, served=7),
    ]
    assert best_settings(rows).cooling == 1


def test_the_cost_of_fuel_is_given_only_where_as_many_are_served():
    every = groups([row(100, range=math.inf), row(125, range=9.0), row(80, range=5.0, served=6)])
    assert [fuel_cost(group, every) for group in every] == [0, 25, None]


def test_a_table_reads_back_as_written_and_keeps_names_as_text():
    rows = [row(1.5, instance='=1+1, "ñ"\nx', range=math.inf), BLANK]
    assert read_table(table_bytes(rows)) == rows
    assert b"'=1+1" in table_bytes(rows)


def test_a_row_cut_short_by_a_crash_is_run_again(tmp_path):
    (tmp_path / "t.csv").write_bytes(table_bytes([row(1, key="a"), row(2, key="bb")])[:-3])
    journal = Journal(tmp_path / "t.csv", ["a", "bb"])
    assert [each.key for each in journal.rows] == ["a"]
    assert journal.set_aside is None


def test_a_file_that_holds_anything_else_is_set_aside_whole(tmp_path):
    for content in (b"my notes", table_bytes([row(1, key="other")])):
        (tmp_path / "t.csv").write_bytes(content)
        assert Journal(tmp_path / "t.csv", ["a"]).set_aside.read_bytes() == content
    assert len(list(tmp_path.iterdir())) == 3


def test_a_table_is_in_the_objectives_unit_and_names_each_unit_where_they_differ():
    def table(*objectives):
        plans = [electric_day_plan(objective=each) for each in objectives]
        rows = [
            row_of(Trial(replace(plan.instance, name=str(n)), Settings()), result_of(plan))
            for n, plan in enumerate(plans)
        ]
        return text_records(groups(read_table(table_bytes(rows))), ["temperature"])

    (by_time,) = table("time")
    assert by_time["Time (h)"] == "7.98" and "Temperature (h)" in by_time
    mixed = [(each["Result"], each["Unit"]) for each in table("money", "distance")]
    assert mixed == [("30.00", "money"), ("400.00", "km")]


def test_an_instance_with_a_failed_seed_is_not_matched_on_every_seed():
    known = {"instance": "a", "known_distance": 100.0}
    rows = [row(100, gap_percent=0.0, **known), row(90, seed=2, feasible=False, **known)]
    assert "1 of 2 runs; 0 instances on every seed." in " ".join(totals(rows))
