"""Settings fitted to an instance."""

import os
from dataclasses import replace
from statistics import fmean

import numpy as np

from gvrp.model.instance import Instance
from gvrp.model.settings import MAX_THREADS, Settings
from gvrp.model.unserved import required_customers
from gvrp.solvers.schedule import STEPS

SAMPLE = 200


def fit(instance: Instance, settings: Settings) -> Settings:
    customers = required_customers(instance)
    seconds = settings.seconds
    if seconds is None and settings.iterations is None:
        seconds = float(min(60, max(5, round(len(customers) / 10))))
    hot, cold = _temperatures(instance, customers)
    return replace(
        settings,
        seconds=seconds,
        threads=settings.threads or min(available_cores(), MAX_THREADS),
        temperature=settings.temperature or float(f"{hot:.2g}"),
        cooling=settings.cooling or round((cold / hot) ** (1 / STEPS), 3),
    )


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _temperatures(instance: Instance, customers: tuple[int, ...]) -> tuple[float, float]:
    """Hot enough to move customers between tours, and cold enough to settle their order.

    The first is set by each customer's share of the drive out, the second by their spacing.
    """
    if not customers:
        return 1.0, 0.02
    sample = customers[:: max(1, len(customers) // SAMPLE)]
    gaps = np.sort(instance.distances(sample, (instance.depot, *customers)), axis=1)
    spacing = float(gaps[:, min(5, len(customers))].mean())
    outward = float(instance.distances([instance.depot], sample).mean())
    hot = max(spacing, 3.5 * outward / _customers_per_tour(instance, sample, spacing, outward))
    hot = hot if hot > 1e-9 else 1.0
    return hot, min(max(spacing / 20, hot / 500), hot / 30)


def _customers_per_tour(
    instance: Instance, sample: tuple[int, ...], spacing: float, outward: float
) -> float:
    """A rough guess, from the shift and the capacity."""
    pace = instance.vehicle.minutes_per_distance
    service = fmean(instance.stop_minutes(customer) for customer in sample)
    demand = fmean(instance.places[customer].demand for customer in sample)
    working = instance.deadline - instance.departure - 2 * outward * pace
    by_time = working / max(service + spacing * pace / 2, 1e-9)
    by_load = instance.vehicle.capacity / max(demand, 1e-9)
    return float(max(5.0, min(by_time, by_load, len(instance.customers))))
