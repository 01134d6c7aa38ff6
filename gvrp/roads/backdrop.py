"""An extract's roads as thin lines, to draw under a plan where there are no map tiles."""

from array import array
from pathlib import Path

import numpy as np
import polyline

from gvrp.model.distances import Floats

CLASSES = (
    ("motorway", "motorway_link", "trunk", "trunk_link", "primary", "primary_link"),
    ("secondary", "secondary_link", "tertiary", "tertiary_link"),
    ("residential", "unclassified", "living_street", "pedestrian"),
)
MOST_BYTES_FOR_STREETS = 100 * 2**20
"""In a larger extract the last class is too slow to read."""
MOST_POINTS = 40_000
"""A backdrop travels with each plan file and each map."""
_STEPS_ACROSS = 1_200


def save_road_lines(extract: Path, target: Path) -> None:
    """Every point in a row, with the number of its way and the class of that."""
    import osmium

    wanted = CLASSES if extract.stat().st_size <= MOST_BYTES_FOR_STREETS else CLASSES[:-1]
    ranks = {kind: rank for rank, kinds in enumerate(wanted) for kind in kinds}
    ways = (
        osmium.FileProcessor(extract, osmium.osm.NODE | osmium.osm.WAY)
        .with_locations()
        .with_filter(osmium.filter.EntityFilter(osmium.osm.WAY))
        .with_filter(osmium.filter.TagFilter(*(("highway", kind) for kind in ranks)))
    )
    rows = array("i")
    for number, way in enumerate(ways):
        rank = ranks[way.tags["highway"]]
        for node in way.nodes:  # type: ignore[union-attr]
            if node.location.valid():
                rows.extend((node.y, node.x, number, rank))
    np.savez_compressed(target, rows=np.asarray(rows).reshape(-1, 4))


def backdrop(lines: Path, spots: Floats) -> tuple[str, ...]:
    """The roads around the spots, a text for each class, for as many classes as there is room."""
    with np.load(lines) as stored:
        rows = stored["rows"]
    points, ways, ranks = rows[:, :2] / 1e7, rows[:, 2], rows[:, 3]
    low, high = spots.min(axis=0), spots.max(axis=0)
    span = max(0.02, float((high - low).max()))
    near = ((points > low - span / 2) & (points < high + span / 2)).all(axis=1)
    near = np.isin(ways, ways[near])
    texts, room, step = list[str](), MOST_POINTS, span / _STEPS_ACROSS
    for rank in range(len(CLASSES)):
        chosen = near & (ranks == rank)
        drawn = _simplified(points[chosen], ways[chosen], step)
        while rank == 0 and sum(map(len, drawn)) > room:
            step *= 2
            drawn = _simplified(points[chosen], ways[chosen], step)
        if (room := room - sum(map(len, drawn))) < 0:
            break
        texts.append(" ".join(polyline.encode(line.tolist()) for line in drawn))
    return tuple(texts)


def _simplified(points: Floats, ways: Floats, step: float) -> list[Floats]:
    """On a grid, so that ways which met still meet, and with a point in every third cell or so."""
    if not len(points):
        return []
    cells = np.rint(points / step)
    starts = np.diff(ways, prepend=-1) != 0
    moves = (np.diff(cells // 3, axis=0, prepend=np.nan) != 0).any(axis=1)
    kept = starts | np.roll(starts, -1) | moves
    lines = np.split(cells[kept], np.flatnonzero(starts[kept])[1:])
    return [line * step for line in lines if (line != line[0]).any()]
