"""The files of Solomon (1987), and the larger ones of Gehring and Homberger: loads and windows."""

import math
import re

from gvrp.formats.benchmarks.lines import EDGE, Line, is_number, number, plane_vehicle, read_rows
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import PLANE_UNIT, Rules
from gvrp.model.vehicle import Fleet

_COLUMNS = ("x", "y", "demand", "ready time", "due date", "service time")
_HEADER = re.compile(
    r"(?i)CUST[\W_]*NO[\W_]+XCOORD[\W_]+YCOORD[\W_]+DEMAND[\W_]+READY[\W_]*TIME[\W_]+DUE"
)
_NO_CAPACITY = "The file gives no capacity, so its loads limit nothing unless you set one."


def recognises(text: str) -> bool:
    return bool(_HEADER.search(text, 0, EDGE))


def read(lines: list[Line]) -> Instance:
    header = next((at for at, line in enumerate(lines) if _HEADER.search(line.text)), None)
    if header is None:
        raise InputError(
            "The Solomon file's header, from CUST NO. to SERVICE TIME, is not one line."
        )
    vehicles, capacity = _fleet(lines[:header])
    rows = [line for line in lines[header + 1 :] if not _HEADER.search(line.text)]
    if not rows:
        raise InputError("The Solomon file has a header but no rows. Is it cut short?")
    numbered = read_rows(rows, _COLUMNS)
    depot = "0" if "0" in numbered else next(iter(numbered))
    places = tuple(_place(name, name == depot, *row) for name, row in numbered.items())
    return Instance(
        places,
        plane_vehicle(capacity=capacity),
        PLANE_UNIT,
        Rules(depot_refuels=False),
        Fleet(fewest_vehicles=True, listed_vehicles=vehicles),
        notes=(_NO_CAPACITY,) if capacity == math.inf else (),
    )


def _fleet(lines: list[Line]) -> tuple[int | None, float]:
    """NUMBER and CAPACITY stand over their values, or in some copies before them."""
    words = [word.upper().rstrip(":") for line in lines for word in line.words if word != ":"]
    if "CAPACITY" not in words:
        return None, math.inf
    start = min(words.index(label) for label in ("NUMBER", "CAPACITY") if label in words)
    labels = [word for word in words[start:] if word in ("NUMBER", "CAPACITY")]
    values = [number(word, "figure") for word in words[start:] if is_number(word)]
    if len(values) != len(labels) or not all(0 < value < 1e15 for value in values):
        raise InputError("The vehicles' NUMBER and CAPACITY must each be one number above zero.")
    figures = dict(zip(labels, values, strict=True))
    return int(figures.get("NUMBER", 0)) or None, figures["CAPACITY"]


def _place(name: str, is_depot: bool, *numbers: float) -> Place:
    x, y, demand, ready, due, service = numbers
    if is_depot:
        return Place(name, Kind.DEPOT, y, x, opens=ready, closes=due)
    return Place(name, Kind.CUSTOMER, y, x, service, demand, ready, due)
