"""Add a list's stations to an instance: those within reach, thinned where they are too many."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gvrp.formats.stations.listing import Listing
from gvrp.formats.stations.network import Network, spots_of
from gvrp.model.distances import Floats, Metric
from gvrp.model.instance import MAX_PLACES, MAX_STATIONS, Instance
from gvrp.model.place import Place
from gvrp.model.reach import servable
from gvrp.model.rules import TOLERANCE
from gvrp.model.wording import counted

ENOUGH = 300
"""More stations than this are thinned: they slow the search and shorten no tour by much."""
MOST_SEARCHED = 8_000
"""Beyond this many within a shift's drive, near neighbours are merged before the search."""


def add_stations(instance: Instance, listing: Listing) -> Instance:
    metric = Metric.of(instance.rules, instance.unit)
    own = [instance.places[at] for at in instance.refuelling_places]
    present = {(place.id, place.latitude, place.longitude) for place in own}
    fresh = [s for s in listing.stations if (s.id, s.latitude, s.longitude) not in present]
    pace, day = instance.vehicle.minutes_per_distance, instance.deadline - instance.departure
    home = metric.matrix(spots_of(own[:1]), spots_of(fresh))[0] * pace
    near = [station for station, way in zip(fresh, home, strict=True) if 2 * way <= day]
    searched = _merged(instance, near, metric)
    network = Network(instance, [*own, *searched])
    back = metric.matrix(spots_of(own[:1]), spots_of(searched))[0] * pace
    minutes = network.minutes[len(own) :]
    reached = np.flatnonzero(np.isfinite(minutes) & (minutes + back <= day + TOLERANCE)).tolist()
    room = min(MAX_STATIONS - len(instance.stations), MAX_PLACES - len(instance.places))
    spread = _spread([searched[at] for at in reached], min(ENOUGH, max(1, room // 2)), metric)
    kept = {reached[at] for at in spread}
    if len(kept) < len(reached):
        thinned = _with(instance, [searched[at] for at in sorted(kept)])
        for customer in np.array(instance.customers)[~servable(thinned, instance.customers)]:
            tour = network.quickest_tour(instance.places[customer])
            kept |= {pump - len(own) for pump in tour}.intersection(reached)
    dropped = listing.dropped | {
        "already there": len(listing.stations) - len(fresh),
        "out of this vehicle's reach": len(fresh) - len(near) + len(searched) - len(reached),
        "thinned out of dense clusters": len(near) - len(searched) + len(reached) - len(kept),
    }
    reasons = ", ".join(f"{count:,} {reason}" for reason, count in dropped.items() if count)
    note = f"Kept {len(kept):,} of the list's {counted(listing.rows, 'station')}"
    notes = (*instance.notes, note + (f"; dropped {reasons}." if reasons else "."), *listing.notes)
    return replace(_with(instance, [searched[at] for at in sorted(kept)]), notes=notes)


def _with(instance: Instance, stations: Sequence[Place]) -> Instance:
    return replace(instance, places=(*instance.places, *stations))


def _merged(instance: Instance, stations: list[Place], metric: Metric) -> list[Place]:
    """Few enough to search, with the nearest to each customer among them."""
    if len(stations) <= MOST_SEARCHED:
        return stations
    kept, points = set(_spread(stations, MOST_SEARCHED, metric)), metric.points(spots_of(stations))
    half_squares = (points**2).sum(axis=1) / 2
    for point in metric.points(instance.coordinates[list(instance.customers)]):
        kept.add(int((half_squares - points @ point).argmin()))
    return [stations[at] for at in sorted(kept)]


def _spread(stations: Sequence[Place], most: int, metric: Metric) -> list[int]:
    """One station, the most powerful, from each cell of the finest grid that leaves `most`."""
    if len(stations) <= most:
        return list(range(len(stations)))
    order = np.argsort([-(station.power or 0.0) for station in stations], kind="stable")
    points = metric.points(spots_of(stations))[order]
    points = (points - points.min(axis=0)) / (np.ptp(points, axis=0).max() or 1.0)
    fine, coarse = 1e-6, 2.0
    while coarse > 1.1 * fine:
        size = (fine * coarse) ** 0.5
        fine, coarse = (size, coarse) if len(_one_a_cell(points, size)) > most else (fine, size)
    return sorted(order[_one_a_cell(points, coarse)].tolist())


def _one_a_cell(points: Floats, size: float) -> list[int]:
    cells = (points / size).astype(np.int64) @ 2 ** (20 * np.arange(points.shape[1]))
    return np.unique(cells, return_index=True)[1].tolist()
