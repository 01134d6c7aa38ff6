"""Travel: the distance and the duration for each ordered pair of places.

Nothing else in gvrp measures a leg or divides by a speed.
"""

import hashlib
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gvrp.model.distances import Floats, Metric
from gvrp.model.errors import InputError
from gvrp.model.roads import Roads

Positions = Sequence[int] | NDArray[np.intp]
"""Places, by their position in the instance."""

MAX_SHORTCUT_PLACES = 1_200
"""Finding every shortcut takes the cube of the places: a few seconds at this size."""


@dataclass(frozen=True, eq=False, repr=False)
class Matrices:
    """Given figures, with a row for each origin. inf is no road."""

    distances: Floats | None
    """None takes the great circle."""
    minutes: Floats | None = None
    """None takes the distance over the vehicle's speed."""
    roads: Roads | None = None
    """Where the figures were measured, unless they came in files."""

    def __post_init__(self) -> None:
        if not self._given:
            raise InputError("Matrices need distances or minutes.")
        size = self.size
        for name in ("distances", "minutes"):
            if (given := getattr(self, name)) is None:
                continue
            matrix = np.array(given, dtype=float)
            if matrix.shape != (size, size) or not (matrix >= 0).all():
                raise InputError(f"The {name} must be {size} by {size} numbers of zero or more.")
            np.fill_diagonal(matrix, 0.0)
            object.__setattr__(self, name, matrix)
        if self.distances is not None and self.minutes is not None:
            no_road = np.isinf(self.distances) | np.isinf(self.minutes)
            self.distances[no_road] = self.minutes[no_road] = math.inf
        if self.roads and (len(self._given), len(self.roads.gaps)) != (2, size):
            raise InputError(f"Roads need distances, minutes and gaps for {size} places.")

    @property
    def _given(self) -> list[Floats]:
        return [each for each in (self.distances, self.minutes) if each is not None]

    @property
    def size(self) -> int:
        return len(self._given[0])

    def scaled(self, scale: float) -> "Matrices":
        """For another unit of distance."""
        return self if self.distances is None else replace(self, distances=self.distances * scale)

    def among(self, positions: Positions) -> "Matrices":
        """The figures between some of the places, as if they had come in files."""
        block = _block(positions, positions)
        parts = (None if each is None else each[block] for each in (self.distances, self.minutes))
        return Matrices(next(parts), next(parts))

    @cached_property
    def _digest(self) -> str:
        digest = hashlib.sha256(b"minutes alone" if self.distances is None else b"")
        for matrix in self._given:
            digest.update(matrix.tobytes())
        return digest.hexdigest()

    @cached_property
    def shortcuts(self) -> "Matrices":
        """The least distance, and apart from it the least duration, by way of any places."""
        parts = (
            None if each is None else least_sums(each) for each in (self.distances, self.minutes)
        )
        return Matrices(next(parts), next(parts))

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
        starts, ends = (
            self._points.take(np.asarray(each, int), axis=0) for each in (origins, destinations)
        )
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

    def __init__(self, matrices: Matrices, straight: StraightTravel, time_factor: float) -> None:
        """`straight` stands in for whichever matrix is not given."""
        self.size = matrices.size
        if matrices.distances is None:
            matrices = Matrices(straight._matrices().distances, matrices.minutes)
        assert matrices.distances is not None
        self._given, self._distances = matrices, matrices.distances
        if matrices.minutes is None:
            self._durations, self._scale, self.pace = self._distances, straight.pace, straight.pace
        else:
            self._durations, self._scale, self.pace = matrices.minutes, time_factor, None

    def leg(self, origin: int, destination: int) -> tuple[float, float]:
        pair = (origin, destination)
        return self._distances.item(pair), self._durations.item(pair) * self._scale

    def distances(self, origins: Positions, destinations: Positions) -> Floats:
        return self._distances[_block(origins, destinations)]

    def legs(self, origins: Positions, destinations: Positions) -> tuple[Floats, Floats]:
        minutes = self._durations[_block(origins, destinations)] * self._scale
        return self.distances(origins, destinations), minutes

    def _matrices(self) -> Matrices:
        return self._given
