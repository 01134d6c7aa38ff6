"""Files in TSPLIB's layout: CVRPLIB's `.vrp`, and the `.evrp` of Mavrovouniotis and others."""

import math
import re
from dataclasses import dataclass, field

from gvrp.formats.benchmarks.lines import EDGE, Line, number, plane_vehicle, read_rows
from gvrp.formats.problems import UNUSED, some
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import PLANE_UNIT, Rules
from gvrp.model.vehicle import Fleet

LINES_A_PLACE = 2

_SECTION = re.compile(r'(?im)^[ \t"]{0,40}(NODE_COORD|EDGE_WEIGHT|DEMAND)_SECTION\b')
_SPECIFICATION = re.compile(r"(?i)([a-z_]\w*) ?:? ?(.*)")
_TYPES = ("CVRP", "DCVRP", "VRP", "EVRP", "ECVRP")
_METRICS = {"EUC_2D": True, "EXACT_2D": False}
"""Whether a `.vrp` file's legs are rounded."""
_SECTIONS = {"NODE_COORD", "DEMAND", "DEPOT", "STATIONS_COORD", "DISPLAY_DATA"}
_KEYS = {
    *("NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME"),
    *("EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"),
    *("OPTIMAL_VALUE", "BEST_KNOWN", "STATIONS", "ENERGY_CAPACITY", "ENERGY_CONSUMPTION"),
}


@dataclass
class _Parts:
    specifications: dict[str, tuple[int, str]] = field(default_factory=dict)
    """Each key's line and value."""
    sections: dict[str, list[Line]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def word(self, key: str) -> str:
        return self.specifications.get(key, (0, ""))[1].upper().partition(" ")[0]

    def figure(self, key: str, default: float | None = None) -> float:
        if key not in self.specifications:
            if default is None:
                raise InputError(f"The file gives no {key}.")
            return default
        line, text = self.specifications[key]
        try:
            value = number(text, key)
        except InputError as error:
            raise InputError(f"Line {line}: {error}") from None
        if not 0 <= value < 1e15 or (value == 0 and default is None):
            raise InputError(f"Line {line}: the {key} must be more than zero, not {value:g}.")
        return value

    def section(self, name: str) -> list[Line]:
        if not self.sections.get(name):
            raise InputError(f"The file has no {name}_SECTION, or it is empty. Is it cut short?")
        return self.sections[name]


def recognises(text: str) -> bool:
    return bool(_SECTION.search(text, 0, EDGE))


def read(lines: list[Line]) -> Instance:
    parts = _split(lines)
    electric = "ENERGY_CAPACITY" in parts.specifications or "EVRP" in parts.word("TYPE")
    metric = parts.word("EDGE_WEIGHT_TYPE") or parts.word("EDGE_WEIGHT_FORMAT") or "EUC_2D"
    _refuse_other_problems(parts, metric)
    fuel = {}
    if electric:
        battery, consumption = map(parts.figure, ("ENERGY_CAPACITY", "ENERGY_CONSUMPTION"))
        fuel = {"range": battery / consumption, "consumption": consumption}
    vehicle = plane_vehicle(
        capacity=parts.figure("CAPACITY"),
        # DISTANCE limits a tour's length, service included.
        shift_hours=(parts.figure("DISTANCE", 0) or math.inf) / 60,
        service_minutes=parts.figure("SERVICE_TIME", 0),
        **fuel,
    )
    rules = Rules(rounded=_METRICS[metric] and not electric, depot_refuels=False)
    fleet = Fleet(listed_vehicles=None if electric else int(parts.figure("VEHICLES", 0)) or None)
    notes = (f"{UNUSED}{some(parts.remarks)}.",) if parts.remarks else ()
    return Instance(_places(parts, electric), vehicle, PLANE_UNIT, rules, fleet, notes=notes)


def _split(lines: list[Line]) -> _Parts:
    parts, rows = _Parts(), None
    for line in lines:
        match = _SPECIFICATION.fullmatch(line.text)
        key = match[1].upper() if match else ""
        if key == "EOF":
            break
        if key.endswith("_SECTION"):
            rows = parts.sections.setdefault(key.removesuffix("_SECTION"), [])
        elif match and key in _KEYS:
            given = parts.specifications.setdefault(key, (line.number, match[2]))
            if given[1] != match[2] and key not in ("NAME", "COMMENT"):
                raise InputError(f"Line {line.number}: {key} is given twice, with two values.")
        elif rows is not None:
            rows.append(line)
        elif parts.specifications or ":" in line.text:
            parts.remarks.append(f"line {line.number} (“{shortened(line.text)}”)")
    return parts


def _refuse_other_problems(parts: _Parts, metric: str) -> None:
    unknown = [f"a {shortened(name)}_SECTION" for name in parts.sections if name not in _SECTIONS]
    if metric not in _METRICS:
        unknown.insert(0, f"distances of type {shortened(metric)}")
    if (kind := parts.word("TYPE")) and kind not in _TYPES:
        unknown.insert(0, f"the TYPE {shortened(kind)}")
    if unknown:
        raise InputError(
            f"The file has {some(unknown)}, which gvrp does not read. It reads CVRP and EVRP files "
            "with one depot, and with points on a plane (EUC_2D)."
        )


def _places(parts: _Parts, electric: bool) -> tuple[Place, ...]:
    spots = read_rows(parts.section("NODE_COORD"), ("x", "y"))
    demands = read_rows(parts.section("DEMAND"), ("demand",))
    stations = {line.words[0] for line in parts.sections.get("STATIONS_COORD", ())}
    depot = _depot(parts.section("DEPOT"))
    if unknown := sorted({*demands, *stations, depot} - spots.keys()):
        raise InputError(f"Node {shortened(unknown[0])} has no row in the NODE_COORD_SECTION.")
    undemanding = [name for name in spots if name not in demands and name != depot]
    if electric and not stations:
        stations = set(undemanding)
    if lacking := [name for name in undemanding if name not in stations]:
        raise InputError(f"Node {lacking[0]} has no row in the DEMAND_SECTION.")
    # DIMENSION counts the stations in some copies and not in others.
    for key, counts in (
        ("DIMENSION", (len(spots), len(spots) - len(stations))),
        ("STATIONS", (len(stations),)),
    ):
        if (stated := parts.figure(key, counts[0])) not in counts:
            raise InputError(f"The file states {key} {stated:g}, but lists {counts[0]}.")

    def place(name: str, x: float, y: float) -> Place:
        if name == depot or name in stations:
            return Place(name, Kind.DEPOT if name == depot else Kind.STATION, y, x)
        return Place(name, Kind.CUSTOMER, y, x, demand=demands[name][0])

    return tuple(place(name, *spot) for name, spot in spots.items())


def _depot(lines: list[Line]) -> str:
    depots = [word for line in lines for word in line.words if word != "-1"]
    if len(depots) != 1:
        listed = some([shortened(name) for name in depots]) or "none"
        raise InputError(f"The DEPOT_SECTION must name one depot; it names {listed}.")
    return depots[0]
