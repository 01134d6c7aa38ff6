"""The E-VRP-NL files of Montoya, Guéret, Mendoza and Villegas (2017): a curve for each charger.

They are VRP-REP's XML, in Wh, km and hours.
"""

from collections import Counter
from itertools import pairwise
from xml.etree.ElementTree import Element

from gvrp.formats.benchmarks.lines import number, plane_vehicle
from gvrp.formats.problems import IN_KILOMETRES, some
from gvrp.formats.text import quoted
from gvrp.model.curve import Step
from gvrp.model.errors import InputError, require_number
from gvrp.model.instance import Instance
from gvrp.model.place import Charger, Kind, Place
from gvrp.model.rules import PLANE_UNIT, Rules
from gvrp.model.vehicle import Fleet

ROOT_TAG = "instance"
_KINDS = {"0": Kind.DEPOT, "1": Kind.CUSTOMER, "2": Kind.STATION}
_OTHER_RULES = {
    "tw": "time windows",
    "quantity": "loads",
    "link": "given legs",
    "manhattan": "Manhattan distances",
    "ceil": "rounded distances",
    "floor": "rounded distances",
    "latitude": "latitudes and longitudes",
}


def read(root: Element) -> Instance:
    _refuse_other_problems(root)
    battery, consumption, speed, hours = (
        _figure(root, tag, "the vehicle", positive=True)
        for tag in ("battery_capacity", "consumption_rate", "speed_factor", "max_travel_time")
    )
    functions = _by_key(root, "function", "cs_type")
    chargers = {name: _charger(name, each, battery) for name, each in functions.items()}
    if not chargers:
        raise InputError("The file has no charging function.")
    nodes, requests = _by_key(root, "node", "id"), _by_key(root, "request", "node")
    customers = {name for name, node in nodes.items() if node.get("type") == "1"}
    if lacking := sorted(customers - requests.keys()):
        raise InputError(f"There is no request for the customer {some(lacking)}.")
    places = tuple(_place(name, node, chargers, requests) for name, node in nodes.items())
    if stray := sorted(requests.keys() - customers):
        raise InputError(f"There is a request for the node {some(stray)}, which is no customer.")
    vehicle = plane_vehicle(
        range=battery / consumption,
        speed=speed,
        shift_hours=hours,
        consumption=consumption / 1000,
        fuel_unit="kWh",
        charging="partial",
    )
    rules, fleet = Rules(in_minutes=True), Fleet(objective="time")
    return Instance(places, vehicle, PLANE_UNIT, rules, fleet, notes=(IN_KILOMETRES,))


def _refuse_other_problems(root: Element) -> None:
    tags = Counter(element.tag for element in root.iter())
    others = [rule for tag, rule in _OTHER_RULES.items() if tags[tag]]
    others += ["several kinds of vehicle"] * (tags["vehicle_profile"] > 1)
    others += ["no charging functions"] * (not tags["charging_functions"])
    if others:
        raise InputError(
            f"The file is a VRP-REP instance with {', '.join(others)}. "
            "Of that format, gvrp reads only the E-VRP-NL files."
        )


def _by_key(root: Element, tag: str, key: str) -> dict[str, Element]:
    found: dict[str, Element] = {}
    for element in root.iter(tag):
        if not (name := element.get(key, "").strip()):
            raise InputError(f"The file has a <{tag}> with no {key}.")
        if found.setdefault(name, element) is not element:
            raise InputError(f"The file has more than one <{tag}> with the {key} {quoted(name)}.")
    return found


def _figure(element: Element, tag: str, whose: str, *, positive: bool = False) -> float:
    if (text := element.findtext(f".//{tag}")) is None:
        raise InputError(f"The file gives no <{tag}> for {whose}.")
    value = number(text.strip(), f"<{tag}> of {whose}")
    if positive:
        require_number(f"The <{tag}> of {whose}", value, positive=True)
    return value


def _charger(name: str, function: Element, battery: float) -> Charger:
    """Between two break points the power is level: the energy over the time."""
    whose = f"the charging function {quoted(name)}"
    points = [
        (_figure(point, "battery_level", whose), _figure(point, "charging_time", whose))
        for point in function.iter("breakpoint")
    ]
    rises = all(e0 < e1 and t0 < t1 for (e0, t0), (e1, t1) in pairwise(points))
    if not (rises and points and (points[0][0], points[-1][0]) == (0, battery)):
        raise InputError(
            f"The break points of {whose} must rise, in level and in time, from an empty battery "
            f"to its capacity of {battery:g}."
        )
    steps = (
        Step(e1 / battery, (e1 - e0) / (t1 - t0) / 1000) for (e0, t0), (e1, t1) in pairwise(points)
    )
    try:
        return Charger(name, curve=tuple(steps))
    except InputError as error:
        raise InputError(f"In {whose}: {error}") from None


def _time_to_fill(charger: Charger) -> float:
    steps = pairwise([Step(0.0, 0.0), *charger.curve])
    return sum((step.up_to - before.up_to) / step.power for before, step in steps)


def _place(
    name: str, node: Element, chargers: dict[str, Charger], requests: dict[str, Element]
) -> Place:
    whose = f"the node {quoted(name)}"
    if (kind := _KINDS.get(node.get("type", ""))) is None:
        raise InputError(f"The type of {whose} must be 0 (depot), 1 (customer) or 2 (station).")
    spot = _figure(node, "cy", whose), _figure(node, "cx", whose)
    if kind is Kind.CUSTOMER:
        return Place(name, kind, *spot, 60 * _figure(requests[name], "service_time", whose))
    if kind is Kind.DEPOT:
        return Place(name, kind, *spot, chargers=(min(chargers.values(), key=_time_to_fill),))
    if (technology := node.findtext(".//cs_type", "").strip()) not in chargers:
        raise InputError(
            f"The <cs_type> of {whose} must be one of {some(list(chargers))}, "
            f"not {quoted(technology)}."
        )
    return Place(name, kind, *spot, chargers=(chargers[technology],))
