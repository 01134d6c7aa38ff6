"""A coarse map of settled land, to tell which of two numbers is the latitude."""

import zlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np

LAND_FILE = Path(__file__).with_name("land.bin")
"""A bit for each cell that touches land, from the south-west. scripts/make_land.py makes it."""
CELLS_PER_DEGREE = 2

Pairs = Sequence[tuple[float, float]]


@cache
def _land() -> np.ndarray:
    bits = np.unpackbits(np.frombuffer(zlib.decompress(LAND_FILE.read_bytes()), dtype=np.uint8))
    return bits.reshape(180 * CELLS_PER_DEGREE, 360 * CELLS_PER_DEGREE)


def share_on_land(spots: Pairs) -> float:
    """Of (latitude, longitude) pairs. One that is no place on Earth is not on land."""
    ashore = sum(
        int(_land()[int((y + 90) * CELLS_PER_DEGREE), int((x + 180) * CELLS_PER_DEGREE)])
        for y, x in spots
        if abs(y) < 90 and abs(x) < 180
    )
    return ashore / max(1, len(spots))


def longitude_comes_first(pairs: Pairs) -> bool | None:
    """None unless one order alone puts the places on land."""
    as_written, swapped = share_on_land(pairs), share_on_land([(b, a) for a, b in pairs])
    if max(as_written, swapped) < 0.75 or abs(as_written - swapped) < 0.3:
        return None
    return swapped > as_written
