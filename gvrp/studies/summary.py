"""What rows add up to: the spread over seeds, the best settings, and a benchmark's totals."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, pstdev
from typing import Any

from gvrp.model.wording import counted
from gvrp.studies.sweep import FLEET_AXES, SETTING_AXES
from gvrp.studies.trials import MATCH, Row


@dataclass(frozen=True)
class Group:
    """The feasible rows that differ only in their seed."""

    rows: Sequence[Row]

    @property
    def first(self) -> Row:
        return self.rows[0]

    def values(self, column: str) -> list[float]:
        return [value for row in self.rows if (value := getattr(row, column)) is not None]

    def mean(self, column: str) -> float | None:
        return fmean(values) if (values := self.values(column)) else None

    @property
    def spread(self) -> float:
        """The standard deviation of the runs' values."""
        return pstdev(self.values("value"))


def groups(rows: Iterable[Row]) -> list[Group]:
    grouped = defaultdict(list)
    for row in rows:
        if row.feasible:
            grouped[_cells(row, ("instance", *SETTING_AXES, *FLEET_AXES))].append(row)
    return [Group(each) for each in grouped.values()]


def fuel_cost(group: Group, every: Iterable[Group]) -> float | None:
    """How much worse than with unlimited range, in per cent, where as many are served."""
    same = ("instance", *SETTING_AXES)
    for other in every:
        if other.first.range == math.inf and _cells(other.first, same) == _cells(group.first, same):
            baseline, value = other.mean("value"), group.mean("value")
            if baseline and value and other.mean("served") == group.mean("served"):
                return 100 * (value / baseline - 1)
    return None


def best_settings(rows: Iterable[Row]) -> Row | None:
    """A row of the settings that did best over all instances and seeds.

    They rank as plans do, with each cost taken against the lowest on its instance; then by time.
    """
    every, lowest = groups(rows), defaultdict[object, float](lambda: math.inf)
    case, by_settings = ("instance", *FLEET_AXES), defaultdict(list)
    for group in every:
        by_settings[_cells(group.first, SETTING_AXES)].append(group)
        cells = _cells(group.first, case)
        lowest[cells] = min(lowest[cells], *group.values("cost"))

    def rank(tried: list[Group]) -> tuple[float, ...]:
        def total(column: str, chosen: Iterable[Group] = tried) -> float:
            return sum(group.mean(column) or 0.0 for group in chosen)

        vehicles = total("vehicles", (group for group in tried if group.first.fewest_vehicles))
        cost = sum(total("cost", [g]) / (lowest[_cells(g.first, case)] or 1.0) for g in tried)
        return (-len(tried), -total("served"), vehicles, round(cost, 7), total("best_seconds"))

    return min(by_settings.values(), key=rank)[0].first if by_settings else None


def totals(rows: Sequence[Row]) -> list[str]:
    """A benchmark's summary, a sentence a line."""
    every = groups(rows)
    verified = sum(row.feasible for row in rows)
    lines = [f"Verified: {verified:,} of {counted(len(rows), 'run')} gave a feasible plan."]
    if gapped := [(gap, g.first) for g in every if (gap := g.mean("gap_percent")) is not None]:
        gaps = [(row.gap_percent, row) for row in rows if row.gap_percent is not None]
        (worst_mean, hardest), (worst, run) = (
            max(each, key=lambda x: x[0]) for each in (gapped, gaps)
        )
        where = f" over the {counted(len(gaps), 'run')} with as many vehicles as the best known"
        lines += [
            f"Mean gap: {fmean(gap for gap, _ in gaps):z.3f}%"
            + (where if any(row.fewest_vehicles for row in rows) else "")
            + ".",
            f"Worst gap: {worst_mean:z.3f}% over the seeds of {hardest.instance}; "
            f"{worst:z.3f}% in one run ({run.instance}, seed {run.seed}).",
        ]
    if known := [row for row in rows if row.known_distance is not None]:
        missed = {row.instance for row in rows if not row.matched}
        always = len({row.instance for row in known} - missed)
        lines.append(
            f"Matched or beaten, within {MATCH}: {sum(row.matched for row in known):,} of "
            f"{counted(len(known), 'run')}; {counted(always, 'instance')} on every seed."
        )
    if every:
        vehicles = sum(group.mean("vehicles") or 0.0 for group in every)
        theirs = [group.first.known_vehicles for group in every]
        beside = f" (best known: {sum(filter(None, theirs)):,})" if all(theirs) else ""
        lines.append(f"Vehicles in all, as a mean over seeds: {round(vehicles, 2):,g}{beside}.")
    if over := [each for row in rows if (each := row.over_bound_percent) is not None]:
        runs = counted(len(over), "run")
        lines.append(
            f"Over the bound: {fmean(over):.2f}% on average in {runs}, {max(over):.2f}% at most."
        )
    if proven := sum(row.optimal for row in rows):
        lines.append(f"Proven optimal: {counted(proven, 'run')}.")
    return lines


def _cells(row: Row, columns: Iterable[str]) -> tuple[Any, ...]:
    return tuple(getattr(row, column) for column in columns)
