"""A mixed-integer program, gathered in lists and handed to HiGHS at once."""

import math
from collections.abc import Iterable

import highspy
import numpy as np

from gvrp.solvers.runtime.highs import new_highs

Terms = Iterable[tuple[int, float]]


class Program:
    def __init__(self) -> None:
        self._names: list[str] = []
        self._columns: list[tuple[float, float, float]] = []
        self._binaries: list[int] = []
        self._rows: list[tuple[float, float]] = []
        self._starts: list[int] = []
        self._variables: list[int] = []
        self._factors: list[float] = []

    def variable(self, name: str, lower: float, upper: float, cost: float = 0.0) -> int:
        self._names.append(name)
        self._columns.append((cost, lower, upper))
        return len(self._names) - 1

    def binary(self, name: str, cost: float) -> int:
        self._binaries.append(self.variable(name, 0, 1, cost))
        return self._binaries[-1]

    def least(self, terms: Terms) -> float:
        """The least that a sum can be, by its variables' own limits."""
        total = 0.0
        for variable, factor in terms:
            _, lower, upper = self._columns[variable]
            total += factor * (lower if factor > 0 else upper)
        return total

    def require(self, terms: Terms, lower: float = -math.inf, upper: float = math.inf) -> None:
        self._rows.append((lower, upper))
        self._starts.append(len(self._variables))
        for variable, factor in terms:
            if abs(factor) > 1e-9:
                self._variables.append(variable)
                self._factors.append(factor)

    def highs(self, *, named: bool = False) -> highspy.Highs:
        highs, none = new_highs(), np.zeros(0, np.int32)
        cost, lower, upper = np.array(self._columns, float).reshape(-1, 3).T.copy()
        highs.addCols(len(cost), cost, lower, upper, 0, none, none, np.zeros(0))
        binaries = np.array(self._binaries, np.int32)
        highs.changeColsIntegrality(len(binaries), binaries, np.ones(len(binaries), np.uint8))
        lower, upper = np.array(self._rows, float).reshape(-1, 2).T.copy()
        starts, variables = np.array(self._starts, np.int32), np.array(self._variables, np.int32)
        factors = np.array(self._factors, float)
        highs.addRows(len(lower), lower, upper, len(factors), starts, variables, factors)
        for column, name in enumerate(self._names if named else ()):
            highs.passColName(column, name)
        return highs
