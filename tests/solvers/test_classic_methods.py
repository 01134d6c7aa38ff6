"""What must hold for each of the five methods beside the annealer."""

import math
import random
from dataclasses import replace

import pytest

import gvrp
from gvrp import Control, InputError, Instance, Place, Vehicle
from gvrp.engine.problem import Problem
from gvrp.model.unserved import required_customers, shut_out
from gvrp.solvers.runtime.preparation import single_tours
from gvrp.studies.generator import Recipe, generate
from tests.brute_force import optimum
from tests.support import EXTRAS, random_instance

HEURISTICS, PROVERS = ("swap", "savings", "clusters"), ("exact", "milp")
FIGURES = (
    {},
    {"max_vehicles": 1},
    {"max_vehicles": 2, "fewest_vehicles": True},
    {"fewest_vehicles": True},
    {"vehicle_cost": 40},
    {"reserve": 0.1, "detour": 1.2, "depot_minutes": 20},
    {"shift_hours": math.inf},
    {"range": math.inf},
    {"service_minutes": 0, "refuel_minutes": 0},
    {"latest_start_minutes": math.inf, "shift_hours": 4},
)


def under_any_rules(seed, customers, stations):
    """That many customers who can be served, and one who cannot."""
    chance = random.Random(seed)
    extras = [extra for extra in EXTRAS if chance.random() < 0.4]
    extras += ["windows"] * ("latest_start_minutes" in FIGURES[seed % len(FIGURES)])
    instance = random_instance(seed, 60, stations, extras, **FIGURES[seed % len(FIGURES)])
    instance = replace(instance, closed=frozenset(instance.stations[: seed % 5 == 0]))
    kept = [*required_customers(instance)[:customers], *list(shut_out(instance))[:1]]
    places = [*instance.places[: 1 + stations], *(instance.places[each] for each in kept)]
    return replace(instance, places=places)


def on_a_plane(stations, customers, **vehicle):
    places = [Place("D", "depot", 0, 0)]
    places += [Place(f"S{n}", "station", y, x) for n, (x, y) in enumerate(stations)]
    places += [Place(f"C{n}", "customer", y, x) for n, (x, y) in enumerate(customers)]
    return Instance(places, Vehicle(speed=60, shift_hours=100, **vehicle), unit="units")


@pytest.mark.parametrize("method", HEURISTICS)
def test_plans_keep_every_rule_and_serve_everyone_the_fleet_allows(method):
    for seed in range(54):
        instance = under_any_rules(seed, 12, 5)
        result = gvrp.solve(instance, method=method, iterations=2000)
        assert result.initial.faults == result.best.faults == (), seed
        assert result.best.rank <= result.initial.rank
        if not instance.fleet.max_vehicles:
            assert result.best.served == len(required_customers(instance))


def test_every_servable_customer_has_a_feasible_tour_of_its_own():
    for seed in range(90):
        instance = under_any_rules(seed, 10, 12).with_figures(range=70)
        if required := required_customers(instance):
            assert len(Problem(instance).servable_alone) == len(required), seed
        assert gvrp.evaluate(instance, single_tours(instance)).feasible, seed


def test_proofs_agree_with_brute_force_under_every_rule():
    for seed in range(30):
        instance = under_any_rules(seed, 3, 2)
        best = optimum(instance, required_customers(instance))
        for method in PROVERS:
            result = gvrp.solve(instance, method=method)
            assert result.optimal, (seed, method)
            assert result.best.rank == pytest.approx(best.rank), (seed, method)
            assert result.bound == pytest.approx(best.cost)


def test_the_two_proofs_agree_on_five_customers():
    for seed in range(100, 106):
        instance = under_any_rules(seed, 5, 1)
        exact, milp = (gvrp.solve(instance, method=method, seconds=600) for method in PROVERS)
        assert exact.optimal and milp.optimal
        assert milp.best.rank == pytest.approx(exact.best.rank), seed


@pytest.mark.parametrize("method", HEURISTICS + PROVERS)
def test_customers_beyond_four_stations_are_served(method):
    instance = on_a_plane([(9, 0), (18, 0), (27, 0), (36, 0)], [(39, 0), (40, 0)], range=10)
    best = gvrp.solve(instance, method=method).best
    assert (best.feasible, best.served, best.refuelling_stops) == (True, 2, 8)
    assert best.distance == pytest.approx(80)


@pytest.mark.parametrize("method", ("savings", *PROVERS))
def test_one_vehicle_refuels_at_the_depot_as_often_as_it_must(method):
    instance = on_a_plane([], [(5, 0), (-5, 0), (0, 5), (0, -5)], range=10)
    best = gvrp.solve(instance.with_figures(max_vehicles=1), method=method).best
    assert (best.feasible, best.served, best.vehicles, best.refuelling_stops) == (True, 4, 1, 3)


@pytest.mark.parametrize("method", HEURISTICS + PROVERS)
def test_an_instance_with_nobody_to_serve_gives_the_empty_plan(method):
    best = gvrp.solve(on_a_plane([], [(50, 0)], range=10), method=method).best
    assert (best.feasible, best.vehicles, len(best.unserved)) == (True, 0, 1)


@pytest.mark.parametrize("method", HEURISTICS + PROVERS)
def test_a_run_stopped_at_once_keeps_a_feasible_plan_and_claims_nothing(method):
    control = Control()
    control.stop()
    result = gvrp.solve(random_instance(1, 12, range=300), method=method, control=control)
    assert result.stopped and result.best.feasible and not result.optimal


@pytest.mark.parametrize("method", HEURISTICS + PROVERS)
def test_a_method_says_when_an_instance_is_too_large_for_it(method):
    instance = generate(Recipe(customers=2001, stations=0, radius=50))
    with pytest.raises(InputError, match="too large, with 2,001 customers"):
        gvrp.solve(instance, method=method)
