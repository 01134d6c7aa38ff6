"""Whole runs of the annealer."""

import math
import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gvrp
from gvrp import Instance, Place, Plan, Vehicle
from gvrp.engine.problem import Problem
from gvrp.engine.route_pool import RoutePool
from gvrp.model.unserved import required_customers
from gvrp.solvers.anneal.grafting import graft
from gvrp.solvers.anneal.population import Outcome, Population
from gvrp.solvers.anneal.recombining import cheapest_cover
from gvrp.solvers.anneal.solution import Solution
from gvrp.solvers.anneal.team import Team
from gvrp.solvers.anneal.worker import Worker
from gvrp.solvers.runtime.exchange import Exchange
from tests.support import EXTRAS, random_instance

instances = st.builds(
    random_instance,
    seed=st.integers(0, 10_000),
    customers=st.integers(1, 30),
    stations=st.integers(0, 8),
    extras=st.sets(st.sampled_from(EXTRAS)),
    rules=st.sampled_from(["real", "published"]),
    vehicle_cost=st.sampled_from([0, 0, 80]),
    fewest_vehicles=st.booleans(),
    latest_start_minutes=st.sampled_from([None, None, 90, math.inf]),
)


@given(instances)
def test_every_plan_is_feasible_and_serves_every_servable_customer(instance):
    result = gvrp.solve(instance, iterations=3000, threads=2)
    for plan in (result.initial, result.best):
        assert plan.feasible
        assert plan.served == len(required_customers(instance))
    assert result.best.rank <= result.initial.rank


@given(instances, st.integers(1, 3))
def test_the_fleet_limit_is_hard_and_the_rest_are_listed(instance, limit):
    best = gvrp.solve(instance.with_figures(max_vehicles=limit), iterations=2000, threads=1).best
    assert best.feasible and best.vehicles <= limit
    assert best.served + len(best.unserved) == len(instance.customers)


@given(instances, st.randoms(use_true_random=False))
def test_a_run_continues_from_any_plan_however_wrong(instance, rng):
    stops = range(len(instance.places))
    start = Plan([0, *rng.choices(stops, k=rng.randint(0, 12)), 0] for _ in range(3))
    result = gvrp.solve(instance, iterations=300, threads=1, start=start)
    assert result.initial.plan == start
    assert result.best.feasible
    assert result.best.served >= len(required_customers(instance))


@pytest.mark.parametrize(("threads", "customers"), [(1, 20), (3, 20), (2, 200)])
def test_the_same_seed_threads_and_iterations_give_the_same_plan(threads, customers):
    instance = random_instance(5, customers, stations=8)
    first, second, other = (
        gvrp.solve(instance, iterations=30_001, threads=threads, seed=seed) for seed in (7, 7, 8)
    )
    assert first.iterations == 30_001
    assert first.best.plan == second.best.plan
    curves = [[sample.acceptance for sample in each.history] for each in (first, other)]
    assert [a for a in curves[0] if a] != [a for a in curves[1] if a]


@pytest.mark.parametrize(
    ("file", "optimum"),
    [("emh/20c3sU1.txt", 1797.49), ("emh/20c3sC1.txt", 1173.57), ("ab/AB101.dat", 2566.62)],
)
def test_it_finds_published_optima(shared, file, optimum):
    best = gvrp.solve(gvrp.read(shared / "instances" / file), iterations=60_000, threads=2).best
    assert round(best.distance, 2) == optimum


def two_sides(**figures):
    """Two near customers and a far one. All three fit in one tour only by way of a station."""
    places = [Place("D", "depot", 0, 0, minutes=600), Place("S", "station", 15, 0, minutes=0)]
    places += [Place(n, "customer", 0, x) for n, x in (("A", 30), ("B", 31), ("C", -40))]
    vehicle = Vehicle(range=100, speed=60, shift_hours=4, service_minutes=10)
    return Instance(places, vehicle, unit="units").with_figures(**figures)


