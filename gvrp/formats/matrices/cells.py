"""The cells of a matrix as numbers: nan for a hole, and inf for no road."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from gvrp.formats.amounts import parse_amount, parse_duration, parsed
from gvrp.formats.matrices.quantities import DURATIONS, Quantity
from gvrp.formats.text import quoted
from gvrp.model.distances import Floats
from gvrp.model.errors import InputError

NO_ROAD = "no road"
_NO_ROAD = frozenset({NO_ROAD, "no route", "unreachable", "null", "inf", "infinity", "∞"})
_HOLES = frozenset({"", "-", "–", "—", "x", "?", "na", "n/a", "#n/a", "nan", "none"})
_UNIT = re.compile(r"(?<=[\d ])[^\W\d_]{1,12}\.?$")
_DECIMAL_COMMA = re.compile(r"\d,(\d\d?|\d{4,})(?!\d)|(?<![\d,.])0,\d")
_CELLS_SAMPLED = 20_000


def is_figure(text: str) -> bool:
    """Whether it could stand among the figures, rather than be a name or a heading."""
    bare = text.strip().lower()
    return bare in _NO_ROAD or bool(re.fullmatch(r"[-+]?\d[\d.,:' \xa0]*(e[-+]?\d+)?", bare))


class CellReader:
    def __init__(self, quantity: Quantity, sample: Iterable[str], unit: float | None) -> None:
        """`unit` is the size of the one that bare numbers are in."""
        text = "\n".join(islice(sample, _CELLS_SAMPLED))
        self._mark = "," if _DECIMAL_COMMA.search(text) else "."
        self._quantity, self._unit = quantity, unit

    def numbers(self, cells: Sequence[str], where: str) -> Floats:
        if self._mark == ".":
            with suppress(ValueError):
                return np.array(cells, dtype=float)
        return np.array([self.number(cell, where) for cell in cells])

    def number(self, cell: str, where: str) -> float:
        text = cell.strip().lower()
        if text in _NO_ROAD or text in _HOLES:
            return math.inf if text in _NO_ROAD else math.nan
        if self._mark == "." or "." not in text:
            with suppress(ValueError):
                return float(text.replace(",", ".") if self._mark == "," else text)
        with suppress(InputError):
            return parse_amount(text, decimal_mark=self._mark)
        if (number := self._with_unit(text)) is None:
            raise InputError(f"{where} has {quoted(cell)}, which is not a number.")
        return number

    def _with_unit(self, text: str) -> float | None:
        """`12.4 km`, `1 h 05` or `0:45`."""
        word = _UNIT.search(text)
        if self._unit and word and (size := self._quantity.unit_in(word[0])):
            with suppress(InputError):
                return parse_amount(text[: word.start()], "", self._mark) * size / self._unit
        if self._unit and self._quantity is DURATIONS:
            minutes = parsed(parse_duration, text)
            return minutes and minutes / self._unit
        return None
