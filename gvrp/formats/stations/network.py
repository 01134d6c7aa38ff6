"""The quickest chain of stations from the depot to each station, for lists of thousands."""

from collections.abc import Iterator, Sequence

import numpy as np

from gvrp.model.distances import Floats, Metric
from gvrp.model.instance import Instance
from gvrp.model.place import Place
from gvrp.model.rules import TOLERANCE


def spots_of(places: Sequence[Place]) -> Floats:
    return np.array([(place.latitude, place.longitude) for place in places]).reshape(-1, 2)


class Network:
    """Dijkstra's search, a row of distances at a time. The first of `pumps` is the depot."""

    def __init__(self, instance: Instance, pumps: Sequence[Place]) -> None:
        vehicle = instance.vehicle
        self._metric = Metric.of(instance.rules, instance.unit)
        self._points = self._metric.points(spots_of(pumps)).T.copy()
        self._range, self._pace = vehicle.usable_range + TOLERANCE, vehicle.minutes_per_distance
        self._fixed = np.array(
            [vehicle.refuel_minutes if pump.minutes is None else pump.minutes for pump in pumps]
        )
        power = np.array([pump.power or vehicle.power or np.inf for pump in pumps])
        self._rate = 60 * (vehicle.consumption or 0.0) / power
        self._fixed[0] = self._rate[0] = 0.0
        self.minutes, self._previous = self._search()
        """Until a vehicle leaves each pump, full; inf where none gets there."""

    def _distances(self, point: Floats) -> Floats:
        chord = np.sqrt(sum((axis - at) ** 2 for axis, at in zip(self._points, point, strict=True)))
        if self._metric.radius is not None:
            chord = 2 * self._metric.radius * np.arcsin(np.minimum(chord / 2, 1.0))
        return self._metric.detour * chord

    def _search(self) -> tuple[Floats, list[int]]:
        minutes, previous = np.full(len(self._fixed), np.inf), np.zeros(len(self._fixed), int)
        minutes[0] = 0.0
        waiting, per_distance = minutes.copy(), self._pace + self._rate
        while np.isfinite(waiting[pump := int(waiting.argmin())]):
            waiting[pump] = np.inf
            hops = self._distances(self._points[:, pump])
            ready = minutes[pump] + hops * per_distance + self._fixed
            better = (ready < minutes - TOLERANCE) & (hops <= self._range)
            minutes[better] = waiting[better] = ready[better]
            previous[better] = pump
        return minutes, previous.tolist()

    def quickest_tour(self, customer: Place) -> list[int]:
        """The pumps of the quickest tour that serves this customer alone; none if there is none."""
        legs = self._distances(self._metric.points(spots_of([customer]))[0])
        near = np.flatnonzero((legs <= self._range) & np.isfinite(self.minutes))
        near = near[legs[near].argsort()]
        minutes = self.minutes[near] + legs[near] * (self._pace + self._rate[near] / 2)
        # The longer the leg in, the fewer of the nearest pumps are left for the leg out.
        ways_out = np.searchsorted(legs[near], self._range - legs[near], side="right")
        if not ways_out.any():
            return []
        totals = np.where(ways_out, minutes + np.minimum.accumulate(minutes)[ways_out - 1], np.inf)
        way_in = int(totals.argmin())
        way_out = int(minutes[: ways_out[way_in]].argmin())
        return [*self._chain(int(near[way_in])), *self._chain(int(near[way_out]))]

    def _chain(self, pump: int) -> Iterator[int]:
        while pump:
            yield pump
            pump = self._previous[pump]
