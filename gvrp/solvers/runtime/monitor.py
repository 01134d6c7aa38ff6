"""A method's link to the outside: the clock, stop and pause, the best plan, and the history."""

import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from gvrp.model.evaluation import Evaluation, evaluate
from gvrp.model.gap import Gap
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.result import Result, Sample, Snapshot
from gvrp.model.settings import Settings
from gvrp.model.unserved import possible_customers
from gvrp.model.wording import counted
from gvrp.model.yardstick import Yardstick
from gvrp.solvers.runtime.control import Changes, Control
from gvrp.solvers.runtime.exchange import Exchange, Standing
from gvrp.solvers.runtime.progress import MoveReport, OnProgress, Progress
from gvrp.solvers.runtime.thinned import Thinned
from gvrp.solvers.runtime.tour_numbers import TourNumbers

REPORT_SECONDS = 0.1
WORK_PER_REPORT = 15
"""Tracing and judging a large plan is slow, so the search gets this many times as long."""
LONGEST_IDLE = 0.25
MAX_SAMPLES = 600
MAX_SNAPSHOTS = 60

CHECK_SECONDS = 0.01
"""Most slices of preparation take less time than a `tick` does, so they share one."""

TAKE_PLANS = ("anneal", "exact")
"""Any other method's result is its own, or it could not be studied."""

Stopped = Callable[[], bool]
"""Asked often during long work, which is given up when it says True."""


def never() -> bool:
    return False


class RejectedPlanWarning(RuntimeWarning):
    """A method offered a plan that the evaluator finds fault with: a bug in one of the two."""


