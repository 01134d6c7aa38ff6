"""A list of stations, sifted to those that this vehicle may use."""

import io
from collections import Counter, deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from gvrp.formats.decoding import decode
from gvrp.formats.problems import UNUSED, Question, UnclosedQuote, refuse, some
from gvrp.formats.source import likely_tables, open_source
from gvrp.formats.stations.chargers import connector_names
from gvrp.formats.stations.facts import ELECTRIC, Facts, facts_of
from gvrp.formats.stations.hours import NEVER
from gvrp.formats.stations.sheet import Choices, StationSheet
from gvrp.formats.stations.sites import stations_of
from gvrp.formats.stations.words import meanings, mentioned
from gvrp.formats.tables.columns import kind_in_title, kind_of
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.places import read_places
from gvrp.formats.tables.table import Table
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.wording import counted

_NO_FACTS = facts_of(())


@dataclass(frozen=True)
class Listing:
    stations: list[Place]
    rows: int
    """Those that were joined into one station count once."""
    dropped: dict[str, int]
    """How many rows went for each reason."""
    notes: list[str]
    levels: dict[Place, str] = field(default_factory=dict)
    """Why a station's power is assumed: its level of charging, or `UNSTATED`."""
    electric: bool = False
    """Whether the powers are in kW, and not in another fuel's units an hour."""


@dataclass(frozen=True)
class Survey:
    """What there is to choose from in a list."""

    header: tuple[str, ...] = ()
    roles: dict[str, list[int]] = field(default_factory=dict)
    """The columns that are read for each role."""
    fuels: dict[str, int] = field(default_factory=dict)
    connectors: dict[str, int] = field(default_factory=dict)
    """The rows for each, most first."""
    needs_fuel: bool = False
    """Whether one of the fuels must be chosen."""
    question: str = ""
    """Why the rows cannot be read until columns are chosen."""


def survey(data: bytes, columns: Choices | None = None) -> Survey:
    sheets = _open(data, columns or {}, [])
    if isinstance(sheets, Instance):
        return Survey()
    outline = Survey(sheets[0].header, sheets[0].roles)
    try:
        facts = Counter(facts for _, facts in _sites(sheets, []))
    except Question as question:
        return replace(outline, question=str(question))
    needs_fuel = _mixed(facts) and any(sheet.lists_fuels for sheet in sheets)
    return replace(
        outline, fuels=_fuels(facts), connectors=_connectors(facts), needs_fuel=needs_fuel
    )


def read_listing(
    data: bytes,
    fuel: str | None = None,
    *,
    everything: bool = False,
    planar: bool = False,
    connectors: Collection[str] = (),
    columns: Choices | None = None,
) -> Listing:
    """`everything` keeps the private, planned and closed stations too."""
    notes: list[str] = []
    sheets, plugs = _open(data, columns or {}, notes), connector_names(connectors)
    if isinstance(sheets, Instance):
        if fuel or plugs or columns:
            raise InputError(
                "A fuel, a connector and columns can be chosen only for a table of stations."
            )
        if sheets.planar != planar:
            theirs, ours = ("a plane", "the Earth") if sheets.planar else ("the Earth", "a plane")
            raise InputError(f"Its stations lie on {theirs}, and the other places on {ours}.")
        return Listing([sheets.places[at] for at in sheets.stations], len(sheets.stations), {}, [])
    wanted = fuel and next(iter(mentioned("fuel", fuel)), fuel.upper())
    seen: Counter[Facts] = Counter()
    dropped: Counter[str] = Counter()
    kept: list[tuple[Place, Facts]] = []
    problems: list[str] = []
    for entry, facts in _sites(sheets, notes):
        seen[facts] += 1
        if reason := _why_not(entry, facts, wanted, plugs, everything):
            dropped[reason] += 1
        else:
            places, faults = read_places([entry], planar=planar, kind=Kind.STATION)
            kept += zip(places, [facts], strict=False)
            problems += faults
    _check_choices(seen, wanted, plugs)
    if not wanted and not plugs and _mixed(seen):
        fuels = _fuels(seen)
        mixed = f"The list has {counted(len(fuels), 'fuel')}: {_with_counts(fuels)}."
        if any(sheet.lists_fuels for sheet in sheets):
            raise Question(f"{mixed} Choose one (--fuel).")
        notes.append(f"{mixed} Stations of any fuel were kept, as none was chosen (--fuel).")
    if problems and not kept:
        refuse(problems)
    if problems:  # Nobody can be asked to mend a public list.
        dropped["unreadable"] = len(problems)
        notes.insert(0, f"Left out as unreadable: {some([p.rstrip('.') for p in problems], 3)}.")
    if not plugs and len(offered := _connectors(Counter(facts for _, facts in kept))) > 1:
        notes.append(
            f"The list has the connectors {_with_counts(offered)}. Each site is planned at its "
            "fastest, which may not fit the vehicle. Choose those that do (--connector)."
        )
    stations, levels = stations_of(kept, wanted, plugs, any(_tells_kinds(facts) for facts in seen))
    electric = any(ELECTRIC in _fuels_at(facts) for _, facts in kept) and wanted in (None, ELECTRIC)
    rows = seen.total() - (len(kept) - len(stations))
    return Listing(stations, rows, dict(dropped), notes, levels, electric)


