"""The files of Andelmin and Bartolini (2017)."""

import re
from itertools import pairwise

from gvrp.formats.benchmarks.lines import (
    EDGE,
    KINDS,
    Line,
    is_number,
    number,
    on_the_globe,
    read_places,
    split_lines,
)
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind
from gvrp.model.rules import Rules
from gvrp.model.vehicle import Vehicle

_LIST_TITLE = re.compile(r"infeasible customers:?", re.IGNORECASE)


def recognises(text: str) -> bool:
    """By a name and seven figures, over a row of an id, a type and two coordinates."""
    return any(
        _is_heading(line) and len(row.words) == 4 and row.words[1].lower() in KINDS
        for line, row in pairwise(split_lines(text[:EDGE])[:6])
    )


def _is_heading(line: Line) -> bool:
    return len(line.words) == 8 and all(map(is_number, line.words[1:]))


def read(lines: list[Line]) -> Instance:
    heading, *rows = lines[next(at for at, line in enumerate(lines) if _is_heading(line)) :]
    customers, stations, shift, reach, pace, service, refuel = (
        number(word, "figure") for word in heading.words[1:]
    )
    try:
        vehicle = Vehicle(reach, 60 * pace, shift / 60, service, refuel, fuel_unit="gal")
    except InputError as error:
        raise InputError(f"Line {heading.number}: {error}") from None
    end = next((at for at, row in enumerate(rows) if _LIST_TITLE.match(row.text)), len(rows))
    places = read_places(rows[:end], ("longitude", "latitude"), on_the_globe)
    for kind, stated in ((Kind.CUSTOMER, customers), (Kind.STATION, stations)):
        if (found := sum(place.kind is kind for place in places)) != stated:
            raise InputError(
                f"Line {heading.number} states {stated:g} {kind}s, but the file has {found}."
                + (" Is it cut short?" if found < stated else "")
            )
    if end == len(rows):
        raise InputError("The closing line “Infeasible customers” is missing. Is it cut short?")
    listed = _LIST_TITLE.sub("", " ".join(row.text for row in rows[end:])).split()
    positions = {place.id: at for at, place in enumerate(places) if place.kind is Kind.CUSTOMER}
    if unknown := [name for name in listed if name not in positions]:
        raise InputError(f"The list of infeasible customers names {unknown[0]}, who has no row.")
    left_out = frozenset(positions[name] for name in listed)
    return Instance(places, vehicle, "mi", Rules("published"), left_out=left_out)
