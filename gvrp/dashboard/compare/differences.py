"""How two plans differ in their figures, and two runs in their settings."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass

from gvrp.dashboard import text
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import FIGURES, Instance
from gvrp.model.result import Result
from gvrp.model.wording import duration_text, figure_text, travel_text

Row = tuple[str, str, str, str]

_KG_OF_CO2 = {"gal": 10.2, "L": 2.7, "kWh": 0.4, "kg": 2.75, "km": 0.25, "mi": 0.4}
"""Round figures to start from: diesel, a mixed grid, methane, and a van by distance."""


@dataclass(frozen=True, slots=True)
class Emissions:
    per: str
    """A unit of fuel, or of distance where the fuel is not known for both plans."""
    factor: float

    @classmethod
    def usual(cls, a: Instance, b: Instance) -> "Emissions":
        known = a.vehicle.consumption and b.vehicle.consumption
        per = (
            a.vehicle.fuel_unit if known and a.vehicle.fuel_unit == b.vehicle.fuel_unit else a.unit
        )
        return cls(per, _KG_OF_CO2.get(per, 1.0))

    def of(self, plan: Evaluation) -> float:
        return self.factor * (plan.distance if self.per == plan.instance.unit else plan.fuel or 0.0)


def figure_rows(a: Evaluation, b: Evaluation, emissions: Emissions) -> list[Row]:
    """(figure, in a, in b, change)."""
    instance = b.instance

    def row(name: str, old: float, new: float, say: Callable[[float], str]) -> Row:
        if say(abs(new - old)) == say(0):
            return name, say(old), say(new), "same"
        change = f"{'+' if new > old else '−'}{say(abs(new - old))}"
        share = f" ({new / old - 1:+z.1%})".replace("-", "−") if old else ""
        return name, say(old), say(new), change + share

    def fuel_text(plan: Evaluation) -> str:
        unit = plan.instance.vehicle.fuel_unit
        return "not known" if plan.fuel is None else f"{plan.fuel:,.1f} {unit}"

    count = "{:,.0f}".format
    fuel: Row = ("Fuel", fuel_text(a), fuel_text(b), "")
    if emissions.per != instance.unit:
        fuel = row("Fuel", a.fuel or 0, b.fuel or 0, lambda v: f"{v:,.1f} {emissions.per}")
    stops = row("Refuelling stops", a.refuelling_stops, b.refuelling_stops, count)
    longest = a.longest_minutes, b.longest_minutes
    shift = row("Longest shift", *longest, lambda v: duration_text(instance, v))
    return [
        row("Distance", a.distance, b.distance, lambda v: f"{v:,.2f} {instance.unit}"),
        row("Vehicles", a.vehicles, b.vehicles, count),
        *([stops, fuel] if any(map(_has_fuel, (a.instance, instance))) else []),
        *([shift] if instance.timed else []),
        row("Customers served", a.served, b.served, count),
        row("CO₂", emissions.of(a), emissions.of(b), "{:,.1f} kg".format),
        row("Faults", len(a.faults), len(b.faults), count),
    ]


def _has_fuel(instance: Instance) -> bool:
    vehicle = instance.vehicle
    return bool(instance.stations or vehicle.consumption) or vehicle.range < math.inf


def setting_rows(a: Result, b: Result) -> list[tuple[str, str, str]]:
    """(setting, in a, in b) for each setting or figure of the instance that differs."""
    old, new = _settings(a), _settings(b)
    return [(name, old[name], new[name]) for name in old if old[name] != new[name]]


def _settings(result: Result) -> dict[str, str]:
    instance = result.instance
    settings = {**asdict(result.settings), "method": text.method_name(result.settings.method)}
    names = {
        "seconds": ("Run length", "s"),
        "initial": ("Initial plan", ""),
        "temperature": ("Start temperature", instance.unit),
    }
    texts = {}
    for field, value in settings.items():
        name, suffix = names.get(field, (field.capitalize(), ""))
        texts[name] = _value_text(value, suffix)
    in_force = instance.with_figures(depot_minutes=instance.depot_minutes)
    closed = ", ".join(instance.places[at].id for at in sorted(instance.closed))
    service = sum(map(instance.stop_minutes, instance.customers))
    return {
        **texts,
        **{figure.label: figure_text(in_force, figure) for figure in FIGURES.values()},
        "Legs": travel_text(instance),
        "Closed stations": _value_text(closed, ""),
        "Service time, all customers": _value_text(service, "min"),
    }


def _value_text(value: object, unit: str) -> str:
    if value is None or value == "":
        return "none"
    return f"{f'{value:,.6g}' if isinstance(value, float) else value} {unit}".strip()
