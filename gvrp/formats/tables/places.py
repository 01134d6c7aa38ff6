"""Entries to places, with every bad row named."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from gvrp.formats.amounts import parse_amount, parse_clock, parse_duration
from gvrp.formats.coordinates import parse_coordinate, parse_pair
from gvrp.formats.tables.columns import kind_of
from gvrp.formats.tables.content import NOTHING
from gvrp.formats.tables.entries import Entry
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError
from gvrp.model.place import Kind, Place

_ALL_DAY = re.compile(r"(?i)24 ?(/ ?7|h|hours|horas)|all day|todo el día")
_BETWEEN = re.compile(r"(?i) ?[-–—] ?| (?:to|a|hasta) ")
_LOAD_UNITS = "kg|lbs?"


def read_places(
    entries: Iterable[Entry], *, planar: bool = False, kind: Kind = Kind.CUSTOMER
) -> tuple[list[Place], list[str]]:
    """The good rows' places and the bad rows' problems. `kind` is for rows with no type."""
    places, problems = [], []
    for entry in entries:
        try:
            places.append(_place(entry, planar, kind))
        except InputError as error:
            text = str(error)
            problems.append(f"{entry.label}: {text}{'' if text.endswith(('.', '?')) else '.'}")
    return places, problems


def _place(entry: Entry, planar: bool, default: Kind) -> Place:
    if entry.flaw:
        raise InputError(entry.flaw)
    cells = entry.cells
    kind = kind_of(cells["type"]) if "type" in cells else default
    if kind is None:
        raise InputError(f"the type “{shortened(cells['type'])}” is not depot, customer or station")
    if entry.awaits_coordinates:
        raise InputError("it has an address but no coordinates")
    latitude, longitude = _position(cells, planar)
    mark = _decimal_mark(cells) or ("." if planar else None)

    def cell(role: str, parse: Callable[[str], float]) -> float | None:
        if role not in cells or cells[role].lower() in NOTHING:
            return None
        try:
            return parse(cells[role])
        except InputError as error:
            raise InputError(f"{role}: {error}") from None

    minutes = cell("minutes", parse_duration)
    if kind is not Kind.CUSTOMER and "refuel minutes" in cells:
        minutes = cell("refuel minutes", parse_duration)
    clock = (lambda text: parse_amount(text, decimal_mark=mark)) if planar else parse_clock
    opens, closes = cell("opens", clock), cell("closes", clock)
    if opens is None and closes is None and not _ALL_DAY.fullmatch(cells.get("window", "24h")):
        opens = cell("window", lambda text: clock(_window_ends(text)[0]))
        closes = cell("window", lambda text: clock(_window_ends(text)[1]))
    if closes == 0 and not planar:
        closes = 24 * 60.0
    demand = cell("demand", lambda text: parse_amount(text, _LOAD_UNITS, mark))
    power = cell("power", lambda text: parse_amount(text, "kw", mark))
    return Place(
        cells.get("name") or entry.address or entry.where,
        kind,
        latitude,
        longitude,
        # A depot's zero in a column of service times does not mean that it refuels in no time.
        minutes=(minutes or None) if kind is Kind.DEPOT else minutes,
        demand=(demand or 0.0) if kind is Kind.CUSTOMER else 0.0,
        opens=opens or 0.0,
        closes=math.inf if closes is None else closes,
        power=None if kind is Kind.CUSTOMER else power or None,
    )


def _position(cells: Mapping[str, str], planar: bool) -> tuple[float, float]:
    if planar:
        y, x = (parse_amount(cells.get(axis, ""), "", ".") for axis in ("latitude", "longitude"))
        return y, x
    if "coordinates" in cells and not {"latitude", "longitude"} <= cells.keys():
        return parse_pair(cells["coordinates"])
    if "latitude" not in cells and "longitude" not in cells:
        raise InputError("the coordinates are empty")
    return (
        parse_coordinate(cells.get("latitude", ""), "latitude"),
        parse_coordinate(cells.get("longitude", ""), "longitude"),
    )


def _decimal_mark(cells: Mapping[str, str]) -> str | None:
    """A row's coordinates show which mark its author uses."""
    text = " ".join(cells.get(role, "") for role in ("latitude", "longitude", "coordinates"))
    return "." if "." in text else "," if "," in text else None


def _window_ends(text: str) -> tuple[str, str]:
    with suppress(ValueError):
        opens, closes = _BETWEEN.split(text)
        # In "2-4 PM" the half of the day is written once.
        half = re.search(r"(?i)p\.? ?m", closes) and re.fullmatch(r"\d\d?(:\d\d)?", opens)
        if half and parse_clock(opens) + 720 < parse_clock(closes):
            opens += " pm"
        return opens, closes
    raise InputError(f"“{shortened(text)}” is not one span such as 8:30-12:00")
