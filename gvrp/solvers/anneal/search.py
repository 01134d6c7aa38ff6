"""The course of a run: remove vehicles if they count, then anneal.

Every thread's chain follows the schedule. Where the run is long enough for several whole
anneals, all but the first give their time to side chains, which build a population and graft in it.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from gvrp.engine.problem import Order, Problem
from gvrp.engine.records import Ints
from gvrp.solvers.anneal.population import Outcome, Population
from gvrp.solvers.anneal.reporting import Reporter
from gvrp.solvers.anneal.side_chains import Conditions
from gvrp.solvers.anneal.worker import Worker
from gvrp.solvers.runtime.monitor import Monitor
from gvrp.solvers.runtime.schedule import Schedule
from gvrp.solvers.runtime.threads import Threads

REMOVAL_SHARES = (0.65, 0.5, 0.3, 0.15)
"""How much of a run may go on removing a vehicle, while at best 1, 2, 3 or more are absent."""
FOUNDING_SHARE = 0.5
FOUNDING_EFFORT = 0.004
"""A founding side chain has at least this many moves, times the cube of the customers.

On 100 customers, many short anneals outcome a rare layout that a few long ones miss. On 500, short
ones are too poor to graft from.
"""
LEAST_FOUNDERS = 4
MOST_FOUNDERS = 400
LEAD_SHARE = 0.1
"""What the first thread's chain keeps of its moves once side chains run."""


class Search:
    def __init__(self, problem: Problem, orders: list[Order], monitor: Monitor) -> None:
        settings = monitor.settings
        self._problem, self._monitor, self._schedule = problem, monitor, Schedule(settings)
        self._workers = [
            Worker(problem, (settings.seed, n), share_paths=n == 0)
            for n in range(settings.threads or 1)
        ]
        self._fewest = problem.instance.objective.fewest_vehicles
        self._lead = self._workers[0].chain
        self._lead.restart(orders)
        self._best = self._lead.best()
        self._reporter = Reporter(problem, monitor, self._best)

    def run(self) -> None:
        with ThreadPoolExecutor(len(self._workers), "gvrp-anneal") as executor:
            threads = Threads(self._workers, executor, self._monitor)
            self._remove_vehicles(threads)
            self._anneal(threads)
        self._reporter.offer(self._best)

    @property
    def _limit(self) -> int | None:
        if self._fewest and not self._best.absent:
            return len(self._best.orders)
        return self._problem.instance.fleet.max_vehicles

    def _set_temperature(self, progress: float) -> float:
        self._schedule.apply(self._monitor.take_changes(), progress)
        temperature = self._schedule.temperature(progress)
        for worker in self._workers:
            worker.chain.state.temperature = temperature
        return temperature

    def _note_chains(self) -> bool:
        """Whether a chain has beaten the best plan."""
        chain = min((worker.chain for worker in self._workers), key=lambda each: each.best_rank)
        if better := self._best.is_beaten_by(chain.best_rank):
            self._best = chain.best()
        return better

    def _remove_vehicles(self, threads: Threads[Worker]) -> None:
        """Fit everyone within the fleet limit, then, if vehicles count first, into ever fewer."""
        monitor, fleet, afresh = self._monitor, self._problem.instance.fleet, True
        since = 0.0
        while not monitor.finished:
            best = self._best
            spare = self._fewest and len(best.orders) > self._problem.least_vehicles()
            if not (best.absent or spare):
                return
            for worker in self._workers if afresh else ():
                if best.absent:
                    worker.chain.restart(best.orders, limit=fleet.max_vehicles, count_absences=True)
                else:
                    worker.drop_a_route(best)
            temperature = self._set_temperature(0.0)
            threads.work(Worker.fit_absent)
            if afresh := self._note_chains() and not self._best.absent:
                since = monitor.fraction
            self._reporter.report("removing vehicles", self._best, self._lead, temperature)
            absent = min(worker.chain.best_rank[0] for worker in self._workers)
            patience = REMOVAL_SHARES[min(absent, len(REMOVAL_SHARES)) - 1]
            if monitor.fraction > min(since + patience, REMOVAL_SHARES[0]):
                return

    def _anneal(self, threads: Threads[Worker]) -> None:
        monitor, population, origin = self._monitor, Population(), self._best
        began, moves_before = monitor.fraction, monitor.iterations
        for worker in self._workers:
            worker.chain.restart(origin.orders, limit=self._limit)
        founding_moves = None
        while not monitor.finished:
            progress = min(1.0, (monitor.fraction - began) / (1 - began))
            temperature = self._set_temperature(progress)
            if founding_moves is None and progress >= 0.01:
                founding_moves = self._founding_moves(
                    (monitor.iterations - moves_before) / progress
                )
            if founding_moves:
                conditions = Conditions(
                    origin,
                    population.members,
                    founding=progress < FOUNDING_SHARE,
                    founding_moves=founding_moves,
                    limit=self._limit,
                    hot=self._schedule.start,
                    now=temperature,
                    cold=self._schedule.end,
                    linear=self._schedule.linear,
                )
                for outcomes in threads.work(
                    partial(self._explore, conditions, threads.slice_moves)
                ):
                    population.take_in(outcomes)
                    for outcome in outcomes:
                        if self._best.is_beaten_by(outcome.solution.rank):
                            self._best = outcome.solution
                population.narrow(max(0.0, progress - FOUNDING_SHARE) / (1 - FOUNDING_SHARE))
            else:
                threads.work(lambda worker, moves, halt: worker.chain.anneal(moves, halt))
            self._note_chains()
            self._reporter.report("annealing", self._best, self._lead, temperature)

    def _founding_moves(self, moves_in_all: float) -> int:
        """The length of a founding side chain, or 0 if too few would fit."""
        enough = max(500, FOUNDING_EFFORT * len(self._problem.customers) ** 3)
        share = moves_in_all * FOUNDING_SHARE
        if share < enough * max(LEAST_FOUNDERS, len(self._workers)):
            return 0
        return int(max(enough, share / max(MOST_FOUNDERS, len(self._workers))))

    def _explore(
        self, conditions: Conditions, slice_moves: int, worker: Worker, moves: int, halt: Ints
    ) -> list[Outcome]:
        chain_moves = 1 + int(slice_moves * LEAD_SHARE) if worker.chain is self._lead else 0
        return worker.explore(moves, halt, chain_moves, conditions)
