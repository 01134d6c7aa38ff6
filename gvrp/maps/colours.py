"""A colour for each tour. None is red, which is kept for what is infeasible."""

import colorsys
import math
from collections import Counter
from collections.abc import Sequence
from itertools import count

import numpy as np

from gvrp.model.evaluation import Evaluation

FAULT_COLOUR = "#e5202e"

_FIRST_COLOURS = (
    "#2f74f0",
    "#0ca06c",
    "#d9940a",
    "#9a4ff0",
    "#0aa5c7",
    "#7ba812",
    "#cf62d9",
    "#96784a",
    "#6c7fb3",
    "#2a8585",
)
_GOLDEN_SHARE = 0.381966
# The greens look alike, so they get a small share of the circle.
_SHARES, _HUES = (0, 0.2, 0.36, 1), (36, 75, 160, 305)


def tour_colour(number: int) -> str:
    """Mid tones, which read on light and dark; later ones step round from amber to violet."""
    if number < len(_FIRST_COLOURS):
        return _FIRST_COLOURS[number]
    hue = float(np.interp(number * _GOLDEN_SHARE % 1, _SHARES, _HUES))
    # Yellows and greens look lighter than blues of the same lightness.
    lightness = (0.36 if hue < 195 else 0.55) + 0.05 * (number % 3)
    channels = colorsys.hls_to_rgb(hue / 360, lightness, 0.72)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


def match_colours(
    evaluation: Evaluation, earlier: Evaluation | None = None, colours: Sequence[int] | None = None
) -> tuple[int, ...]:
    """A colour number a tour: that of the earlier tour it shares most customers with, if free."""
    chosen: dict[int, int] = {}
    if earlier is not None:
        worn = match_colours(earlier) if colours is None else colours
        colour_of = {
            customer: colour
            for tour, colour in zip(earlier.tours, worn, strict=True)
            for customer in tour.customers
        }
        overlaps = Counter(
            (number, colour_of[customer])
            for number, tour in enumerate(evaluation.tours)
            for customer in tour.customers
            if customer in colour_of
        )
        for (number, colour), _ in overlaps.most_common():
            if number not in chosen and colour not in chosen.values():
                chosen[number] = colour
    taken = set(chosen.values())
    free = (colour for colour in count() if colour not in taken)
    # Colours that follow each other differ most, so they go to tours that lie side by side.
    new = [number for number in range(evaluation.vehicles) if number not in chosen]
    chosen |= zip(sorted(new, key=lambda n: _bearing(evaluation, n)), free, strict=False)
    return tuple(chosen[number] for number in range(evaluation.vehicles))


def _bearing(evaluation: Evaluation, tour: int) -> float:
    rows, depot = evaluation.instance.coordinates, evaluation.instance.depot
    return math.atan2(*(rows[list(evaluation.plan.tours[tour])] - rows[depot]).sum(axis=0))
