"""Name every column and sheet that was not read, and warn of those that look as if they matter."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from gvrp.formats.problems import UNUSED, some
from gvrp.formats.tables import content
from gvrp.formats.tables.columns import ADDRESS_ROLES, FIGURE_ROLES, POSITION_ROLES
from gvrp.formats.tables.content import Values, mostly, share
from gvrp.formats.tables.recognition import claim
from gvrp.formats.tables.table import Table
from gvrp.formats.tables.vocabulary import fits
from gvrp.formats.text import folded, quoted

_HARMLESS = ("name", "id", "remark", *ADDRESS_ROLES)
_RIVALS = (*POSITION_ROLES, *FIGURE_ROLES, "date", "active", "skip", "status")
_MOST_WARNINGS = 8
_MOST_LATE_CELLS = 50


def unused_columns(table: Table) -> list[int]:
    """Those that hold something, and have no role."""
    idle = set() if "address" in table.columns else set(ADDRESS_ROLES)
    if {"latitude", "longitude"} <= table.columns.keys():
        idle.add("coordinates")
    used = {column for role, column in table.columns.items() if role not in idle} | {
        table.load_units
    }
    return [at for at, cells in enumerate(table.values) if cells and at not in used]


def column_notes(table: Table, *, several: bool = False) -> list[str]:
    where = f" of the sheet {quoted(table.sheet.name)}" if several else ""
    table, warnings, others = _with_late_values(table), list[str](), list[str]()
    for column in unused_columns(table):
        heading = table.heading(column)
        if len(warnings) < _MOST_WARNINGS and (found := suspicion(table, column)):
            role, why = found
            flag = f"--column {shlex.quote(f'{role}={heading}')}"
            warnings.append(
                f"The column {quoted(heading)}{where} was not used, but {why}. "
                f"To use it, choose it for “{role}” ({flag})."
            )
        else:
            others.append(quoted(heading))
    listed = f"{UNUSED}the column{'s' * (len(others) > 1)} {', '.join(others)}{where}."
    return warnings + [listed] * bool(others)


def _with_late_values(table: Table) -> Table:
    """With some cells of the columns that the sample missed, far down or far to the right."""
    values = [*table.values, *[()] * (len(table.header) - len(table.values))]
    missed: dict[int, list[str]] = {at: [] for at, cells in enumerate(values) if not cells}
    for number, row in table.sheet.rows() if missed else ():
        if number > table.header_row and tuple(row) != table.header:
            for at, cell in enumerate(row):
                if cell and at in missed and len(missed[at]) < _MOST_LATE_CELLS:
                    missed[at] += content.column_values([row], at)
    return replace(table, values=tuple(missed.get(at, cells) for at, cells in enumerate(values)))


def suspicion(table: Table, column: int) -> tuple[str, str] | None:
    """The role that an unused column may have, and why. None once the user has decided on it."""
    values = table.values[column]
    if not values or any(values == table.values[at] for at in table.columns.values()):
        return None
    role, why = _by_heading(table, column) or _by_cells(table, values) or ("", "")
    return (role, why) if why and role not in table.choices else None


def _by_heading(table: Table, column: int) -> tuple[str, str] | None:
    heading, values = table.header[column], table.values[column]
    role = (claim(heading, values) or ("",))[0]
    if role in _RIVALS and role in table.columns and table.columns[role] != column:
        used = quoted(table.heading(table.columns[role]))
        return role, f"it could be meant in place of {used}"
    if role in (*_HARMLESS, *POSITION_ROLES):
        timed = mostly(values, content.is_clear_window) or share(values, content.says_skip)
        return None if timed else (role, "")
    if by_cells := _by_cells(table, values):
        return by_cells
    hinted = next((role for role in fits(heading) if role in FIGURE_ROLES), None)
    if hinted and hinted not in table.columns and not mostly(values, content.is_date):
        example = quoted(values[0], 20)
        return hinted, f"its heading suggests “{hinted}”. Its cells, such as {example}, do not"
    return None


def _by_cells(table: Table, values: Values) -> tuple[str, str] | None:
    read, different = table.columns.keys(), len(set(values))
    if share(values, content.is_clear_window) >= 0.5:
        return "window", "its cells look like time windows"
    if mostly(values, content.is_clock):
        role = "closes" if "opens" in read else "opens"
        return role, "its cells look like times of day, at which a place opens or closes"
    if mostly(values, content.day_in):
        days = {content.day_in(value) for value in values}
        return "date", f"it names {len(days):,} days, which could be those of the visits" * (
            len(days) > 1 and "date" not in read
        )
    if share(values, content.says_skip):
        return "status", "its cells look like a status, and some say to leave the row out"
    rows = max(map(len, table.values))
    if share(values, content.is_answer) == 1 and (different > 1 or len(values) < rows):
        return "active", "its cells say yes or no, and could say whether a row is active"
    if mostly(values, content.is_load) and not _counts_rows(values, rows):
        if mostly(values, content.is_duration) and not mostly(values, content.is_number):
            return "minutes", "its cells look like the minutes spent at each place"
        if "demand" not in read:
            return "demand", "its numbers could be each customer's demand"
        return "minutes", "its numbers could be the minutes spent at each place" * (
            "minutes" not in read
        )
    return None


def _counts_rows(values: Values, rows: int) -> bool:
    """Row numbers, or long codes."""
    if not all(value.isdecimal() and len(value) < 20 for value in values):
        return False
    steps = {int(later) - int(earlier) for earlier, later in pairwise(values)}
    return (steps == {1} and len(values) == rows) or min(map(len, values)) > 5


def sheet_notes(tables: Sequence[Table], chosen: Sequence[Table], *, asked: bool) -> list[str]:
    """`asked` says that the user named the sheets to read."""
    read = {table.sheet.name for table in chosen}
    titles = {folded(table.sheet.name) for table in tables}
    lines = [name for table in tables for name in table.preamble.sheets]
    lacking = [name for name in lines if folded(name) not in titles]
    asked = asked or len(lacking) < len(lines)
    notes = [f"The line {quoted(f'# sheet: {name}')} names no sheet here." for name in lacking]
    others = []
    for table in [table for table in tables if table.sheet.name not in read]:
        name = quoted(table.sheet.name) + (" (hidden)" if table.sheet.hidden else "")
        flag = f"--sheet {shlex.quote(table.sheet.name)}"
        if asked or not _holds_figures(table):
            others.append(name)
        elif table.located:
            notes.append(f"The sheet {name} was not used, but lists places. Choose it ({flag}).")
        else:
            notes.append(
                f"The sheet {name} was not used, but holds figures. Loads and times must be "
                "columns beside the places. The vehicle's figures go above their header, in "
                "lines such as “# capacity: 800”."
            )
    listed = f"{UNUSED}the sheet{'s' * (len(others) > 1)} {some(others, 100)}."
    return notes + [listed] * bool(others)


def _holds_figures(table: Table) -> bool:
    cells = (*table.values, table.header)
    return table.located or bool(table.figures) or any(share(c, content.is_figure) for c in cells)
