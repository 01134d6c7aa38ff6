from dataclasses import replace

import pytest

from gvrp import evaluate
from gvrp.studies.what_if import WhatIf, remedy_text
from tests.plans import electric_plan, judged, valley


@pytest.mark.parametrize("reach", [60.0, 75.0, 100.0, 150.0])
def test_another_range_gives_the_verdict_that_with_figures_gives(reach):
    """The tour has five minutes to spare, so any change in its charging time would show."""
    plan = electric_plan()
    instance = plan.instance.with_figures(shift_hours=(plan.longest_minutes + 5) / 60)
    supposed = replace(WhatIf.unchanged(instance), range=reach).applied_to(instance)
    assert evaluate(supposed, plan.plan) == evaluate(instance.with_figures(range=reach), plan.plan)
    assert evaluate(supposed, plan.plan).feasible == (reach >= 70)


def test_a_customer_short_of_both_range_and_time_is_told_both_and_they_are_enough():
    """C is 64.96 km from the depot, with no station on the way."""
    short = valley(range=100, shift_hours=2)
    assert remedy_text(short, 5) == "Needs a range of 130.0 km and a shift of 2 h 40 min."
    assert judged(valley(range=130.0, shift_hours=160 / 60), "D-C-D").feasible