@pytest.mark.parametrize(
    ("figures", "vehicles"),
    [({}, 2), ({"fewest_vehicles": True}, 1), ({"vehicle_cost": 1}, 2), ({"vehicle_cost": 50}, 1)],
)
def test_the_objective_decides_the_number_of_vehicles(figures, vehicles):
    best = gvrp.solve(two_sides(**figures), iterations=3000, threads=1).best
    assert (best.feasible, best.served, best.vehicles) == (True, 3, vehicles)


def test_a_fleet_limit_serves_the_most_customers_it_can():
    best = gvrp.solve(two_sides(max_vehicles=1, shift_hours=2), iterations=3000, threads=1).best
    assert [(each.id, each.rule) for each in best.unserved] == [("C", "fleet")]
    assert best.distance == pytest.approx(62)


def test_an_instance_with_nobody_servable_gives_an_empty_plan():
    instance = two_sides(range=5)
    best = gvrp.solve(instance, iterations=10).best
    assert (best.feasible, best.vehicles, len(best.unserved)) == (True, 0, 3)


def test_no_limits_at_all_give_one_long_tour():
    instance = random_instance(1, 60, range=math.inf, shift_hours=math.inf)
    best = gvrp.solve(instance, iterations=20_000, threads=1).best
    assert (best.feasible, best.vehicles, best.refuelling_stops) == (True, 1, 0)


def test_customers_at_the_depot_cost_nothing():
    places = [Place("D", "depot", 10, 10), *(Place("C", "customer", 10, 10) for _ in range(30))]
    instance = Instance(places, Vehicle(range=100, speed=50, shift_hours=8))
    best = gvrp.solve(instance, iterations=2000).best
    assert (best.feasible, best.served, best.distance) == (True, 30, 0)


def test_the_date_line_changes_nothing():
    here = random_instance(2, 12, stations=5)
    moved = [replace(p, longitude=(p.longitude + 355) % 360 - 180) for p in here.places]
    assert {place.longitude > 0 for place in moved} == {True, False}
    near, far = (
        gvrp.solve(each, iterations=20_000, threads=1).best.distance
        for each in (here, replace(here, places=moved))
    )
    assert near == pytest.approx(far)


def annealing(progress):
    return progress.phase == "annealing"


def test_a_callback_that_returns_true_stops_the_run_and_keeps_the_best():
    before = threading.active_count()
    result = gvrp.solve(random_instance(1, 40), seconds=3600, on_progress=annealing)
    assert result.stopped and result.best.feasible and result.iterations > 0
    assert threading.active_count() <= before


def test_the_current_plan_is_reported_beside_the_best():
    seen = []

    def watch(progress):
        if annealing(progress):
            seen.append((progress.current, progress.best))
        return any(current.distance > best.distance + 1 for current, best in seen)

    assert gvrp.solve(
        random_instance(1, 40), seconds=60, temperature=500, on_progress=watch
    ).stopped
    assert all(current.feasible for current, _ in seen)


def test_a_new_temperature_acts_on_the_running_search():
    control, samples = gvrp.Control(), []

    def steer(progress):
        if annealing(progress):
            samples.append(progress.history[-1])
            control.set_temperature(1e4)
        return len(samples) == 3

    settings = {"seconds": 3600, "temperature": 1e-3, "threads": 1}
    gvrp.solve(random_instance(1, 40), control=control, on_progress=steer, **settings)
    assert samples[0].temperature <= 1e-3 and samples[-1].temperature > 9000
    assert samples[-1].acceptance > samples[0].acceptance


def test_a_run_stopped_before_it_starts_still_has_a_feasible_plan():
    control = gvrp.Control()
    control.stop()
    result = gvrp.solve(random_instance(1), control=control)
    assert result.stopped and result.best.feasible and result.iterations == 0


def test_a_graft_swaps_tours_that_serve_the_same_customers():
    orders, concerned = graft([(1, 2), (3, 4), (5, 6)], [(1, 3), (2, 4), (6, 5)], seed=1, most=3)
    assert sorted(orders) == [(1, 3), (2, 4), (5, 6)]
    assert concerned == {1, 2, 3, 4}


