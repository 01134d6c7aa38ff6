"""Arrays of named fields, which is how the kernels hold their data."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]
Record = Any
"""One element of `Records`. Kernels read and write its fields as attributes."""
Ints = NDArray[Any]

NEVER = 1e100
"""The cost of what cannot be done. Finite, so that no sum or product of it is undefined."""
HARD = 1e200
"""The penalty that makes any overrun cost more than `NEVER`."""
EPSILON = 1e-7


def layout(floats: str = "", ints: str = "", words: str = "") -> np.dtype[Any]:
    """A record type from the names of its float, integer and unsigned 64-bit fields."""
    kinds = (("f8", floats), ("u8", words), ("i4", ints))
    return np.dtype([(name, kind) for kind, names in kinds for name in names.split()], align=True)


def record(dtype: np.dtype[Any], **values: float) -> Record:
    one = np.zeros(1, dtype)[0]
    for name, value in values.items():
        one[name] = value
    return one
