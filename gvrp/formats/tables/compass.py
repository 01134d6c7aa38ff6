"""The compass point O, which is west in the Romance languages and east in German and Dutch."""

import re
from collections.abc import Sequence
from dataclasses import replace

from gvrp.formats.land import share_on_land
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.places import read_places
from gvrp.formats.text import folded

_ROLES = ("longitude", "coordinates")
_O = re.compile(r"(?i)(?<![^\W\d_º])o(?![^\W\d_])")
_WEST = re.compile(r"(?i)(?<![^\W\d_º])w(?![^\W\d_])")
_GERMANIC = re.compile(r"lange|laenge|lengte|koordinat|coordinaten|\bo?ost")


def with_plain_compass(entries: Sequence[Entry], notes: list[str]) -> list[Entry]:
    """O is east if that puts more places on land, or as many and the table speaks for it."""
    marked = [(e, role) for e in entries for role in _ROLES if _O.search(e.cells.get(role, ""))]
    if not marked:
        return list(entries)
    bare = [replace(entry, cells=_position_of(entry)) for entry, _ in marked[:200]]
    west = [(place.latitude, place.longitude) for place in read_places(bare)[0]]
    lead = share_on_land([(y, -x) for y, x in west]) - share_on_land(west)
    entry, role = marked[0]
    germanic = _GERMANIC.search(folded(entry.headings.get(role, ""))) or any(
        _WEST.search(each.cells.get(role, "")) for each in entries
    )
    if not west or lead < -0.3:
        return list(entries)
    if lead <= 0.3 and not germanic:
        notes.append("The O in the longitudes was read as west. If it means east, write E.")
        return list(entries)
    notes.append("The O in the longitudes was read as east. If it means west, write W.")
    return [
        each.with_cells(**{r: _O.sub("E", each.cells[r]) for r in _ROLES if r in each.cells})
        for each in entries
    ]


def _position_of(entry: Entry) -> dict[str, str]:
    return {role: entry.cells[role] for role in ("latitude", *_ROLES) if role in entry.cells}
