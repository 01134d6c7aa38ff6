"""Best-known values of the public benchmarks, recognised by content and never by name."""

import csv
import hashlib
import math
from dataclasses import dataclass
from functools import cache

from gvrp.bundle import ROOT
from gvrp.model.distances import convert
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.place import Kind
from gvrp.model.unserved import required_customers

KNOWN_FILE = ROOT / "data" / "best-known.csv"
_MOST_PLACES = 1000
_ROUNDING = 0.015
"""Published values have two decimals, and some were cut off rather than rounded."""


@dataclass(frozen=True, slots=True)
class BestKnown:
    name: str
    distance: float
    """In the instance's unit, as is `published`."""
    served: int
    vehicles: int | None
    """Only where plans rank by vehicles first."""
    published: float | None
    source: str

    def gap(self, plan: Evaluation) -> float | None:
        """Per cent over the best known; None for a plan that does not do the same job."""
        if not plan.feasible or plan.served != self.served:
            return None
        if self.vehicles not in (None, plan.vehicles):
            return None
        over = plan.distance - self.distance
        return 0.0 if abs(over) < _ROUNDING else 100 * over / self.distance


def best_known(instance: Instance) -> BestKnown | None:
    """None unless places, vehicle and rules are those that the value was found under."""
    if len(instance.places) > _MOST_PLACES:
        return None
    rows = _known().get(fingerprint(instance))
    if not rows:
        return None
    # A few benchmarks are one problem under two names, with one value.
    row = next((row for row in rows if row["instance"] == instance.name), rows[0])
    scale = 1.0 if instance.planar else convert(1.0, "mi", instance.unit)
    return BestKnown(
        row["instance"],
        scale * min(float(row["best"]) for row in rows),
        int(row["customers"]),
        int(row["vehicles"]) if row["vehicles"] else None,
        scale * float(row["published"]) if row["published"] else None,
        row["source"],
    )


@cache
def _known() -> dict[str, list[dict[str, str]]]:
    known: dict[str, list[dict[str, str]]] = {}
    with KNOWN_FILE.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            known.setdefault(row["fingerprint"], []).append(row)
    return known


def fingerprint(instance: Instance) -> str:
    """A digest of what decides the optimum.

    Names, the order of rows, the unit, customers whom the rules shut out and a station on top of
    the depot do not, so copies that differ only in those share a fingerprint.
    """
    miles = 1.0 if instance.planar else convert(1.0, instance.unit, "mi")
    vehicle, fleet, start = instance.vehicle, instance.fleet, instance.departure

    def row(at: int) -> str:
        place = instance.places[at]
        serves = place.kind is Kind.CUSTOMER
        return f"{serves} {place.latitude:.5f} {place.longitude:.5f} " + _rounded(
            instance.stop_minutes(at),
            place.demand if instance.has_loads else 0,
            max(0.0, place.opens - start),
            place.closes - start,
            0 if serves else instance.charge_rate(at) / miles,
        )

    figures = _rounded(
        instance.planar,
        instance.rules.published and not instance.planar,
        instance.rules.detour,
        vehicle.usable_range * miles,
        vehicle.speed * miles,
        instance.deadline - start,
        vehicle.capacity if instance.has_loads else math.inf,
        fleet.max_vehicles or 0,
        fleet.vehicle_cost * miles,
        fleet.fewest_vehicles,
    )
    rules = instance.rules
    later_rules = {
        "rounded": rules.rounded,
        "no refuelling at the depot": not rules.depot_refuels,
        "free start": instance.latest_departure > start,
        f"time factor {rules.time_factor:g}": rules.time_factor != 1,
        repr(instance.matrices): instance.matrices is not None,
    }
    figures = " ".join([figures, *(rule for rule, applies in later_rules.items() if applies)])
    stations = sorted(set(map(row, instance.refuelling_places)))
    customers = sorted(map(row, required_customers(instance)))
    text = "\n".join([figures, row(instance.depot), *stations, *customers])
    return hashlib.sha256(text.encode()).hexdigest()[:20]


def _rounded(*figures: float) -> str:
    return " ".join(f"{figure:.6g}" for figure in figures)
