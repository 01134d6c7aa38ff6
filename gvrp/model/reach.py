"""Which customers a tour of their own can serve.

Dropping a customer from a feasible tour leaves it feasible, so a customer that cannot be served
alone cannot be served at all.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gvrp.model.distances import Floats
from gvrp.model.instance import Instance
from gvrp.model.rules import TOLERANCE

Flags = NDArray[np.bool_]

SLACK = TOLERANCE / 4
"""Stricter than the solvers, which are stricter than the evaluator, so rounding never matters."""


class Reach:
    """How early a full vehicle can leave each refuelling place, and how late to get home."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._range = instance.vehicle.usable_range + SLACK
        self._pace = instance.vehicle.minutes_per_distance
        # Entry 0 is the depot as the two ends of a tour; entry 1 is the depot as a station.
        self._pumps = (instance.depot, *instance.refuelling_places)
        places = [instance.places[index] for index in self._pumps]
        self._opens = np.array([place.opens for place in places])
        self._closes = np.array([place.closes + SLACK for place in places])
        self._fixed = np.array([instance.stop_minutes(index) for index in self._pumps])
        self._rate = np.array([instance.charge_rate(index) for index in self._pumps])
        self._fixed[0] = self._rate[0] = 0.0
        self._hops = instance.distances(self._pumps, self._pumps)
        # The neighbours of each entry on the quickest chains from and to the depot.
        self._before, self._after = np.zeros((2, len(self._pumps)), dtype=int)
        self._earliest, self._latest = self._settle_earliest(), self._settle_latest()

    def _ready(self, pump: int | slice, arrival: Floats, used: Floats) -> Floats:
        """When a vehicle that arrives so can leave again, full; inf if it cannot arrive so."""
        start = np.maximum(arrival, self._opens[pump])
        allowed = (used <= self._range) & (start <= self._closes[pump])
        return np.where(allowed, start + self._fixed[pump] + self._rate[pump] * used, np.inf)

    def _settle_earliest(self) -> Floats:
        earliest = np.full(len(self._pumps), np.inf)
        earliest[0] = self._instance.departure
        waiting = np.ones(len(self._pumps), dtype=bool)
        while np.isfinite(candidates := np.where(waiting, earliest, np.inf)).any():
            pump = int(candidates.argmin())
            waiting[pump] = False
            hops = self._hops[pump]
            ready = self._ready(slice(None), earliest[pump] + hops * self._pace, hops)
            self._before[ready < earliest] = pump
            earliest = np.minimum(earliest, ready)
        return earliest

    def _settle_latest(self) -> Floats:
        latest = np.full(len(self._pumps), -np.inf)
        latest[0] = min(self._instance.deadline + SLACK, 1e300)
        waiting = np.ones(len(self._pumps), dtype=bool)
        while np.isfinite(candidates := np.where(waiting, latest, -np.inf)).any():
            pump = int(candidates.argmax())
            waiting[pump] = False
            hops = self._hops[pump]
            start = latest[pump] - self._fixed[pump] - self._rate[pump] * hops
            allowed = (hops <= self._range) & (start >= self._opens[pump])
            leave = np.minimum(start, self._closes[pump]) - hops * self._pace
            self._after[allowed & (leave > latest)] = pump
            latest = np.maximum(latest, np.where(allowed, leave, -np.inf))
        return latest

    def _gets_home(
        self, customers: Sequence[int], before: tuple[Floats, Floats], onward: Floats
    ) -> Flags:
        """Per customer and next refuelling place, given the clock and fuel used on arrival."""
        instance, (arrival, used) = self._instance, before
        opens, closes, service = np.array(
            [
                (instance.places[c].opens, instance.places[c].closes, instance.stop_minutes(c))
                for c in customers
            ]
        ).T[:, :, None]
        start = np.maximum(arrival, opens)
        ready = self._ready(slice(None), start + service + onward * self._pace, used + onward)
        return (start <= closes + SLACK) & (ready <= self._latest)

    def ways(self, customers: Sequence[int]) -> NDArray[np.int64]:
        """The entries before and after each customer on some tour of its own, or -1 and -1."""
        ways = np.full((len(customers), 2), -1)
        for top in range(0, len(customers), 256):
            block, found = np.array(customers[top : top + 256]), ways[top : top + 256]
            legs = self._instance.distances(block.tolist(), self._pumps)
            arrivals = np.where(legs <= self._range, self._earliest + legs * self._pace, np.inf)
            # Try the earliest way in, then ever later ones that leave more in the tank.
            while len(rows := np.flatnonzero((found[:, 0] < 0) & np.isfinite(arrivals).any(1))):
                way_in = arrivals[rows].argmin(axis=1)
                arrival, used = arrivals[rows, way_in][:, None], legs[rows, way_in][:, None]
                home = self._gets_home(block[rows].tolist(), (arrival, used), legs[rows])
                gets_home = home.any(axis=1)
                found[rows[gets_home]] = np.column_stack([way_in, home.argmax(axis=1)])[gets_home]
                arrivals[rows] = np.where(legs[rows] < used, arrivals[rows], np.inf)
        return ways


def servable(instance: Instance, customers: Sequence[int]) -> Flags:
    """Whether some tour can serve each customer, whatever the rules say of them."""
    demands = np.array([instance.places[customer].demand for customer in customers])
    reached = Reach(instance).ways(customers)[:, 0] >= 0
    return reached & (demands <= instance.vehicle.capacity + SLACK)


def within_one_stop(instance: Instance, customers: Sequence[int]) -> Flags:
    """The published rule for EMH files: depot, at most one station, the customer, depot."""
    vehicle, pumps = instance.vehicle, instance.refuelling_places
    legs = instance.distances(customers, pumps)
    out, home = instance.distances([instance.depot], pumps), legs[:, [0]]
    refuelling = np.array([0.0, *(instance.stop_minutes(index) for index in pumps[1:])])
    service = np.array([instance.stop_minutes(customer) for customer in customers])[:, None]
    minutes = (out + legs + home) * vehicle.minutes_per_distance + refuelling + service
    in_range = np.maximum(out, legs + home) <= vehicle.usable_range + SLACK
    in_time = instance.departure + minutes <= instance.deadline + SLACK
    return np.asarray((in_range & in_time).any(axis=1))
