"""Set partitioning: from many tours, choose the cheapest few that serve each customer once."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from gvrp.model.distances import Floats
from gvrp.solvers.runtime.highs import new_highs, run_highs

Indices = NDArray[Any]

_HASTY = {
    "mip_allow_cut_separation_at_nodes": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_find_analytic_centre": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
}
"""From a good incumbent, HiGHS's heuristics and strong branching take most of a short search."""


@dataclass(frozen=True)
class Columns:
    """Tour k costs `costs[k]` and serves `customers[starts[k] : starts[k + 1]]`, counted from 0."""

    costs: Floats
    starts: Indices
    customers: Indices

    def take(self, chosen: Indices) -> "Columns":
        sizes = np.diff(self.starts)[chosen]
        ends = np.cumsum(sizes)
        spots = np.arange(sizes.sum()) + np.repeat(self.starts[chosen] - (ends - sizes), sizes)
        return Columns(self.costs[chosen], np.concatenate([[0], ends]), self.customers[spots])


@dataclass(frozen=True)
class Choice:
    chosen: list[int]
    bound: float
    """No partition of these columns costs less."""
    optimal: bool


def partition(
    columns: Columns,
    customers: int,
    keep_going: Callable[[], bool],
    *,
    incumbent: Indices,
    most_columns: int | None,
    tours: tuple[float, float] = (0, math.inf),
    cover: bool = False,
    most_nodes: int | None = None,
) -> Choice:
    """Use between `tours[0]` and `tours[1]` columns; `incumbent` is a known partition.

    The linear relaxation first rules out the columns that cannot beat the incumbent, and only the
    `most_columns` most promising go on to the integer program. With `cover`, a customer may be
    in several of the tours. With `most_nodes`, the search is a short one.
    """
    known = incumbent.tolist()
    if (
        relaxed := _relax(columns, _empty_model(customers, tours, cover), incumbent, keep_going)
    ) is None:
        return Choice(known, -math.inf, False)
    floor, reduced = relaxed
    ceiling = float(columns.costs[incumbent].sum())
    if ceiling - floor < 1e-6:
        return Choice(known, ceiling, True)
    ranked, beyond = reduced.argsort(kind="stable"), math.inf
    ranked = ranked[reduced[ranked] <= ceiling - floor + 1e-6]
    if most_columns is not None and len(ranked) > most_columns:
        beyond = floor + reduced[ranked[most_columns]]
    kept = np.union1d(ranked[:most_columns], incumbent)
    highs = _empty_model(customers, tours, cover)
    if most_nodes is not None:
        for option, value in {**_HASTY, "mip_max_nodes": most_nodes}.items():
            highs.setOptionValue(option, value)
    _add(highs, columns.take(kept), customers)
    every = np.arange(len(kept), dtype=np.int32)
    highs.changeColsIntegrality(len(kept), every, np.ones(len(kept), dtype=np.uint8))
    highs.setSolution(len(kept), every, np.isin(kept, incumbent).astype(float))
    if not run_highs(highs, keep_going):
        return Choice(known, floor, False)
    info = highs.getInfo()
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Choice(known, floor, False)
    bound = max(floor, min(info.mip_dual_bound, beyond))
    chosen = kept[np.array(highs.getSolution().col_value) > 0.5]
    return Choice(chosen.tolist(), bound, info.objective_function_value <= bound + 1e-5)


def _empty_model(customers: int, tours: tuple[float, float], cover: bool) -> highspy.Highs:
    """A row for each customer, and a last one that counts the tours."""
    highs = new_highs()
    lower = np.append(np.ones(customers), tours[0])
    upper = np.append(np.full(customers, math.inf if cover else 1.0), tours[1])
    nothing = np.zeros(0, dtype=np.int32)
    highs.addRows(customers + 1, lower, upper, 0, nothing, nothing, np.zeros(0))
    return highs


def _add(highs: highspy.Highs, columns: Columns, customers: int) -> None:
    count = len(columns.costs)
    rows = np.insert(columns.customers, columns.starts[1:], customers).astype(np.int32)
    starts = (columns.starts[:-1] + np.arange(count)).astype(np.int32)
    lower, upper = np.zeros(count), np.full(count, math.inf)
    highs.addCols(count, columns.costs, lower, upper, len(rows), starts, rows, np.ones(len(rows)))


def _relax(
    columns: Columns,
    highs: highspy.Highs,
    incumbent: Indices,
    keep_going: Callable[[], bool],
) -> tuple[float, Floats] | None:
    """The relaxation's value and every reduced cost, by bringing in a few columns at a time."""
    customers = highs.getNumRow() - 1
    highs.setOptionValue("simplex_strategy", 4)  # Primal: new columns keep the basis feasible.
    entering, inside = incumbent, np.zeros(len(columns.costs), dtype=bool)
    while True:
        _add(highs, columns.take(entering), customers)
        inside[entering] = True
        if not (keep_going() and run_highs(highs, keep_going)):
            return None
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        duals = np.array(highs.getSolution().row_dual)
        worth = np.add.reduceat(duals[columns.customers], columns.starts[:-1])
        reduced = columns.costs - worth - duals[-1]
        entering = np.flatnonzero((reduced < -1e-7) & ~inside)
        if len(entering) == 0:
            return highs.getInfo().objective_function_value, reduced
        entering = entering[reduced[entering].argsort(kind="stable")[: 2 * customers + 100]]
