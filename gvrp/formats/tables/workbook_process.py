"""Run as a script: a workbook on standard input, its visible sheets as JSON on standard output."""

import io
import json
import sys
from contextlib import suppress
from datetime import timedelta

from python_calamine import CalamineWorkbook, SheetVisibleEnum


def cell_text(cell: object) -> str:
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}"
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def main(most_cells: int, most_bytes: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # Not every system can limit memory.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (5 * most_bytes, 5 * most_bytes))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for about in book.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = book.get_sheet_by_name(about.name)
        bottom, right = sheet.end or (0, 0)
        most_cells -= (bottom + 1) * (right + 1)
        if most_cells < 0:
            raise MemoryError
        rows = enumerate(sheet.to_python(skip_empty_area=False), start=1)
        texts = ((number, list(map(cell_text, row))) for number, row in rows)
        sheets.append((about.name, [row for row in texts if any(map(str.strip, row[1]))]))
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
