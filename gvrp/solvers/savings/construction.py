"""Build a plan by savings and exchanges: once for `savings`, and per clustering for `clusters`."""

import math
from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy

import numpy as np

from gvrp.engine.encoding import plan_of, with_unlimited_range
from gvrp.engine.network import DEPOT, Network
from gvrp.engine.problem import TIE_BREAK, Problem
from gvrp.engine.records import FAR, Floats, Ints
from gvrp.model.evaluation import evaluate
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.solvers.runtime.monitor import Monitor, Stopped, never
from gvrp.solvers.runtime.preparation import prepare
from gvrp.solvers.savings.exchange import exchange_stops
from gvrp.solvers.savings.merge import merge_pairs
from gvrp.solvers.savings.tours import Tours, new_tours, stop_lists

Groupings = Callable[[Problem, Stopped], Iterable[Ints]]
"""Ways to group the customers, each a group number a customer. Merges stay within a group."""

PAIRS_A_SLICE = 500
NEIGHBOURS = 500
"""A customer is paired with this many of its nearest, which is all of them in most instances."""


def one_group(problem: Problem, stopped: Stopped) -> list[Ints]:
    return [np.zeros(len(problem.customers), np.int32)]


def rehearse(instance: Instance) -> None:
    best_plan(Problem(instance), one_group, never)


def best_plan(problem: Problem, groupings: Groupings, stopped: Stopped) -> Plan:
    plans = (evaluate(problem.instance, plan) for plan in _plans(problem, groupings, stopped))
    return min(plans, key=lambda judged: (judged.rank, judged.vehicles)).plan


def offer_plans(monitor: Monitor, groupings: Groupings) -> None:
    if problem := prepare(monitor, rehearse):
        for plan in _plans(problem, groupings, monitor.until_finished("merging tours")):
            monitor.offer(plan)


def _plans(problem: Problem, groupings: Groupings, stopped: Stopped) -> Iterator[Plan]:
    """For each grouping, the plan after the merges and the plan after the exchanges."""
    network, objective = problem.network, problem.instance.objective
    limit, unlimited = problem.instance.fleet.max_vehicles, _without_fuel(network)
    alone = [problem.stops((customer,)) for customer in problem.servable_alone]
    pairs = _pairs_by_saving(network, np.array(problem.servable_alone, np.int32))

    def merge(pairs: Ints, vehicle_cost: float) -> None:
        merged = True
        while merged:
            merged = False
            for top in range(0, len(pairs), PAIRS_A_SLICE):
                if stopped():
                    return
                some = pairs[top : top + PAIRS_A_SLICE]
                merged |= merge_pairs(network, unlimited, tours, some, vehicle_cost) > 0

    def plan() -> Plan:
        lists = stop_lists(tours)
        if limit and len(lists) > limit:
            lists.sort(key=lambda stops: -sum(node in problem.customers for node in stops))
        return plan_of(network, lists[:limit])

    for groups in groupings(problem, stopped):
        tours = new_tours(network, alone)
        left, right = groups[pairs - 1].T
        cost = math.inf if objective.fewest_vehicles else float(objective.vehicle_cost)
        merge(pairs[left == right], cost)
        if np.count_nonzero(tours.size) > (limit or math.inf):
            merge(pairs, math.inf)
        yield plan()
        _exchange(network, tours, stopped)
        # Only now, since a join that saves nothing could stand in the way of one that does.
        merge(pairs[left == right], cost + TIE_BREAK)
        yield plan()


def _without_fuel(network: Network) -> Network:
    """Here nothing runs dry, and a stop takes only its fixed time."""
    nodes = deepcopy(network.nodes)
    nodes["rate"][:] = 0.0
    return with_unlimited_range(network)._replace(nodes=nodes)


def _pairs_by_saving(network: Network, customers: Ints) -> Ints:
    """s(i, j) = d(i, 0) + d(0, j) - d(i, j), in the better direction, the largest first."""
    between = network.distance[np.ix_(customers, customers)]
    near = np.ones(between.shape, dtype=bool)
    if len(customers) > NEIGHBOURS:
        near = between <= np.partition(between, NEIGHBOURS)[:, [NEIGHBOURS]]
    left, right = customers[np.array(np.nonzero(np.triu(near | near.T, 1)))]
    distance = np.minimum(network.distance, FAR)

    def loss(last: Ints, first: Ints) -> Floats:
        return distance[last, first] - distance[last, DEPOT] - distance[DEPOT, first]

    order = np.argsort(np.minimum(loss(left, right), loss(right, left)), kind="stable")
    return np.column_stack([left[order], right[order]])


def _exchange(network: Network, tours: Tours, stopped: Stopped) -> None:
    improved = True
    while improved:
        improved = False
        for tour in np.flatnonzero(tours.size).tolist():
            for position in range(tours.size[tour]):
                if stopped():
                    return
                improved |= exchange_stops(network, tours, tour, position)
