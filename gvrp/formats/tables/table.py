"""A sheet whose columns have their roles, and the user's say in those."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from gvrp.formats.problems import Question, some
from gvrp.formats.tables import content
from gvrp.formats.tables.columns import (
    PAIR_ORDERS,
    POSITION_ROLES,
    ROLES,
    heading_order,
    split_role,
)
from gvrp.formats.tables.content import Values
from gvrp.formats.tables.preamble import Preamble
from gvrp.formats.tables.sheet import Sheet
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.text import folded, quoted
from gvrp.model.errors import InputError, require_choice

# Two ways to say one thing: choosing a column for the one drops the other.
_REPLACES = {
    "coordinates": ("latitude", "longitude"),
    "window": ("opens", "closes"),
}


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    header: tuple[str, ...]
    header_row: int
    """Rows after this number hold places."""
    columns: Mapping[str, int]
    values: tuple[Values, ...] = field(default=(), repr=False)
    """Each column's filled cells, from the first rows of a very large sheet."""
    doubts: Mapping[str, str] = field(default_factory=dict)
    """What was guessed about a role, until the user chooses its column."""
    preamble: Preamble = field(default_factory=Preamble)
    choices: Mapping[str, int | None] = field(default_factory=dict)
    """The columns that the user chose, by number from 1."""
    prices_orders: bool = False
    """Whether the customers' cells in the price column were taken for the values of orders."""

    @property
    def figures(self) -> Mapping[str, Any]:
        """From lines such as `# range: 200` above the header."""
        return self.preamble.figures

    @property
    def located(self) -> bool:
        roles = self.columns.keys()
        return {"latitude", "longitude"} <= roles or bool({"coordinates", "address"} & roles)

    @property
    def load_units(self) -> int | None:
        """The column that gives each demand its unit, where these differ."""
        for at, cells in enumerate(self.values if "demand" in self.columns else ()):
            units = {meaning("load unit", cell) for cell in set(cells[:500])}
            if len(units) > 1 and None not in units and at not in self.columns.values():
                return at
        return None

    def heading(self, column: int) -> str:
        return self.header[column] or f"column {column + 1}"

    def pair_order(self) -> tuple[bool, str]:
        """Whether the column of coordinates starts with the longitude, and why if not plain."""
        if (column := self.columns.get("coordinates")) is None:
            return False, ""
        stated = next((role for role in PAIR_ORDERS if self.choices.get(role)), None)
        if order := stated or heading_order(self.header[column]):
            return order == "lon lat", ""
        headed_xy = bool(re.search(r"x ?y", folded(self.header[column])))
        return content.pair_order(self.values[column], headed_xy=headed_xy)

    def choose(self, choices: Mapping[str, str | int | None]) -> "Table":
        """Give roles to columns, by heading or by number from 1. None or "" frees a role."""
        columns, doubts, made = dict(self.columns), dict(self.doubts), dict(self.choices)
        fresh: set[str] = set()
        for spelling, choice in choices.items():
            asked = folded(spelling)
            require_choice("A column's role", split_role(asked)[0], (*ROLES, *PAIR_ORDERS))
            role = "coordinates" if asked in PAIR_ORDERS else asked
            for each in PAIR_ORDERS if role == "coordinates" else ():
                made.pop(each, None)
            columns.pop(role, None)
            doubts.pop(role, None)
            made[asked] = None
            if choice not in (None, ""):
                column = self.column(str(choice))
                displaced = {r for r, at in columns.items() if at == column}
                displaced = (displaced | set(_REPLACES.get(role, ()))) - fresh
                columns = {r: at for r, at in columns.items() if r not in displaced}
                columns[role], made[asked] = column, column + 1
                fresh.add(role)
        lost = self.columns.keys() - columns.keys()
        doubts = {role: doubt for role, doubt in doubts.items() if role not in lost}
        made = {role: at for role, at in made.items() if role not in lost or at is None}
        orders = self.prices_orders and "price" not in made
        return replace(self, columns=columns, doubts=doubts, choices=made, prices_orders=orders)

    def has_column(self, choice: str | int | None) -> bool:
        return choice in (None, "") or self._find(str(choice)) is not None

    def _find(self, choice: str) -> int | None:
        if choice.isdecimal() and len(choice) < 9 and 1 <= int(choice) <= len(self.header):
            return int(choice) - 1
        headings = [self.heading(column) for column in range(len(self.header))]
        alike = (at for at, heading in enumerate(headings) if folded(heading) == folded(choice))
        return headings.index(choice) if choice in headings else next(alike, None)

    def column(self, choice: str) -> int:
        if (column := self._find(choice)) is None:
            raise InputError(f"There is no column “{choice}”; the columns are {self._listed()}.")
        return column

    def _listed(self) -> str:
        return some([quoted(heading) for heading in self.header if heading], 12)

    def require_location(self) -> None:
        if not self.located:
            why = " ".join(self.doubts[role] for role in POSITION_ROLES if role in self.doubts) or (
                f"No latitude and longitude, or address, among the columns {self._listed()}."
            )
            raise Question(
                f"{why} Choose the columns (--column latitude=HEADING --column longitude=HEADING)."
            )
