"""A list of stations: any table, or an Alternative Fuels Data Center download as it comes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gvrp.formats.problems import Question, refuse
from gvrp.formats.source import choose_tables, open_source
from gvrp.formats.tables.columns import kind_in_title, kind_of
from gvrp.formats.tables.entries import Entry, table_entries
from gvrp.formats.tables.places import read_places
from gvrp.formats.tables.table import Table
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.wording import counted

_FUEL_CODES = {"ELECTRIC": "ELEC", "BIODIESEL": "BD", "HYDROGEN": "HY", "PROPANE": "LPG"}


@dataclass(frozen=True)
class Listing:
    stations: list[Place]
    rows: int
    dropped: dict[str, int]
    """How many rows went for each reason."""
    notes: list[str]


def fuels_in(data: bytes) -> dict[str, int]:
    """The rows for each fuel, most first; empty if the list names no fuels."""
    source = open_source(data)
    entries = () if isinstance(source, Instance) else _entries(_station_tables(source), [])
    return dict(Counter(filter(None, map(_fuel, entries))).most_common())


def read_listing(
    data: bytes, fuel: str | None = None, *, everything: bool = False, planar: bool = False
) -> Listing:
    """`everything` keeps the private, planned and closed stations too."""
    source = open_source(data)
    if isinstance(source, Instance):
        return Listing([source.places[at] for at in source.stations], len(source.stations), {}, [])
    tables, notes = _station_tables(source), list[str]()
    wanted = fuel and _FUEL_CODES.get(fuel.upper(), fuel.upper())
    fuels: Counter[str] = Counter()
    dropped: Counter[str] = Counter()
    kept = []
    for entry in _entries(tables, notes):
        fuels[_fuel(entry)] += 1
        if reason := _why_not(entry, wanted, everything):
            dropped[reason] += 1
        else:
            entry.cells.pop("type", None)
            kept.append(entry)
    _check_fuel(wanted, fuels)
    stations, problems = read_places(kept, planar=planar, kind=Kind.STATION)
    if problems and stations and any("status" in table.columns for table in tables):
        # Nobody can be asked to mend a national download.
        dropped["unreadable"] = len(problems)
        notes.append(f"The first unreadable station is {problems[0]}")
    else:
        refuse(problems)
    return Listing(stations, fuels.total(), dict(dropped), notes)


def _station_tables(tables: Sequence[Table]) -> list[Table]:
    named = [table for table in tables if kind_in_title(table.sheet.name) is Kind.STATION]
    return choose_tables(named or tables, [table.sheet.name for table in named])


def _entries(tables: Sequence[Table], notes: list[str]) -> Iterator[Entry]:
    for table in tables:
        yield from table_entries(table, notes, several=len(tables) > 1)


def _fuel(entry: Entry) -> str:
    fuel = shortened(entry.cells.get("fuel", "")).upper()
    return _FUEL_CODES.get(fuel, fuel)


def _why_not(entry: Entry, fuel: str | None, everything: bool) -> str | None:
    cells = entry.cells
    if "type" in cells and kind_of(cells["type"]) in (Kind.CUSTOMER, Kind.DEPOT):
        return "not stations"
    if fuel and _fuel(entry) != fuel:
        return f"not {fuel}"
    if not everything and cells.get("status", "E").upper() != "E":
        return "not open"
    if not everything and not cells.get("access", "public").lower().startswith("public"):
        return "not public"
    return None


def _check_fuel(wanted: str | None, fuels: Counter[str]) -> None:
    named = [f"{fuel} ({count:,})" for fuel, count in fuels.most_common(12) if fuel]
    if not fuels:
        raise InputError("The list has a header but no rows.")
    if wanted and wanted not in fuels:
        has = f"it has {', '.join(named)}" if named else "it has no fuel column"
        raise InputError(f"The list has no {wanted} stations: {has}.")
    if not wanted and len(named) > 1:
        raise Question(
            f"The list has {counted(len(named), 'fuel')}: {', '.join(named)}. Choose one (--fuel)."
        )