@given(st.permutations(range(1, 19)), st.integers(1, 18), st.integers(1, 6))
def test_a_graft_repeats_nobody_and_names_everyone_it_leaves_out(shuffled, seed, most):
    stock = [tuple(range(start, start + 3)) for start in range(1, 19, 3)]
    donor = [tuple(shuffled[start : start + 4]) for start in range(0, 18, 4)]
    orders, concerned = graft(stock, donor, seed, most)
    served = [node for order in orders for node in order]
    assert len(served) == len(set(served))
    assert set(range(1, 19)) - set(served) <= concerned


def test_the_population_takes_no_twin_and_a_graft_replaces_only_the_member_most_like_it():
    def plan(cost, *orders):
        return Solution((0, 0, cost), orders)

    one, other = plan(10, (1, 2, 3), (4, 5, 6)), plan(20, (1, 4, 2), (5, 3, 6))
    population = Population()
    twin = plan(10, (6, 5, 4), (1, 2, 3))
    population.take_in(Outcome(each, grafted=False) for each in (one, other, twin))
    population.take_in([Outcome(plan(15, (1, 2, 3), (4, 6, 5)), grafted=True)])
    assert list(population.members.values()) == [one, other]
    better = plan(15, (1, 4, 2), (5, 6, 3))
    population.take_in([Outcome(better, grafted=True)])
    assert list(population.members.values()) == [one, better]


def test_the_pool_keeps_the_cheapest_order_of_the_same_customers():
    pool = RoutePool()
    pool.add([((1, 2, 3), 10.0), ((4,), 2.0)], plan_cost=12.0)
    pool.add([((3, 1, 2), 9.0)], plan_cost=20.0)
    pool.add([((2, 1, 3), 11.0)], plan_cost=11.0)
    assert pool.routes() == [((3, 1, 2), 9.0, 11.0), ((4,), 2.0, 12.0)]


def test_recombining_takes_the_better_half_of_each_of_two_plans():
    pool, best = RoutePool(), [(1, 2), (3, 4), (5, 6), (7, 8)]
    pool.add(zip(best, [1, 1, 5, 5], strict=True), 12)
    pool.add(zip([(1, 3), (2, 4), (5, 7), (6, 8, 4)], [6, 6, 1, 1], strict=True), 14)
    orders = cheapest_cover(pool.routes(), best, 0.0, None, lambda: True).orders
    assert sorted(orders) == [(1, 2), (3, 4), (5, 7), (6, 8)]


def test_even_a_short_run_hands_the_bound_routes_that_were_in_no_best_plan(monkeypatch):
    given_tours, give = [], Exchange.give_tours

    def note(exchange, tours):
        given_tours.append(tours := list(tours))
        give(exchange, tours)

    monkeypatch.setattr(Exchange, "give_tours", note)
    instance = random_instance(1, 60, stations=8)

    def stop_after_the_search(progress):
        return progress.phase == "raising the bound"

    gvrp.solve(instance, iterations=20_000, bound=True, on_progress=stop_after_the_search)
    assert max(sum(len(route) for route, _ in tours) for tours in given_tours) > 2 * 60


def test_a_team_gives_every_route_to_one_thread_and_keeps_the_fleet_limit():
    problem = Problem(random_instance(3, 120, stations=8))
    chains, orders = [Worker(problem, (n,)).chain for n in range(3)], problem.greedy()
    team, limit = Team(problem, chains, seed=1), len(orders) + 1
    for _ in range(3):
        team.divide(orders, limit)
        assert sorted(team.current()) == sorted(orders)
        assert sum(chain.status.limit for chain in chains) == limit
        for chain in chains:
            chain.state.temperature = 5
            chain.anneal(300, np.zeros(1, np.int32))
        orders = team.current()
    best = gvrp.evaluate(problem.instance, problem.plan(team.best().orders))
    assert best.feasible and best.cost == pytest.approx(team.best_rank[2], abs=1e-3)


def test_a_tight_fleet_is_reached_and_then_improved(shared):
    instance = gvrp.read(shared / "related/solomon/RC105.txt")
    best = gvrp.solve(instance, iterations=150_000, threads=2).best
    assert best.vehicles == 13 and best.distance < 1.01 * 1629.44
