"""Settings fitted to an instance."""

from dataclasses import replace
from statistics import fmean

import numpy as np

from gvrp.model.distances import Floats
from gvrp.model.instance import Instance
from gvrp.model.settings import MAX_THREADS, Settings
from gvrp.model.unserved import required_customers
from gvrp.solvers.runtime.cores import available_cores
from gvrp.solvers.runtime.schedule import STEPS

SAMPLE = 200
HEAT_BY_TIME, HEAT_BY_LOAD = 3.5, 1.0
"""Times a customer's share of the drive out. Tours that fill a shift are the harder to repack."""


def fit(instance: Instance, settings: Settings) -> Settings:
    customers = required_customers(instance)
    seconds = settings.seconds
    if seconds is None and settings.iterations is None:
        seconds = float(min(60, max(5, round(len(customers) / 10))))
    hot, cold = temperatures(instance, customers)
    return replace(
        settings,
        seconds=seconds,
        threads=settings.threads or min(available_cores(), MAX_THREADS),
        temperature=settings.temperature or float(f"{hot:.2g}"),
        cooling=settings.cooling or round((cold / hot) ** (1 / STEPS), 3),
    )


def temperatures(instance: Instance, customers: tuple[int, ...]) -> tuple[float, float]:
    """Hot enough to move customers between tours, and cold enough to settle their order.

    The first is set by each customer's share of the drive out, the second by their spacing.
    """
    if not customers:
        return 1.0, 0.02
    sample = customers[:: max(1, len(customers) // SAMPLE)]
    rank, travel = min(5, len(customers)), instance.travel
    nearby = travel.legs(sample, (instance.depot, *customers))
    spacing, hop = (_mean(np.partition(each, rank)[:, rank]) for each in nearby)
    outward, way_out = map(_mean, travel.legs([instance.depot], sample))
    by_time, by_load = _customers_per_tour(instance, sample, hop, way_out)
    hot = max(spacing, HEAT_BY_TIME * outward / by_time, HEAT_BY_LOAD * outward / by_load)
    hot = hot if hot > 1e-9 else 1.0
    scale = _cost_of_distance(instance, hop / spacing if spacing else 1.0)
    return scale * hot, scale * min(max(spacing / 20, hot / 500), hot / 30)


def _cost_of_distance(instance: Instance, pace: float) -> float:
    """What a unit of distance adds to the cost, roughly. `pace` is its minutes."""
    objective, fuel = instance.objective, 0.0
    if objective.pays_for_fuel and instance.vehicle.consumption:
        outlets = (each for at in instance.refuelling_places for each in instance.outlets(at))
        prices = [each.price for each in outlets if each.price] or [0.0]
        at_home = instance.fuel_price(instance.depot) or 0.0
        fuel = instance.vehicle.consumption * (at_home + (fmean(prices) or at_home)) / 2
    minutes = pace * (objective.per_busy_minute + objective.per_shift_minute)
    return objective.per_distance + minutes + fuel or 1e-3 * (
        objective.vehicle_cost + objective.per_stop
    )


def _mean(figures: Floats) -> float:
    """Of the legs that have a road."""
    finite = figures[np.isfinite(figures)]
    return float(finite.mean()) if len(finite) else 0.0


def _customers_per_tour(
    instance: Instance, sample: tuple[int, ...], hop: float, way_out: float
) -> tuple[float, ...]:
    """Roughly, by the shift and by the capacity. `hop` is the minutes to a neighbour."""
    service = fmean(instance.stop_minutes(customer) for customer in sample)
    demand = fmean(instance.places[customer].demand for customer in sample)
    working = instance.minutes_on_the_road - 2 * way_out
    by_time = working / max(service + hop / 2, 1e-9)
    by_load = instance.vehicle.capacity / max(demand, 1e-9)
    return tuple(max(5.0, min(each, len(instance.customers))) for each in (by_time, by_load))
