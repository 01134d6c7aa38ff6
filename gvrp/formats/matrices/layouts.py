"""A matrix file, in any of its layouts, as figures in the order of an instance's places."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, takewhile
from typing import Any

import numpy as np

from gvrp.formats.decoding import decode
from gvrp.formats.limits import require_size
from gvrp.formats.matrices import names
from gvrp.formats.matrices.cells import NO_ROAD, CellReader, is_figure
from gvrp.formats.matrices.quantities import DISTANCES, DURATIONS, Quantity
from gvrp.formats.matrices.rows import matrix_rows
from gvrp.formats.problems import some
from gvrp.formats.records import parse_json
from gvrp.formats.tables.sheet import Row
from gvrp.formats.tables.workbook import is_workbook
from gvrp.formats.text import folded, quoted
from gvrp.model.distances import Floats
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.wording import counted
from gvrp.roads.osrm import reply_matrix

_FROM = {"from", "origin", "source", "start", "von", "de", "desde", "origen", "origine", "van"}
_TO = {"to", "destination", "dest", "target", "end", "nach", "hasta", "destino", "vers", "naar"}
_TITLE_ROWS = 20


@dataclass(frozen=True)
class Matrix:
    values: Floats
    heading: str = ""
    """The corner cell, or the heading of the figures' column, which may name their unit."""
    notes: tuple[str, ...] = ()
    unit_is_stated: bool = False


def read_matrix(data: bytes, instance: Instance, quantity: Quantity) -> Matrix:
    """In the instance's unit, or in minutes."""
    require_size(len(data))
    if not is_workbook(data) and (text := decode(data)[0].strip()).startswith(("{", "[")):
        matrix = _from_json(parse_json(text), instance, quantity)
    else:
        matrix = _from_rows(matrix_rows(data, quantity), instance, quantity)
    other = DURATIONS if quantity is DISTANCES else DISTANCES
    if other.is_named_by(matrix.heading) and not quantity.is_named_by(matrix.heading):
        raise InputError(
            f"Its heading {quoted(matrix.heading)} speaks of {other.name}, not {quantity.name}."
        )
    matrix = _completed(matrix, instance)
    if (scale := quantity.scale(matrix.heading, instance)) is None:
        return matrix
    return replace(matrix, values=matrix.values * scale, unit_is_stated=True)


def _from_json(document: Any, instance: Instance, quantity: Quantity) -> Matrix:
    is_reply = isinstance(document, dict)
    if is_reply and quantity.name not in document:
        raise InputError(
            f"It is no OSRM table reply with {quantity.name}. Ask OSRM for "
            "annotations=distance,duration."
        )
    try:
        values = reply_matrix(document[quantity.name] if is_reply else document)
    except (ValueError, TypeError, OverflowError):
        raise InputError(f"Its {quantity.name} are not rows of equally many numbers.") from None
    _require_square(len(values), values.shape[1], instance)
    return Matrix(values, quantity.osrm_unit if is_reply else "")


def _require_square(rows: int, columns: int, instance: Instance) -> None:
    size = len(instance.places)
    if not rows == columns == size:
        raise InputError(
            f"It has {counted(rows, 'row')} and {counted(columns, 'column')} of figures with no "
            f"names, and there are {size:,} places, the depot and the stations among them."
        )


def _from_rows(rows: list[Row], instance: Instance, quantity: Quantity) -> Matrix:
    """The layout is told by the first row that names places, or that holds figures alone."""
    size = len(instance.places)
    for top, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        filled, body = [cell for cell in cells if cell.strip()], rows[top:]
        known = names.count_known(instance, filled)
        if all(map(is_figure, filled)) and len(filled) > 1 and len(body) == len(cells) == size:
            return _bare(body, instance, quantity)
        if _ends_in(cells) and len(cells) > 2 and known < 2:
            return _pairs(rows[top + 1 :], cells, instance, quantity)
        has_figure = len(cells) == 3 and is_figure(cells[2]) and len(body) != 3
        if has_figure and names.count_known(instance, cells[:2]):
            return _pairs(body, rows[top - 1][1] if top else [], instance, quantity)
        if known > 1 or (len(filled) > 2 and _has_names_beside(rows[top + 1 :], cells)):
            return _square(body, instance, quantity)
        if all(map(is_figure, filled)) and len(filled) > 1:
            return _bare(body, instance, quantity)
    raise InputError(
        "It is no matrix for these places. Give their names along the top and down the side, or "
        "three columns headed from, to and value, or a bare square of figures."
    )


def _has_names_beside(below: list[Row], header: list[str]) -> bool:
    """Whether the first column repeats this row, whatever the instance calls its places."""
    side = {cells[0].strip() for _, cells in below}
    repeated = {cell.strip() for cell in header[1:]} & side
    return len(repeated) > len(header) / 2 and not is_figure(header[0])


def _reader(
    rows: Sequence[Sequence[str]], heading: str, instance: Instance, quantity: Quantity
) -> CellReader:
    unit = quantity.unit_in(heading) or quantity.unit_in(
        instance.unit if quantity is DISTANCES else "min"
    )
    return CellReader(quantity, chain.from_iterable(rows), unit)


def _grid(
    rows: list[Row], width: int, heading: str, instance: Instance, quantity: Quantity
) -> Floats:
    reader = _reader([cells for _, cells in rows], heading, instance, quantity)
    values = np.full((len(rows), width), math.nan)
    for at, (number, cells) in enumerate(rows):
        if len(cells) > width:
            raise InputError(f"Row {number} has {len(cells)} figures, where {width} belong.")
        values[at, : len(cells)] = reader.numbers(cells, f"Row {number}")
    return values


