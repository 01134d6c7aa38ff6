"""The refuelling that pricing chooses, against every choice driven by the evaluator."""

import math
import random
from itertools import combinations

import numba
import pytest

from gvrp import Instance, Place, Vehicle, evaluate
from gvrp.model.faults import Cause
from gvrp.model.reach import servable
from gvrp.model.tour import drive
from gvrp.model.unserved import required_customers
from gvrp.solvers.anneal.pricing import price
from gvrp.solvers.anneal.problem import Problem
from gvrp.solvers.anneal.records import HARD, NEVER
from tests.support import EXTRAS, random_instance

COMBINATIONS = [mix for size in range(len(EXTRAS) + 1) for mix in combinations(EXTRAS, size)]


def brute_force(instance, customers):
    """The shortest feasible tour, trying every chain of distinct stations on every arc."""
    best = math.inf

    def extend(stops, chain, rest):
        nonlocal best
        straight = drive(instance, (*stops, *rest))
        driven = straight.legs[: len(stops) - 1]
        if straight.distance >= best or not all(leg.feasible for leg in driven):
            return
        if straight.feasible:
            best = straight.distance
        elif any(leg.broken and set(leg.broken) != {Cause.FUEL} for leg in straight.legs):
            return  # More stops cure nothing but a lack of fuel.
        else:
            if rest[1:]:
                extend((*stops, rest[0]), (), rest[1:])
            for pump in set(instance.refuelling_places) - set(chain):
                extend((*stops, pump), (*chain, pump), rest)

    extend((instance.depot,), (), (*customers, instance.depot))
    return best


@pytest.mark.parametrize("extras", COMBINATIONS, ids=lambda mix: "+".join(mix) or "plain")
def test_pricing_matches_brute_force_under_every_combination_of_rules(extras):
    refuelled = refused = 0
    for seed in range(14):
        instance = random_instance(seed, 6, 2 + seed % 2, extras, reserve=0.05 * (seed % 3))
        if not required_customers(instance):
            continue
        problem, rng = Problem(instance), random.Random(seed)
        for size in (1, 2, 2, 3 - seed % 2):
            order = tuple(rng.sample(range(1, problem.nodes), min(size, problem.nodes - 1)))
            expected = brute_force(instance, [problem.places[node] for node in order])
            if expected == math.inf:
                assert problem.length(order) >= NEVER
                refused += 1
                continue
            assert problem.length(order) == pytest.approx(expected, abs=1e-6)
            (tour,) = evaluate(instance, problem.plan([order])).tours
            assert tour.feasible
            assert tour.distance == pytest.approx(expected, abs=1e-6)
            refuelled += tour.refuelling_stops > 0
    assert refuelled >= 5 and refused >= 1


@pytest.mark.parametrize("extras", [(), ("windows", "charging"), EXTRAS])
def test_a_customer_is_called_servable_exactly_when_brute_force_finds_it_a_tour(extras):
    verdicts = []
    for seed in range(15):
        instance = random_instance(seed, customers=5, extras=extras)
        expected = [brute_force(instance, [c]) < math.inf for c in instance.customers]
        assert servable(instance, instance.customers).tolist() == expected
        verdicts += expected
    assert set(verdicts) == {True, False}


def test_a_budget_changes_no_price_that_is_within_it():
    problem = Problem(random_instance(3, customers=12, stations=6, range=130, shift_hours=40))
    order = tuple(range(1, problem.nodes))
    length = problem.length(order)
    arguments = (problem.network, problem.pricer, len(order), HARD)
    priced = numba.njit(lambda *arguments: price(*arguments))
    assert priced(*arguments, length + 1e-5) == pytest.approx(length)
    assert priced(*arguments, length - 1e-5) >= NEVER


def test_a_chain_may_have_any_number_of_stations():
    stations = [Place(f"S{k}", "station", 0, 90 * k) for k in range(1, 8)]
    places = [Place("D", "depot", 0, 0), *stations, Place("C", "customer", 0, 670)]
    instance = Instance(places, Vehicle(range=100, speed=60, shift_hours=40), unit="units")
    best = evaluate(instance, Problem(instance).plan([(1,)]))
    assert best.feasible
    assert (best.refuelling_stops, best.distance) == (14, pytest.approx(1340))


def test_the_depot_refuels_in_mid_tour():
    places = [Place("D", "depot", 0, 0), Place("A", "customer", 0, 40)]
    places.append(Place("B", "customer", 0, -40))
    instance = Instance(places, Vehicle(range=100, speed=60, shift_hours=8), unit="units")
    assert Problem(instance).plan([(1, 2)]).tours == ((0, 1, 0, 2, 0),)
