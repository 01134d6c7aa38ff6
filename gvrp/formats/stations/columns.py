"""Which of a station list's columns say what, judged by their headings and their cells."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from gvrp.formats.dates import WEEK
from gvrp.formats.stations import registers
from gvrp.formats.stations.hours import weekday_window
from gvrp.formats.stations.words import is_only, mentioned, phrases_in, words_of
from gvrp.formats.tables.charger_columns import charger_fit
from gvrp.formats.tables.columns import role_of
from gvrp.formats.tables.content import NOTHING
from gvrp.formats.tables.vocabulary import Closeness, fits, meaning

LIST_ROLES = ("status", "access", "fuel", "connector", "power", "price", "hours")
"""What a user can say that a list's column holds, beside the roles of any table."""

_TOPICS = ("level", "power", "status", "hours", "access", "fuel", "operator", "connector")
"""A heading that mentions several is about the first: "Connector status" is a status."""
_LIFECYCLE = re.compile(r"(?i)(was|[a-z]+ed|construction):amenity")
"""OpenStreetMap keeps what is gone or still to come under keys such as `disused:amenity`."""
_CHARGER_LISTS = ("Connections", "Connector", "connections", "connectors")
_ASKING = {"is", "es", "flag", "access", "station", "site", "only", "temporarily", "under"}
_TABLE_ROLES = {
    "window": ("hours", ""),
    "power": ("power", ""),
    "status": ("status", "open"),
    "active": ("status", "open"),
    "skip": ("status", "closed"),
}
_CELL_TESTS: dict[str, Callable[[str], object]] = {
    "status": lambda cell: len(cell) > 2 and is_only("status", cell),
    "access": lambda cell: is_only("access", cell),
    "connector": lambda cell: all(is_only("connector", p) for p in re.split(r"[,;|] ?", cell)),
    "level": lambda cell: len(cell) > 2 and is_only("level", cell),
    "power": re.compile(r"(?i)[\d.,]+ ?kw").fullmatch,
    "hours": lambda cell: re.search("24[/h]|:", cell) and weekday_window(cell),
}


@dataclass(frozen=True)
class Column:
    at: int
    heading: str
    role: str
    """One of `LIST_ROLES`, `level`, `operator` or `technology` (a charger's name)."""
    charger: str = ""
    """Columns about one of a site's chargers share this. Empty for the whole site."""
    names: str = ""
    """The connector, level, fuel or weekday that the heading names."""
    yes: str = ""
    """What a yes in the column says, such as `closed`."""
    codes: Mapping[str, str] = field(default_factory=dict, hash=False)
    sure: bool = True
    """Whether the heading is so plain that cells which make no sense deserve a warning."""

    def in_words(self, cell: str) -> str:
        return self.codes.get(cell.strip().upper().removesuffix(".0"), cell)


def find_columns(header: Sequence[str], samples: Mapping[int, Sequence[str]]) -> list[Column]:
    """`samples` has some filled cells of each column that is free to take a role."""
    found = []
    for at, cells in samples.items():
        heading = header[at]
        if registers.passed_over(heading):
            continue
        cells = [cell for cell in cells if cell.lower() not in NOTHING]
        column = _by_heading(at, heading, cells) or _by_cells(at, heading, cells)
        if column and not _only_counts(column, cells):
            found.append(column)
    return found


def _only_counts(column: Column, cells: Sequence[str]) -> bool:
    """How many connectors there are, or are free just now, tells neither kind nor status."""
    if column.codes or column.names or column.role not in ("connector", "status"):
        return False
    numbers = bool(cells) and all(re.fullmatch(r"[\d;]+", cell) for cell in cells)
    flags = column.role == "status" and set(cells) <= {"0", "1"}
    return numbers and not flags and "status" not in mentioned("heading", column.heading)


def chosen_column(at: int, heading: str, role: str) -> Column:
    """The user has said what the column holds; its heading may still say how."""
    found = _by_heading(at, heading, ())
    if found and found.role == role:
        return replace(found, sure=True)
    return Column(at, heading, role, yes={"status": "open", "access": "public"}.get(role, ""))


