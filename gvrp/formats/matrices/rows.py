"""The rows of a matrix file, without the empty cells around them."""

import csv
import io
from contextlib import suppress

from gvrp.formats.decoding import decode
from gvrp.formats.matrices.cells import is_figure
from gvrp.formats.matrices.quantities import Quantity
from gvrp.formats.problems import some
from gvrp.formats.tables.sheet import Row
from gvrp.formats.tables.workbook import is_workbook, workbook_sheets
from gvrp.formats.text import quoted
from gvrp.model.errors import InputError

_SEPARATORS = ("\t", ";", "|", ",", " ")
"""In this order, since commas and blanks also stand inside figures and names."""
_LINES_SAMPLED = 40


def matrix_rows(data: bytes, quantity: Quantity) -> list[Row]:
    rows = _sheet_rows(data, quantity) if is_workbook(data) else _text_rows(decode(data)[0])
    for _, cells in rows:
        while cells and not cells[-1].strip():
            cells.pop()
    rows = [(number, cells) for number, cells in rows if cells]
    margin = min((_indent(cells) for _, cells in rows if len(cells) > 2), default=0)
    return [(n, cells[margin:]) for n, cells in rows if cells[margin:]] if margin else rows


def _indent(cells: list[str]) -> int:
    return next(at for at, cell in enumerate(cells) if cell.strip())


def _sheet_rows(data: bytes, quantity: Quantity) -> list[Row]:
    sheets = [sheet for sheet in workbook_sheets(data) if not sheet.hidden]
    figured = [s for s in sheets if any(any(map(is_figure, cells)) for _, cells in s.rows())]
    chosen = [sheet for sheet in figured if quantity.is_named_by(sheet.name)] or figured
    if len(chosen) > 1:
        titles = some([quoted(sheet.name) for sheet in chosen])
        raise InputError(f"Any of its sheets {titles} may be meant. Call one “{quantity.name}”.")
    return [(number, list(cells)) for sheet in chosen for number, cells in sheet.rows()]


def _text_rows(text: str) -> list[Row]:
    sample = [line for line in text.split("\n", _LINES_SAMPLED)[:_LINES_SAMPLED] if line.strip()]
    separator = next((each for each in _SEPARATORS if _splits(sample, each)), ",")
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, cells) for cells in reader]
    except csv.Error:
        raise InputError(f"Row {reader.line_num} has a quote that is never closed.") from None


def _splits(lines: list[str], separator: str) -> bool:
    with suppress(csv.Error):
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        return sum(len(cells) > 1 for cells in rows) > len(lines) / 2
    return False
