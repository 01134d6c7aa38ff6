"""One run on a thread of its own. The page reads its latest progress and never waits for it."""

import logging
import math
import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from gvrp.dashboard.runs.attendance import Attendance
from gvrp.dashboard.runs.cores import CORES, Cores
from gvrp.dashboard.runs.store import Run
from gvrp.dashboard.runs.turns import TurnTaking
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.result import Result
from gvrp.model.settings import Settings
from gvrp.model.yardstick import Yardstick
from gvrp.solvers.methods import load_method
from gvrp.solvers.runtime.progress import Progress
from gvrp.solvers.solve import run

STOP_SECONDS = 2.0
OPENING_FRAMES = 3
OPENING_SECONDS = 2.0


@dataclass(frozen=True)
class RunRequest:
    """What a job is asked to do."""

    instance: Instance
    settings: Settings
    start: Plan | None = None
    pace_seconds: float | None = None


class Job:
    def __init__(
        self,
        request: RunRequest,
        keep: Callable[[Result], Run],
        is_watched: Callable[[], bool],
        cores: Cores = CORES,
    ) -> None:
        self.request = request
        self.settings = request.settings
        """As requested, then as steered."""
        self.progress: Progress | None = None
        self.run: Run | None = None
        """The finished run. None until then, and if it failed or was stopped with no plan."""
        self.error: str | None = None
        self.created = time.monotonic()
        self._keep, self._attendance = keep, Attendance(is_watched)
        self._abandoned = False
        self._opening: deque[Progress] = deque()
        self._plans_reported = 0
        self._steered: list[str] = []
        self._threaded = "threads" in load_method(request.settings.method).USES
        threads = request.settings.threads if self._threaded else 1
        if threads and request.settings.bound:
            threads += 1
        self.control = TurnTaking(cores, threads, self._seconds_left, self._is_over)
        self._thread = threading.Thread(target=self._work, name="gvrp-run", daemon=True)
        self._thread.start()

    @property
    def live(self) -> bool:
        return self._thread.is_alive()

    @property
    def queue_position(self) -> int:
        """1 for the next to start; 0 when it is not waiting for cores."""
        return self.control.ticket.position

    @property
    def is_waiting(self) -> bool:
        return self.control.paused or self.queue_position > 0

    def next_frame(self) -> Progress | None:
        """The progress to draw.

        At full speed most of the untangling is over before a page has drawn twice, so the
        first few reports are each given a frame.
        """
        with suppress(IndexError):
            if self.progress and self.progress.seconds < OPENING_SECONDS:
                return self._opening.popleft()
        return self.progress

    def join(self, seconds: float | None = None) -> None:
        self._thread.join(seconds)

    def stop(self) -> None:
        """Wait a moment for the end, so that a page can show the result and not one more frame."""
        self.control.stop()
        self.join(STOP_SECONDS)

    def step(self) -> None:
        """Wait a moment for the move, so that the page can show it."""
        before, deadline = self.progress, time.monotonic() + STOP_SECONDS
        self.control.step()
        while self.progress is before and self.live and time.monotonic() < deadline:
            time.sleep(0.01)

    def reheat(self) -> None:
        self.control.reheat()
        self._note("reheated")

    def set_temperature(self, temperature: float) -> None:
        self.control.set_temperature(temperature)
        self.settings = replace(self.settings, temperature=temperature)
        amount = Yardstick.of(self.request.instance).amount(f"{temperature:g}")
        self._note(f"temperature set to {amount}")

    def set_cooling(self, cooling: float) -> None:
        self.control.set_cooling(cooling)
        self.settings = replace(self.settings, cooling=cooling)
        self._note(f"cooling set to {cooling:g}")

    def _note(self, change: str) -> None:
        self._steered.append(f"{change} at {self.progress.seconds if self.progress else 0:.1f} s")

    def _work(self) -> None:
        _give_way_to_pages()
        try:
            if self.control.ticket.wait(self._is_over):
                result = self._solve(self.control.ticket.threads)
                if result.best.tours or not result.stopped:
                    self.run = self._keep(result)
        except InputError as error:
            self.error = str(error)
        except Exception as error:
            logging.getLogger("gvrp").exception("A run failed")
            self.error = f"The run failed unexpectedly: {error!r}"
        finally:
            self.control.ticket.release()

    def _solve(self, threads: int) -> Result:
        request = self.request
        if request.settings.bound:  # It takes one of the cores, unless the search asked for all.
            threads = min(threads, request.settings.threads or max(1, threads - 1))
        result = run(
            request.instance,
            replace(request.settings, threads=threads) if self._threaded else request.settings,
            start=request.start,
            on_progress=self._on_progress,
            control=self.control,
            follow_tours=True,
            pace_seconds=request.pace_seconds,
        )
        notes = list(result.notes)
        if self._steered:
            notes.append(f"Steered by hand: {'; '.join(self._steered)}.")
        if self._abandoned:
            notes.append("Stopped early because its browser had gone.")
        return replace(result, notes=tuple(notes))

    def _on_progress(self, progress: Progress) -> None:
        unpaced = not self.request.pace_seconds
        if unpaced and progress.best and self._plans_reported < OPENING_FRAMES:
            self._plans_reported += 1
            self._opening.append(progress)
        self.progress = progress
        self._is_over()

    def _seconds_left(self) -> float:
        progress = self.progress
        if progress and progress.fraction > 0.01:
            return progress.seconds * (1 / progress.fraction - 1)
        method, instance = load_method(self.settings.method), self.request.instance
        if method.objection(instance):
            return 0.0
        return method.fit(instance, self.settings).seconds or self.request.pace_seconds or math.inf

    def _is_over(self) -> bool:
        """Whether the run was stopped, which it is here if nobody has watched it for too long."""
        if self._attendance.has_lapsed():
            self._abandoned = True
            self.control.stop()
        return self.control.stopped


def _give_way_to_pages() -> None:
    """Lower the priority of this thread and of those it starts. Only Linux has one a thread."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(5)
