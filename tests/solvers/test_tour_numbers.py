from itertools import pairwise

import pytest

import gvrp
from gvrp import Plan
from gvrp.model.numbering import renumbered
from gvrp.model.settings import Settings
from gvrp.solvers.runtime import monitor
from gvrp.solvers.solve import run
from gvrp.studies.samples import samples

INSTANCE = samples()[0].read()


@pytest.mark.parametrize("method", ["plain", "anneal"])
def test_on_a_live_map_a_tour_that_has_not_changed_keeps_its_number(method, monkeypatch):
    monkeypatch.setattr(monitor, "REPORT_SECONDS", 0)
    shown: list[Plan] = []

    def watch(progress):
        if progress.iterations and progress._current:
            shown.append(progress._current)

    settings = Settings(method, iterations=4000, threads=1)
    run(INSTANCE, settings, on_progress=watch, follow_tours=True)
    numbers = [
        (number, later.tours.index(stops))
        for earlier, later in pairwise(shown)
        for number, stops in enumerate(earlier.tours[: len(later.tours)])
        if stops in later.tours
    ]
    assert numbers and all(old == new for old, new in numbers)


def test_elsewhere_the_best_plan_is_numbered_after_the_initial_one_watched_or_not():
    options = {"method": "plain", "iterations": 2000}
    result = gvrp.solve(INSTANCE, **options)
    assert result.best.plan == gvrp.solve(INSTANCE, on_progress=lambda _: None, **options).best.plan
    assert result.best.plan == renumbered(INSTANCE, result.best.plan, result.initial.plan)
