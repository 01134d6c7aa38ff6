"""A colour for each tour number, in maps and exports. Red is kept for what is infeasible."""

import colorsys

import numpy as np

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
