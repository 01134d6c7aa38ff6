"""The E-VRPTW files of Schneider, Stenger and Goeke."""

import re

from gvrp.formats.benchmarks.lines import (
    EDGE,
    Line,
    plane_vehicle,
    read_places,
    require_figures,
    take_figures,
)
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import PLANE_UNIT
from gvrp.model.vehicle import Fleet

_FIGURES = {
    "Q": "battery capacity",
    "C": "load capacity",
    "r": "consumption",
    "g": "time per unit of energy",
    "v": "speed",
}
_COLUMNS = ("x", "y", "demand", "ready time", "due time", "service time")


def recognises(text: str) -> bool:
    return bool(
        re.search(r"(?i)StringID\W{1,40}Type\W{1,40}x\W{1,40}y\W{1,40}demand", text[:EDGE])
        or re.search(r'(?im)^[ \t"]{0,40}g\W{1,9}inverse\b', text[-EDGE:])
    )


def read(lines: list[Line]) -> Instance:
    figures, rows = take_figures(lines, _FIGURES, may_be_zero="g")
    places = read_places(rows, _COLUMNS, _place)
    require_figures(figures, _FIGURES)
    vehicle = plane_vehicle(
        range=figures["Q"] / figures["r"],
        speed=60 * figures["v"],
        consumption=figures["r"],
        capacity=figures["C"],
        power=60 / figures["g"] if figures["g"] else None,
    )
    return Instance(places, vehicle, PLANE_UNIT, fleet=Fleet(fewest_vehicles=True))


def _place(name: str, kind: Kind, *numbers: float) -> Place:
    x, y, demand, ready, due, service = numbers
    minutes = service if kind is Kind.CUSTOMER else service or None
    return Place(name, kind, y, x, minutes, demand, ready, due)
