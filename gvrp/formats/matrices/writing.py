"""An instance's matrices as files that read back beside its table."""

import math

from gvrp.formats.amounts import exact_number
from gvrp.formats.matrices.cells import NO_ROAD
from gvrp.formats.sheets import csv_bytes
from gvrp.model.instance import Instance


def matrix_flags(instance: Instance) -> list[str]:
    """The flag that reads each matrix that the instance has."""
    has = {"distances": instance.has_given_distances, "durations": instance.has_given_durations}
    return [flag for flag, given in has.items() if given]


def matrix_file(instance: Instance, flag: str) -> bytes:
    """Like a saved table, it leaves out closed stations."""
    kept = [at for at in range(len(instance.places)) if at not in instance.closed]
    names = [instance.places[at].id for at in kept]
    distances, minutes = instance.with_figures(time_factor=1.0).travel.legs(kept, kept)
    unit, values = (instance.unit, distances) if flag == "distances" else ("minutes", minutes)
    rows = (
        [name, *(NO_ROAD if value == math.inf else exact_number(value) for value in row)]
        for name, row in zip(names, values.tolist(), strict=True)
    )
    return csv_bytes([[unit, *names], *rows])
