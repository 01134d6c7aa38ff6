"""The instance as arrays over nodes: the depot, then the customers, then the stations.

`DEPOT` is the two ends of a tour and takes no time. The depot as a station has a node of its own.
"""

from typing import NamedTuple

from gvrp.engine.compiling import inlined
from gvrp.engine.records import Floats, Ints, Record, Records

DEPOT = 0


class Node(Record):
    minutes: float
    """Of service, or the fixed part of a refuelling stop."""
    rate: float
    """Further minutes for each unit of range to be filled."""
    demand: float
    opens: float
    closes: float
    alone: float
    """The cost of a customer's own route, or `NEVER`."""
    place: int
    """Its position in the instance."""


class Limits(Record):
    range: float
    capacity: float
    departure: float
    latest_departure: float
    shift: float
    """The most minutes from a tour's departure to its return."""
    pace: float
    """Minutes for each unit of `Network.duration`."""
    least_pace: float
    """No leg takes fewer minutes for each unit of distance."""
    least_stop: float
    least_rate: float
    """The least `minutes` and `rate` of any station."""
    first_station: int
    metric: bool
    """Whether travel is symmetric, keeps the triangle inequality and has one speed. Every bound
    that rests on any of these asks this first."""


class Network(NamedTuple):
    distance: Floats
    """A row for each origin. inf is no road."""
    distance_to: Floats
    """A row for each destination; the same array where travel is symmetric."""
    duration: Floats
    """The same array as `distance` where there is one speed."""
    nodes: Records[Node]
    limits: Limits
    neighbours: Ints
    """For the depot and each customer, some customers from near to far."""
    near_stations: Ints
    """For each node, all stations from near to far."""


@inlined
def is_customer(network: Network, node: int) -> bool:
    return DEPOT < node < network.limits.first_station


@inlined
def has_free_departure(limits: Limits) -> bool:
    return limits.latest_departure > limits.departure


@inlined
def minutes_between(network: Network, origin: int, destination: int) -> float:
    return float(network.duration[origin, destination] * network.limits.pace)


@inlined
def least_minutes(network: Network, origin: int, destination: int) -> float:
    """A lower bound on the drive by way of any places."""
    return minutes_between(network, origin, destination) if network.limits.metric else 0.0
