"""The annealer's temperature over a run, whose progress goes from 0 to 1."""

from gvrp.model.settings import Settings
from gvrp.solvers.runtime.control import Changes

STEPS = 100
"""Cooling is the share of the temperature kept after each of this many steps."""


class Schedule:
    """Geometric: T = T0 * cooling ** step. Linear: a straight line to the same end.

    Reheats split the run into equal cycles, each of which cools through all the steps.
    """

    def __init__(self, settings: Settings) -> None:
        if settings.temperature is None or settings.cooling is None:
            raise ValueError("A schedule needs fitted settings.")
        self._start, self._cooling = settings.temperature, settings.cooling
        self.linear = settings.schedule == "linear"
        self._cycles, self._cycle = settings.reheats + 1, 0
        self._restart(0.0)

    def temperature(self, progress: float) -> float:
        """The temperature now. Progress must not go backwards."""
        cycle = min(int(progress * self._cycles), self._cycles - 1)
        if cycle > self._cycle:
            self._cycle = cycle
            self._restart(cycle / self._cycles)
        steps = (progress - self._since) * self._steps_per_run
        if not self.linear:
            return self._from * self._cooling**steps
        return self._from + (self.end - self._from) * min(1.0, steps / self._steps_in_all)

    @property
    def start(self) -> float:
        return self._start

    @property
    def end(self) -> float:
        """Where the present cycle will end, if nobody steps in."""
        return self._from * self._cooling**self._steps_in_all

    def apply(self, changes: Changes, progress: float) -> None:
        """Carry on from the present temperature under what the user asked for."""
        if changes == Changes():
            return
        self._from, self._since = self.temperature(progress), progress
        if changes.cooling is not None:
            self._cooling = min(changes.cooling, 1.0)
        if changes.temperature is not None:
            self._from = self._start = changes.temperature
        if changes.reheat:
            self._restart(progress)

    @property
    def _steps_in_all(self) -> float:
        return max((self._cycle_end - self._since) * self._steps_per_run, 1e-9)

    @property
    def _cycle_end(self) -> float:
        return (self._cycle + 1) / self._cycles

    def _restart(self, progress: float) -> None:
        self._from, self._since = self._start, progress
        self._steps_per_run = STEPS / max(self._cycle_end - progress, 1e-9)


def preview(settings: Settings, points: int = 200) -> list[tuple[float, float]]:
    """(progress, temperature) along an undisturbed run with these fitted settings."""
    schedule = Schedule(settings)
    return [(step / points, schedule.temperature(step / points)) for step in range(points + 1)]
