"""Where things are drawn, so that no leg goes the long way round the world."""

from collections.abc import Sequence

import numpy as np

from gvrp.model.instance import Instance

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


def drawn_line(instance: Instance, points: Sequence[Point], stops: Sequence[int]) -> list[Point]:
    line = [points[stop] for stop in stops]
    if not instance.planar:
        for index in range(1, len(line)):
            longitude, latitude = line[index]
            if turns := round((longitude - line[index - 1][0]) / 360):
                line[index] = [longitude - 360 * turns, latitude]
    return line
