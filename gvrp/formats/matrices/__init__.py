"""The user's own distances and durations."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from gvrp.formats.matrices.doubts import distance_doubts, duration_doubts
from gvrp.formats.matrices.layouts import Matrix, read_matrix
from gvrp.formats.matrices.quantities import DISTANCES, DURATIONS
from gvrp.formats.travel_edits import without_matrices
from gvrp.formats.travel_notes import MATRIX_NOTE, notes_in_force
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.travel import Matrices


@dataclass(frozen=True)
class MatrixFile:
    name: str
    data: bytes = field(repr=False)


def with_matrices(
    instance: Instance, distances: MatrixFile | None, durations: MatrixFile | None
) -> Instance:
    """One matrix alone joins the other that the instance has, unless that came from roads."""
    if instance.roads or (distances and durations):
        instance = without_matrices(instance)
    old, notes = instance.matrices, list[str]()
    lengths, minutes = (old.distances, old.minutes) if old else (None, None)
    if distances:
        with _blaming(distances):
            matrix = read_matrix(distances.data, instance, DISTANCES)
            notes += _named(distances, matrix, distance_doubts(instance, matrix))
        lengths = matrix.values
    if durations:
        with _blaming(durations):
            matrix = read_matrix(durations.data, instance, DURATIONS)
            notes += _named(durations, matrix, duration_doubts(instance, lengths, matrix))
        minutes = matrix.values
    measured = replace(instance, matrices=Matrices(lengths, minutes))
    return replace(measured, notes=(*notes_in_force(measured), *notes))


def _named(file: MatrixFile, matrix: Matrix, doubts: list[str]) -> list[str]:
    return [f"{MATRIX_NOTE}{file.name}: {note}" for note in (*matrix.notes, *doubts)]


@contextmanager
def _blaming(file: MatrixFile) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
