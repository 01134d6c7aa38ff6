from dataclasses import replace

from gvrp import Place
from gvrp.studies.station_saving import best_start, saving_text, with_station
from tests.plans import judged, valley, valley_plan

LARGER = with_station(valley(), Place("N", "station", 45.9, 5.3), "larger")


def test_a_station_on_the_way_saves_the_detour():
    before, after = valley_plan(), judged(LARGER, "D-A-N-B-D-C-D")
    said = saving_text(before, after)
    assert f"saves about {before.distance - after.distance:.2f} km" in said
    assert said.endswith("It is used 1 time.")


def test_a_better_plan_that_does_not_use_the_station_is_no_saving():
    before = judged(valley(), "D-A-T-D-B-D-C-D")
    assert "saves nothing" in saving_text(before, judged(LARGER, "D-A-S-B-D-C-D"))


def test_a_station_that_brings_a_customer_within_reach_says_so():
    before = judged(replace(valley(), closed=frozenset({1, 2})), "D-C-D")
    assert "serves 2 more customers" in saving_text(before, judged(LARGER, "D-A-N-B-D-C-D"))


def test_the_first_run_starts_from_the_best_earlier_plan_and_not_the_shortest():
    assert best_start([judged(valley(), "D-C-D"), valley_plan()]) == valley_plan().plan
    assert best_start([]) is None
