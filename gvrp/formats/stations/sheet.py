"""One sheet of a station list: its columns given their roles, and its rows read as sites."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from gvrp.formats.money import currency_notes
from gvrp.formats.problems import UNUSED, Question, some
from gvrp.formats.stations.chargers import kilowatts
from gvrp.formats.stations.columns import LIST_ROLES, Column, chosen_column, find_columns
from gvrp.formats.stations.facts import Facts, facts_of, is_amenity, makes_sense
from gvrp.formats.stations.words import is_only
from gvrp.formats.tables.columns import (
    ADDRESS_ROLES,
    PAIR_ORDERS,
    POSITION_ROLES,
    kind_of,
    role_of,
    split_role,
)
from gvrp.formats.tables.entries import Entry, table_entries
from gvrp.formats.tables.table import Table
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.text import folded, quoted, shortened
from gvrp.model.errors import InputError, require_choice
from gvrp.model.place import Kind
from gvrp.model.wording import counted

Choices = Mapping[str, str | int | None]
"""Roles, each with a column's heading or number from 1. None or "" frees a role."""

PLACE_ROLES = (
    "name",
    "type",
    *POSITION_ROLES,
    "minutes",
    "refuel minutes",
    "opens",
    "closes",
    *PAIR_ORDERS,
)
ROLES = (*PLACE_ROLES, *LIST_ROLES)

_ALIASES = {"window": "hours", "opening hours": "hours"}
_SAMPLED_CELLS = 200
_MOST_NAMED = 200
_USUAL_KILOWATTS = {3.7, 7.4, 11.0, 22.0, 43.0, 150.0, 350.0}
_OUTCOMES = {
    "status": "those stations were taken as open",
    "access": "those stations were taken as public",
    "hours": "those stations were taken as always open",
    "power": "they were taken as empty",
    "price": "they were taken as empty",
}


