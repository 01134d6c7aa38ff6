"""The annealer is compiled once for each route cost, and never in the middle of a run."""

import pytest

import gvrp
from gvrp import Instance, Place, Vehicle
from gvrp.engine.variant import Variant, variant_of
from gvrp.solvers.anneal import warm_up
from gvrp.solvers.anneal.metropolis import anneal


@pytest.mark.parametrize(
    ("depot", "customer", "power", "general"),
    [
        ({}, {}, None, False),
        ({"opens": 480, "closes": 1000}, {"opens": 400, "closes": 1100}, None, False),
        ({}, {"opens": 600}, None, True),
        ({"opens": 480}, {"closes": 600}, None, True),
        ({}, {}, 50, True),
    ],
)
def test_warming_up_compiles_the_kernel_that_a_run_uses(depot, customer, power, general):
    places = (
        Place("D", "depot", 0, 0, **depot),
        Place("A", "customer", 0, 0.1, **customer),
        Place("B", "customer", 0.1, 0),
    )
    vehicle = Vehicle(range=90, speed=40, shift_hours=8, consumption=0.2, power=power)
    instance = Instance(places, vehicle)
    assert variant_of(instance) == Variant(general)
    warm_up(Variant(general))
    compiled = list(anneal.signatures)
    assert gvrp.solve(instance, iterations=10, threads=1).best.feasible
    assert anneal.signatures == compiled
