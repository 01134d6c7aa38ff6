"""The figures as text, in flags and in lines above a table, and as overrides."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from gvrp.formats.amounts import (
    exact_clock,
    exact_number,
    parse_amount,
    parse_clock,
    parse_duration,
    parsed,
)
from gvrp.formats.money import parse_money, parse_price
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.text import in_a_row, shortened
from gvrp.model.errors import InputError
from gvrp.model.figure import Figure, Measure, Topic
from gvrp.model.instance import FIGURES, Instance
from gvrp.model.rules import UNITS

# An instance does not keep these two. Each is a way to set figures that it does keep.
UNIT = Figure(
    "Distances in", Topic.FUEL, "Figures that are already set are converted. Tables default to km.",
    measure=Measure.WORD, choices=UNITS, name="unit", written="unit",
)  # fmt: skip
TANK = Figure(
    "Tank", Topic.FUEL, "With the consumption, it gives the range.",
    "{fuel}", positive=True, unset="not known", name="tank", written="tank",
)  # fmt: skip

WRITTEN = {figure.written: figure for figure in (UNIT, TANK, *FIGURES.values())}
"""Every figure, by the name of its flag and its line."""
KEYWORDS = {UNIT.name, TANK.name, *FIGURES}
"""The figures that `read` takes."""
ANY_TIME = "any time"

_TEXTS = ("left_out", "title", "description")
_NO_LIMIT = ("unlimited", "inf", "infinity", "no limit", "any", ANY_TIME)
_LINE_UNITS = {
    "range": {"km": "km", "mi": "mi", "miles": "mi"},
    "speed": {"km/h": "km", "kmh": "km", "kph": "km", "mph": "mi", "mi/h": "mi"},
    "capacity": dict.fromkeys(("kg", "lb", "lbs"), ""),
    "power": {"kw": ""},
    "consumption": {"kwh/km": "km", "kwh/mi": "mi"},
    "tank": {"kwh": ""},
}
"""Each with the unit of distance that it implies."""
COSTS = {
    "fuel_price": ("fuel",),
    "stop_cost": ("stop",),
    "vehicle_cost": ("vehicle",),
    "distance_cost": UNITS,
    "hour_cost": ("hour",),
}
"""Each with what it may be said to be for."""
_SYNONYMS = {
    "start_charge": "starting_charge initial_charge start_soc initial_soc",
    "max_charge": "highest_charge maximum_charge max_soc charge_limit",
    "charge_curve": "charging_curve curve",
    "fuel_price": "price price_per_kwh energy_price electricity_price",
    "stop_cost": "cost_of_a_stop cost_per_stop",
    "vehicle_cost": "cost_of_a_vehicle cost_per_vehicle",
    "distance_cost": "cost_of_distance",
    "hour_cost": "cost_of_an_hour cost_per_hour hourly_cost",
}
_OTHER_NAMES = {
    **{other: (name, "") for name, others in _SYNONYMS.items() for other in others.split()},
    "cost_per_km": ("distance_cost", "km"),
    "cost_per_mile": ("distance_cost", "mi"),
}
"""Each with its figure, and the unit of distance that it implies."""
_LINE = re.compile(r"# ?([\w -]{1,30}?) ?[:=](.*)")


def figure_in_line(line: str) -> dict[str, Any]:
    """What a line such as `# range: 200` sets: nothing if it names no figure."""
    if not (match := _LINE.fullmatch(line)):
        return {}
    name, text = re.sub("[ -]", "_", match[1].lower().strip(" -")), match[2].strip()
    if name in _TEXTS:
        return {name: text}
    if name == "vehicles" and text.isdecimal():
        name = "max_vehicles"
    if name in _OTHER_NAMES:
        name, unit = _OTHER_NAMES[name]
        with suppress(InputError):  # Under such a name, it may be a mere comment.
            return ({"unit": unit} if unit else {}) | figure_in_line(f"# {name}: {text}")
        return {}
    if name in COSTS and text.lower() not in _NO_LIMIT:
        return _cost(name, text)
    if name in WRITTEN and (with_unit := _with_unit(name, text)):
        return with_unit
    if name in WRITTEN:
        return written_figure(WRITTEN[name], text)
    if name in FIGURES:  # A clock time under its keyword is in minutes.
        return {name: parse_amount(text, decimal_mark=".")}
    return {}


def _cost(name: str, text: str) -> dict[str, Any]:
    """For lines such as `# fuel price: €0.39/kWh`."""
    if name == "fuel_price":
        return {name: parse_price(text, ".")}
    amount, _, per = parse_money(text, ".")
    if per and per not in COSTS[name]:
        what = FIGURES[name].label.lower()
        raise InputError(f"the {what} is per {' or '.join(COSTS[name])}, not “{shortened(text)}”")
    return {name: amount} | ({"unit": per} if per in UNITS else {})


def _with_unit(name: str, text: str) -> dict[str, Any]:
    """For lines such as `# range: 200 km`. A unit that would need converting is not taken."""
    if not (match := re.fullmatch(r"(\d[\d., ]*?) ?([^\W\d_].*)", text.lower())):
        return {}
    number, unit = match.groups()
    if name.endswith(("_hours", "_minutes")) and WRITTEN[name].measure is not Measure.CLOCK:
        minutes = parsed(parse_duration, text)
        scale = 60 if name.endswith("_hours") else 1
        return {} if minutes is None else {WRITTEN[name].name: minutes / scale}
    if unit not in _LINE_UNITS.get(name, {}):
        return {}
    implied = _LINE_UNITS[name][unit]
    units = ({"unit": implied} if implied else {}) | ({"fuel_unit": "kWh"} if "kwh" in unit else {})
    return written_figure(WRITTEN[name], number) | units


def written_figure(figure: Figure, text: str) -> dict[str, Any]:
    """The keyword and the value that a flag or a line stands for."""
    value = parse_figure(figure, text)
    if figure.name == "objective" and value not in figure.choices:
        choices = in_a_row(figure.choices, "or")
        raise InputError(f"the objective is {choices}, not “{shortened(text)}”")
    return {figure.name: value}


def parse_figure(figure: Figure, text: str) -> Any:
    if figure.measure is Measure.WORD:
        return text.lower() if figure.choices else text
    if figure.measure is Measure.SWITCH:
        if (answer := meaning("answer", text)) is None:
            raise InputError(f"“{shortened(text)}” is neither yes nor no")
        return answer == "yes"
    if text.strip().lower() in _NO_LIMIT:
        return None if figure.measure is Measure.COUNT else math.inf
    if figure.measure is Measure.CLOCK:
        return parse_clock(text)
    if figure.measure is Measure.SHARE:
        share = parse_amount(text, "%|per ?cent", ".")
        # Nobody means 8,000% by "80", but a reserve of "10" could be in litres.
        in_percent = re.search("%|cent", text.lower()) or (share > 1 and figure.default == 1)
        return share / 100 if in_percent else share
    value = parse_amount(text, decimal_mark=".")
    return int(value) if figure.measure is Measure.COUNT and value.is_integer() else value


def figures_of(instance: Instance) -> dict[str, Any]:
    """Every figure that is set, under the names that the readers take."""
    figures: dict[str, Any] = {"unit": instance.unit, "rules": instance.rules.name}
    figures |= {name: figure.value_in(instance) for name, figure in FIGURES.items()}
    if instance.left_out is not None:
        figures["left_out"] = " ".join(instance.places[c].id for c in sorted(instance.left_out))
    return {name: value for name, value in figures.items() if value is not None}


def figure_lines(figures: Mapping[str, Any]) -> list[str]:
    """The lines that `figure_in_line` reads back, without those that change nothing."""
    lines = []
    for name, value in figures.items():
        figure = FIGURES.get(name)
        # Its absence beside a power marks a table saved by gvrp 0.1.
        needed = name == "power_is_limit" and figures.get("power")
        if value is not None and (needed or not (figure and _is_idle(figure, value))):
            lines.append(f"# {figure.written if figure else name}: {_line_text(figure, value)}")
    return lines


def _is_idle(figure: Figure, value: Any) -> bool:
    """Whether it is an extra that is switched off. A reader assumes and reports no such figure.

    The line for `charging` is always written: its absence marks a table saved by gvrp 0.1.
    """
    off = figure.measure is Measure.SWITCH or figure.default in (0, 1, "distance")
    return off and value == figure.default and figure.measure is not Measure.CLOCK


def _line_text(figure: Figure | None, value: Any) -> str:
    if isinstance(value, str):
        return value
    if figure and figure.measure is Measure.SWITCH:
        return "yes" if value else "no"
    if figure and figure.measure is Measure.CLOCK:
        return ANY_TIME if math.isinf(value) else exact_clock(value)
    return "unlimited" if math.isinf(value) else exact_number(value)


def with_range(figures: Mapping[str, Any], consumption: float | None = None) -> dict[str, Any]:
    """The figures with `tank` turned into a range."""
    plain = {name: value for name, value in figures.items() if value is not None}
    if "tank" in plain:
        tank, consumption = plain.pop("tank"), plain.get("consumption", consumption)
        if "range" in plain:
            raise InputError("Give the range or the tank, not both.")
        if consumption is None:
            raise InputError("A tank needs a consumption as well, to give the range.")
        TANK.check(tank)
        FIGURES["consumption"].check(consumption)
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
