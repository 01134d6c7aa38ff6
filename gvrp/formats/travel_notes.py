"""What users are told of an instance's travel: places far from a road, or cut off."""

from collections.abc import Sequence

import numpy as np

from gvrp.formats.problems import ASSUMED, some
from gvrp.model.distances import Floats
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance

NOTED_METRES, DOUBTED_METRES, REFUSED_METRES = 200, 1_000, 3_000
"""How far a place may lie from its road. OSRM itself would move it across a continent."""
_FAR, _CUT_OFF, MATRIX_NOTE = "Far from a road: ", "No road: ", "The matrix "
"""How the notes on travel start, which go when the travel is replaced."""


def refuse_outsiders(instance: Instance, gaps: Floats, name: str) -> None:
    """A station out there is only of no use."""
    outside = [at for at in (instance.depot, *instance.customers) if gaps[at] > REFUSED_METRES]
    if len(outside) > len(instance.customers):
        nearest = _gap_text(gaps[outside].min())
        raise InputError(
            f"The roads of {name} do not cover these places: none is within {nearest} of one."
        )
    if outside:
        raise InputError(
            f"{name} has no road within {REFUSED_METRES // 1000} km of "
            f"{_with_gaps(instance, gaps, outside)}. Such a place lies outside the map, or on an "
            "island with no road, or its position is wrong. Move it or leave it out."
        )


def road_notes(instance: Instance, gaps: Floats) -> list[str]:
    everyone = range(len(instance.places))
    out, back = (
        instance.distances([instance.depot], everyone)[0],
        instance.distances(everyone, [instance.depot])[:, 0],
    )
    cut_off = np.isinf(out + back)
    if cut_off[list(instance.customers)].all():
        depot = instance.places[instance.depot].id
        raise InputError(f"No road leads from the depot, {depot}, to any customer and back.")
    notes = []
    if far := [at for at in everyone if gaps[at] > NOTED_METRES and not cut_off[at]]:
        notes.append(
            f"{_FAR}{_with_gaps(instance, gaps, far)}. Legs are measured to the nearest road, "
            "even from an island with none; check the position."
        )
    if names := [instance.places[at].id for at in everyone if cut_off[at]]:
        notes.append(
            f"{_CUT_OFF}none leads from the depot to {some(names)} and back. Such a place is on "
            "an island, or outside the map, or on roads that the map does not join to the rest."
        )
    return notes


def other_notes(instance: Instance) -> list[str]:
    on_travel = (_FAR, _CUT_OFF, MATRIX_NOTE)
    return [note for note in notes_in_force(instance) if not note.startswith(on_travel)]


def notes_in_force(instance: Instance) -> tuple[str, ...]:
    """Without the assumed speed, where given durations overrule it."""
    notes = []
    for note in instance.notes:
        if instance.has_given_durations and note.startswith(f"{ASSUMED}speed "):
            if others := note.removeprefix(ASSUMED).partition(", ")[2]:
                notes.append(ASSUMED + others)
        else:
            notes.append(note)
    return tuple(notes)


def _with_gaps(instance: Instance, gaps: Floats, positions: Sequence[int]) -> str:
    farthest_first = sorted(positions, key=lambda at: -gaps[at])
    return some([f"{instance.places[at].id} ({_gap_text(gaps[at])})" for at in farthest_first])


def _gap_text(metres: float) -> str:
    return f"{metres:.0f} m" if metres < 1000 else f"{metres / 1000:,.1f} km"
