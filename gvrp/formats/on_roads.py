"""Measure an instance's legs on roads."""

import math
from dataclasses import replace

import numpy as np

from gvrp.formats.travel_notes import (
    DOUBTED_METRES,
    NOTED_METRES,
    REFUSED_METRES,
    other_notes,
    refuse_outsiders,
    road_notes,
)
from gvrp.model.distances import Floats, convert
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.roads import Roads, share_shapes
from gvrp.model.travel import Matrices
from gvrp.roads.osrm import Osrm
from gvrp.roads.sources import RoadSource

MOST_PLACES = 5_000


def on_roads(instance: Instance, source: RoadSource, earlier: Instance | None = None) -> Instance:
    """Legs that `earlier` has on the same roads, in the same unit, are not asked for again."""
    if instance.planar:
        raise InputError("Roads need latitudes and longitudes, and these places lie on a plane.")
    if (size := len(instance.places)) > MOST_PLACES:
        raise InputError(f"There are {size:,} places; on roads the limit is {MOST_PLACES:,}.")
    distances, minutes, gaps = np.empty((size, size)), np.empty((size, size)), np.empty(size)
    was = {place.spot: at for at, place in enumerate(earlier.places)} if earlier else {}
    kept = [at for at, place in enumerate(instance.places) if place.spot in was]
    if earlier and earlier.matrices and earlier.roads:
        rows = [was[instance.places[at].spot] for at in kept]
        known, block = earlier.matrices.among(rows), np.ix_(kept, kept)
        distances[block], minutes[block] = known.distances, known.minutes
        gaps[kept] = np.take(earlier.roads.gaps, rows)
    if len(kept) < size:
        with source.connected() as osrm:
            _measure(instance, osrm, kept, (distances, minutes, gaps))
    refuse_outsiders(instance, gaps, source.name)
    roads = Roads(source.name, source.key, tuple(gaps.tolist()), _backdrop(instance, source))
    share_shapes(roads, earlier.roads if earlier else None)
    measured = replace(instance, matrices=Matrices(distances, minutes, roads))
    return replace(measured, notes=(*other_notes(measured), *road_notes(measured, gaps)))


def _measure(instance: Instance, osrm: Osrm, kept: list[int], into: tuple[Floats, ...]) -> None:
    """Fill in the rows and the columns of the places that are not `kept`."""
    distances, minutes, gaps = into
    spots, per_km = [place.spot for place in instance.places], convert(1.0, "km", instance.unit)
    everyone = list(range(len(spots)))
    fresh = sorted({*everyone} - {*kept})
    for origins, destinations in ((fresh, everyone), (kept, fresh)):
        ends = [[spots[at] for at in side] for side in (origins, destinations)]
        table = osrm.table(ends[0], ends[1], spots[instance.depot])
        block = np.ix_(np.array(origins, int), np.array(destinations, int))
        # Three decimals are more than a map knows, and keep a plan file small.
        distances[block] = (table.metres * per_km / 1000).round(3)
        minutes[block] = (table.seconds / 60).round(3)
        gaps[origins] = table.gaps.round()
    for at in fresh:
        # OSRM moves a place off an island's own few roads, across the water to the network.
        marooned = DOUBTED_METRES < gaps[at] <= REFUSED_METRES and (
            osrm.nearest_metres(spots[at]) <= NOTED_METRES
        )
        if marooned or gaps[at] > REFUSED_METRES:
            distances[at] = distances[:, at] = math.inf


def _backdrop(instance: Instance, source: RoadSource) -> tuple[str, ...]:
    return source.backdrop(instance.coordinates[[instance.depot, *instance.customers]])