class StationSheet:
    def __init__(self, table: Table, choices: Choices, *, several: bool = False) -> None:
        choices = {_ALIASES.get(folded(role), folded(role)): c for role, c in choices.items()}
        for role in choices:
            require_choice("A station column's role", role, ROLES)
        self.header, self._several = table.header, several
        self._samples = {at: cells[:_SAMPLED_CELLS] for at, cells in enumerate(table.values)}
        chosen = [
            chosen_column(at := table.column(str(choice)), self.header[at], role)
            for role, choice in choices.items()
            if role in LIST_ROLES and choice not in (None, "")
        ]
        self._table = self._for_places(table, choices, {column.at for column in chosen})
        taken = {*self._table.columns.values(), *(column.at for column in chosen)}
        found = find_columns(
            self.header, {at: c for at, c in self._samples.items() if at not in taken}
        )
        self._freed = {column.at for column in found if column.role in choices}
        columns = [*chosen, *(c for c in found if c.at not in self._freed)]
        plugs = taken | {column.at for column in columns if column.role != "level"}
        columns += [
            Column(at, self.header[at], "technology", split_role(role)[1])
            for role, at in table.columns.items()
            if role.startswith("charger") and at not in plugs
        ]
        self.columns = _linked(columns)

    def _for_places(self, table: Table, choices: Choices, taken: set[int]) -> Table:
        """The table with only the roles that are read as in any table."""
        own = {role: choice for role, choice in choices.items() if role in PLACE_ROLES}
        table = table.choose(own)

        def stays(role: str, at: int) -> bool:
            cells = self._samples.get(at, ())
            if role in own or role in POSITION_ROLES:
                return True
            if at in taken or role not in (*PLACE_ROLES, *ADDRESS_ROLES):
                return False
            if role == "type":  # "DC" is no distribution centre here.
                kinds = set(map(kind_of, cells))
                return Kind.STATION in kinds or (Kind.CUSTOMER in kinds and None not in kinds)
            if role in ("name", "region", "opens", "closes"):  # "Estado", "Horario de apertura"
                return not any(
                    column.role != "operator"
                    and role_of(column.heading) != "name"
                    and not column.names
                    and any(map(partial(makes_sense, column), cells))
                    for column in find_columns(self.header, {at: cells})
                )
            return True

        columns = {role: at for role, at in table.columns.items() if stays(role, at)}
        names = [
            at for at, cells in self._samples.items() if cells and is_only("name", self.header[at])
        ]
        if names and "name" not in own and names[0] not in taken:
            columns["name"] = names[0]
        kept = {*POSITION_ROLES, *columns}
        doubts = {role: doubt for role, doubt in table.doubts.items() if role in kept}
        return replace(table, columns=columns, doubts=doubts)

    @property
    def roles(self) -> dict[str, list[int]]:
        """The columns that are read for each role."""
        roles = {role: [at] for role, at in self._table.columns.items()}
        for column in self.columns:
            roles.setdefault(column.role, []).append(column.at)
        return roles

    @property
    def lists_fuels(self) -> bool:
        """Whether a column names each row's fuel, as opposed to tags that many rows lack."""
        return any(c.role == "fuel" and not (c.names or is_amenity(c)) for c in self.columns)

    def require_location(self) -> None:
        try:
            self._table.require_location()
        except InputError as error:
            raise Question(str(error).replace("--column", "--station-column")) from None

    def sites(self, notes: list[str]) -> Iterator[tuple[Entry, Facts]]:
        """Adds to `notes`, by the time that the last row is read, what was not used."""
        keys = {f"column {at}": column for at, column in enumerate(self.columns)}
        columns = dict(self._table.columns) | {key: column.at for key, column in keys.items()}
        operators = [key for key, column in keys.items() if column.role == "operator"]
        known: dict[tuple[tuple[str, str], ...], Facts] = {}
        uses: Counter[tuple[tuple[str, str], ...]] = Counter()
        for entry in table_entries(
            replace(self._table, columns=columns), notes, several=self._several
        ):
            names = [entry.cells.pop(key) for key in operators if key in entry.cells]
            if names and "name" not in entry.cells:
                entry.cells["name"] = names[0]
            # Thousands of rows say the same few things, so each is worked out once.
            cells = entry.cells
            said = tuple([(key, cells.pop(key)) for key in keys if key in cells])
            if said not in known:
                known[said] = facts_of([(keys[key], text) for key, text in said])
            uses[said] += 1
            yield entry, known[said]
        filled: Counter[Column] = Counter()
        unread: dict[Column, Counter[str]] = {}
        for said, count in uses.items():
            filled.update({keys[key]: count for key, _ in said})
            for column, text in known[said].unread:
                unread.setdefault(column, Counter())[text] += count
        notes += [*self._table.preamble.notes, *self._notes(filled, unread)]
        prices = [text for said in uses for key, text in said if keys[key].role == "price"]
        notes += currency_notes([*prices, *(c.heading for c in filled if c.role == "price")])

    def _notes(self, filled: Counter[Column], unread: Mapping[Column, Counter[str]]) -> list[str]:
        senseless = {c for c, cells in unread.items() if cells.total() == filled[c]}
        notes = [
            _unread_note(column, cells)
            for column, cells in unread.items()
            if column.sure or column not in senseless
        ]
        used = {*self._table.columns.values(), *(c.at for c in self.columns if c not in senseless)}
        unused = [at for at in range(len(self.header)) if at not in used]
        if "power" not in self.roles:
            notes += [
                f"“{shortened(self.header[at])}” holds figures like chargers' powers, but was not "
                f'used. To use it, choose it as the power (--station-column "power={at + 1}").'
                for at in unused
                if at not in self._freed and _like_powers(self._samples.get(at, ()))
            ]
        flags = [at for at in unused if _like_answers(self._samples.get(at, ()))]
        # A register has dozens of such columns, for payment and the like, beside its status.
        if len(flags) <= 2 and self.roles.keys().isdisjoint(("status", "access")):
            notes += [
                f"“{shortened(self.header[at])}” says yes or no, but was not used. If it tells "
                "which stations work, choose it as the status "
                f'(--station-column "status={at + 1}").'
                for at in flags
                if at not in self._freed
            ]
        names = [
            quoted(self.header[at]) if self.header[at] else f"column {at + 1}"
            for at in unused
            if self.header[at] or self._samples.get(at)
        ]
        if names:
            noun = "column" if len(names) == 1 else "columns"
            notes.append(f"{UNUSED}the station list's {noun} {some(names, _MOST_NAMED)}.")
        return notes


def _linked(columns: list[Column]) -> list[Column]:
    """A numbered status is the whole site's, unless a charger has the same number."""
    chargers = {c.charger for c in columns if c.role in ("connector", "power", "level")}
    if {"", "2"} <= {c.charger for c in columns if c.role == "power"} and "1" not in chargers:
        # Beside "power 2", a bare "power" is the first charger's and not the site's total.
        first = ("power", "connector", "technology")
        columns = [replace(c, charger=c.charger or "1") if c.role in first else c for c in columns]
        chargers.add("1")
    return [c if c.charger in chargers else replace(c, charger="") for c in columns]


def _like_answers(cells: Sequence[str]) -> bool:
    return {meaning("answer", cell) for cell in cells} == {"yes", "no"}


def _like_powers(cells: Sequence[str]) -> bool:
    powers = [kilowatts(cell) if re.fullmatch(r"[\d.,]+", cell) else None for cell in cells]
    return bool(powers) and 2 * sum(power in _USUAL_KILOWATTS for power in powers) > len(powers)


def _unread_note(column: Column, cells: Counter[str]) -> str:
    examples = some([quoted(text) for text, _ in cells.most_common()], 3)
    count = counted(cells.total(), "cell")
    outcome = _OUTCOMES.get(column.role, "they count as no known connector")
    heading = shortened(column.heading)
    if column.role == "price" and not column.sure:
        return f"{UNUSED}{count} of the list's “{heading}” with no price by the kWh ({examples})."
    return f"In the list's “{heading}”, {count} could not be read ({examples}); {outcome}."
