"""Keep an instance's travel figures through an edit, or drop them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gvrp.formats.on_roads import on_roads
from gvrp.formats.problems import some
from gvrp.formats.travel_notes import MATRIX_NOTE, other_notes, road_notes
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Place
from gvrp.model.roads import share_shapes
from gvrp.roads.sources import source_of


def without_matrices(instance: Instance) -> Instance:
    return replace(instance, matrices=None, notes=tuple(other_notes(instance)))


def travelling_like(earlier: Instance, edited: Instance) -> Instance:
    """`edited`, on the roads or the matrices of `earlier`. New places need the road source."""
    if earlier.matrices is None:
        return edited
    if earlier.planar != edited.planar:
        raise InputError("The matrices are for places on a plane or on the Earth, not for both.")
    earlier = earlier.with_figures(unit=edited.unit)
    rows = _rows_in(earlier, edited.places)
    if -1 not in rows:
        return _with_legs_of(earlier, edited, rows)
    if source := source_of(earlier.roads):
        return on_roads(edited, source, earlier)
    new = [place.id for place, row in zip(edited.places, rows, strict=True) if row < 0]
    lack = (
        f"the roads of {earlier.roads.name} are not at hand. Start gvrp with them (--roads)"
        if earlier.roads
        else "the matrices hold only the places that they came with. Give new matrices"
    )
    raise InputError(
        f"There are no travel figures for the new or moved {some(new)}: {lack}, or go back to "
        "great circles."
    )


def _with_legs_of(earlier: Instance, edited: Instance, rows: list[int]) -> Instance:
    matrices, roads = earlier.matrices, earlier.roads
    if matrices and rows != list(range(len(earlier.places))):
        fewer = roads and replace(roads, gaps=tuple(roads.gaps[row] for row in rows))
        matrices = replace(matrices.among(rows), roads=fewer)
    edited = replace(edited, matrices=matrices)
    share_shapes(edited.roads, roads)
    notes = [note for note in earlier.notes if note.startswith(MATRIX_NOTE)]
    notes += road_notes(edited, np.array(edited.roads.gaps)) if edited.roads else []
    return replace(edited, notes=(*other_notes(edited), *notes))


def _rows_in(earlier: Instance, places: Sequence[Place]) -> list[int]:
    """Each place's position in `earlier`, or -1. Of two on one spot, the name decides."""
    if [(p.id, p.spot) for p in places] == [(p.id, p.spot) for p in earlier.places]:
        return list(range(len(places)))
    by_spot = {place.spot: at for at, place in enumerate(earlier.places)}
    by_name = {(place.id, place.spot): at for at, place in enumerate(earlier.places)}
    return [by_name.get((place.id, place.spot), by_spot.get(place.spot, -1)) for place in places]
