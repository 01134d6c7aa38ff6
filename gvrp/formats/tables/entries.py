"""A table's rows as text under their roles: what the user sees, corrects and geocodes."""

import re
import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from gvrp.formats.amounts import exact_number
from gvrp.formats.coordinates import pair_or_none
from gvrp.formats.money import plain_price
from gvrp.formats.problems import some
from gvrp.formats.sheets import unguarded
from gvrp.formats.tables.columns import (
    ADDRESS_ROLES,
    POSITION_ROLES,
    kind_in_title,
    kind_of,
    split_role,
)
from gvrp.formats.tables.content import is_error
from gvrp.formats.tables.table import Table
from gvrp.formats.tables.unused import column_notes
from gvrp.formats.tables.vocabulary import heading_words
from gvrp.formats.text import quoted, shortened
from gvrp.model.errors import InputError
from gvrp.model.instance import MAX_PLACES
from gvrp.model.place import Kind

_UNIT = re.compile(
    r"(?i)[(\[]?(-|°|deg|degrees|grados|text|[hm]|min|s|kg|kw|hh:mm|%"
    r"|([€$£]|eur|usd|gbp|chf)( ?/ ?(kwh|l|kg|gal))?)[)\]]?"
)
_TIME_UNITS = {
    "h": "h hr hrs hours horas heures std stunden ore uur uren",
    "min": "min mins minute minutes minuten minutos minuti",
    "s": "s sec secs seconds seg segundos secondes sekunden secondi seconden",
}
_HEADING_UNITS = {"minutes": _TIME_UNITS, "refuel minutes": _TIME_UNITS, "power": {"W": "w watts"}}
_DURATIONS = ("minutes", "refuel minutes")
_MM_SS = re.compile(r"(?i)(?<![:\w])mm?:ss")
_TOTAL = re.compile(r"(?i)(sub|grand )?(total(es|s|e)?|totaal|summe|gesamt|suma|soma)\s*(:|$)")
_MOST_ROWS = 20 * MAX_PLACES
"""A table may hold many days."""


@dataclass(frozen=True, slots=True)
class Entry:
    where: str
    """ "Row 7", with its sheet if there are several."""
    cells: dict[str, str]
    """Only the cells that hold something."""
    flaw: str = ""
    """What was wrong with the row's shape."""
    headings: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)
    """What its table calls each role."""

    def heading(self, role: str) -> str:
        return quoted(self.headings.get(role, role))

    def with_cells(self, **cells: str) -> "Entry":
        """An empty text clears the cell."""
        if not cells:
            return self
        return replace(self, cells={r: text for r, text in (self.cells | cells).items() if text})

    def edited(self, **cells: str) -> "Entry":
        """A row that its owner has looked at is no longer doubted for its shape."""
        return replace(self.with_cells(**cells), flaw="")

    @property
    def label(self) -> str:
        name = self.cells.get("name")
        return f"{self.where} ({shortened(name, 60)})" if name else self.where

    @property
    def has_power(self) -> bool:
        powers = (text for role, text in self.cells.items() if role.startswith(("power", "curve")))
        return any(re.search("[1-9]", text) for text in powers)

    @property
    def has_position(self) -> bool:
        return not self.cells.keys().isdisjoint(POSITION_ROLES)

    @property
    def awaits_coordinates(self) -> bool:
        return "address" in self.cells and not self.has_position

    @property
    def address(self) -> str:
        parts = [self.cells[role] for role in ADDRESS_ROLES if role in self.cells]
        return ", ".join(parts) if "address" in self.cells else ""


def decimal_mark(cells: Mapping[str, str]) -> str | None:
    """A row's coordinates show which mark its author uses."""
    text = " ".join(cells.get(role, "") for role in POSITION_ROLES)
    return "." if "." in text else "," if "," in text else None


def place_entries(tables: Sequence[Table], notes: list[str]) -> list[Entry]:
    """The entries of an instance's tables. Adds to `notes` what the user should know."""
    entries: list[Entry] = []
    for table in tables:
        most = _MOST_ROWS if table.columns.keys() & {"date", "opens", "window"} else MAX_PLACES
        room = max(0, most + 1 - len(entries))
        own = list(islice(table_entries(table, notes, several=len(tables) > 1), room))
        if len(own) == room:
            raise InputError(f"There are more places than the limit of {MAX_PLACES:,}.")
        notes += [*table.preamble.notes, *column_notes(table, several=len(tables) > 1)]
        if len(tables) > 1 and (kind := kind_in_title(table.sheet.name)):
            for entry in own:
                if not kind_of(entry.cells.get("type", "")):
                    entry.cells["type"] = kind.value
        for entry in own if table.prices_orders else ():
            if kind_of(entry.cells.get("type", "")) not in (Kind.DEPOT, Kind.STATION):
                entry.cells.pop("price", None)
        entries += own
    return entries


