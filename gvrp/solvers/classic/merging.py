"""The merges of the modified Clarke and Wright savings method (Erdoğan and Miller-Hooks, 2012)."""

import math

from gvrp.solvers.classic.network import DEPOT, GAIN, Integers, Network
from gvrp.solvers.classic.tours import Tours, settle
from gvrp.solvers.classic.walking import drop_redundant_stations, tour_distance
from gvrp.solvers.compiling import kernel, step

KEEP_TAIL, KEEP_HEAD, REVERSE = 1, 2, 4
"""The ways to join two tours: with or without the stations at the joint, in either direction."""
WAYS = 8


@kernel
def merge_pairs(network: Network, tours: Tours, pairs: Integers, vehicle_cost: float) -> int:
    """Join the tours of each pair of customers in turn, where it pays. Returns how many it did."""
    merges = 0
    for row in range(len(pairs)):
        last, first = pairs[row, 0], pairs[row, 1]
        front, back = tours.tour_of[last], tours.tour_of[first]
        if front == back:
            continue
        apart = tours.distance[front] + tours.distance[back] + vehicle_cost
        distance, way, station = _best_joint(network, tours, last, first)
        if distance < apart - GAIN:
            size = _draft(network, tours, (last, first), way, station)
            for position in range(size):
                tours.stops[front, position] = tours.draft[position]
            tours.size[front], tours.size[back], tours.distance[back] = size, 0, 0.0
            settle(network, tours, front)
            merges += 1
    return merges


@step
def _best_joint(network: Network, tours: Tours, last: int, first: int) -> tuple[float, int, int]:
    """The shortest feasible tour in which `first` follows `last`: its length, way and station."""
    best = (math.inf, 0, DEPOT)
    for way in range(WAYS):
        size = _draft(network, tours, (last, first), way, DEPOT)
        if size == 0:
            break
        if not _fits_but_for_fuel(network, tours.draft[:size]):
            continue
        for station in range(network.first_customer):
            size = _draft(network, tours, (last, first), way, station)
            if tour_distance(network, tours.draft[:size]) < math.inf:
                distance = drop_redundant_stations(network, tours.draft[:size])[1]
                if distance < best[0] - GAIN:
                    best = (distance, way, station)
                if station == DEPOT:
                    break
    return best


@step
def _fits_but_for_fuel(network: Network, stops: Integers) -> bool:
    """Whether a station could make the tour feasible: here nothing runs dry or charges."""
    endless = Network(
        network.distance,
        network.nodes,
        first_customer=0,
        range=math.inf,
        capacity=network.capacity,
        pace=network.pace,
        departure=network.departure,
    )
    return tour_distance(endless, stops) < math.inf


@step
def _draft(network: Network, tours: Tours, pair: tuple[int, int], way: int, station: int) -> int:
    """Write the joined tour, with `station` at the joint unless that is DEPOT.

    Returns its size, or zero if either customer is not at an end of its tour.
    """
    front = _copy_ending_at(network, tours, pair[0], way & KEEP_TAIL, tours.draft)
    if front == 0:
        return 0
    if station != DEPOT:
        tours.draft[front] = station
        front += 1
    back = _copy_ending_at(network, tours, pair[1], way & KEEP_HEAD, tours.draft[front:])
    if back == 0:
        return 0
    _reverse(tours.draft[front : front + back])
    if way & REVERSE:
        _reverse(tours.draft[: front + back])
    return front + back


@step
def _copy_ending_at(network: Network, tours: Tours, customer: int, keep: int, to: Integers) -> int:
    """Copy a tour so that `customer` is its last; `keep` keeps the stations after it."""
    tour = tours.tour_of[customer]
    stops = tours.stops[tour, : tours.size[tour]]
    head, tail = 0, len(stops) - 1
    while stops[head] < network.first_customer:
        head += 1
    while stops[tail] < network.first_customer:
        tail -= 1
    if stops[head] != customer and stops[tail] != customer:
        return 0
    for position in range(len(stops)):
        to[position] = stops[position]
    if stops[tail] != customer:
        _reverse(to[: len(stops)])
        tail = len(stops) - 1 - head
    return len(stops) if keep else tail + 1


@step
def _reverse(stops: Integers) -> None:
    for left in range(len(stops) // 2):
        right = len(stops) - 1 - left
        stops[left], stops[right] = stops[right], stops[left]