def _open(data: bytes, columns: Choices, notes: list[str]) -> Instance | list[StationSheet]:
    """All the sheets of stations are read together."""
    try:
        source = open_source(data)
        if not isinstance(source, Instance) and _may_swallow_rows(source[0], data):
            deque(source[0].sheet.rows(), maxlen=0)  # A stray quote may be in any row.
    except UnclosedQuote as error:
        notes.append(f"{error} Quotes were ignored on every line that has an odd number of them.")
        lines = decode(data)[0].split("\n")
        mended = (line.replace('"', "") if line.count('"') % 2 else line for line in lines)
        source = open_source("\n".join(mended).encode())
    if isinstance(source, Instance):
        return source
    named = [table for table in source if kind_in_title(table.sheet.name) is Kind.STATION]
    tables = likely_tables(named or source)
    if others := [f"“{table.sheet.name}”" for table in source if table not in tables]:
        notes.append(f"{UNUSED}the station list's other sheets, {some(others, 12)}.")
    return [StationSheet(table, columns, several=len(tables) > 1) for table in tables]


def _may_swallow_rows(table: Table, data: bytes) -> bool:
    """Only a line with an odd number of quotes leaves one open."""
    odd = (line.count(b'"') % 2 for line in io.BytesIO(data))
    return table.sheet.row_word == "Row" and (b"\n" not in data or b"\0" in data or any(odd))


def _sites(sheets: Sequence[StationSheet], notes: list[str]) -> Iterator[tuple[Entry, Facts]]:
    for sheet in sheets:
        sheet.require_location()
        own: list[str] = []
        for entry, facts in sheet.sites(own):
            # The cells of a total or of a broken row must not pass for another fuel.
            sound = (entry.has_position or entry.address) and not entry.flaw
            yield entry, facts if sound or facts.fuels <= set(meanings("fuel")) else _NO_FACTS
        notes += [note.replace("(--column ", "(--station-column ") for note in own]


def _why_not(
    entry: Entry, facts: Facts, fuel: str | None, connectors: set[str], everything: bool
) -> str | None:
    # The type is taken out, so that a row of any other type, such as "fast", reads as a station.
    if kind_of(entry.cells.pop("type", "")) in (Kind.CUSTOMER, Kind.DEPOT):
        return "not stations"
    if fuel and fuel not in _fuels_at(facts):
        return f"not {fuel}"
    if not everything and facts.closed:
        return "not open"
    if not everything and facts.private:
        return "not public"
    if not everything and facts.window == NEVER:
        return "not open on every weekday"
    if connectors and not any(each.connector in connectors for each in facts.chargers):
        return f"with no {' or '.join(sorted(connectors))} connector listed"
    return None


def _fuels_at(facts: Facts) -> frozenset[str]:
    return facts.fuels or frozenset([ELECTRIC] if facts.chargers else [])


def _tells_kinds(facts: Facts) -> bool:
    return any(each.connector or each.level for each in facts.chargers)


def _fuels(facts: Counter[Facts]) -> dict[str, int]:
    return _tally((each.fuels, rows) for each, rows in facts.items())


def _connectors(facts: Counter[Facts]) -> dict[str, int]:
    return _tally(
        ({c.connector for c in each.chargers if c.connector}, rows) for each, rows in facts.items()
    )


def _tally(groups: Iterator[tuple[Collection[str], int]]) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for names, rows in groups:
        counts.update(dict.fromkeys(sorted(names), rows))
    return dict(counts.most_common())


def _mixed(facts: Collection[Facts]) -> bool:
    """Whether no one fuel is sold wherever any is named."""
    named = [each.fuels for each in facts if each.fuels]
    return bool(named) and not frozenset.intersection(*named)


def _with_counts(counts: dict[str, int]) -> str:
    return some([f"{name} ({count:,})" for name, count in counts.items()], 12)


def _check_choices(seen: Counter[Facts], fuel: str | None, connectors: set[str]) -> None:
    fuels, offered = _fuels(seen), _connectors(seen)
    if not seen:
        raise InputError("The list has a header but no rows.")
    if fuel and not any(fuel in _fuels_at(facts) for facts in seen):
        has = f"it has {_with_counts(fuels)}" if fuels else "it has no fuel column"
        raise InputError(f"The list has no {fuel} stations: {has}.")
    if connectors and not connectors & offered.keys():
        has = f"it has {_with_counts(offered)}" if offered else "it names none"
        raise InputError(f"The list has no {' or '.join(sorted(connectors))} connector: {has}.")
