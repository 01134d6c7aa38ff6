"""Who must be served, who cannot be, why, and what it would take."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType

from gvrp.model.instance import Instance
from gvrp.model.reach import servable, within_one_stop
from gvrp.model.wording import clock_text, counted


@dataclass(frozen=True, slots=True)
class Unserved:
    place: int
    id: str
    rule: str
    """range, shift, window, capacity, published, fleet, or missing for a plan's own omission."""
    reason: str


@dataclass(frozen=True, slots=True)
class Remedy:
    """The least range, or else the least shift, that serves a customer; None if none does."""

    range: float | None
    shift_hours: float | None


def shut_out(instance: Instance) -> Mapping[int, Unserved]:
    """The customers that no plan serves under the rules in force, by their position."""
    # Kept on the instance, like its cached properties: every evaluation asks.
    if "_shut_out" not in vars(instance):
        vars(instance)["_shut_out"] = _find_shut_out(instance)
    return MappingProxyType(vars(instance)["_shut_out"])


def required_customers(instance: Instance) -> tuple[int, ...]:
    """The customers that a plan must serve."""
    excluded = shut_out(instance)
    return tuple(customer for customer in instance.customers if customer not in excluded)


def over_fleet_limit(instance: Instance, customer: int) -> Unserved:
    limit = counted(instance.fleet.max_vehicles or 0, "vehicle")
    reason = f"does not fit within the limit of {limit}"
    return Unserved(customer, instance.places[customer].id, "fleet", reason)


def remedy(instance: Instance, customer: int) -> Remedy:
    """Change one figure at a time, and find the least value that has the customer served."""

    def least(figure: str) -> float | None:
        def serves(value: float) -> bool:
            return not _excluded(instance.with_figures(**{figure: value}), [customer])

        return _least(serves, getattr(instance.vehicle, figure))

    return Remedy(least("range"), least("shift_hours"))


def _least(enough: Callable[[float], bool], low: float) -> float | None:
    if enough(low):
        return low
    if not enough(math.inf):
        return None
    high = 2 * low
    while not enough(high):
        low, high = high, 2 * high
    while high - low > 1e-5 * high:
        middle = (low + high) / 2
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high


def _unservable(instance: Instance, customers: list[int]) -> list[int]:
    if not customers:
        return []
    return [c for c, fine in zip(customers, servable(instance, customers), strict=True) if not fine]


def _excluded(instance: Instance, customers: list[int]) -> set[int]:
    excluded = set(_unservable(instance, customers))
    if instance.rules.published and instance.left_out is not None:
        excluded |= instance.left_out.intersection(customers)
    elif instance.rules.published and not instance.planar:
        near = within_one_stop(instance, customers)
        excluded |= {c for c, fine in zip(customers, near, strict=True) if not fine}
    return excluded


def _find_shut_out(instance: Instance) -> dict[int, Unserved]:
    """Blame a customer on the first rule that shuts it out when the rules come in one by one."""
    excluded = sorted(_excluded(instance, list(instance.customers)))
    if not excluded:
        return {}
    any_hour = tuple(
        place if index == instance.depot else replace(place, opens=0.0, closes=math.inf)
        for index, place in enumerate(instance.places)
    )
    any_load = replace(instance, places=any_hour).with_figures(capacity=math.inf)
    endless = tuple(replace(place, closes=math.inf) for place in any_hour)
    stages = {
        "range": replace(any_load, places=endless).with_figures(shift_hours=math.inf),
        "shift": any_load,
        "window": instance.with_figures(capacity=math.inf),
        "capacity": instance,
    }
    rules: dict[int, str] = {}
    for rule, stage in stages.items():
        rules |= dict.fromkeys(_unservable(stage, [c for c in excluded if c not in rules]), rule)
    return {c: _explain(instance, c, rules.get(c, "published")) for c in excluded}


def _explain(instance: Instance, customer: int, rule: str) -> Unserved:
    place, vehicle = instance.places[customer], instance.vehicle
    if rule == "range":
        reason = (
            f"out of range: no chain of stations gets there and back on "
            f"{vehicle.usable_range:,.1f} {instance.unit} a tank"
        )
    elif rule == "shift" and instance.deadline < instance.shift_end:
        reason = "too far: a tour of its own is not back when the depot closes at " + clock_text(
            instance, instance.deadline
        )
    elif rule == "shift":
        reason = f"too far: a tour of its own overruns the {vehicle.shift_hours:.4g} h shift"
    elif rule == "window" and place.has_window:
        hours = f"from {clock_text(instance, place.opens)}"
        if place.closes < math.inf:
            hours += f" to {clock_text(instance, place.closes)}"
        reason = f"no tour can keep its time window ({hours}) and get back in time"
    elif rule == "window":
        reason = "the time windows of the stations on the way cannot be kept"
    elif rule == "capacity":
        reason = f"its demand of {place.demand:g} is over the capacity of {vehicle.capacity:g}"
    elif instance.left_out is not None:
        reason = "the file lists it as infeasible, and the published rules leave it out"
    else:
        reason = "needs more than one refuelling stop, which the published rules leave out"
    return Unserved(customer, place.id, rule, reason)
