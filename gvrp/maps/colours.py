"""A colour for each tour. None is red, which is kept for what is infeasible."""

import colorsys
from collections import Counter
from collections.abc import Sequence
from itertools import count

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


def tour_colour(number: int) -> str:
    """Mid tones, which read on light and dark; later ones step round from amber to violet."""
    if number < len(_FIRST_COLOURS):
        return _FIRST_COLOURS[number]
    hue = 40 + 255 * (number * _GOLDEN_SHARE % 1)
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
        worn = range(earlier.vehicles) if colours is None else colours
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
    return tuple(chosen[n] if n in chosen else next(free) for n in range(evaluation.vehicles))
