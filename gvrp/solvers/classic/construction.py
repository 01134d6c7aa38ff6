"""Build a plan by savings and exchanges: once for `savings`, and per clustering for `clusters`."""

import math
import time
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from gvrp.model.errors import InputError
from gvrp.model.evaluation import evaluate
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.solvers.classic.exchanging import exchange_stops
from gvrp.solvers.classic.merging import merge_pairs
from gvrp.solvers.classic.network import (
    DEPOT,
    Integers,
    Network,
    network_of,
    plan_of,
    too_large,
    tours_of,
)
from gvrp.solvers.classic.tours import Tours, lists_from, tours_from
from gvrp.solvers.lone import hasty_lone_tours, lone_tours, within_fleet_limit
from gvrp.solvers.monitor import Monitor
from gvrp.solvers.waiting import Stopped, begin, compiled, never, watch

Groupings = Callable[[Network, Stopped], Iterable[Integers]]
"""Ways to group the customers, each a group number a customer. Merges stay within a group."""

PAIRS_A_SLICE = 500
NEIGHBOURS = 500
"""A customer is paired with this many of its nearest, which is all of them in most instances."""
CHECK_SECONDS = 0.02


def one_group(network: Network, stopped: Stopped) -> list[Integers]:
    return [np.zeros(len(network.nodes) - network.first_customer, np.int32)]


def rehearse(instance: Instance) -> None:
    list(_plans(instance, one_group, never))


def best_plan(instance: Instance, groupings: Groupings, stopped: Stopped) -> Plan:
    if objection := too_large(instance):
        raise InputError(f"The savings method cannot build the initial plan: {objection}")
    if not compiled(rehearse, stopped):
        return hasty_lone_tours(instance)
    return min(_plans(instance, groupings, stopped), key=lambda plan: evaluate(instance, plan).rank)


def offer_plans(monitor: Monitor, groupings: Groupings) -> None:
    if begin(monitor, rehearse):
        for plan in _plans(monitor.instance, groupings, watch(monitor, "merging tours")):
            monitor.offer(plan)


def _plans(instance: Instance, groupings: Groupings, stopped: Stopped) -> Iterator[Plan]:
    """For each grouping, the plan after the merges and the plan after the exchanges."""
    network, fleet, stopped = network_of(instance), instance.fleet, _now_and_then(stopped)
    alone = tours_of(network, lone_tours(instance))
    pairs = _pairs_by_saving(network)

    def plan(tours: Tours) -> Plan:
        return within_fleet_limit(instance, plan_of(network, lists_from(tours)))

    for groups in groupings(network, stopped):
        tours = tours_from(network, alone)
        left, right = groups[pairs - network.first_customer].T
        cost = math.inf if fleet.fewest_vehicles else float(fleet.vehicle_cost)
        _merge(network, tours, pairs[left == right], cost, stopped)
        if np.count_nonzero(tours.size) > (fleet.max_vehicles or math.inf):
            _merge(network, tours, pairs, math.inf, stopped)
        yield plan(tours)
        _exchange(network, tours, stopped)
        yield plan(tours)


def _pairs_by_saving(network: Network) -> Integers:
    """s(i, j) = d(0, i) + d(0, j) - d(i, j), the largest first."""
    first = network.first_customer
    out = network.distance[DEPOT, first:]
    between = network.distance[first:, first:]
    near = np.ones(between.shape, dtype=bool)
    if len(out) > NEIGHBOURS:
        near = between <= np.partition(between, NEIGHBOURS)[:, [NEIGHBOURS]]
    left, right = np.nonzero(np.triu(near | near.T, 1))
    order = np.argsort(between[left, right] - out[left] - out[right], kind="stable")
    return (np.column_stack([left[order], right[order]]) + first).astype(np.int32)


def _merge(network: Network, tours: Tours, pairs: Integers, cost: float, stopped: Stopped) -> None:
    merged = True
    while merged:
        merged = False
        for top in range(0, len(pairs), PAIRS_A_SLICE):
            if stopped():
                return
            merged |= merge_pairs(network, tours, pairs[top : top + PAIRS_A_SLICE], cost) > 0


def _exchange(network: Network, tours: Tours, stopped: Stopped) -> None:
    improved = True
    while improved:
        improved = False
        for tour in np.flatnonzero(tours.size).tolist():
            for position in range(tours.size[tour]):
                if stopped():
                    return
                improved |= exchange_stops(network, tours, tour, position)


def _now_and_then(stopped: Stopped) -> Stopped:
    """Most slices take less time than a check does."""
    answer, asked = False, -math.inf

    def check() -> bool:
        nonlocal answer, asked
        if not answer and time.perf_counter() - asked >= CHECK_SECONDS:
            answer, asked = stopped(), time.perf_counter()
        return answer

    return check
