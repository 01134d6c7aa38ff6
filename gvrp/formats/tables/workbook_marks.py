"""What python-calamine leaves out of a workbook: errors, hidden rows and merged cells in ODS."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse

NO_VALUE = "#FORMULA!"
"""Stands for a formula that was saved without its result."""
Cell = tuple[int, int]
"""Row and column, from 0."""

_MOST_REPEATS = 20_000


@dataclass
class Marks:
    errors: dict[Cell, str] = field(default_factory=dict)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)


def workbook_marks(data: bytes) -> dict[str, Marks]:
    """By the sheet's name."""
    if not data.startswith(b"PK"):
        return _xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return _ods(archive.read("content.xml"))
        return {name: _xlsx_sheet(archive.read(part)) for name, part in _xlsx_parts(archive)}


def _xls(data: bytes) -> dict[str, Marks]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return {
        sheet.name: Marks(
            errors={
                (row, column): xlrd.error_text_from_code.get(cell.value, "#VALUE!")
                for row, cells in enumerate(sheet.get_rows())
                for column, cell in enumerate(cells)
                if cell.ctype == xlrd.XL_CELL_ERROR
            },
            hidden_rows={row for row, about in sheet.rowinfo_map.items() if about.hidden},
        )
        for sheet in book.sheets()
    }


def _bare(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_bare(name): value for name, value in element.attrib.items()}


def _xlsx_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
    if "xl/workbook.xml" not in parts:
        return
    links = fromstring(archive.read(parts["xl/_rels/workbook.xml.rels"]))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in fromstring(archive.read(parts["xl/workbook.xml"])).iterfind(".//{*}sheet"):
        about = _attributes(sheet)
        path = posixpath.normpath(posixpath.join("/xl", targets.get(about.get("id"), "")))
        if part := parts.get(path[1:].lower()):
            yield about["name"], part


def _xlsx_sheet(xml: bytes) -> Marks:
    marks, row = Marks(), -1
    if not re.search(rb"""t=["']e["']|[<:]f[ >/]|hidden=["'][1t]""", xml):
        return marks
    for _, line in iterparse(io.BytesIO(xml)):
        if _bare(line.tag) != "row":
            continue
        row, column = int(line.get("r", row + 2)) - 1, -1
        if line.get("hidden") in ("1", "true"):
            marks.hidden_rows.add(row)
        for cell in line:
            letters = cell.get("r", "").rstrip("0123456789")
            digits = (26**at * (ord(letter) - 64) for at, letter in enumerate(reversed(letters)))
            column = sum(digits) - 1 if letters else column + 1
            value, kind = cell.findtext("{*}v"), cell.get("t")
            if kind == "e":
                marks.errors[row, column] = value or "#VALUE!"
            elif cell.find("{*}f") is not None and (value is None or (not value and kind != "str")):
                marks.errors[row, column] = NO_VALUE
        line.clear()
    return marks


def _ods(xml: bytes) -> dict[str, Marks]:
    sheets, marks, row = {}, Marks(), 0
    for _, element in iterparse(io.BytesIO(xml)):
        if _bare(element.tag) == "table":
            sheets[_attributes(element).get("name", "")], marks, row = marks, Marks(), 0
        elif _bare(element.tag) == "table-row":
            about = _attributes(element)
            repeats = int(about.get("number-rows-repeated", 1))
            rows = range(row, row + min(repeats, _MOST_REPEATS))
            if about.get("visibility") in ("collapse", "filter"):
                marks.hidden_rows.update(rows)
            _ods_row(element, rows, marks)
            row += repeats
            element.clear()
    return sheets


def _ods_row(line: Element, rows: range, marks: Marks) -> None:
    column = 0
    for cell in line:
        about, shown = _attributes(cell), "".join(cell.itertext()).strip()
        repeats = int(about.get("number-columns-repeated", 1))
        if (down := int(about.get("number-rows-spanned", 1))) > 1:
            marks.merged.append(((rows.start, column), (rows.start + down - 1, column)))
        computed = "value-type" in about or cell.find("{*}p") is not None
        if about.get("value-type") == "error" or (
            "formula" in about and (shown.startswith(("#", "Err:")) or not computed)
        ):
            columns = range(column, column + min(repeats, 100))
            marks.errors |= {(r, c): shown or NO_VALUE for r in rows for c in columns}
        column += repeats
