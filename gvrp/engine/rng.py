"""Random numbers that depend only on their own seed (Vigna's xorshift64*)."""

import numpy as np

from gvrp.engine.compiling import inlined
from gvrp.engine.records import Count, Record

_MULTIPLIER = np.uint64(0x2545F4914F6CDD1D)
_11, _12, _25, _27 = np.uint64(11), np.uint64(12), np.uint64(25), np.uint64(27)


class Random(Record):
    state: Count
    """Any number but zero."""


@inlined
def uniform(random: Random) -> float:
    """From 0 up to, but not including, 1."""
    bits = np.uint64(random.state)
    bits ^= bits >> _12
    bits ^= bits << _25
    bits ^= bits >> _27
    random.state = bits  # type: ignore[assignment]
    return float(np.int64((bits * _MULTIPLIER) >> _11)) * 2.0**-53


@inlined
def below(random: Random, count: int) -> int:
    return int(uniform(random) * count)
