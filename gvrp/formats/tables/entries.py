"""A table's rows as text under their roles: what the user sees, corrects and geocodes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from gvrp.formats.problems import some
from gvrp.formats.sheets import unguarded
from gvrp.formats.tables.columns import (
    ADDRESS_ROLES,
    POSITION_ROLES,
    kind_in_title,
    kind_of,
)
from gvrp.formats.tables.table import Table
from gvrp.formats.text import folded, shortened
from gvrp.model.errors import InputError
from gvrp.model.instance import MAX_PLACES

_UNIT = re.compile(r"(?i)[(\[]?(-|°|deg|degrees|grados|text|[hm]|min|s|kg|kw|hh:mm|%)[)\]]?")
_TIME_UNITS = {"h": r"\b(h|hrs?|hours|horas)\b", "s": r"\b(s|secs?|seconds|seg|segundos)\b"}


@dataclass(frozen=True, slots=True)
class Entry:
    where: str
    """ "Row 7", with its sheet if there are several."""
    cells: dict[str, str]
    """Only the cells that hold something."""
    flaw: str = ""
    """What was wrong with the row's shape."""

    @property
    def label(self) -> str:
        name = self.cells.get("name")
        return f"{self.where} ({shortened(name, 60)})" if name else self.where

    @property
    def has_position(self) -> bool:
        return any(role in self.cells for role in POSITION_ROLES)

    @property
    def awaits_coordinates(self) -> bool:
        return "address" in self.cells and not self.has_position

    @property
    def address(self) -> str:
        parts = [self.cells[role] for role in ADDRESS_ROLES if role in self.cells]
        return ", ".join(parts) if "address" in self.cells else ""


def place_entries(tables: Sequence[Table], notes: list[str]) -> list[Entry]:
    """The entries of an instance's tables. Adds to `notes` what the user should know."""
    entries: list[Entry] = []
    for table in tables:
        room = MAX_PLACES + 1 - len(entries)
        own = list(islice(table_entries(table, notes, several=len(tables) > 1), room))
        if len(own) == room:
            raise InputError(f"There are more places than the limit of {MAX_PLACES:,}.")
        words = [entry.cells["type"] for entry in own if "type" in entry.cells]
        if words and not any(map(kind_of, words)):
            heading = shortened(table.header[table.columns["type"]])
            notes.append(f"“{heading}” names no depot, customer or station, so it was not used.")
            for entry in own:
                entry.cells.pop("type", None)
        if len(tables) > 1 and (kind := kind_in_title(table.sheet.name)):
            for entry in own:
                entry.cells.setdefault("type", kind.value)
        entries += own
    return entries


def table_entries(table: Table, notes: list[str], *, several: bool = False) -> Iterator[Entry]:
    notes += [*table.sheet.notes, *table.doubts.values()]
    word = table.sheet.row_word
    prefix = f"Sheet “{table.sheet.name}”, {word.lower()}" if several else word
    columns, width = table.columns.items(), len(table.header)
    headings = {role: table.header[column] for role, column in columns if table.header[column]}
    endings = _endings(headings)
    remarks = []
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
        for role, ending in endings.items():
            if re.fullmatch(
                r"[\d.,]+" if "minutes" in role else r"[^@a-zA-Z]+", cells.get(role, "")
            ):
                cells[role] = ending.format(cells[role])
        flaw = ""
        if any(map(str.strip, row[width:])):
            flaw = (
                f"it has {len(row)} cells and the header has {width}: "
                "a name or a decimal comma may need quotes"
            )
        entry = Entry(f"{prefix} {number}", cells, flaw)
        units = number == table.header_row + 1 and _gives_units(entry)
        if units or _is_remark(entry, row, typed="type" in table.columns):
            remarks.append(f"{word.lower()} {number} (“{shortened(' '.join(row).strip(), 30)}”)")
            if len(remarks) > MAX_PLACES:
                raise InputError(f"Over {MAX_PLACES:,} rows hold no place: {some(remarks, 2)}.")
        else:
            yield entry
    if remarks:
        notes.append(f"Passed over as holding no place: {some(remarks)}.")


def _endings(headings: dict[str, str]) -> dict[str, str]:
    """What a heading says of its cells, moved into them: "Service (h)", "lon, lat"."""
    endings = {
        role: "{} " + unit
        for role in ("minutes", "refuel minutes")
        for unit, pattern in _TIME_UNITS.items()
        if re.search(pattern, folded(headings.get(role, "")))
    }
    if re.search(r"\b(lon|lng).* lat", folded(headings.get("coordinates", ""))):
        endings["coordinates"] = "POINT({})"
    return endings


def _gives_units(entry: Entry) -> bool:
    """A second header row, such as "(deg)" under "latitude"."""
    return all(_UNIT.fullmatch(cell) for cell in entry.cells.values())


def _is_remark(entry: Entry, row: list[str], *, typed: bool) -> bool:
    """A total, a comment or a subtitle, as opposed to a place that lacks its coordinates."""
    filled = (cell.strip() for cell in row if cell.strip())
    first, alone = next(filled, ""), next(filled, None) is None
    if re.match(r"(?i)(sub|grand )?total(es|s)?\s*(:|$)", first):
        return not kind_of(entry.cells.get("type", "")) and (typed or not entry.has_position)
    if entry.has_position or entry.address:
        return alone and not re.search(r"\d", first) and not entry.address
    return first.startswith("#") or not entry.cells or (typed and alone)
