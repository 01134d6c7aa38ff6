from itertools import pairwise

import pytest

import gvrp
from gvrp import Control
from tests.support import random_instance

INSTANCE = random_instance(4, 20, range=400, shift_hours=12)


def swap(**settings):
    return gvrp.solve(INSTANCE, method="swap", **settings)


def temperatures(result):
    return [sample.temperature for sample in result.history if sample.temperature is not None]


def test_the_defaults_are_the_reports_and_the_start_is_greedy():
    result = swap()
    assert (result.settings.temperature, result.settings.cooling) == (100, 1)
    assert result.iterations == 10_000
    assert result.initial.plan == gvrp.solve(INSTANCE, iterations=1).initial.plan
    assert result.best.distance < result.initial.distance


def test_the_best_iteration_is_the_first_that_has_the_best_plan():
    result = swap()
    assert swap(iterations=result.best_iteration).best.plan == result.best.plan
    assert swap(iterations=result.best_iteration - 1).best.distance > result.best.distance


def test_once_cold_it_only_climbs_down():
    cold = [sample for sample in swap().history if sample.temperature == 0]
    assert len(cold) > 10
    assert all(b.current_distance <= a.current_distance + 1e-6 for a, b in pairwise(cold))


def test_a_hot_run_accepts_more_than_a_cold_one():
    hot, cold = (swap(temperature=each, cooling=1e-9).history[-1] for each in (1000, 0.001))
    assert hot.acceptance > cold.acceptance
    assert hot.current_distance > cold.current_distance


def test_each_reheat_raises_the_temperature_again():
    heat = temperatures(swap(reheats=3, cooling=0.5, iterations=20_000))
    assert sum(after > before for before, after in pairwise(heat)) == 3


def test_the_temperature_and_the_cooling_can_be_steered():
    control = Control()
    control.set_temperature(777)
    control.set_cooling(1e-9)
    assert temperatures(swap(control=control))[-1] == pytest.approx(777)


def test_progress_shows_the_plan_that_a_hot_chain_stands_on():
    def wandered(progress):
        return bool(progress.best) and progress.current.distance > progress.best.distance

    assert swap(temperature=1000, cooling=1e-12, seconds=60, on_progress=wandered).stopped
