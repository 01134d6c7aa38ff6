"""Annealing by swaps over one array that holds the whole plan, depots and stations included."""

import math
from typing import NamedTuple

from gvrp.engine.compiling import kernel, step
from gvrp.engine.network import DEPOT, Network, is_customer
from gvrp.engine.records import EPSILON, Count, Floats, Ints, Record
from gvrp.engine.stop_lists import tour_distance


class State(Record):
    temperature: float
    cooling: float
    vehicle_cost: float
    distance: float
    above_best: float
    left: int
    right: int
    iteration: Count
    best_iteration: Count


class Chain(NamedTuple):
    stops: Ints
    """The depot stands first, last and between tours."""
    best: Ints
    state: State


@kernel
def try_swaps(network: Network, chain: Chain, chances: Floats) -> int:
    """Try the next pairs of positions, one for each random number. Returns the swaps kept."""
    stops, state, kept = chain.stops, chain.state, 0
    for chance in chances:
        _next_pair(chain)
        left, right = state.left, state.right
        before = _tours_around(network, stops, left, right)
        stops[left], stops[right] = stops[right], stops[left]
        after = _tours_around(network, stops, left, right)
        longer = after[0] - before[0]
        worse = longer + state.vehicle_cost * (after[1] - before[1])
        if longer < math.inf and _accepts(chain, worse, chance):
            state.distance += longer
            state.above_best += worse
            kept += stops[left] != stops[right]
            if state.above_best < -EPSILON:
                _keep_as_best(chain)
        else:
            stops[left], stops[right] = stops[right], stops[left]
    return kept


@step
def _next_pair(chain: Chain) -> None:
    state, last = chain.state, len(chain.stops) - 2
    state.iteration += 1
    state.right += 1
    if state.right > last:
        state.left = state.left + 1 if state.left + 1 < last else 1
        state.right = state.left + 1


@step
def _accepts(chain: Chain, worse: float, chance: float) -> bool:
    """The Metropolis rule. Each worse neighbour cools the chain, down to hill climbing."""
    state = chain.state
    if worse <= EPSILON:
        return True
    temperature = state.temperature
    state.temperature = max(0.0, temperature - state.cooling)
    return temperature > 0 and chance < math.exp(-worse / temperature)


@step
def _keep_as_best(chain: Chain) -> None:
    state = chain.state
    state.above_best, state.best_iteration = 0.0, state.iteration
    for position in range(len(chain.stops)):
        chain.best[position] = chain.stops[position]


@step
def _tours_around(network: Network, stops: Ints, left: int, right: int) -> tuple[float, int]:
    """The distance and the number of the tours that touch either position."""
    distance, vehicles, start = 0.0, 0, 0
    for position in (left, right):
        first = position - 1
        while stops[first] != DEPOT:
            first -= 1
        start = max(start, first)
        while start <= position:
            end, serves = start + 1, False
            while stops[end] != DEPOT:
                serves |= is_customer(network, stops[end])
                end += 1
            if serves:
                distance += tour_distance(network, stops[start + 1 : end])
                vehicles += 1
            start = end
    return distance, vehicles