def _bare(rows: list[Row], instance: Instance, quantity: Quantity) -> Matrix:
    rows = list(takewhile(lambda row: any(map(is_figure, row[1])), rows))
    _require_square(len(rows), max(len(cells) for _, cells in rows), instance)
    return Matrix(_grid(rows, len(rows), "", instance, quantity))


def _with_names_first(rows: list[Row], instance: Instance) -> list[Row]:
    """The origins' names may stand in any column."""
    cells = rows[1][1] if len(rows) > 1 else []
    words = [at for at, cell in enumerate(cells) if cell.strip() and not is_figure(cell)]
    at = next((at for at in words[:3] if names.count_known(instance, [cells[at]])), 0)
    return [(n, [*(row[at : at + 1] or [""]), *row[:at], *row[at + 1 :]]) for n, row in rows]


def _square(rows: list[Row], instance: Instance, quantity: Quantity) -> Matrix:
    (_, header), *body = _with_names_first(rows, instance)
    # Some programs leave out the corner cell.
    cornered = not names.count_known(instance, header[:1]) or header[0] in header[1:]
    heading, top = (header[0], header[1:]) if cornered else ("", header)
    columns = names.positions(instance, top, "column")
    if not names.count_known(instance, [cells[0] for _, cells in body]) and not cornered:
        _require_square(len(body), len(top), instance)
        body = [(number, [name, *cells]) for name, (number, cells) in zip(top, body, strict=True)]
    side = [cells[0] for _, cells in body]
    lines = names.positions(instance, side, "row")
    for number, cells in (body[line] for line in lines):
        if len(cells) > len(top) + 1:
            raise InputError(f"Row {number} has {len(cells) - 1} figures under {len(top)} names.")
    padding = [""] * len(top)
    chosen = [(body[line][0], body[line][1][1:] + padding) for line in lines]
    figures = [(number, [cells[at] for at in columns]) for number, cells in chosen]
    values = _grid(figures, len(columns), heading, instance, quantity)
    notes = _unused_note(names.spare(top, columns))
    if re.match(r"\W*(to|destinations?)\W+(from|origins?)\b", heading, re.IGNORECASE):
        notes += (f"Its corner says {quoted(heading)}, but its rows were read as the origins.",)
    return Matrix(values, heading, notes)


def _ends_in(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns headed as origin and as destination."""
    words = [set(folded(heading).split()) for heading in header]
    origins = [at for at, each in enumerate(words) if each & _FROM and not each & _TO]
    destinations = [at for at, each in enumerate(words) if each & _TO and not each & _FROM]
    return (origins[0], destinations[0]) if origins and destinations else None


def _pairs(rows: list[Row], header: list[str], instance: Instance, quantity: Quantity) -> Matrix:
    start, end = _ends_in(header) or (0, 1)
    others = [at for at in range(max(3, len(header))) if at not in (start, end)]
    header = header + [""] * 3
    fitting = [at for at in others if quantity.is_named_by(header[at])] or others
    fitting = [at for at in fitting if folded(header[at]) == "value"] or fitting
    if len(fitting) > 1:
        headings = some([quoted(header[at]) for at in fitting])
        raise InputError(f"Any of its columns {headings} may hold the {quantity.name}. Keep one.")
    column, rows = fitting[0], [row for row in rows if len(row[1]) > max(start, end)]
    labels = list(dict.fromkeys(cells[at].strip() for _, cells in rows for at in (start, end)))
    used = names.positions(instance, labels, "line")
    place_of = {labels[at]: place for place, at in enumerate(used)}
    figures = [cells[column] if column < len(cells) else "" for _, cells in rows]
    reader = _reader([figures], header[column], instance, quantity)
    values = np.full((len(used), len(used)), math.nan)
    for (number, cells), figure in zip(rows, figures, strict=True):
        pair = place_of.get(cells[start].strip(), -1), place_of.get(cells[end].strip(), -1)
        if min(pair) < 0:
            continue
        value, earlier = reader.number(figure, f"Row {number}"), values.item(pair)
        if earlier != value and not math.isnan(earlier):
            leg = _leg_text(instance, *pair)
            raise InputError(f"Row {number} gives {value:g} {leg}; an earlier row, {earlier:g}.")
        values[pair] = value
    return Matrix(values, header[column], _unused_note(names.spare(labels, used)))


def _unused_note(labels: list[str]) -> tuple[str, ...]:
    listed = some([quoted(label) for label in labels])
    return (f"No place is called {listed}, so those figures are not used.",) * bool(labels)


def _leg_text(instance: Instance, origin: int, destination: int) -> str:
    ends = (quoted(instance.places[at].id) for at in (origin, destination))
    return "from {} to {}".format(*ends)


def _completed(matrix: Matrix, instance: Instance) -> Matrix:
    values, notes = matrix.values.copy(), matrix.notes
    np.fill_diagonal(values, 0.0)
    holes, size = np.isnan(values), len(values)
    if size > 2 and (holes ^ holes.T).sum() == size * (size - 1):
        values, holes = np.where(holes, values.T, values), holes & holes.T
        notes += ("It gives one direction of each pair, so the way back was taken to be the same.",)
    if holes.any():
        legs = some([_leg_text(instance, *pair) for pair in np.argwhere(holes)[:3].tolist()])
        more = f", nor for {holes.sum() - 3:,} more pairs" if holes.sum() > 3 else ""
        advice = f"Where there is none, write “{NO_ROAD}”."
        raise InputError(" ".join([f"It has no figure {legs}{more}.", *notes, advice]))
    if (values < 0).any():
        pair = tuple(np.argwhere(values < 0)[0].tolist())
        raise InputError(
            f"It gives {values[pair]:g} {_leg_text(instance, *pair)}. A figure is zero or more, "
            f"or “{NO_ROAD}”."
        )
    return replace(matrix, values=values, notes=notes)
