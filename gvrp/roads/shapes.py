"""The course of a plan's legs: along the roads where they are known, and else straight."""

import math
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
import polyline

from gvrp.model.distances import convert
from gvrp.model.errors import InputError
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.roads import Shape, Spot
from gvrp.roads.osrm import MOST_WAYPOINTS
from gvrp.roads.sources import source_of

REST_SECONDS = 60.0
"""A source that has failed is left alone for this long, or every map would wait for it."""
_failed_at: dict[str, float] = {}

Shapes = dict[tuple[int, int], Shape]


def leg_shapes(instance: Instance, drives: Iterable[Sequence[int]]) -> Shapes:
    """Those that are known, or that the road source gives now. Its failure loses only shapes."""
    if (roads := instance.roads) is None:
        return {}
    drives, spots = list(drives), [place.spot for place in instance.places]
    stretches = [stretch for stops in drives for stretch in _unknown_stretches(instance, stops)]
    rested = time.monotonic() - _failed_at.get(roads.key, -math.inf) > REST_SECONDS
    if stretches and rested and (source := source_of(roads)):
        try:
            with source.connected() as osrm:
                for stretch in stretches:
                    roads.shapes.update(zip(pairwise(stretch), osrm.shapes(stretch), strict=True))
        except InputError:
            _failed_at[roads.key] = time.monotonic()
    legs = {(a, b): (spots[a], spots[b]) for stops in drives for a, b in pairwise(stops)}
    return {leg: roads.shapes[ends] for leg, ends in legs.items() if ends in roads.shapes}


def _unknown_stretches(instance: Instance, stops: Sequence[int]) -> Iterator[list[Spot]]:
    known, stretch = instance.roads.shapes if instance.roads else {}, list[Spot]()
    for origin, destination in pairwise(stops):
        ends = instance.places[origin].spot, instance.places[destination].spot
        if ends in known or len(stretch) == MOST_WAYPOINTS:
            yield from filter(None, [stretch])
            stretch = []
        if ends not in known:
            stretch += ends[1:] if stretch else ends
    yield from filter(None, [stretch])


def road_points(shapes: Shapes, origin: int, destination: int) -> list[Spot]:
    """What lies between a leg's two places; nothing for a straight leg."""
    shape = shapes.get((origin, destination))
    return polyline.decode(shape.polyline) if shape else []


def course(instance: Instance, shapes: Shapes, stops: Sequence[int]) -> list[Spot]:
    """A whole drive, its stops included."""
    spots = [instance.places[stop].spot for stop in stops[:1]]
    for origin, destination in pairwise(stops):
        spots += [*road_points(shapes, origin, destination), instance.places[destination].spot]
    return spots


def spot_along(spots: Sequence[Spot], share: float) -> Spot:
    """Where a drive along these spots is once this share of it is done."""
    latitudes, longitudes = np.array(spots).T
    eastwards = np.diff(longitudes) * math.cos(math.radians(latitudes[0]))
    driven = np.append(0.0, np.hypot(np.diff(latitudes), eastwards).cumsum())
    y, x = (float(np.interp(share * driven[-1], driven, axis)) for axis in (latitudes, longitudes))
    return y, x


def travel_caveat(evaluation: Evaluation) -> str:
    """What to say beside a verdict about the legs that it rests on; often nothing."""
    instance = evaluation.instance
    if instance.on_great_circles:
        return "Judged on great circles; on real roads the legs will differ."
    if instance.roads is None:
        return ""
    shapes = leg_shapes(instance, evaluation.plan.tours)
    legs = [leg for stops in evaluation.plan.tours for leg in pairwise(stops)]
    if any(leg not in shapes for leg in legs):
        return "Some legs are drawn straight, as their roads are not at hand. The figures hold."
    if afloat := sum(shapes[leg].ferry_metres for leg in legs):
        distance = f"{convert(afloat / 1000, 'km', instance.unit):,.1f} {instance.unit}"
        return f"{distance} are by ferry. They count as driven, and no timetable is kept."
    return ""
