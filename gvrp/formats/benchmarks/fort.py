"""The files of Felipe, Ortuño, Righini and Tirado (2014): several technologies, at their prices.

They are in Wh, W, km and minutes, with prices by the kWh.
"""

import re
from collections.abc import Mapping

from gvrp.formats.benchmarks.lines import EDGE, Line, is_number, number, plane_vehicle, read_rows
from gvrp.formats.problems import IN_KILOMETRES, some
from gvrp.formats.text import folded, shortened
from gvrp.model.errors import InputError, require_number
from gvrp.model.instance import Instance
from gvrp.model.place import Charger, Kind, Place
from gvrp.model.rules import PLANE_UNIT, Rules
from gvrp.model.vehicle import Fleet

_HEADER = re.compile(r"(?i)\bNN\W+NK\W+NR\W+NTR\b")
_FIGURES = {
    "NN": "number of customers",
    "NK": "number of vehicles",
    "NR": "number of stations",
    "NTR": "number of technologies",
    "VEL": "speed",
    "BMAX": "battery capacity",
    "CPOW": "consumption",
    "TIMEMAX": "longest tour",
    "QMAX": "load capacity",
    "F0CHAR": "cost of a charge",
}
_MAY_BE_ZERO = ("NR", "NTR", "F0CHAR")
_SECTIONS = ("CUSTOMERS", "RECHARGE POINTS", "TECHNOLOGY KINDS")
_DEPOT = _OVERNIGHT = "0"


def recognises(text: str) -> bool:
    return bool(_HEADER.search(text, 0, EDGE))


def read(lines: list[Line]) -> Instance:
    figures, sections = _figures(lines), _sections(lines)
    kinds = read_rows(sections["TECHNOLOGY KINDS"], ("power", "price"))
    _require_count(figures, "NTR", kinds, beside="the depot's technology")
    offers = tuple(f"0 or 1 for technology {kind}" for kind in kinds)
    points = read_rows(sections["RECHARGE POINTS"], ("x", "y", "fixed time", *offers))
    _require_count(figures, "NR", points, beside="the depot")
    customers = read_rows(sections["CUSTOMERS"], ("x", "y", "demand", "service time"))
    _require_count(figures, "NN", customers)
    if twice := sorted(points.keys() & customers.keys()):
        raise InputError(f"The number {some(twice)} is both a customer and a recharge point.")
    chargers = {kind: Charger(kind, watts / 1000, price) for kind, (watts, price) in kinds.items()}
    sites = {name: _site(name, row, chargers) for name, row in points.items()}
    depot = sites.pop(_DEPOT)
    places = (
        depot,
        *(Place(n, Kind.CUSTOMER, y, x, time, load) for n, (x, y, load, time) in customers.items()),
        *(site for site in sites.values() if site.chargers),
    )
    vehicle = plane_vehicle(
        range=figures["BMAX"] / figures["CPOW"],
        speed=figures["VEL"],
        shift_hours=figures["TIMEMAX"] / 60,
        consumption=figures["CPOW"] / 1000,
        fuel_unit="kWh",
        capacity=figures["QMAX"],
        charging="partial",
    )
    fee = figures["F0CHAR"]
    fleet = Fleet(int(figures["NK"]), vehicle_cost=fee, objective="money", stop_cost=fee)
    rules = Rules(depot_refuels=bool(depot.chargers), in_minutes=True)
    idle = [name for name, site in sites.items() if not site.chargers]
    notes = (f"Left out, having no charger for use on the road: {some(idle)}.",) if idle else ()
    return Instance(places, vehicle, PLANE_UNIT, rules, fleet, notes=(IN_KILOMETRES, *notes))


def _figures(lines: list[Line]) -> dict[str, float]:
    at = next((at for at, line in enumerate(lines[:-1]) if _HEADER.search(line.text)), None)
    if at is None:
        raise InputError("The FORT file has no line of figures under NN NK NR. Is it cut short?")
    names, values = [word.upper() for word in lines[at].words], lines[at + 1]
    if len(values.words) != len(names):
        raise InputError(
            f"Line {values.number}: expected a number under each of {' '.join(names[:20])}, "
            f"but found “{shortened(values.text, 60)}”."
        )
    written, figures = dict(zip(names, values.words, strict=True)), {}
    for name, meaning in _FIGURES.items():
        if name not in written:
            raise InputError(f"The file gives no {meaning} ({name}).")
        try:
            figures[name] = number(written[name], what := f"{meaning} ({name})")
            require_number(f"the {what}", figures[name], positive=name not in _MAY_BE_ZERO)
        except InputError as error:
            raise InputError(f"Line {values.number}: {error}") from None
    return figures


def _sections(lines: list[Line]) -> dict[str, list[Line]]:
    """The rows of each, without its headings."""
    sections: dict[str, list[Line]] = {}
    rows: list[Line] = []
    for line in lines:
        title = folded(line.text).upper()
        if title == "END":
            break
        if title in _SECTIONS:
            rows = sections.setdefault(title, [])
        elif title and (rows or any(map(is_number, line.words))):
            rows.append(line)
    else:
        raise InputError("The FORT file has no line that says END. Is it cut short?")
    if missing := [title for title in _SECTIONS if title not in sections]:
        raise InputError(f"The FORT file has no section {', '.join(missing)}.")
    return sections


def _require_count(
    figures: Mapping[str, float], name: str, rows: Mapping[str, object], beside: str = ""
) -> None:
    """`beside` is what the row numbered 0 stands for, which the figure does not count."""
    if beside and "0" not in rows:
        raise InputError(f"The FORT file has no row numbered 0 for {beside}.")
    if (count := len(rows) - bool(beside)) != figures[name]:
        raise InputError(
            f"The file's {_FIGURES[name]} ({name}) is {figures[name]:g}, but it lists {count}."
        )


def _site(name: str, row: list[float], chargers: Mapping[str, Charger]) -> Place:
    x, y, minutes, *flags = row
    if not set(flags) <= {0, 1}:
        raise InputError(f"Recharge point {name} must have a 0 or a 1 for each technology.")
    offered = (kind for kind, flag in zip(chargers, flags, strict=True) if flag)
    own = tuple(chargers[kind] for kind in offered if kind != _OVERNIGHT)
    if name != _DEPOT:
        return Place(name, Kind.STATION, y, x, minutes, chargers=own)
    price = chargers[_OVERNIGHT].price
    return Place(name, Kind.DEPOT, y, x, minutes or None, price=price, chargers=own)
