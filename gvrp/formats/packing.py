"""A matrix in a plan file: rows of numbers, or one packed text where it is large."""

import base64
import math
import zlib
from typing import Any

import numpy as np

from gvrp.model.distances import Floats
from gvrp.model.instance import MAX_PLACES

MOST_PLAIN = 200
_PARTS = 1000
_NO_ROAD = 2**32 - 1
_TYPES = {"thousandths": "<u4", "doubles": "<f8"}


def packed(matrix: Floats) -> Any:
    """Either way it reads back to the last digit."""
    finite = np.isfinite(matrix)
    if len(matrix) <= MOST_PLAIN:
        return np.where(finite, matrix, None).tolist()  # type: ignore[call-overload]
    parts = np.where(finite, np.rint(matrix * _PARTS), _NO_ROAD)
    whole = ((parts / _PARTS == matrix) & (parts < _NO_ROAD))[finite].all()
    kind, numbers = ("thousandths", parts) if whole else ("doubles", matrix)
    # All the first bytes, then all the second ones and so on: the high ones compress well.
    planes = np.ascontiguousarray(numbers, _TYPES[kind]).reshape(-1, 1).view(np.uint8).T
    text = base64.b64encode(zlib.compress(planes.tobytes(), 1)).decode()
    return {"size": len(matrix), "numbers": kind, "packed": text}


def unpacked(record: Any) -> Floats | None:
    """None if it is damaged."""
    try:
        if isinstance(record, list):
            return np.nan_to_num(np.array(record, float), nan=math.inf, posinf=math.inf)
        size, kind = min(record["size"], MAX_PLACES), np.dtype(_TYPES[record["numbers"]])
        stream = zlib.decompressobj()
        raw = stream.decompress(base64.b64decode(record["packed"]), size**2 * kind.itemsize + 1)
        planes = np.frombuffer(raw, np.uint8).reshape(kind.itemsize, -1)
        numbers = planes.T.copy().view(kind).reshape(size, size)
    except (TypeError, ValueError, LookupError, OverflowError, zlib.error):
        return None
    if not stream.eof:
        return None
    return numbers if kind == "<f8" else np.where(numbers == _NO_ROAD, math.inf, numbers / _PARTS)
