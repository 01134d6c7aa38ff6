"""CSV, TSV and pasted rows."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from gvrp.formats.problems import UnclosedQuote
from gvrp.formats.tables.columns import HEADER_DEPTH, header_score
from gvrp.formats.tables.sheet import Row, Sheet
from gvrp.model.errors import InputError

_GAPS = "  "
"""Stands for columns lined up with blanks."""
_SEPARATORS = ("\t", ";", ",", "|", _GAPS, " ")
_LONGEST_LINE = 1_000_000


def delimited_sheet(text: str) -> Sheet:
    """The separator is the one that yields the best header, then the most even rows."""
    if re.match(r"\s{0,99}<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError("The file is HTML or XML. Save it from the spreadsheet as CSV or XLSX.")
    separator = max(_SEPARATORS, key=partial(_merit, text[:200_000]))
    return Sheet("", partial(_rows, text, separator))


def _merit(text: str, separator: str) -> tuple[int, float]:
    rows: list[list[str]] = []
    with suppress(InputError):
        for _, cells in islice(_rows(text, separator), HEADER_DEPTH):
            rows.append(cells)
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    even = max(widths.values(), default=0) / (2 if separator.startswith(" ") else 1)
    score = max(map(header_score, rows), default=0)
    if separator.startswith(" ") and not re.search(r"\d[.,]\d", text):
        even = 0  # Prose, not columns.
    if separator.startswith(" "):
        # Blanks cut "Shop,customer,1 High Street" into a row that names an address.
        plain = (cells for cells in rows if not re.search(r"[,;|]", "".join(cells)))
        score = max(map(header_score, plain), default=0)
    # Blanks would cut "service minutes" in two, and so find more columns than there are.
    return (min(score, 2), even) if separator.startswith(" ") else (score, even)


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r".*\n|.+", text), start=1):
        if line.end() - line.start() > _LONGEST_LINE:
            raise InputError(
                f"Line {number} is over {_LONGEST_LINE:,} characters: this is no table."
            )
        yield line[0]


def _rows(text: str, separator: str) -> Iterator[Row]:
    lines = _lines(text)
    if separator == _GAPS:
        lines, separator = (re.sub(r"\s\s+", "\t", line.strip()) for line in lines), "\t"
    elif separator == " ":
        lines = (" ".join(line.split()) for line in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            if reader.line_num > line + 1:
                _refuse_swallowed_rows(cells, separator, number)
            line = reader.line_num
            if any(map(str.strip, cells)):
                yield number, cells
    except csv.Error:
        cause = "a quote that is never closed, or a cell too long to be a table's"
        raise UnclosedQuote(f"Row {number + 1} has {cause}.") from None


def _refuse_swallowed_rows(cells: list[str], separator: str, number: int) -> None:
    """A stray quote makes one cell of the rows after it, which would lose them in silence."""
    for cell in cells:
        for line in cell.split("\n")[1:]:
            if line.count(separator) >= max(2, len(cells) - 1) and re.search(r"\d[.,]\d", line):
                raise UnclosedQuote(f"Row {number} has a quote that is never closed.")
