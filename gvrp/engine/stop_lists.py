"""Tours given as all their stops, stations included, without the depot at their ends."""

import math

from gvrp.engine.compiling import inlined, kernel, step
from gvrp.engine.extend import carries, depart, extend, is_feasible
from gvrp.engine.network import DEPOT, Network, is_customer
from gvrp.engine.records import EPSILON, Ints


@step
def _distance_without(network: Network, stops: Ints, skip: int) -> float:
    here, label, load = DEPOT, depart(network.limits), 0.0
    for position in range(len(stops) + 1):
        if position == skip:
            continue
        node = int(stops[position]) if position < len(stops) else DEPOT
        here, label = node, extend(network, label, here, node)
        load += network.nodes[node].demand
        if not (is_feasible(network.limits, label) and carries(network.limits, load)):
            return math.inf
    return label.distance


@inlined
def tour_distance(network: Network, stops: Ints) -> float:
    """inf if the tour breaks a rule."""
    return _distance_without(network, stops, len(stops) + 1)


@kernel
def drop_redundant_stations(network: Network, stops: Ints) -> tuple[int, float]:
    """Remove the stations without which a tour is feasible and no longer, the costliest first.

    Returns the number of stops left, and the tour's distance.
    """
    size, distance = len(stops), tour_distance(network, stops)
    while True:
        redundant, shortest = -1, distance + EPSILON
        for position in range(size):
            if not is_customer(network, stops[position]):
                without = _distance_without(network, stops[:size], position)
                if without < shortest:
                    redundant, shortest = position, without
        if redundant < 0:
            return size, distance
        size, distance = size - 1, shortest
        for position in range(redundant, size):
            stops[position] = stops[position + 1]


@inlined
def reverse(stops: Ints) -> None:
    for left in range(len(stops) // 2):
        right = len(stops) - 1 - left
        stops[left], stops[right] = stops[right], stops[left]
