"""The instance as the kernels see it.

Node 0 is the depot, and the customers to be served follow. A pump is a place to refuel: pump 0
stands for the two ends of a tour and takes no time, and pump 1 is the depot as a station.
"""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from gvrp.model.distances import Floats
from gvrp.model.instance import Instance
from gvrp.model.rules import TOLERANCE
from gvrp.solvers.anneal.chains import PUMP, Chains, find_chains
from gvrp.solvers.anneal.records import NEVER, Ints, Record, Records, layout, record
from gvrp.solvers.waiting import needs_clock

NODE = layout(floats="service demand opens closes alone")
LIMITS = layout(floats="range pace departure deadline capacity least_stop least_rate vehicle_cost")
NEIGHBOURS = 100
SLACK = TOLERANCE / 2
ROWS_AT_ONCE = 256


class Stations(NamedTuple):
    distance: Floats
    """From each node to each pump."""
    nearest: Ints
    """For each node, the pumps from near to far."""
    pumps: Records
    chains: Chains


class Network(NamedTuple):
    distance: Floats
    neighbours: Ints
    """For each node, customers from near to far."""
    nodes: Records
    """`alone` is the length of the node's own tour."""
    limits: Record
    """`pace` is minutes per distance."""
    stations: Stations
    timed: Literal[True] | None
    """Whether windows or charging need a clock. None has a type of its own, which False has not,
    so plain instances get kernels compiled without the clock."""


def pump_places(instance: Instance) -> list[int]:
    return [instance.depot, *instance.refuelling_places]


def node_places(instance: Instance, customers: Sequence[int]) -> list[int]:
    """The place of each node. Neighbours on the map are made neighbours in memory."""

    def halved(group: Ints) -> list[int]:
        if len(group) <= 8:
            return group.tolist()
        points = instance.coordinates[group]
        group = group[points[:, np.ptp(points, axis=0).argmax()].argsort(kind="stable")]
        return halved(group[: len(group) // 2]) + halved(group[len(group) // 2 :])

    return [instance.depot, *halved(np.array(customers))]


def build_network(instance: Instance, places: Sequence[int], check: Callable[[], None]) -> Network:
    """`check` is called often, and may raise to abandon the work."""
    pumps, nodes = _pumps(instance), _nodes(instance, places)
    limits = record(
        LIMITS,
        range=min(instance.vehicle.usable_range + SLACK, NEVER),
        pace=instance.vehicle.minutes_per_distance,
        departure=instance.departure,
        deadline=min(instance.deadline + SLACK, NEVER),
        capacity=instance.vehicle.capacity + SLACK,
        least_stop=pumps["minutes"][1:].min(),
        least_rate=pumps["rate"][1:].min(),
        vehicle_cost=instance.fleet.vehicle_cost,
    )
    count, where = len(places), pump_places(instance)
    distance, to_pump = np.empty((count, count)), np.empty((count, len(where)))
    neighbours = np.empty((count, min(NEIGHBOURS, count - 1)), dtype=np.int32)
    nearest = np.empty(to_pump.shape, dtype=np.int16)
    for top in range(0, count, ROWS_AT_ONCE):
        check()
        rows = slice(top, top + ROWS_AT_ONCE)
        distance[rows] = instance.distances(places[rows], places)
        neighbours[rows] = 1 + _smallest(distance[rows, 1:], neighbours.shape[1])
        to_pump[rows] = instance.distances(places[rows], where)
        nearest[rows] = to_pump[rows].argsort(axis=1, kind="stable")
    timed = needs_clock(instance)
    chains = find_chains(instance.distances(where, where), pumps, limits, timed, check)
    stations = Stations(to_pump, nearest, pumps, chains)
    return Network(distance, neighbours, nodes, limits, stations, timed or None)


def _smallest(rows: Floats, count: int) -> Ints:
    chosen = np.sort(rows.argpartition(count - 1, axis=1)[:, :count], axis=1)
    ranks = np.take_along_axis(rows, chosen, axis=1).argsort(axis=1, kind="stable")
    return np.take_along_axis(chosen, ranks, axis=1)


def _windows(instance: Instance, places: Sequence[int], records: Records) -> None:
    records["opens"] = [instance.places[index].opens for index in places]
    closes = np.array([instance.places[index].closes for index in places])
    records["closes"] = np.where(closes < instance.deadline, closes + SLACK, NEVER)


def _nodes(instance: Instance, places: Sequence[int]) -> Records:
    nodes = np.zeros(len(places), NODE)
    _windows(instance, places, nodes)
    nodes["service"][1:] = [instance.stop_minutes(index) for index in places[1:]]
    nodes["demand"][1:] = [instance.places[index].demand for index in places[1:]]
    return nodes


def _pumps(instance: Instance) -> Records:
    places = pump_places(instance)
    pumps = np.zeros(len(places), PUMP)
    _windows(instance, places, pumps)
    pumps["minutes"][1:] = [instance.stop_minutes(index) for index in places[1:]]
    pumps["rate"][1:] = [instance.charge_rate(index) for index in places[1:]]
    return pumps
