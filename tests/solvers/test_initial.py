import math

import pytest

import gvrp
from gvrp.studies.samples import samples


@pytest.mark.parametrize("method", ["plain", "anneal"])
@pytest.mark.parametrize("sample", [0, 2], ids=["fixed stops", "electric"])
def test_a_plan_made_for_unlimited_range_runs_dry_and_the_search_mends_it(sample, method):
    instance = samples()[sample].read()
    result = gvrp.solve(instance, method=method, initial="unlimited-range", iterations=500)
    initial = result.initial
    assert {fault.cause for fault in initial.faults} == {"fuel"}
    assert initial.refuelling_stops == 0
    assert not any(
        t.faults for t in gvrp.evaluate(instance.with_figures(range=math.inf), initial.plan).tours
    )
    assert result.best.feasible and result.best.served == initial.served