def table_entries(table: Table, notes: list[str], *, several: bool = False) -> Iterator[Entry]:
    notes += [*table.sheet.notes, *table.doubts.values()]
    word = table.sheet.row_word
    prefix = f"Sheet “{table.sheet.name}”, {word.lower()}" if several else word
    columns, width = table.columns.items(), len(table.header)
    headings = {role: table.header[column] for role, column in columns if table.header[column]}
    units = _heading_units(headings)
    longitude_first = _settle_pair_order(table, notes)
    load_units, remarks = table.load_units, []
    short_clocks = [role for role in _DURATIONS if _MM_SS.search(headings.get(role, ""))]
    prices = [role for role in headings if split_role(role)[0] == "price"]
    for number, row in table.sheet.rows():
        if number <= table.header_row:
            continue
        if len(row) == width + 1 and table.columns.get("coordinates") == width - 1:
            row = [*row[:-2], ", ".join(filter(str.strip, row[-2:]))]
        cells = {
            role: unguarded(text)
            for role, column in columns
            if column < len(row) and (text := row[column].strip())
        }
        if cells == headings:
            continue
        for role, unit in units.items():
            if re.fullmatch(r"[\d.,]+", cells.get(role, "")):
                cells[role] += f" {unit}"
        if load_units is not None and re.fullmatch(r"[\d.,]+", cells.get("demand", "")):
            cells["demand"] = " ".join([cells["demand"], *row[load_units : load_units + 1]]).strip()
        for role in short_clocks:
            if re.fullmatch(r"\d+:\d\d", cells.get(role, "")):
                cells[role] = "{} min {} s".format(*cells[role].split(":"))
        for role in filter(cells.__contains__, prices):
            cells[role] = plain_price(cells[role], decimal_mark(cells), headings[role])
        if longitude_first:
            _split_pair(cells)
        flaw = ""
        if len(row) > width and any(map(str.strip, row[width:])):
            flaw = (
                f"it has {len(row)} cells and the header has {width}: "
                "a name or a decimal comma may need quotes"
            )
        entry = Entry(f"{prefix} {number}", cells, flaw, headings)
        second_header = number == table.header_row + 1 and _gives_units(entry)
        if second_header or _is_remark(entry, row, typed="type" in table.columns):
            remarks.append(f"{word.lower()} {number} (“{shortened(' '.join(row).strip(), 30)}”)")
            if len(remarks) > MAX_PLACES:
                raise InputError(f"Over {MAX_PLACES:,} rows hold no place: {some(remarks, 2)}.")
        else:
            yield entry
    if remarks:
        notes.append(f"Passed over as holding no place: {some(remarks)}.")


def _heading_units(headings: Mapping[str, str]) -> dict[str, str]:
    """What a heading such as "Service (h)" says of its cells. Of several units, the last counts."""
    units = {
        role: unit
        for role, heading in headings.items()
        for word in heading_words(heading)
        for unit, spellings in _HEADING_UNITS.get(split_role(role)[0], {}).items()
        if word in spellings.split()
    }
    return {role: unit for role, unit in units.items() if unit != "min"}  # As bare numbers are.


def _settle_pair_order(table: Table, notes: list[str]) -> bool:
    if {"latitude", "longitude"} <= table.columns.keys():
        return False
    longitude_first, why = table.pair_order()
    if why:
        heading = table.heading(table.columns["coordinates"])
        order = "longitude, then latitude" if longitude_first else "latitude, then longitude"
        other = f"{'lat_lon' if longitude_first else 'lon_lat'}={heading}"
        notes.append(
            f"The column {quoted(heading)} was read in the order {order}: {why}. "
            f"If that is wrong, choose the other order (--column {shlex.quote(other)})."
        )
    return longitude_first


def _split_pair(cells: dict[str, str]) -> None:
    """A pair that starts with its longitude would be misread once it has left its table."""
    if pair := pair_or_none(cells.get("coordinates", ""), longitude_first=True):
        mark = decimal_mark(cells) or "."  # The row's other figures are read by it.
        del cells["coordinates"]
        cells["latitude"], cells["longitude"] = (exact_number(n).replace(".", mark) for n in pair)


def _gives_units(entry: Entry) -> bool:
    """A second header row, such as "(deg)" under "latitude"."""
    return all(_UNIT.fullmatch(cell) for cell in entry.cells.values())


def _is_remark(entry: Entry, row: list[str], *, typed: bool) -> bool:
    """A total, a comment or a subtitle, as opposed to a place that lacks its coordinates."""
    filled = filter(None, map(str.strip, row))
    first, alone = next(filled, ""), next(filled, None) is None
    if _TOTAL.match(first):
        return not kind_of(entry.cells.get("type", "")) and (typed or not entry.has_position)
    if entry.has_position or entry.address:
        return alone and not re.search(r"\d", first) and not entry.address
    comment = first.startswith("#") and not is_error(first)
    return comment or not entry.cells or (typed and alone)
