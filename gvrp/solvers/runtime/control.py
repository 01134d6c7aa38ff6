"""Steering a run from another thread."""

import threading
from dataclasses import dataclass, replace

from gvrp.model.errors import require_number


@dataclass(frozen=True, slots=True)
class Changes:
    """What was asked of the schedule since the solver last looked."""

    temperature: float | None = None
    cooling: float | None = None
    reheat: bool = False


class Control:
    """Pass one to `solve`, then call it from any thread or from the progress callback."""

    def __init__(self) -> None:
        self._condition = threading.Condition()
        self._stopped = False
        self._paused = False
        self._changes = Changes()
        self._steps = 0

    @property
    def stopped(self) -> bool:
        return self._stopped

    @property
    def paused(self) -> bool:
        return self._paused and not self._stopped

    def stop(self) -> None:
        """End the run and keep the best plan so far."""
        with self._condition:
            self._stopped = True
            self._condition.notify_all()

    def pause(self) -> None:
        with self._condition:
            self._paused = True
            self._condition.notify_all()

    def step(self) -> None:
        """While paused: `plain` makes one move and reports it; another method, a slice of work."""
        with self._condition:
            self._steps += self.paused
            self._condition.notify_all()

    def resume(self) -> None:
        with self._condition:
            self._paused, self._steps = False, 0
            self._condition.notify_all()

    def reheat(self) -> None:
        """Go back to the start temperature, and cool again over what is left of the run."""
        with self._condition:
            self._changes = replace(self._changes, reheat=True)

    def set_temperature(self, temperature: float) -> None:
        """Jump to this temperature now, and go on cooling from it."""
        require_number("Temperature", temperature, positive=True)
        with self._condition:
            self._changes = replace(self._changes, temperature=temperature)

    def set_cooling(self, cooling: float) -> None:
        require_number("Cooling", cooling, positive=True)
        with self._condition:
            self._changes = replace(self._changes, cooling=cooling)

    def _take_changes(self) -> Changes:
        with self._condition:
            changes, self._changes = self._changes, Changes()
        return changes

    def _must_wait(self) -> bool:
        return self.paused

    def _wait(self) -> None:
        """Called on the solver's thread, with the run's clock stopped."""
        with self._condition:
            while self.paused and not self._steps:
                self._condition.wait(0.1)

    def _take_step(self) -> bool:
        with self._condition:
            asked = self.paused and self._steps > 0
            self._steps -= asked
        return asked

    def _idle(self, seconds: float) -> None:
        """For a paced run that is ahead, with its clock going. Pause and Stop cut it short."""
        with self._condition:
            self._condition.wait_for(lambda: self._paused or self._stopped, seconds)
