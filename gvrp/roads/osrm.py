"""The questions that gvrp puts to OSRM: tables of legs, and the shapes of legs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby, product
from typing import Any

import numpy as np
import polyline

from gvrp.model.distances import Floats
from gvrp.model.roads import Shape, Spot
from gvrp.roads.connection import Connection, Refusal
from gvrp.roads.progress import report

USUAL_BLOCK = 100
"""The side of the largest table that a server gives by default."""
MOST_WAYPOINTS = 25
_LEAST_BLOCK = 5
_SLIGHTLY_NEGATIVE = -50.0
"""Between two points on one segment, OSRM's sums may fall a little below zero."""


@dataclass(frozen=True)
class LegTable:
    """A row for each origin. inf is no road."""

    metres: Floats
    seconds: Floats
    gaps: Floats
    """The metres from each origin to the road that OSRM put it on."""


def reply_matrix(rows: Any) -> Floats:
    """The `distances` or `durations` of a table reply. Raises ValueError or TypeError."""
    matrix = np.array(rows, dtype=float)
    if matrix.ndim != 2 or (matrix < _SLIGHTLY_NEGATIVE).any():
        raise ValueError("not a table of legs")
    return np.where(np.isnan(matrix), np.inf, matrix.clip(min=0.0))


class Osrm:
    def __init__(self, connection: Connection, block: int = USUAL_BLOCK) -> None:
        self._connection, self._block = connection, block

    def table(self, origins: Sequence[Spot], destinations: Sequence[Spot], hub: Spot) -> LegTable:
        """OSRM stays on a cut-off fragment of road if a whole request lies on it. So `hub` goes
        with every block, and a place is put on the same road in all of them.
        """
        while True:
            try:
                return self._in_blocks(origins, destinations, hub)
            except Refusal as refusal:
                if refusal.code != "TooBig" or self._block <= _LEAST_BLOCK:
                    raise
                self._block //= 2

    def _in_blocks(
        self, origins: Sequence[Spot], destinations: Sequence[Spot], hub: Spot
    ) -> LegTable:
        shape, side = (len(origins), len(destinations)), self._block
        whole = LegTable(np.empty(shape), np.empty(shape), np.empty(len(origins)))
        corners = list(product(range(0, shape[0], side), range(0, shape[1], side)))
        for count, (top, left) in enumerate(corners):
            report(count / len(corners), "measuring the legs on the roads")
            rows, columns = slice(top, top + side), slice(left, left + side)
            block = self._one_block(origins[rows], destinations[columns], hub)
            whole.metres[rows, columns], whole.seconds[rows, columns] = block.metres, block.seconds
            whole.gaps[rows] = block.gaps
        return whole

    def _one_block(
        self, origins: Sequence[Spot], destinations: Sequence[Spot], hub: Spot
    ) -> LegTable:
        spots = [*origins, *destinations, hub]
        numbers = [str(number) for number in range(len(spots) - 1)]
        options = {
            "annotations": "distance,duration",
            "sources": ";".join(numbers[: len(origins)]),
            "destinations": ";".join(numbers[len(origins) :]),
        }
        understand = partial(_leg_table, (len(origins), len(destinations)))
        return self._connection.ask("table", spots, options, understand)

    def nearest_metres(self, spot: Spot) -> float:
        """To any road, even one that is cut off from the rest."""
        return self._connection.ask(
            "nearest", [spot], {}, lambda reply: float(reply["waypoints"][0]["distance"])
        )

    def shapes(self, stops: Sequence[Spot]) -> list[Shape]:
        """One for each leg of a drive through at most MOST_WAYPOINTS stops."""
        # Unless it may turn at each stop, the drive disagrees with the table.
        options = {"steps": "true", "overview": "false", "continue_straight": "false"}
        try:
            return self._connection.ask("route", stops, options, partial(_shapes, len(stops) - 1))
        except Refusal as refusal:
            if refusal.code not in ("NoRoute", "TooBig"):
                raise
        if len(stops) == 2:
            return [Shape("")]
        middle = len(stops) // 2
        return self.shapes(stops[: middle + 1]) + self.shapes(stops[middle:])


def _leg_table(shape: tuple[int, int], reply: Any) -> LegTable:
    gaps = np.array([float(source["distance"]) for source in reply["sources"]])
    table = LegTable(reply_matrix(reply["distances"]), reply_matrix(reply["durations"]), gaps)
    if {table.metres.shape, table.seconds.shape, (len(gaps), shape[1])} != {shape}:
        raise ValueError("a table of another size")
    if not np.isfinite(gaps).all():
        raise ValueError("a place with no position")
    return table


def _shapes(count: int, reply: Any) -> list[Shape]:
    shapes = []
    for leg in reply["routes"][0]["legs"]:
        points = (point for step in leg["steps"] for point in polyline.decode(step["geometry"]))
        afloat = sum(float(step["distance"]) for step in leg["steps"] if step["mode"] == "ferry")
        shapes.append(Shape(polyline.encode([point for point, _ in groupby(points)]), afloat))
    if len(shapes) != count:
        raise ValueError("another number of legs")
    return shapes
