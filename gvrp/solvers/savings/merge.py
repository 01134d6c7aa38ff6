"""The merges of the modified Clarke and Wright savings method (Erdoğan and Miller-Hooks, 2012)."""

import math

from gvrp.engine.compiling import kernel, step
from gvrp.engine.network import DEPOT, Network, is_customer
from gvrp.engine.records import EPSILON, Ints
from gvrp.engine.stop_lists import drop_redundant_stations, reverse, tour_distance
from gvrp.solvers.savings.tours import Tours, settle

KEEP_TAIL, KEEP_HEAD, REVERSE = 1, 2, 4
"""The ways to join two tours: with or without the stations at the joint, in either direction."""
VARIANTS = 8


@kernel
def merge_pairs(
    network: Network, unlimited: Network, tours: Tours, pairs: Ints, vehicle_cost: float
) -> int:
    """Join the tours of each pair of customers in turn, where it pays. Returns how many it did."""
    merges = 0
    for row in range(len(pairs)):
        last, first = pairs[row, 0], pairs[row, 1]
        front, back = tours.tour_of[last], tours.tour_of[first]
        if front == back:
            continue
        apart = tours.distance[front] + tours.distance[back] + vehicle_cost
        distance, variant, station = _best_joint(network, unlimited, tours, last, first)
        if distance < apart - EPSILON:
            size = _draft(network, tours, (last, first), variant, station)
            for position in range(size):
                tours.stops[front, position] = tours.draft[position]
            tours.size[front], tours.size[back], tours.distance[back] = size, 0, 0.0
            settle(network, tours, front)
            merges += 1
    return merges


@step
def _best_joint(
    network: Network, unlimited: Network, tours: Tours, last: int, first: int
) -> tuple[float, int, int]:
    """The shortest feasible tour with `first` after `last`: its length, variant and station."""
    best = (math.inf, 0, DEPOT)
    for variant in range(VARIANTS):
        size = _draft(network, tours, (last, first), variant, DEPOT)
        if size == 0:
            break
        # A station cannot mend a tour that fails even with unlimited range.
        if tour_distance(unlimited, tours.draft[:size]) == math.inf:
            continue
        for node in range(network.limits.first_station - 1, len(network.nodes)):
            station = DEPOT if is_customer(network, node) else node
            size = _draft(network, tours, (last, first), variant, station)
            if tour_distance(network, tours.draft[:size]) < math.inf:
                distance = drop_redundant_stations(network, tours.draft[:size])[1]
                if distance < best[0] - EPSILON:
                    best = (distance, variant, station)
                if station == DEPOT:
                    break
    return best


@step
def _draft(
    network: Network, tours: Tours, pair: tuple[int, int], variant: int, station: int
) -> int:
    """Write the joined tour, with `station` at the joint unless that is DEPOT.

    Returns its size, or zero if either customer is not at an end of its tour.
    """
    front = _copy_ending_at(network, tours, pair[0], variant & KEEP_TAIL, tours.draft)
    if front == 0:
        return 0
    if station != DEPOT:
        tours.draft[front] = station
        front += 1
    back = _copy_ending_at(network, tours, pair[1], variant & KEEP_HEAD, tours.draft[front:])
    if back == 0:
        return 0
    reverse(tours.draft[front : front + back])
    if variant & REVERSE:
        reverse(tours.draft[: front + back])
    return front + back


@step
def _copy_ending_at(network: Network, tours: Tours, customer: int, keep: int, to: Ints) -> int:
    """Copy a tour so that `customer` is its last; `keep` keeps the stations after it."""
    tour = tours.tour_of[customer]
    stops = tours.stops[tour, : tours.size[tour]]
    head, tail = 0, len(stops) - 1
    while not is_customer(network, stops[head]):
        head += 1
    while not is_customer(network, stops[tail]):
        tail -= 1
    if stops[head] != customer and stops[tail] != customer:
        return 0
    for position in range(len(stops)):
        to[position] = stops[position]
    if stops[tail] != customer:
        reverse(to[: len(stops)])
        tail = len(stops) - 1 - head
    return len(stops) if keep else tail + 1
