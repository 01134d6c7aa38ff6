"""Settings fitted to an instance."""

import os
from dataclasses import replace

import numpy as np

from gvrp.model.instance import Instance
from gvrp.model.settings import MAX_THREADS, Settings
from gvrp.model.unserved import required_customers

COOLING = 0.96
"""Ends at a sixtieth of the start temperature."""
SAMPLE = 200


def fit(instance: Instance, settings: Settings) -> Settings:
    customers = required_customers(instance)
    seconds = settings.seconds
    if seconds is None and settings.iterations is None:
        seconds = float(min(60, max(3, round(len(customers) / 10))))
    return replace(
        settings,
        seconds=seconds,
        threads=settings.threads or min(available_cores(), MAX_THREADS),
        temperature=settings.temperature or _temperature(instance, customers),
        cooling=settings.cooling or COOLING,
    )


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _temperature(instance: Instance, customers: tuple[int, ...]) -> float:
    """About what moving a few customers costs: the spacing of the customers sets the scale."""
    if not customers:
        return 1.0
    sample = customers[:: max(1, len(customers) // SAMPLE)]
    gaps = np.sort(instance.distances(sample, (instance.depot, *customers)), axis=1)
    spacing = float(gaps[:, min(5, len(customers))].mean())
    outward = float(instance.distances([instance.depot], sample).mean())
    return float(f"{max(spacing, outward / 20):.2g}") or 1.0
