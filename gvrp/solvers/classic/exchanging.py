"""The improvement after savings: exchange two stops, within a tour or between two."""

import math

from gvrp.solvers.classic.network import DEPOT, GAIN, Integers, Network
from gvrp.solvers.classic.tours import Tours, settle
from gvrp.solvers.classic.walking import tour_distance
from gvrp.solvers.compiling import inlined, kernel, step


@kernel
def exchange_stops(network: Network, tours: Tours, tour: int, position: int) -> bool:
    """Exchange one stop with the first other that makes the plan shorter and keeps it feasible."""
    if position >= tours.size[tour]:
        return False
    for other in range(tour, len(tours.size)):
        for spot in range(position + 1 if other == tour else 0, tours.size[other]):
            if _exchange(network, tours, (tour, position), (other, spot)):
                return True
    return False


@step
def _exchange(network: Network, tours: Tours, a: tuple[int, int], b: tuple[int, int]) -> bool:
    one, two = tours.stops[a[0], : tours.size[a[0]]], tours.stops[b[0], : tours.size[b[0]]]
    here, there = a[1], b[1]
    alike = (one[here] < network.first_customer) == (two[there] < network.first_customer)
    if a[0] != b[0] and not alike:
        return False
    before = _legs_at(network, one, here) + _legs_at(network, two, there)
    one[here], two[there] = two[there], one[here]
    after = _legs_at(network, one, here) + _legs_at(network, two, there)
    if (
        after < before - GAIN
        and tour_distance(network, one) < math.inf
        and tour_distance(network, two) < math.inf
    ):
        settle(network, tours, a[0])
        settle(network, tours, b[0])
        return True
    one[here], two[there] = two[there], one[here]
    return False


@inlined
def _legs_at(network: Network, stops: Integers, position: int) -> float:
    previous = stops[position - 1] if position > 0 else DEPOT
    following = stops[position + 1] if position + 1 < len(stops) else DEPOT
    node = stops[position]
    return network.distance[previous, node] + network.distance[node, following]
