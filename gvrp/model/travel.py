"""Travel: the distance and the duration for each ordered pair of places.

Nothing else in gvrp measures a leg or divides by a speed.
"""

import hashlib
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gvrp.model.distances import Floats, Metric
from gvrp.model.errors import InputError

Positions = Sequence[int] | NDArray[np.intp]
"""Places, by their position in the instance."""

MAX_SHORTCUT_PLACES = 1_200
"""Finding every shortcut takes the cube of the places: a few seconds at this size."""


@dataclass(frozen=True, eq=False, repr=False)
class Matrices:
    """Given figures, with a row for each origin. inf is no road."""

    distances: Floats
    minutes: Floats | None = None
    """None takes the distance over the vehicle's speed."""

    def __post_init__(self) -> None:
        size = len(self.distances)
        for name in ("distances", "minutes"):
            if (given := getattr(self, name)) is None:
                continue
            matrix = np.array(given, dtype=float)
            if matrix.shape != (size, size) or not (matrix >= 0).all():
                raise InputError(f"The {name} must be {size} by {size} numbers of zero or more.")
            np.fill_diagonal(matrix, 0.0)
            object.__setattr__(self, name, matrix)
        if self.minutes is not None:
            no_road = np.isinf(self.distances) | np.isinf(self.minutes)
            self.distances[no_road] = self.minutes[no_road] = math.inf

    @cached_property
    def _digest(self) -> str:
        parts = (each.tobytes() for each in (self.distances, self.minutes) if each is not None)
        return hashlib.sha256(b"".join(parts)).hexdigest()

    @cached_property
    def shortcuts(self) -> "Matrices":
        """The least distance, and apart from it the least duration, by way of any places."""
        minutes = None if self.minutes is None else least_sums(self.minutes)
        return Matrices(least_sums(self.distances), minutes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrices) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        return f"Matrices({self._digest[:16]})"


def least_sums(matrix: Floats) -> Floats:
    """From each place to each by way of any others: Floyd and Warshall's algorithm."""
    least = matrix.copy()
    for via in range(len(least)):
        np.minimum(least, least[:, [via]] + least[via], out=least)
    return least


class Travel(ABC):
    size: int
    pace: float | None
    """The minutes for each unit of distance, where that is the same on every leg."""
    symmetric: bool
    keeps_triangle: bool
    """Whether no place on the way makes a leg shorter or quicker."""

    @abstractmethod
    def leg(self, origin: int, destination: int) -> tuple[float, float]:
        """Its distance and its minutes."""

    @abstractmethod
    def distances(self, origins: Positions, destinations: Positions) -> Floats: ...

    @abstractmethod
    def legs(self, origins: Positions, destinations: Positions) -> tuple[Floats, Floats]:
        """A matrix of distances and one of minutes."""

    @abstractmethod
    def _matrices(self) -> Matrices: ...

    def shortcuts(self) -> Matrices | None:
        """Figures that no drive between two places beats; None if there are too many places."""
        return self._matrices().shortcuts if self.size <= MAX_SHORTCUT_PLACES else None


class StraightTravel(Travel):
    """Along great circles, or straight lines on a plane, at one speed."""

    pace: float
    symmetric = True

    def __init__(self, metric: Metric, coordinates: Floats, pace: float, rounded: bool) -> None:
        self._metric, self._points, self._rounded = metric, metric.points(coordinates), rounded
        self._rows = self._points.tolist()
        self.size, self.pace, self.keeps_triangle = len(coordinates), pace, not rounded

    def leg(self, origin: int, destination: int) -> tuple[float, float]:
        chord = math.dist(self._rows[origin], self._rows[destination])
        distance = float(self._as_counted(self._metric.from_chord(chord)))
        return distance, distance * self.pace

    def distances(self, origins: Positions, destinations: Positions) -> Floats:
        starts, ends = (self._points[np.asarray(each, int)] for each in (origins, destinations))
        return np.asarray(self._as_counted(self._metric.between_points(starts, ends)))

    def legs(self, origins: Positions, destinations: Positions) -> tuple[Floats, Floats]:
        distances = self.distances(origins, destinations)
        return distances, distances * self.pace

    def _as_counted(self, distance: float | Floats) -> float | Floats:
        return np.floor(distance + 0.5) if self._rounded else distance

    def _matrices(self) -> Matrices:
        return Matrices(self.distances(range(self.size), range(self.size)))


def _block(origins: Positions, destinations: Positions) -> tuple[NDArray[np.intp], ...]:
    return np.ix_(np.asarray(origins, np.intp), np.asarray(destinations, np.intp))


class MatrixTravel(Travel):
    symmetric = keeps_triangle = False

    def __init__(self, matrices: Matrices, pace: float) -> None:
        self._given, self.size = matrices, len(matrices.distances)
        if matrices.minutes is None:
            self._durations, self._scale = matrices.distances, pace
            self.pace = self._scale
        else:
            self._durations, self._scale, self.pace = matrices.minutes, 1.0, None

    def leg(self, origin: int, destination: int) -> tuple[float, float]:
        pair = (origin, destination)
        return self._given.distances.item(pair), self._durations.item(pair) * self._scale

    def distances(self, origins: Positions, destinations: Positions) -> Floats:
        return self._given.distances[_block(origins, destinations)]

    def legs(self, origins: Positions, destinations: Positions) -> tuple[Floats, Floats]:
        minutes = self._durations[_block(origins, destinations)] * self._scale
        return self.distances(origins, destinations), minutes

    def _matrices(self) -> Matrices:
        return self._given
