"""CSV and XLSX files in which users' text stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real

from gvrp.formats.amounts import exact_number

Rows = Iterable[Sequence[object]]

# Where a formula could begin. A spreadsheet that splits at semicolons or tabs takes no notice of
# the quotes round our cell, and starts one of its own after each of those and after a line break.
_FORMULA = re.compile(r"""^(?='*[\t\r])|(?:^|(?<=[;\t\r\n]))(?=['" ]*[=+\-@])""")
_GUARD = re.compile(r"""^'(?='*[\t\r])|(?:^|(?<=[;\t\r\n]))'(?=['" ]*[=+\-@])""")


def csv_bytes(rows: Rows) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that would run as a formula gets an apostrophe."""
    file = io.StringIO()
    csv.writer(file).writerows([_written(cell) for cell in row] for row in rows)
    return file.getvalue().encode("utf-8-sig", errors="replace")


def _written(cell: object) -> object:
    if isinstance(cell, float):
        return exact_number(cell)
    return _FORMULA.sub("'", cell) if isinstance(cell, str) else cell


def unguarded(text: str) -> str:
    """Undo the apostrophes of `csv_bytes`."""
    return _GUARD.sub("", text) if "'" in text else text


def xlsx_bytes(sheets: Mapping[str, Rows], tab_colours: Mapping[str, str] | None = None) -> bytes:
    """A sheet for each title, with its first row as a frozen header."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            if tab_colours and title in tab_colours:
                sheet.set_tab_color(tab_colours[title])
            for down, row in enumerate(rows):
                for across, cell in enumerate(row):
                    if isinstance(cell, bool):
                        sheet.write_boolean(down, across, cell)
                    elif isinstance(cell, Real) and math.isfinite(cell):
                        sheet.write_number(down, across, cell)
                    elif cell is not None:
                        sheet.write_string(down, across, str(cell), None if down else bold)
            sheet.freeze_panes(1, 0)
            sheet.autofit()
    return file.getvalue()
