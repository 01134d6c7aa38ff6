"""What a row of a station list says, apart from its name and position."""

from dataclasses import dataclass
from itertools import pairwise

from gvrp.formats.stations.chargers import Cells, Charger, kilowatts, price_in, site_chargers
from gvrp.formats.stations.columns import Column
from gvrp.formats.stations.hours import ALWAYS, NEVER, Span, weekday_window
from gvrp.formats.stations.verdicts import is_there, verdict
from gvrp.formats.stations.words import mentioned
from gvrp.formats.tables.content import NOTHING
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.text import shortened

ELECTRIC = "ELEC"


@dataclass(frozen=True, slots=True, eq=False)
class Facts:
    """Rows that say the same share one of these."""

    fuels: frozenset[str]
    closed: bool
    private: bool
    chargers: tuple[Charger, ...]
    price: float | None
    """The whole site's."""
    window: Span | None
    """None if no hours are given, or none that are understood."""
    unread: tuple[tuple[Column, str], ...]
    """The cells that were not understood."""


def facts_of(cells: Cells) -> Facts:
    cells = [(column, text) for column, text in cells if text.lower() not in NOTHING]
    of_chargers = [
        (column, text)
        for column, text in cells
        if column.role in ("connector", "level", "power", "price", "technology")
        or (column.role == "status" and column.charger)
    ]
    chargers = site_chargers(of_chargers)
    verdicts = {
        verdict(column, text)
        for column, text in cells
        if column.role == "access" or (column.role == "status" and not column.charger)
    }
    hours = [(column, text) for column, text in cells if column.role == "hours"]
    window = _window(hours)
    unread = [cell for cell in cells if not makes_sense(*cell, window)]
    shut = any(text.lower() in ("off", "closed") and not column.names for column, text in hours)
    return Facts(
        frozenset(
            fuel for column, text in cells if column.role == "fuel" for fuel in _fuels(column, text)
        ),
        chargers is None or "closed" in verdicts or (shut and window == NEVER),
        "private" in verdicts,
        tuple(chargers or ()),
        price_in([(column, text) for column, text in cells if not column.charger]),
        window,
        tuple(unread),
    )


def makes_sense(column: Column, text: str, window: Span | None = None) -> bool:
    if "unknown" in mentioned("status", text):
        return True
    if column.role in ("status", "access"):
        return all(verdict(column, part) for part in text.split(";") if part.strip()) or bool(
            not column.charger and verdict(column, text)
        )
    if column.role == "power":
        return bool(kilowatts(text, column.heading)) or not text.strip("0.,; ")
    if column.role == "price":
        return any(price_in([(column, part)]) is not None for part in (text, *text.split(";")))
    if column.role == "hours":
        return bool(window or weekday_window(text)) or is_there(text) is False
    if column.role in ("connector", "level"):
        counts = bool(column.names) and is_there(text) is not None
        return counts or bool(
            column.codes or mentioned("connector", text) or mentioned("level", text)
        )
    return True


def is_amenity(column: Column) -> bool:
    """OpenStreetMap's kind of place, of which only `charging_station` names a fuel."""
    return "amenity" in column.heading.lower()


def _fuels(column: Column, text: str) -> tuple[str, ...]:
    if column.names:
        return (column.names,) if is_there(text) else ()
    return mentioned("fuel", text) or (() if is_amenity(column) else (shortened(text).upper(),))


def _window(cells: Cells) -> Span | None:
    """From one cell, from a list of days beside a list of times, or from columns for each day."""
    texts = [text for column, text in cells if not column.names]
    if any("24" in column.heading and is_there(text) for column, text in cells):
        return ALWAYS
    by_day: dict[str, list[str]] = {}
    for column, text in cells:
        if column.names:
            by_day.setdefault(column.names, []).append(text)
    rules = [f"{day} {'-'.join(times)}" for day, times in by_day.items()]
    for days, times in pairwise(texts):
        pairs = days.split(";"), times.split(";")
        if len(pairs[0]) == len(pairs[1]) and all(meaning("weekday", day) for day in pairs[0]):
            rules = [f"{day} {time}" for day, time in zip(*pairs, strict=True)]
    windows = map(weekday_window, [";".join(rules), *texts])
    return next((window for window in windows if window), None)
