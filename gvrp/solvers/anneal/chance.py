"""Random numbers that depend only on a replica's own seed (Vigna's xorshift64*)."""

import numpy as np

from gvrp.solvers.anneal.records import Record
from gvrp.solvers.compiling import inlined

_MULTIPLIER = np.uint64(0x2545F4914F6CDD1D)
_11, _12, _25, _27 = np.uint64(11), np.uint64(12), np.uint64(25), np.uint64(27)


@inlined
def uniform(status: Record) -> float:
    """From 0 up to, but not including, 1."""
    bits = status.random
    bits ^= bits >> _12
    bits ^= bits << _25
    bits ^= bits >> _27
    status.random = bits
    return np.int64((bits * _MULTIPLIER) >> _11) * 2.0**-53


@inlined
def below(status: Record, count: int) -> int:
    return int(uniform(status) * count)
