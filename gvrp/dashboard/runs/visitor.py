"""All that the server holds for one person, whichever page or tab they have open."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from gvrp.dashboard.runs.job import Job, RunRequest
from gvrp.dashboard.runs.store import Run, RunStore
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.result import Result
from gvrp.model.settings import Settings

MAX_LIVE_JOBS = 3
MAX_RECENT = 12
WATCH_SECONDS = 20
DOUBLE_CLICK_SECONDS = 0.7

PageState = TypeVar("PageState")


class Visitor:
    def __init__(
        self, store: RunStore, instance: Instance, is_watching: Callable[[], bool]
    ) -> None:
        self.store, self.instance, self.is_watching = store, instance, is_watching
        self.recent = {instance.name: instance}
        """The instances last worked on, by name, as they were left."""
        self._originals = dict(self.recent)
        self.settings, self.watch_seconds = Settings("plain"), WATCH_SECONDS
        self.selected: str | None = None
        self.last_job: Job | None = None
        self._jobs: list[Job] = []
        self._pages: dict[type, Any] = {}
        self._lock = threading.Lock()

    def page_state(self, kind: type[PageState], *arguments: object) -> PageState:
        """Made on first use. It outlives a page change and a refresh, and goes with the visitor."""
        if kind not in self._pages:
            self._pages.setdefault(kind, kind(*arguments))
        return self._pages[kind]

    @property
    def original(self) -> Instance:
        """The present instance with the figures that it came with."""
        return self._originals[self.instance.name]

    def set_instance(self, instance: Instance) -> None:
        """Settings chosen for other places, or in another unit, go back to being fitted."""
        old, name = self.instance, instance.name
        earlier = self.recent.pop(name, None)
        if earlier is None or earlier.places != instance.places or _other_legs(earlier, instance):
            self._originals[name] = instance
        self.instance = self.recent[name] = instance
        for oldest in list(self.recent)[:-MAX_RECENT]:
            del self.recent[oldest], self._originals[oldest]
        if old.objective.unit != instance.objective.unit or old.places != instance.places:
            self.settings = replace(self.settings, temperature=None, cooling=None)

    def open(self, run: Run) -> None:
        """Make a run the present one, with its instance and its settings."""
        settings = replace(run.result.settings, threads=None)
        self.set_instance(run.instance)
        self.settings, self.selected = settings, run.id

    def live_jobs(self) -> list[Job]:
        return [job for job in self._jobs if job.live]

    def start(self, request: RunRequest, name: str | None = None) -> Job:
        """Start a run, unless this very one is under way or was asked for a moment ago."""

        def keep(result: Result) -> Run:
            run = self.store.add(result, name)
            self.selected = run.id
            return run

        with self._lock:
            for job in self._jobs:
                just_now = time.monotonic() - job.created < DOUBLE_CLICK_SECONDS
                if job.request == request and (job.live or just_now) and not job.control.stopped:
                    return job
            self._jobs = self.live_jobs()
            if len(self._jobs) >= MAX_LIVE_JOBS:
                raise InputError(f"You have {MAX_LIVE_JOBS} runs going. Stop one, or let it end.")
            self.last_job = Job(request, keep, self.is_watching)
            self._jobs.append(self.last_job)
            return self.last_job


def _other_legs(one: Instance, other: Instance) -> bool:
    """A new unit converts a matrix without making it another."""
    return one.unit == other.unit and one.matrices != other.matrices
