"""A tour of its own for each customer, through as many stations as it takes."""

import numpy as np
from numpy.typing import NDArray

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.reach import Reach
from gvrp.model.unserved import required_customers


def lone_tours(instance: Instance) -> Plan:
    """Each as short as can be. The fleet limit is not applied."""
    return _LoneTours(instance).shortest(required_customers(instance))


def hasty_lone_tours(instance: Instance) -> Plan:
    """Feasible, within the fleet limit, and found at once with no compiled code."""
    return _LoneTours(instance).first_found(
        required_customers(instance)[: instance.fleet.max_vehicles]
    )


def within_fleet_limit(instance: Instance, plan: Plan) -> Plan:
    """Keep the tours that serve the most customers."""
    limit, customers = instance.fleet.max_vehicles, set(instance.customers)
    if limit is None or len(plan.tours) <= limit:
        return plan
    return Plan(sorted(plan.tours, key=lambda tour: -len(customers.intersection(tour)))[:limit])


class _LoneTours(Reach):
    def __init__(self, instance: Instance) -> None:
        super().__init__(instance)
        entries = range(len(self._pumps))
        self._out = [_chain(self._before, entry) for entry in entries]
        self._home = [_chain(self._after, entry) for entry in entries]
        self._out_distance, self._home_distance = (
            np.array([self._hops[chain[:-1], chain[1:]].sum() for chain in chains])
            for chains in (self._out, self._home)
        )

    def first_found(self, customers: tuple[int, ...]) -> Plan:
        return Plan(map(self._tour, customers, *self.ways(customers).T.tolist()))

    def shortest(self, customers: tuple[int, ...]) -> Plan:
        legs = self._instance.distances(customers, self._pumps)
        return Plan(map(self._shortest_tour, customers, legs))

    def _shortest_tour(self, customer: int, legs: NDArray[np.float64]) -> list[int]:
        arrivals = self._earliest + legs * self._pace
        # A way in is worth trying only if it is earlier than all that leave more in the tank.
        nearest = np.argsort(legs, kind="stable")
        ways_in = nearest[arrivals[nearest] <= np.minimum.accumulate(arrivals[nearest])]
        ways_in = ways_in[np.isfinite(arrivals[ways_in])]
        on_arrival = (arrivals[ways_in, None], legs[ways_in, None])
        feasible = self._gets_home([customer], on_arrival, legs) & np.isfinite(self._latest)
        feasible &= legs[ways_in, None] + legs <= self._range
        distance = (self._out_distance + legs)[ways_in, None] + legs + self._home_distance
        # Rounded, so that a station on the way does not beat the straight drive by a last digit.
        shortest = np.where(feasible, distance.round(9), np.inf).argmin()
        row, way_out = divmod(int(shortest), len(legs))
        return self._tour(customer, ways_in[row], way_out)

    def _tour(self, customer: int, way_in: int, way_out: int) -> list[int]:
        return [
            *(self._pumps[entry] for entry in reversed(self._out[way_in])),
            customer,
            *(self._pumps[entry] for entry in self._home[way_out]),
        ]


def _chain(links: NDArray[np.int64], entry: int) -> list[int]:
    chain = [entry]
    while chain[-1]:
        chain.append(int(links[chain[-1]]))
    return chain
