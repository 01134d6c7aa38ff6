"""A sweep on a thread of its own. The page reads the rows so far and never waits for it."""

import logging
import math
import threading
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple

from gvrp.dashboard.runs.attendance import SERVER_ENDING, Attendance
from gvrp.dashboard.runs.cores import CORES, Cores, Ticket
from gvrp.dashboard.runs.turns import TurnTaking
from gvrp.dashboard.text import method_name
from gvrp.model.result import Result
from gvrp.studies.sweep import Sweep
from gvrp.studies.trials import Row, Trial, row_of
from gvrp.studies.workers import Cancelled, attempt, run_locally

MAX_RUNS, MAX_PLACES_KEPT = 1_000, 250_000
"""Every run's result stays in memory, so that it can be opened."""


class Finished(NamedTuple):
    trial: Trial
    row: Row
    result: Result | None

    @property
    def shown(self) -> Row:
        """The row with its method named as on the other pages."""
        return replace(self.row, method=method_name(self.row.method))


class Experiment:
    def __init__(
        self,
        sweep: Sweep,
        is_watched: Callable[[], bool],
        earlier: Mapping[str, Finished] | None = None,
        cores: Cores = CORES,
    ) -> None:
        """Trials that are among the `earlier` ones are not run again."""
        places = max(len(instance.places) for instance in sweep.instances)
        self.sweep, self.trials = sweep, sweep.trials(min(MAX_RUNS, MAX_PLACES_KEPT // places))
        keys = {trial.key for trial in self.trials}
        self._finished = {key: each for key, each in (earlier or {}).items() if key in keys}
        self.error: str | None = None
        self._attendance = Attendance(is_watched)
        self._cores, self._tickets = cores, set[Ticket]()
        self._cancelled = threading.Event()
        self._thread = threading.Thread(target=self._work, name="gvrp-sweep", daemon=True)
        self._thread.start()

    @property
    def live(self) -> bool:
        return self._thread.is_alive()

    @property
    def finished(self) -> dict[str, Finished]:
        """By key, in the order of the trials."""
        done = self._finished
        return {trial.key: done[trial.key] for trial in self.trials if trial.key in done}

    @property
    def complete(self) -> bool:
        return len(self._finished) == len(self.trials)

    @property
    def queue_position(self) -> int:
        """0 while any of its runs has a core."""
        return min((ticket.position for ticket in self._tickets.copy()), default=0)

    def cancel(self) -> None:
        self._cancelled.set()

    def join(self, seconds: float | None = None) -> None:
        self._thread.join(seconds)

    def _work(self) -> None:
        todo = [trial for trial in self.trials if trial.key not in self._finished]
        try:
            with closing(
                run_locally(todo, self._cores.count, self._is_over, self._run)
            ) as outcomes:
                for trial, outcome in outcomes:
                    result = None if isinstance(outcome, str) else outcome
                    self._finished[trial.key] = Finished(trial, row_of(trial, outcome), result)
        except Exception as error:
            logging.getLogger("gvrp").exception("An experiment failed")
            self.error = f"The experiment failed unexpectedly: {error!r}"

    def _run(self, trial: Trial, cancelled: Cancelled) -> Result | str:
        """Each run takes turns on one core with other visitors' runs."""
        control = TurnTaking(self._cores, 1, lambda: trial.settings.seconds or math.inf, cancelled)
        ticket = control.ticket
        self._tickets.add(ticket)
        try:
            return attempt(trial, cancelled, control) if ticket.wait(cancelled) else "Cancelled."
        finally:
            self._tickets.discard(ticket)
            ticket.release()

    def _is_over(self) -> bool:
        return self._cancelled.is_set() or SERVER_ENDING.is_set() or self._attendance.has_lapsed()
