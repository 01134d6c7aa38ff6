"""What is valid, but probably not what its owner means."""

import math
import re
from collections.abc import Sequence

import numpy as np

from gvrp.formats.land import longitude_comes_first
from gvrp.formats.problems import some
from gvrp.formats.tables.content import is_error
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.selection import is_customer
from gvrp.model.distances import Metric
from gvrp.model.instance import Instance
from gvrp.model.place import Place

_DEGREES = Metric(radius=180 / np.pi)


def load_doubts(instance: Instance) -> list[str]:
    """Demands and a capacity mean nothing without each other."""
    if instance.has_demands and not instance.has_loads:
        return ["The table has demands, but they limit nothing until a capacity is set."]
    if instance.vehicle.capacity < math.inf and not instance.has_demands:
        return [
            f"The capacity of {instance.vehicle.capacity:,g} limits nothing, as no customer has a "
            "demand. If a column holds the loads, give it that role (--column demand=HEADING)."
        ]
    return []


def cell_doubts(entries: Sequence[Entry]) -> list[str]:
    """Cells of a column that was read, which still do not count as their writer may think."""
    notes = []
    for role, why, of_customers in (
        ("power", "vehicles do not refuel at customers", True),
        ("refuel minutes", "vehicles do not refuel at customers", True),
        ("demand", "only customers receive loads", False),
    ):
        idle = [
            entry
            for entry in entries
            if re.search("[1-9]", entry.cells.get(role, "")) and is_customer(entry) == of_customers
        ]
        if idle := [entry for entry in idle if not is_error(entry.cells[role])]:
            rows = some([entry.label for entry in idle])
            notes.append(f"The column {idle[0].heading(role)} was not used for {rows}: {why}.")
    return notes


def misplaced(places: Sequence[Place]) -> list[str]:
    """A note for each slip that would bring a far outlier back among the others."""
    spots = np.array([(place.latitude, place.longitude) for place in places])
    middle = np.sort(spots, axis=0)[[len(spots) // 2]]
    away = _DEGREES.matrix(middle, spots)[0]
    near = 4 * float(np.median(away)) + 2
    far = away > 2 * near if len(places) > 2 else np.zeros(len(places), dtype=bool)
    notes = []
    if longitude_comes_first(spots[:: len(spots) // 200 + 1].tolist()):
        notes.append(
            "The places lie in the sea or in polar lands, but would lie on settled land if "
            "latitude and longitude were swapped. Check which column is which."
        )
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
