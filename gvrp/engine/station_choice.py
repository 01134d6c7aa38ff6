"""Which stations a search works with, where there are more than it can prepare in good time.

Finding the station sequences takes the stations times the pairs of them in range of each other.
That is large only where stations are dense, and there most of them save next to nothing.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from gvrp.engine.encoding import needs_general_cost, useful_stations
from gvrp.model.instance import Instance
from gvrp.model.reach import Reach
from gvrp.model.unserved import required_customers

MOST_STEPS = 140_000_000
"""Enough for 500 stations all in range of each other."""
STEPS_A_PAIR = 40
"""What it costs to store a sequence, against one step of the search."""
GENERAL_STEP = 4
"""With the general route cost no stop can be skipped, and more sequences are undominated."""
SAMPLE = 1_000


def choose_stations(instance: Instance, check: Callable[[], None]) -> Sequence[int]:
    """Every customer that a tour of its own can serve keeps such a tour."""
    stations = useful_stations(instance)
    steps = MOST_STEPS / (GENERAL_STEP if needs_general_cost(instance) else 1)
    if len(stations) ** 2 * (len(stations) + STEPS_A_PAIR) <= steps:
        return stations
    chosen = _spread(instance, np.array(stations), steps, check)
    thinned = replace(instance, closed=frozenset(instance.stations) - chosen)
    customers = np.array(required_customers(instance), int)
    check()
    for tour in Reach(instance).tours(
        customers[~Reach(thinned).serves(customers.tolist())].tolist()
    ):
        chosen.update(tour or ())
    return [station for station in stations if station in chosen]


def _spread(
    instance: Instance, stations: np.ndarray, steps: float, check: Callable[[], None]
) -> set[int]:
    """Take next the station farthest from any as good, for its distance from the customers."""
    travel, customers = instance.travel, instance.customers
    away = travel.distances(customers[:: 1 + len(customers) // SAMPLE], stations).min(axis=0)
    away = np.minimum(away, 1e9) + np.median(np.minimum(away, 1e9)) / 2 + 1e-9
    places = [instance.places[at] for at in stations]
    drawbacks = np.array(
        [
            (instance.charge_rate(at), instance.stop_minutes(at), place.opens, -place.closes)
            for at, place in zip(stations, places, strict=True)
        ]
    )
    gaps, taken, pairs = np.full(len(stations), 1e9), np.zeros(len(stations), bool), 0
    pick, count = 0, 0
    while count < len(stations) and count * (pairs + STEPS_A_PAIR * count) < steps:
        check()
        (distances,) = travel.distances(stations[[pick]], stations)
        taken[pick], count = True, count + 1
        pairs += 2 * int((taken & (distances <= instance.vehicle.usable_range)).sum())
        # A station that is slower in some way does not stand in for another.
        as_good = (drawbacks[pick] <= drawbacks).all(axis=1)
        gaps = np.minimum(gaps, np.where(as_good, distances, np.inf))
        pick = int(np.where(taken, -1.0, gaps / away).argmax())
    return set(stations[taken].tolist())
