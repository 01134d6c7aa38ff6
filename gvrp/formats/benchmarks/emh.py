"""The files of Erdoğan and Miller-Hooks (2012)."""

import re

from gvrp.formats.benchmarks.lines import (
    Line,
    on_the_globe,
    read_places,
    require_figures,
    take_figures,
)
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import Rules
from gvrp.model.vehicle import Fleet, Vehicle

_NEEDED = {"Q": "tank capacity", "r": "consumption", "TL": "shift", "v": "speed"}
_FIGURE = re.compile(r'(?im)^[ \t"]{0,40}(Q|r|TL|v)[ \t,;"][^/\n]{0,80}/[^/\n]{0,30}/(?!\d)')


def recognises(text: str) -> bool:
    return len(text) < 5_000_000 and bool(_FIGURE.search(text))


def read(lines: list[Line]) -> Instance:
    figures, rows = take_figures(lines, _NEEDED | {"m": "number of vehicles"}, may_be_zero="m")
    if any(re.search(r"(?i)\blat\w* lon", line.text) for line in rows[:5]):
        places = read_places(rows, ("latitude", "longitude"), _latitude_first)
    else:
        places = read_places(rows, ("longitude", "latitude"), on_the_globe)
    require_figures(figures, _NEEDED)
    vehicle = Vehicle(
        range=figures["Q"] / figures["r"],
        speed=figures["v"],
        shift_hours=figures["TL"],
        consumption=figures["r"],
        fuel_unit="gal",
    )
    fleet = Fleet(listed_vehicles=int(figures.get("m", 0)) or None)
    return Instance(places, vehicle, "mi", Rules("published"), fleet)


def _latitude_first(name: str, kind: Kind, latitude: float, longitude: float) -> Place:
    return on_the_globe(name, kind, longitude, latitude)
