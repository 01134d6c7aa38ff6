"""The improvement after savings: exchange two stops, within a tour or between two."""

from gvrp.engine.compiling import inlined, kernel, step
from gvrp.engine.network import DEPOT, Network, is_customer
from gvrp.engine.records import EPSILON, Ints
from gvrp.engine.stop_lists import tour_distance
from gvrp.solvers.savings.tours import Tours, settle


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
    alike = is_customer(network, one[here]) == is_customer(network, two[there])
    if a[0] != b[0] and not alike:
        return False
    before = _legs_at(network, one, here) + _legs_at(network, two, there)
    one[here], two[there] = two[there], one[here]
    after = _legs_at(network, one, here) + _legs_at(network, two, there)
    # These legs are only a first test: between neighbours, they count one leg twice.
    if after < before - EPSILON and (
        tour_distance(network, one) + tour_distance(network, two)
        < tours.distance[a[0]] + tours.distance[b[0]] - EPSILON
    ):
        settle(network, tours, a[0])
        settle(network, tours, b[0])
        return True
    one[here], two[there] = two[there], one[here]
    return False


@inlined
def _legs_at(network: Network, stops: Ints, position: int) -> float:
    previous = stops[position - 1] if position > 0 else DEPOT
    following = stops[position + 1] if position + 1 < len(stops) else DEPOT
    node = stops[position]
    return float(network.distance[previous, node] + network.distance[node, following])
