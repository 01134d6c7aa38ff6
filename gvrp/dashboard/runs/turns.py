"""Has a run take its turns on the server's cores."""

import time
from collections.abc import Callable

from gvrp.dashboard.runs.cores import Cores
from gvrp.solvers.runtime.control import Control


class TurnTaking(Control):
    """The run's clock stops between turns, so it searches as long as it would alone."""

    def __init__(
        self,
        cores: Cores,
        threads: int | None,
        seconds_left: Callable[[], float],
        is_over: Callable[[], bool],
    ) -> None:
        super().__init__()
        self._cores, self._is_over = cores, is_over
        self.ticket = cores.request(threads, seconds_left)

    def _must_wait(self) -> bool:
        return self.paused or self.ticket.turn_is_over

    def _idle(self, seconds: float) -> None:
        """A paced run that is ahead leaves the cores to the others."""
        self.ticket.stand_aside()
        super()._idle(seconds)
        self.ticket.pass_turn(self._is_over)

    def _wait(self) -> None:
        if not self.paused:
            self.ticket.pass_turn(self._is_over)
            return
        # A paused run gives up its place, and asks for another when resumed.
        self.ticket.release()
        while self.paused and not self._steps and not self._is_over():
            time.sleep(0.05)
        self.ticket = self._cores.request(self.ticket.threads, self.ticket.seconds_left)
        self.ticket.wait(self._is_over)
