"""How two plans differ in their figures."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from gvrp.model.breakdown import breakdowns, socket_charges, time_refuelling
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.wording import duration_text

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

    def fuel_text(plan: Evaluation) -> str:
        unit = plan.instance.vehicle.fuel_unit
        return "not known" if plan.fuel is None else f"{plan.fuel:,.1f} {unit}"

    count, time = "{:,.0f}".format, partial(duration_text, instance)
    fuel: Row = ("Fuel", fuel_text(a), fuel_text(b), "")
    if emissions.per != instance.unit:
        fuel = _row("Fuel", a.fuel or 0, b.fuel or 0, lambda v: f"{v:,.1f} {emissions.per}")
    stops = _row("Refuelling stops", a.refuelling_stops, b.refuelling_stops, count)
    longest = a.longest_minutes, b.longest_minutes
    shift = _row("Longest shift", *longest, time)
    charging = []
    if instance.timed and (instance.charges_by_amount or a.instance.charges_by_amount):
        old, new = (time_refuelling(plan.instance, plan.tours) for plan in (a, b))
        name = "charging" if instance.vehicle.fuel_word == "charge" else "refuelling"
        charging.append(_row(f"Time spent {name}", old, new, time))
    if instance.sockets or a.instance.sockets:
        at_customers = socket_charges(a.tours), socket_charges(b.tours)
        charging.append(_row("Charges at customers", *at_customers, count))
    return [
        *_cost_rows(a, b),
        _row("Distance", a.distance, b.distance, lambda v: f"{v:,.2f} {instance.unit}"),
        _row("Vehicles", a.vehicles, b.vehicles, count),
        *([stops, fuel] if any(map(_has_fuel, (a.instance, instance))) else []),
        *charging,
        *([shift] if instance.timed else []),
        _row("Customers served", a.served, b.served, count),
        _row("CO₂", emissions.of(a), emissions.of(b), "{:,.1f} kg".format),
        _row("Faults", len(a.faults), len(b.faults), count),
    ]


def _row(name: str, old: float, new: float, say: Callable[[float], str]) -> Row:
    if say(abs(new - old)) == say(0):
        return name, say(old), say(new), "same"
    change = f"{'+' if new > old else '−'}{say(abs(new - old))}"
    share = f" ({new / old - 1:+z.1%})".replace("-", "−") if old else ""
    return name, say(old), say(new), change + share


def _cost_rows(a: Evaluation, b: Evaluation) -> Iterator[Row]:
    """Each total, and under it its parts. Money is money, whether or not it was the objective."""
    olds, news = (
        {each.yardstick: each for each in breakdowns(plan.instance, plan.tours)} for plan in (a, b)
    )
    for yardstick, either in (olds | news).items():
        old, new, say = olds.get(yardstick), news.get(yardstick), yardstick.text
        if not (old and new):
            totals = [say(each.total) if each else "not counted" for each in (old, new)]
            yield either.title, totals[0], totals[1], ""
            continue
        yield _row(new.title, old.total, new.total, say)
        for name in new.parts | old.parts:
            yield _row(f"· {name}", old.parts.get(name, 0.0), new.parts.get(name, 0.0), say)


def _has_fuel(instance: Instance) -> bool:
    vehicle = instance.vehicle
    return bool(instance.stations or vehicle.consumption) or vehicle.range < math.inf
