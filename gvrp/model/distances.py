"""The geometry of straight travel: great circles, and lines on a plane."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gvrp.model.place import Place
from gvrp.model.rules import PLANE_UNIT, Rules

Floats = NDArray[np.float64]

PUBLISHED_RADIUS_MILES = 4182.44949
"""5.6% too large, and what the published results use."""


def convert(distance: float, unit: str, to: str) -> float:
    if unit == to:
        return distance
    from geopy import units  # geopy loads all its geocoders, which most runs never need.

    return units.km(miles=distance) if to == "km" else units.miles(kilometers=distance)


@dataclass(frozen=True, slots=True)
class Metric:
    radius: float | None
    """None on a plane."""
    detour: float = 1.0

    @classmethod
    def of(cls, rules: Rules, unit: str) -> "Metric":
        if unit == PLANE_UNIT:
            return cls(None, rules.detour)
        if rules.published:
            return cls(convert(PUBLISHED_RADIUS_MILES, "mi", unit), rules.detour)
        from geopy.distance import EARTH_RADIUS

        return cls(convert(EARTH_RADIUS, "km", unit), rules.detour)

    def between(self, a: Place, b: Place) -> float:
        spots = np.array([(place.latitude, place.longitude) for place in (a, b)])
        return self.matrix(spots[:1], spots[1:]).item()

    def points(self, coordinates: Floats) -> Floats:
        """Rows of (latitude, longitude) as points whose straight distance grows with ours."""
        if self.radius is None:
            return coordinates
        latitude, longitude = np.radians(coordinates).T
        ring = np.cos(latitude)
        return np.column_stack(
            [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
        )

    def from_chord(self, chord: float | Floats) -> float | Floats:
        """The distance between two `points` that lie this far apart in a straight line."""
        if self.radius is None:
            return self.detour * chord
        # NumPy is slow on a single number, and the evaluator asks for one leg at a time.
        sine = chord / 2
        angle = (
            math.asin(min(sine, 1.0)) if isinstance(sine, float) else np.arcsin(sine.clip(max=1))
        )
        return self.detour * 2 * self.radius * angle

    def matrix(self, origins: Floats, destinations: Floats) -> Floats:
        """Distances between two sets of (latitude, longitude) rows."""
        return self.between_points(self.points(origins), self.points(destinations))

    def between_points(self, starts: Floats, ends: Floats) -> Floats:
        result, axes = np.empty((len(starts), len(ends))), ends.T.copy()
        # Blocks keep the temporaries in the processor's cache.
        rows = max(1, 50_000 // max(1, len(ends)))
        for top in range(0, len(starts), rows):
            block = starts[top : top + rows]
            chord = np.sqrt(sum((block[:, [axis]] - end) ** 2 for axis, end in enumerate(axes)))
            result[top : top + rows] = self.from_chord(chord)
        return result
