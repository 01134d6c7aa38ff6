"""Tell columns by what they hold, where their headings do not say."""

import re
from contextlib import suppress

from gvrp.formats.coordinates import pair_or_none, parse_coordinate
from gvrp.formats.tables.columns import kind_of
from gvrp.model.errors import InputError

NOTHING = {"-", "–", "—", "n/a", "na", "none", "null", "nan", "any"}
"""What people put in a cell that does not apply."""
_DATE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}( 00:00(:00)?)?")
_FIGURE = re.compile(r"(?i)[-+.,]?\d|noon|midnight|mediodía|medianoche")


def column_values(rows: list[list[str]], column: int) -> list[str]:
    return [cells[column] for cells in rows if column < len(cells) and cells[column]]


def holds_no_figures(rows: list[list[str]], column: int) -> bool:
    """Words or dates under a heading that could have meant a figure: "Service", "Due date"."""
    values = [value for value in column_values(rows, column) if value.lower() not in NOTHING]
    return bool(values) and all(
        _DATE.fullmatch(value) or not _FIGURE.match(value) for value in values
    )


def type_column(rows: list[list[str]]) -> int | None:
    for column in range(min(100, max(map(len, rows), default=0))):
        kinds = {kind_of(value) for value in column_values(rows, column)}
        if len(kinds) > 1 and None not in kinds:
            return column
    return None


def spot_columns(rows: list[list[str]]) -> dict[str, int]:
    """The columns that hold coordinates: latitude first, unless it cannot be."""
    angles = []
    for column in range(min(100, max(map(len, rows), default=0))):
        values = column_values(rows, column)
        if not any(re.search(r"\d[.,]\d|°", value) for value in values):
            continue
        if all(map(pair_or_none, values)):
            return {"coordinates": column}
        if axes := [axis for axis in ("latitude", "longitude") if _all_fit(values, axis)]:
            angles.append((column, axes))
    if len(angles) < 2:
        return {}
    (first, axes), (second, _) = angles[:2]
    # The benchmark files' letters for types come with their order: longitude first.
    lettered = any(cell in ("d", "f") for cells in rows for cell in cells)
    if lettered or "latitude" not in axes:
        first, second = second, first
    return {"latitude": first, "longitude": second}


def _all_fit(values: list[str], axis: str) -> bool:
    with suppress(InputError):
        for value in values:
            parse_coordinate(value, axis)
        return True
    return False