def _by_heading(at: int, heading: str, cells: Sequence[str]) -> Column | None:
    words, topics = words_of(heading), mentioned("heading", heading)
    column = Column(at, heading, "", _charger(heading, words))
    if is_only("closing", heading):
        return replace(column, role="status", names="closing date")
    if is_only("tariff", heading):
        return replace(column, role="price", sure=False)
    names = mentioned("connector", heading) or mentioned("level", heading)
    if _is_price(heading, words):
        name = names[0] if names else ""
        return replace(
            column, role="price", charger=name.removeprefix("Type ") or column.charger, names=name
        )
    if "other" in topics or words[-1:] == ["current"]:
        return None
    if coded := registers.codes(heading):
        return replace(column, role=coded[0], codes=coded[1], yes="open")
    if words[-1:] == ["id"]:
        return None
    if _LIFECYCLE.fullmatch(heading):
        return replace(column, role="status", yes="closed", names="amenity")
    if weekday := _weekday(words, cells):
        return Column(at, heading, "hours", names=weekday)
    if words[:1] == ["fuel"] and (fuels := mentioned("fuel", heading)):
        return Column(at, heading, "fuel", names=fuels[0])
    role = next((topic for topic in _TOPICS if topic in topics), None)
    if answer := _question(heading, role):
        return replace(column, role=answer[0], yes=answer[1])
    if names and role in (None, "level", "connector", "power", "status"):
        named = replace(column, charger=names[0].removeprefix("Type "), names=names[0])
        return replace(named, role=role if role in ("power", "status") else "connector", sure=False)
    if not role:
        return _as_in_tables(column)
    plain = len([word for word in words if not word.isdigit()]) <= 2
    yes = {"status": "open", "access": "public"}.get(role, "") if plain else ""
    return replace(column, role=role, yes=yes, sure=plain and role != "level")


def _is_price(heading: str, words: list[str]) -> bool:
    """As in any table, or with a connector's name: "CCS price"."""
    rest = [words[start] for start, name in phrases_in("connector", words) if not name]
    found = charger_fit(heading) or charger_fit(" ".join(rest))
    return found is not None and found[0].startswith("price")


def _charger(heading: str, words: list[str]) -> str:
    """The 2 of `connector2Status` and `P2 [kW]`, or the list of `Connections.PowerKW`."""
    prefix, dot, _ = heading.partition(".")
    number = next((word for word in words if word.isdigit() or word in ("fast", "normal")), "")
    return number or (prefix if dot and prefix in _CHARGER_LISTS else "")


def _weekday(words: list[str], cells: Sequence[str]) -> str | None:
    """`accessMondayFrom`, or a column of Monday's hours."""
    days = [day for word in words if len(word) > 4 and (day := meaning("weekday", word)) in WEEK]
    timed = all(re.match(r"\d|[^\d]*$", cell) for cell in cells)
    return days[0] if len(days) == 1 and timed else None


def _question(heading: str, role: str | None) -> tuple[str, str] | None:
    """The role of a heading that asks for a yes or no, such as "Out of service", and its yes."""
    asked = " ".join(word for word in words_of(heading.rpartition(".")[2]) if word not in _ASKING)
    if role not in (None, "access", "status"):
        return None
    for group in ("status", "access"):
        if is_only(group, asked):
            return group, mentioned(group, asked)[0]
    return None


def _as_in_tables(column: Column) -> Column | None:
    for role, fit in fits(column.heading).items():
        if fit.closeness < Closeness.LOOSE and role in _TABLE_ROLES:
            role, yes = _TABLE_ROLES[role]
            return replace(column, role=role, yes=yes)
        break
    return None


def _by_cells(at: int, heading: str, cells: Sequence[str]) -> Column | None:
    """Under a heading that says nothing, nearly all the cells must."""
    if not cells or "other" in mentioned("heading", heading) or mentioned("ownership", heading):
        return None
    if role_of(heading) == "type" and all(is_only("level", cell) for cell in cells):
        return Column(at, heading, "level", sure=False)  # Elsewhere, "DC" may be a district.
    for role, test in _CELL_TESTS.items():
        if sum(bool(test(cell)) for cell in cells) >= 0.8 * len(cells):
            return Column(at, heading, role, _charger(heading, words_of(heading)), sure=False)
    return None
