"""Drive a list of stops under every rule of a tour."""

import math

from gvrp.solvers.classic.network import DEPOT, Integers, Network
from gvrp.solvers.compiling import inlined, kernel, step


@inlined
def visit(
    network: Network, node: int, leg: float, clock: float, used: float
) -> tuple[float, float]:
    """The clock and the range used on leaving `node`. The clock is inf if a rule is broken."""
    stop = network.nodes[node]
    used += leg
    clock = max(clock + leg * network.pace, stop.opens)
    if used > network.range or clock > stop.closes:
        return math.inf, used
    if node >= network.first_customer:
        return clock + stop.minutes, used
    return clock + stop.minutes + stop.charge_rate * used, 0.0


@step
def _distance_without(network: Network, stops: Integers, skip: int) -> float:
    """The length of a tour, or inf if it breaks a rule. Position `skip` is left out."""
    here, distance, clock, used, load = DEPOT, 0.0, network.departure, 0.0, 0.0
    for position in range(len(stops) + 1):
        if position == skip:
            continue
        node = stops[position] if position < len(stops) else DEPOT
        leg = network.distance[here, node]
        clock, used = visit(network, node, leg, clock, used)
        load += network.nodes[node].demand
        if clock == math.inf or load > network.capacity:
            return math.inf
        here, distance = node, distance + leg
    return distance


@inlined
def tour_distance(network: Network, stops: Integers) -> float:
    return _distance_without(network, stops, len(stops) + 1)


@kernel
def drop_redundant_stations(network: Network, stops: Integers) -> tuple[int, float]:
    """Remove the stations that a feasible tour can do without, the costliest first.

    Returns the number of stops left, and the tour's length.
    """
    size, distance = len(stops), tour_distance(network, stops)
    while True:
        redundant, shortest = -1, math.inf
        for position in range(size):
            if stops[position] < network.first_customer:
                without = _distance_without(network, stops[:size], position)
                if without < shortest:
                    redundant, shortest = position, without
        if redundant < 0:
            return size, distance
        size, distance = size - 1, shortest
        for position in range(redundant, size):
            stops[position] = stops[position + 1]
