"""Add a list's stations to an instance: those within reach, thinned where they are too many."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from gvrp.formats.stations.fitting import fitted, notes_on
from gvrp.formats.stations.listing import Listing
from gvrp.formats.travel_edits import travelling_like
from gvrp.model.distances import Floats, Metric, convert
from gvrp.model.instance import MAX_PLACES, MAX_STATIONS, Instance
from gvrp.model.own_tours import servable
from gvrp.model.place import Place
from gvrp.model.reach import Reach
from gvrp.model.rules import TOLERANCE
from gvrp.model.wording import counted

ENOUGH = 300
"""More stations than this are thinned: they slow the search and shorten no tour by much."""
FAST_KILOWATTS = 40.0
MOST_FAST = 1_000
"""Fast chargers are thinned only beyond this, since a slow one is no stand-in."""
TOP_KMH = 130.0
MOST_SEARCHED = 8_000
"""Beyond this many within a shift's drive, near neighbours are merged before the search."""


class _Unlimited(Instance):
    """With all of a list's stations. It is searched a row at a time, and never solved."""

    def _check_counts(self) -> None:
        pass


def add_stations(instance: Instance, listing: Listing) -> Instance:
    if instance.matrices is None:
        return _added(instance, listing)
    return travelling_like(instance, add_unmeasured_stations(instance, listing))


def add_unmeasured_stations(instance: Instance, listing: Listing) -> Instance:
    """For legs that roads or matrices are yet to give.

    Great circles at top speed drop no station that a road reaches.
    """
    top_speed = max(instance.vehicle.speed, convert(TOP_KMH, "km", instance.unit))
    hopeful = replace(instance, matrices=None).with_figures(speed=top_speed, detour=1.0)
    larger = _added(hopeful, listing)
    return larger.with_figures(speed=instance.vehicle.speed, detour=instance.rules.detour)


def _added(instance: Instance, listing: Listing) -> Instance:
    own = (instance.places[at] for at in (instance.depot, *instance.refuelling_places))
    present = {(place.id, place.latitude, place.longitude) for place in own}
    fresh = [s for s in listing.stations if (s.id, s.latitude, s.longitude) not in present]
    near = _within_a_shift(instance, fresh)
    searched = _merged(instance, near)
    ready, stations = fitted(instance, searched, listing)
    whole, first = _with(ready, stations, _Unlimited), len(instance.places)
    reach = Reach(whole)
    hopeful = Reach(whole, at_best=True) if whole.rules_by_amount else reach
    reached = [at - first for at in hopeful.usable_stations() if at >= first]
    room = min(MAX_STATIONS - len(instance.stations), MAX_PLACES - first)
    limits = min(ENOUGH, max(1, room // 3)), min(MOST_FAST, max(1, room // 2))
    spread = _thinned(instance, [searched[at] for at in reached], *limits)
    kept = {reached[at] for at in spread}
    if len(kept) < len(reached):
        thinned = _with(ready, [stations[at] for at in sorted(kept)])
        lost = np.array(instance.customers)[~servable(thinned, instance.customers)]
        tours = filter(None, reach.tours(lost.tolist()))
        kept |= {stop - first for tour in tours for stop in tour if stop >= first}
    dropped = listing.dropped | {
        "already there": len(listing.stations) - len(fresh),
        "out of this vehicle's reach": len(fresh) - len(near) + len(searched) - len(reached),
        "thinned out of dense clusters": len(near) - len(searched) + len(reached) - len(kept),
    }
    reasons = ", ".join(f"{count:,} {reason}" for reason, count in dropped.items() if count)
    note = f"Kept {len(kept):,} of the list's {counted(listing.rows, 'station')}"
    chosen = [searched[at] for at in sorted(kept)]
    larger = _with(*fitted(instance, chosen, listing))
    notes = (*notes_on(instance, larger, chosen, listing), *listing.notes)
    return replace(
        larger,
        notes=(*instance.notes, note + (f"; dropped {reasons}." if reasons else "."), *notes),
    )


def _with(
    instance: Instance, stations: Sequence[Place], kind: type[Instance] = Instance
) -> Instance:
    parts = {each.name: getattr(instance, each.name) for each in fields(Instance)}
    parts["places"] = (*instance.places, *stations)
    return kind(**parts)


def _within_a_shift(instance: Instance, stations: list[Place]) -> list[Place]:
    # Any consumption will do, to admit stations with a power: only the driving counts here.
    whole = _with(instance.with_figures(consumption=1.0), stations, _Unlimited)
    added = range(len(instance.places), len(whole.places))
    (minutes,) = whole.travel.legs([whole.depot], added)[1]
    most = instance.minutes_on_the_road + TOLERANCE
    return [station for station, way in zip(stations, minutes, strict=True) if 2 * way <= most]


def _points(instance: Instance, places: Sequence[Place]) -> Floats:
    spots = np.array([(place.latitude, place.longitude) for place in places]).reshape(-1, 2)
    return Metric.of(instance.rules, instance.unit).points(spots)


def _merged(instance: Instance, stations: list[Place]) -> list[Place]:
    """Few enough to search, with the nearest to each customer among them."""
    if len(stations) <= MOST_SEARCHED:
        return stations
    kept = _thinned(instance, stations, MOST_SEARCHED, MOST_FAST)
    points = _points(instance, stations)
    half_squares = (points**2).sum(axis=1) / 2
    for point in _points(instance, [instance.places[at] for at in instance.customers]):
        kept.add(int((half_squares - points @ point).argmin()))
    return [stations[at] for at in sorted(kept)]


def _thinned(instance: Instance, stations: Sequence[Place], most: int, most_fast: int) -> set[int]:
    """A spread of them all, and a finer one of the fast chargers."""
    fast = [
        at for at, station in enumerate(stations) if (station.peak_power or 0) >= FAST_KILOWATTS
    ]
    finer = _spread(instance, [stations[at] for at in fast], most_fast)
    return {*_spread(instance, stations, most), *(fast[at] for at in finer)}


def _spread(instance: Instance, stations: Sequence[Place], most: int) -> list[int]:
    """The best station from each cell of the finest grid that leaves `most`.

    That is the most powerful, and of equals the one that is open longest, then the cheapest.
    """
    if len(stations) <= most:
        return list(range(len(stations)))
    merits = [(-(s.peak_power or 0.0), s.opens - s.closes, s.price or 0.0) for s in stations]
    order = np.array(sorted(range(len(stations)), key=merits.__getitem__))
    points = _points(instance, stations)[order]
    points = (points - points.min(axis=0)) / (np.ptp(points, axis=0).max() or 1.0)
    fine, coarse = 1e-6, 2.0
    while coarse > 1.1 * fine:
        size = (fine * coarse) ** 0.5
        fine, coarse = (size, coarse) if len(_one_a_cell(points, size)) > most else (fine, size)
    return sorted(order[_one_a_cell(points, coarse)].tolist())


def _one_a_cell(points: Floats, size: float) -> list[int]:
    cells = (points / size).astype(np.int64) @ 2 ** (20 * np.arange(points.shape[1]))
    return np.unique(cells, return_index=True)[1].tolist()
