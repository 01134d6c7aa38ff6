"""A sheet with its header found and its columns given their roles."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from gvrp.formats.figures import figure_in_line
from gvrp.formats.problems import Question, some
from gvrp.formats.tables.columns import (
    FIGURE_ROLES,
    HEADER_DEPTH,
    POSITION_ROLES,
    ROLES,
    candidates,
    header_score,
)
from gvrp.formats.tables.content import column_values, holds_no_figures, spot_columns, type_column
from gvrp.formats.tables.sheet import Row, Sheet
from gvrp.formats.text import folded, shortened
from gvrp.model.errors import InputError, require_choice


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    header: tuple[str, ...]
    header_row: int
    """Rows after this number hold places."""
    columns: Mapping[str, int]
    figures: Mapping[str, Any] = field(default_factory=dict)
    """From lines such as `# range: 200` above the header."""
    doubts: Mapping[str, str] = field(default_factory=dict)
    """What was guessed about a role, until the user chooses its column."""

    @property
    def located(self) -> bool:
        roles = self.columns.keys()
        return {"latitude", "longitude"} <= roles or bool({"coordinates", "address"} & roles)

    def choose(self, choices: Mapping[str, str | int | None]) -> "Table":
        """Give roles to columns, by heading or by number from 1. None or "" frees a role."""
        columns = dict(self.columns)
        for role, choice in choices.items():
            require_choice("A column's role", role, ROLES)
            columns.pop(role, None)
            if choice not in (None, ""):
                column = self._column(str(choice))
                columns = {r: c for r, c in columns.items() if c != column or r in choices}
                columns[role] = column
        doubts = {role: doubt for role, doubt in self.doubts.items() if role not in choices}
        return replace(self, columns=columns, doubts=doubts)

    def _column(self, choice: str) -> int:
        if choice.isdecimal() and len(choice) < 9 and 1 <= int(choice) <= len(self.header):
            return int(choice) - 1
        for column, heading in enumerate(self.header):
            if folded(heading) == folded(choice):
                return column
        raise InputError(f"There is no column “{choice}”; the columns are {self._listed()}.")

    def _listed(self) -> str:
        return some([f"“{shortened(heading)}”" for heading in self.header if heading], 12)

    def require_location(self) -> None:
        if not self.located:
            why = " ".join(self.doubts[role] for role in POSITION_ROLES if role in self.doubts) or (
                f"No latitude and longitude, or address, among the columns {self._listed()}."
            )
            raise Question(
                f"{why} Choose the columns (--column latitude=HEADING --column longitude=HEADING)."
            )


def find_table(sheet: Sheet) -> Table | None:
    """None for an empty sheet."""
    top = [(n, [c.strip() for c in cells]) for n, cells in islice(sheet.rows(), HEADER_DEPTH)]
    if not top:
        return None
    width = max(_filled(cells) for _, cells in top)
    at = max(range(len(top)), key=lambda row: header_score(top[row][1]))
    if not header_score(top[at][1]):
        at = next(row for row, (_, cells) in enumerate(top) if 2 * _filled(cells) > width)
    number, cells = top[at]
    if not header_score(cells) and spot_columns([cells]):
        table = _headless(sheet, top[at:])
    else:
        table = _headed(sheet, top[at], [cells for _, cells in top[at + 1 :]])
    figures: dict[str, Any] = {}
    for number, cells in top[:at]:
        try:
            figures |= figure_in_line(",".join(filter(None, cells)))
        except InputError as error:
            raise InputError(f"Row {number}: {error}.") from None
    return replace(table, figures=figures)


def _filled(cells: Sequence[str]) -> int:
    return sum(map(bool, cells))


def _headed(sheet: Sheet, header: Row, below: list[list[str]]) -> Table:
    number, headings = header
    columns, doubts = {}, {}
    for role, found in candidates(headings).items():
        names = " and ".join(f"“{shortened(headings[column])}”" for column in found[:3])
        if len({tuple(column_values(below, column)) for column in found}) == 1 or role not in ROLES:
            columns[role] = found[0]
        elif role in POSITION_ROLES:
            doubts[role] = f"The columns {names} could each be the {role}."
        else:
            columns[role] = found[0]
            doubts[role] = f"The columns {names} could each be the {role}; the first was used."
    below = [cells[: len(headings)] for cells in below]
    for role in FIGURE_ROLES:
        if role in columns and holds_no_figures(below, columns[role]):
            heading = shortened(headings[columns.pop(role)])
            doubts[role] = f"“{heading}” holds no times or amounts, so it was not used."
    unplaced = not set(POSITION_ROLES) & {*columns, *doubts}
    if unplaced and (pairs := spot_columns(below).get("coordinates")) is not None:
        columns = {role: at for role, at in columns.items() if at != pairs} | {"coordinates": pairs}
        doubts["coordinates"] = f"“{shortened(headings[pairs])}” was read as latitude, longitude."
    typed = type_column(below)
    if typed is not None and "type" not in columns and typed not in columns.values():
        columns["type"] = typed
    return Table(sheet, tuple(headings), number, columns, doubts=doubts)


def _headless(sheet: Sheet, top: list[Row]) -> Table:
    rows = [cells for _, cells in top]
    columns = spot_columns(rows) or spot_columns(rows[:1])
    if (typed := type_column(rows)) is not None:
        columns["type"] = typed
    width = max(map(len, rows))
    if free := [
        at for at in range(width) if at not in columns.values() and column_values(rows, at)
    ]:
        columns["name"] = free[0]
    said = ", ".join(f"{role} in column {at + 1}" for role, at in columns.items())
    doubts = {next(iter(columns)): f"The table has no header. It was read with {said}."}
    header = tuple(f"column {at + 1}" for at in range(width))
    return Table(sheet, header, top[0][0] - 1, columns, doubts=doubts)