class Monitor:
    """A method offers its plans and calls `tick` at least a few times a second."""

    def __init__(
        self,
        instance: Instance,
        settings: Settings,
        control: Control | None = None,
        on_progress: OnProgress | None = None,
        began: float | None = None,
    ) -> None:
        self.instance, self.settings = instance, settings
        self.initial: Evaluation | None = None
        self.best: Evaluation | None = None
        self.current: Plan | None = None
        self.move: MoveReport | None = None
        self.pace_seconds: float | None = None
        """The time over which a method that can be paced is to spread its moves."""
        self.numbers = TourNumbers(instance)
        self.iterations = 0
        self.bound: float | None = None
        self.least_vehicles: int | None = None
        self.most_served: int | None = None
        self.optimal = False
        self.exchange: Exchange | None = None
        """With the bound, where one runs beside the method."""
        self._taken: Evaluation | None = None
        self.notes: list[str] = []
        self._control, self._on_progress = control or Control(), on_progress
        self._samples: Thinned[Sample] = Thinned(MAX_SAMPLES)
        self._snapshots: Thinned[Snapshot] = Thinned(MAX_SNAPSHOTS)
        self._best_at = (0.0, 0)
        self._reported = -np.inf
        self._origin = time.perf_counter() if began is None else began
        self._held: float | None = None

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._origin if self._held is None else self._held

    @property
    def clock_stopped(self) -> bool:
        return self._held is not None

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        """Compiling and pauses are not part of a run's time."""
        outer, self._held = self._held, self.seconds
        try:
            yield
        finally:
            self._origin, self._held = time.perf_counter() - self.seconds, outer

    @property
    def fraction(self) -> float:
        """How much of the run's time or iterations is used, whichever is more."""
        limits = self.settings
        by_time = self.seconds / limits.seconds if limits.seconds else 0.0
        by_count = self.iterations / limits.iterations if limits.iterations else 0.0
        return min(1.0, max(by_time, by_count))

    @property
    def watched(self) -> bool:
        return self._on_progress is not None

    @property
    def stopped(self) -> bool:
        return self._control.stopped

    @property
    def finished(self) -> bool:
        return self.stopped or self.optimal or self.fraction >= 1

    def take_changes(self) -> Changes:
        return self._control._take_changes()

    def until_stopped(self, phase: str) -> Stopped:
        """A check for Stop that also reports progress and waits out a pause."""
        return self._check(phase, lambda: self.stopped)

    def until_finished(self, phase: str, share: float = 1.0) -> Stopped:
        """The same, but it also says True once this share of the run is over."""
        return self._check(phase, lambda: self.finished or self.fraction >= share)

    def _check(self, phase: str, is_over: Stopped) -> Stopped:
        ticked = -np.inf

        def check() -> bool:
            nonlocal ticked
            if time.perf_counter() - ticked >= CHECK_SECONDS:
                self.tick(phase)
                ticked = time.perf_counter()
            return is_over()

        return check

    def begin_with(self, plan: Plan) -> None:
        """An initial plan that need not be feasible, such as the user's own."""
        self._keep(evaluate(self.instance, plan))

    def offer(self, plan: Plan, iteration: int | None = None) -> None:
        """Judge a plan that the method holds to be feasible, and keep it if it is the best yet."""
        judged = evaluate(self.instance, self.numbers.offered(plan))
        if not judged.feasible:
            self._reject(judged)
        if self.best is None or judged.beats(self.best):
            self._keep(judged, iteration)

    def join(self, exchange: Exchange) -> None:
        """From now on the bound gets each best plan, and every `tick` hears from it."""
        self.exchange = exchange
        if self.best:
            exchange.give_plan(self.best)

    def hear_from_bound(self) -> None:
        if self.exchange is None:
            return
        # The floor is read first: the plan that meets it is given before it.
        floor, found = self.exchange.floor, self.exchange.found
        if found and found is not self._taken and self.settings.method in TAKE_PLANS:
            self._taken = found
            self.offer(found.plan)
        if floor is None or self.best is None or not self.best.feasible:
            return
        fewest, cost = self.instance.objective.fewest_vehicles, self.best.cost
        above = Standing.of(self.best).above(floor, fewest)
        if above < 0:
            self.exchange = self.bound = self.least_vehicles = self.most_served = None
            self.optimal = False
            self.notes.append("A plan beat the bound, which is withdrawn. This is a bug in gvrp.")
            warnings.warn(self.notes[-1], RejectedPlanWarning, stacklevel=3)
            return
        self.optimal |= above == 0
        self.bound = cost if self.optimal else min(cost, max(self.bound or 0, floor.cost)) or None
        self.least_vehicles = floor.vehicles if fewest and floor.vehicles else None
        self.most_served = len(possible_customers(self.instance)) - floor.left_out

    def _note_if_outdone(self, best: Evaluation) -> None:
        if self.exchange and (found := self.exchange.found) and found.beats(best):
            value = Yardstick.of(self.instance).text(found.value)
            self.notes.append(
                f"The bound found a better plan, of {value} in {counted(found.vehicles, 'tour')}. "
                "The anneal method takes such plans over; the others keep their own."
            )

    def _reject(self, judged: Evaluation) -> None:
        """The run goes on with its best plan. The tests turn the warning into an error."""
        opening = f"The {self.settings.method} method made a plan that breaks a rule"
        if not any(note.startswith(opening) for note in self.notes):
            self.notes.append(f"{opening} ({judged.faults[0]}). This is a bug in gvrp.")
            warnings.warn(self.notes[-1], RejectedPlanWarning, stacklevel=3)

    def note_if_no_moves(self) -> None:
        if self.iterations == 0 and not self.optimal:
            why = "was stopped" if self.stopped else "ran out of time"
            self.notes.append(
                f"The run {why} before the search began, so this is only its first plan."
                + ("" if self.stopped else " Give it more seconds.")
            )

    def _keep(self, judged: Evaluation, iteration: int | None = None) -> None:
        self.best = judged
        self.numbers.kept(judged.plan)
        if self.exchange:
            self.exchange.give_plan(judged)
        self._best_at = (self.seconds, self.iterations if iteration is None else iteration)
        self._snapshots.add(Snapshot(*self._best_at, judged.plan))
        if self.initial is None:
            self.initial, self._reported = judged, -np.inf
            self._samples.add(replace(self._sample(judged), iterations=0))

    def tick(
        self,
        phase: str,
        *,
        current: float | None = None,
        temperature: float | None = None,
        acceptance: float | None = None,
        trace: Callable[[], Plan] | None = None,
    ) -> bool:
        """Record a sample, report if it is time to, and wait here while the run is paused.

        `current` is the `Evaluation.value` of the plan that the search stands on, and `trace` gives
        that plan, if a report needs it. True if one step was asked for.
        """
        self.hear_from_bound()
        if self.best is not None:
            self._samples.add(self._sample(self.best, current, temperature, acceptance, phase))
        began = time.perf_counter()
        if self._control.paused or began - self._reported >= REPORT_SECONDS:
            if trace and self.watched:
                self.current = trace()
            traced = time.perf_counter() - began
            self._report(phase, self.fraction if self.best else 0.0)
            self._reported += WORK_PER_REPORT * traced
        if self._control._must_wait():
            with self.off_the_clock():
                self._control._wait()
        return self._control._take_step()

    def _sample(
        self,
        best: Evaluation,
        current: float | None = None,
        temperature: float | None = None,
        acceptance: float | None = None,
        phase: str = "",
    ) -> Sample:
        now = best.value if current is None else current
        sample = Sample(
            self.seconds, self.iterations, now, best.distance, temperature, acceptance, phase
        )
        if self.bound is not None:
            sample = replace(sample, bound=self.bound - (best.cost - best.value))
        if self.instance.objective.is_distance:
            return sample
        return replace(
            sample, current_distance=best.distance, current_cost=now, best_cost=best.cost
        )

    def wait_until(self, seconds: float) -> bool:
        """Idle towards this time on the run's clock. If it is not reached, tick and call again."""
        if (early := seconds - self.seconds) > 0:
            self._control._idle(min(early, LONGEST_IDLE))
        return self.seconds >= seconds

    def _report(self, phase: str, fraction: float) -> None:
        self._reported = time.perf_counter()
        if self._on_progress is None:
            return
        plans, history = (self.initial, self.best), self._samples.items()
        move = self.move and self.numbers.of_move(self.move)
        current = self.current and self.numbers.shown(self.current)
        clock, now = (self.seconds, self.iterations), (current, move)
        known = self.bound, self.least_vehicles, self.most_served
        gap = Gap(self.best, *known) if self.best else None
        answer = self._on_progress(Progress(phase, fraction, *clock, *plans, history, *now, gap))
        # Only a real True stops: a callback may end on a call that returns a count.
        if isinstance(answer, bool | np.bool_) and answer:
            self._control.stop()

    def finish(self) -> Result:
        if self.initial is None or self.best is None:
            raise RuntimeError(f"The {self.settings.method} method ended without a plan.")
        self.hear_from_bound()
        self._note_if_outdone(self.best)
        last, final = self._samples.items()[-1], self._sample(self.best)
        if last.best != final.best or (self.exchange and last.bound != final.bound):
            self._samples.add(final)
        result = Result(
            settings=self.settings,
            initial=self.initial,
            best=self.best,
            history=self._samples.items(),
            snapshots=self._snapshots.items(),
            seconds=self.seconds,
            iterations=self.iterations,
            best_seconds=self._best_at[0],
            best_iteration=self._best_at[1],
            stopped=self.stopped,
            bound=self.bound,
            optimal=self.optimal,
            notes=tuple(self.notes),
            least_vehicles=self.least_vehicles,
            most_served=self.most_served,
        )
        self.current = self.move = None
        self._report("done", self.fraction if self.stopped else 1.0)
        return result
