"""The vehicle's figures and the rules: as lines above a table, and as overrides."""

import math
import re
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from gvrp.formats.amounts import exact_clock, exact_number, parse_amount, parse_clock
from gvrp.model.errors import InputError, require_number
from gvrp.model.instance import Instance
from gvrp.model.vehicle import Fleet, Vehicle

_WORDS = ("unit", "rules", "fuel_unit", "left_out", "title", "description")
_COUNTS = ("max_vehicles", "listed_vehicles")
FIGURES = {
    *_WORDS,
    *("start_time", "tank", "depot_minutes", "detour"),
    *(each.name for each in (*fields(Vehicle), *fields(Fleet))),
}
_LINE = re.compile(r"# ?([\w -]{1,30}?) ?[:=](.*)")


def figure_in_line(line: str) -> dict[str, Any]:
    """What a line such as `# range: 200` says; nothing if it is a title or a comment."""
    match = _LINE.fullmatch(line)
    if not match or (name := re.sub("[ -]", "_", match[1].lower())) not in FIGURES:
        return {}
    text = match[2].strip()
    if name in _WORDS:
        return {name: text.lower() if name in ("unit", "rules") else text}
    if name == "start_time":
        return {"start_minutes": parse_clock(text)}
    if name == "fewest_vehicles":
        return {name: text.lower() in ("yes", "true", "1")}
    if text.lower() in ("unlimited", "inf"):
        return {name: math.inf}
    value = parse_share(text) if name == "reserve" else parse_amount(text, decimal_mark=".")
    return {name: int(value) if name in _COUNTS and value.is_integer() else value}


def parse_share(text: str) -> float:
    """`10%` or `0.1`."""
    return parse_amount(text, "%", ".") / (100 if "%" in text else 1)


def figures_of(instance: Instance) -> dict[str, Any]:
    """Every figure that is set, under the names that the readers take."""
    rules = instance.rules
    figures: dict[str, Any] = {"unit": instance.unit, "rules": rules.name}
    for part in (instance.vehicle, instance.fleet):
        figures |= {each.name: getattr(part, each.name) for each in fields(part)}
    figures |= {"depot_minutes": rules.depot_minutes, "detour": rules.detour}
    if instance.left_out is not None:
        figures["left_out"] = " ".join(instance.places[c].id for c in sorted(instance.left_out))
    return {name: value for name, value in figures.items() if value is not None}


def figure_lines(figures: Mapping[str, Any]) -> list[str]:
    """The lines that `figure_in_line` reads back, without those that change nothing."""
    idle = {"reserve": 0, "vehicle_cost": 0, "fewest_vehicles": False, "detour": 1}
    lines = []
    for name, value in figures.items():
        if name == "start_minutes":
            name, value = "start_time", exact_clock(value)
        elif value == idle.get(name):
            continue
        elif isinstance(value, bool):
            value = "yes"
        elif not isinstance(value, str):
            value = "unlimited" if value == math.inf else exact_number(value)
        lines.append(f"# {name}: {value}")
    return lines


def with_range(figures: Mapping[str, Any], consumption: float | None = None) -> dict[str, Any]:
    """The figures with `tank` turned into a range."""
    plain = {name: value for name, value in figures.items() if value is not None}
    if "tank" in plain:
        tank, consumption = plain.pop("tank"), plain.get("consumption", consumption)
        if "range" in plain:
            raise InputError("Give the range or the tank, not both.")
        if consumption is None:
            raise InputError("A tank needs a consumption as well, to give the range.")
        require_number("The tank", tank, positive=True)
        require_number("Consumption", consumption, positive=True)
        plain["range"] = tank / consumption
    return plain


def override(instance: Instance, figures: Mapping[str, Any]) -> Instance:
    """Like `with_figures`, and a new consumption alone keeps the tank and changes the range."""
    given = {name: value for name, value in figures.items() if value is not None}
    if not given:
        return instance
    instance = instance.with_figures(unit=given.get("unit"))
    old = instance.vehicle
    if "consumption" in given and old.consumption and not {"range", "tank"} & set(given):
        given["tank"] = old.range * old.consumption if old.range < math.inf else None
    return instance.with_figures(**with_range(given, old.consumption))
