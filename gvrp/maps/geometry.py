"""Where things are drawn, so that no leg goes the long way round the world."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from gvrp.model.instance import Instance
from gvrp.roads.shapes import Shapes, road_points

Point = list[float]
"""Longitude then latitude, as in GeoJSON; x then y on a plane."""


def drawn_points(instance: Instance) -> list[Point]:
    """A point a place. Across the date line, longitudes run on past 180."""
    points = instance.coordinates[:, ::-1].copy()
    if not instance.planar:
        longitudes = np.sort(points[:, 0])
        gaps = np.diff(longitudes, append=longitudes[0] + 360)
        if gaps.max() > gaps[-1]:
            points[points[:, 0] <= longitudes[gaps.argmax()], 0] += 360
    return points.round(6).tolist()


def drawn_line(
    instance: Instance, points: Sequence[Point], stops: Sequence[int], shapes: Shapes
) -> tuple[list[Point], list[int]]:
    """A drive, along the roads where `shapes` has its legs, and where each stop is in that line."""
    line = [points[stop] for stop in stops[:1]]
    positions = [0] * len(line)
    for origin, destination in pairwise(stops):
        line += [[x, y] for y, x in road_points(shapes, origin, destination)]
        positions.append(len(line))
        line.append(points[destination])
    if not instance.planar:
        for index in range(1, len(line)):
            longitude, latitude = line[index]
            if turns := round((longitude - line[index - 1][0]) / 360):
                line[index] = [longitude - 360 * turns, latitude]
    return line, positions
