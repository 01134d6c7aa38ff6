"""Places that are valid but probably not where their owner means."""

from collections.abc import Sequence

import numpy as np

from gvrp.formats.problems import some
from gvrp.model.distances import Metric
from gvrp.model.place import Place

_DEGREES = Metric(radius=180 / np.pi)


def misplaced(places: Sequence[Place]) -> list[str]:
    """A note for each slip that would bring a far outlier back among the others."""
    spots = np.array([(place.latitude, place.longitude) for place in places])
    middle = np.sort(spots, axis=0)[[len(spots) // 2]]
    away = _DEGREES.matrix(middle, spots)[0]
    near = 4 * float(np.median(away)) + 2
    far = away > 2 * near if len(places) > 2 else np.zeros(len(places), dtype=bool)
    notes = []
    for slip, mended in (
        ("latitude and longitude look swapped", spots[:, ::-1]),
        ("the latitude seems to have the wrong sign", spots * (-1, 1)),
        ("the longitude seems to have the wrong sign", spots * (1, -1)),
        ("both coordinates seem to have the wrong sign", -spots),
        (
            "0, 0 usually stands for unknown",
            np.where((spots == 0).all(axis=1, keepdims=True), middle, spots),
        ),
    ):
        found = far & (_DEGREES.matrix(middle, mended)[0] < near)
        if found.any():
            names = some([places[at].id for at in np.flatnonzero(found).tolist()])
            notes.append(f"Far from the other places: {names}; {slip}.")
        far &= ~found
    return notes
