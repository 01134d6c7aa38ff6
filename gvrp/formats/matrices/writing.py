"""An instance's matrices as files that read back beside its table."""

import math

from gvrp.formats.amounts import exact_number
from gvrp.formats.matrices.cells import NO_ROAD
from gvrp.formats.sheets import csv_bytes
from gvrp.model.distances import Floats
from gvrp.model.instance import Instance


def matrix_files(instance: Instance) -> dict[str, bytes]:
    """By the flag that reads each. Like a saved table, they leave out closed stations."""
    if instance.matrices is None:
        return {}
    kept = [at for at in range(len(instance.places)) if at not in instance.closed]
    names, matrices = [instance.places[at].id for at in kept], instance.matrices.among(kept)
    parts = {
        "distances": (instance.unit, matrices.distances),
        "durations": ("minutes", matrices.minutes),
    }
    return {
        flag: _square(unit, names, values)
        for flag, (unit, values) in parts.items()
        if values is not None
    }


def _square(unit: str, names: list[str], values: Floats) -> bytes:
    rows = (
        [name, *(NO_ROAD if value == math.inf else exact_number(value) for value in row)]
        for name, row in zip(names, values.tolist(), strict=True)
    )
    return csv_bytes([[unit, *names], *rows])
