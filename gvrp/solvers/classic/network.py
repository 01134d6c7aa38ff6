"""An instance as arrays over nodes: the depot, then the refuelling places, then the customers."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gvrp.model.distances import Floats
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.rules import TOLERANCE
from gvrp.model.unserved import required_customers

Records = NDArray[Any]
Record = Any
Integers = NDArray[np.int32]

DEPOT = 0
"""The two ends of a tour. The depot as a station is node 1."""
MAX_CUSTOMERS, MAX_STATIONS = 2_000, 500
SLACK = TOLERANCE / 2
GAIN = 1e-9
"""A change smaller than this is rounding."""

NODE = np.dtype(
    [
        ("place", np.int64),
        ("opens", np.float64),
        ("closes", np.float64),
        ("minutes", np.float64),
        ("charge_rate", np.float64),
        ("demand", np.float64),
    ]
)


class Network(NamedTuple):
    distance: Floats
    nodes: Records
    first_customer: int
    range: float
    capacity: float
    pace: float
    """Minutes for each unit of distance."""
    departure: float


def too_large(
    instance: Instance, customers: int = MAX_CUSTOMERS, stations: int = MAX_STATIONS
) -> str | None:
    """A method's objection, if there are more customers or stations than it takes."""
    for what, count, most in (
        ("customers", len(required_customers(instance)), customers),
        ("stations", len(useful_pumps(instance)[1:]), stations),
    ):
        if count > most:
            return f"the instance is too large, with {count:,} {what}; the limit is {most:,}."
    return None


def useful_pumps(instance: Instance) -> tuple[int, ...]:
    return instance.refuelling_places if instance.vehicle.range < math.inf else ()


def network_of(instance: Instance) -> Network:
    pumps, customers, vehicle = (
        useful_pumps(instance),
        required_customers(instance),
        instance.vehicle,
    )

    def node(index: int, charge_rate: float, demand: float) -> tuple[float, ...]:
        place, minutes = instance.places[index], instance.stop_minutes(index)
        return (index, place.opens, place.closes + SLACK, minutes, charge_rate, demand)

    nodes = [
        (instance.depot, 0.0, instance.deadline + SLACK, 0.0, 0.0, 0.0),
        *(node(pump, instance.charge_rate(pump), 0.0) for pump in pumps),
        *(node(customer, 0.0, instance.places[customer].demand) for customer in customers),
    ]
    places = (instance.depot, *pumps, *customers)
    return Network(
        instance.distances(places, places),
        np.array(nodes, dtype=NODE),
        first_customer=1 + len(pumps),
        range=vehicle.usable_range + SLACK,
        capacity=vehicle.capacity + SLACK,
        pace=vehicle.minutes_per_distance,
        departure=float(instance.departure),
    )


def plan_of(network: Network, tours: Iterable[Sequence[int] | Integers]) -> Plan:
    """Tours of nodes, without their ends, as a plan. One that serves nobody is not driven."""
    places = network.nodes["place"]
    return Plan(
        places[[DEPOT, *tour, DEPOT]].tolist()
        for tour in tours
        if max(tour, default=DEPOT) >= network.first_customer
    )


def tours_of(network: Network, plan: Plan) -> list[list[int]]:
    """The inverse of `plan_of`."""
    nodes = {int(place): node for node, place in enumerate(network.nodes["place"]) if node}
    return [[nodes[stop] for stop in tour[1:-1] if stop in nodes] for tour in plan.tours]
