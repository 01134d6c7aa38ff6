"""Find a file's tables by its content, and choose among its sheets."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from gvrp.formats.benchmarks import read_benchmark
from gvrp.formats.decoding import decode
from gvrp.formats.limits import MAX_ROWS, require_size
from gvrp.formats.plan_file import FORMAT, result_of
from gvrp.formats.points import json_sheet, xml_sheet
from gvrp.formats.points.kml import kml_in
from gvrp.formats.points.xml_tree import as_declared
from gvrp.formats.problems import Question, some
from gvrp.formats.records import parse_json
from gvrp.formats.tables.columns import header_score, kind_in_title
from gvrp.formats.tables.delimited import delimited_sheet
from gvrp.formats.tables.header import find_table
from gvrp.formats.tables.sheet import Sheet
from gvrp.formats.tables.table import Table
from gvrp.formats.tables.workbook import is_workbook, workbook_sheets
from gvrp.formats.text import folded
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance

# JSON may follow a comment, or the fence that it was copied with.
_JSON_START = re.compile(r'\s*+((//|```).*+\s*+){0,9}(?=\{\s*+["}]|\[\s*+[{\]])')


def open_source(data: bytes) -> Instance | list[Table]:
    """A benchmark or plan file gives its instance at once; anything else gives tables."""
    require_size(len(data))
    data = as_declared(kml_in(data) or data)
    if is_workbook(data):
        sheets = workbook_sheets(data)
        shown = [sheet for sheet in sheets if not sheet.hidden]
        return (_benchmark_in(shown[0]) if len(shown) == 1 else None) or _tables(sheets)
    text, note = decode(data)
    notes = (note,) if note else ()
    if start := _JSON_START.match(text):
        document = parse_json("\n" * start[0].count("\n") + text[start.end() :].rstrip("` \n"))
        if isinstance(document, dict) and document.get("format") == FORMAT:
            return result_of(document).instance
        return _noted(json_sheet(document), notes)
    if sheet := xml_sheet(text):
        return _noted(sheet, notes)
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"The file has more than the limit of {MAX_ROWS:,} lines.")
    if instance := read_benchmark(text):
        return replace(instance, notes=(*notes, *instance.notes))
    return _noted(delimited_sheet(text), notes)


def _noted(sheet: Sheet, notes: tuple[str, ...]) -> list[Table]:
    return _tables([replace(sheet, notes=(*notes, *sheet.notes))])


def _benchmark_in(sheet: Sheet) -> Instance | None:
    lines: list[str] = []
    for number, cells in sheet.rows():
        lines += [""] * (number - 1 - len(lines)) + ["\t".join(cells).replace("\n", " ")]
    return read_benchmark("\n".join(lines))


def _tables(sheets: list[Sheet]) -> list[Table]:
    tables = [table for table in map(find_table, sheets) if table]
    if not tables:
        raise InputError("The file is empty.")
    return tables


def choose_tables(
    tables: Sequence[Table],
    sheets: Sequence[str] = (),
    columns: Mapping[str, str | int | None] | None = None,
) -> list[Table]:
    """The named sheets, or else those with places, as long as no two list the same kind."""
    titles = {folded(table.sheet.name): table for table in tables}
    if unknown := [name for name in sheets if folded(name) not in titles]:
        known = some([f"“{table.sheet.name}”" for table in tables if table.sheet.name], 12)
        raise InputError(f"There is no sheet “{unknown[0]}”; the file has {known or 'no sheets'}.")
    chosen = [titles[name] for name in dict.fromkeys(map(folded, sheets))] or likely_tables(tables)
    kinds = {kind_in_title(table.sheet.name) for table in chosen}
    if not (sheets or _asked_for(tables)) and len(kinds) < len(chosen):
        names = some([f"“{table.sheet.name}”" for table in chosen], 12)
        raise Question(f"The sheets {names} each hold places. Choose among them (--sheet NAME).")
    # A choice holds for the sheets that have its column. One that none has is refused.
    choices = (columns or {}).items()
    nowhere = {role for role, at in choices if not any(table.has_column(at) for table in chosen)}
    chosen = [
        table.choose({role: at for role, at in choices if role in nowhere or table.has_column(at)})
        for table in chosen
    ]
    for table in chosen:
        table.require_location()
    return chosen


def _asked_for(tables: Sequence[Table]) -> list[Table]:
    names = {folded(name) for table in tables for name in table.preamble.sheets}
    return [table for table in tables if folded(table.sheet.name) in names]


def likely_tables(tables: Sequence[Table]) -> list[Table]:
    """Those that `# sheet:` lines name; else visible sheets before hidden ones, and headed
    positions before guessed ones."""
    if asked := _asked_for(tables):
        return asked
    visible = [table for table in tables if not table.sheet.hidden] or tables
    located = [table for table in visible if table.located]
    headed = [table for table in located if header_score(table.header)]
    named = [table for table in located if table in headed or kind_in_title(table.sheet.name)]
    widest = max(visible, key=lambda table: (len(table.columns), len(table.header)))
    return (named if headed else located) or [widest]
