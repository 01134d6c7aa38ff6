"""The course of a run: remove vehicles if they count, then anneal.

Every thread's chain follows the schedule. Where the run is long enough for several whole
anneals, all but the first give their time to trials, which build a population and graft within it.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from gvrp.solvers.anneal.crew import Crew
from gvrp.solvers.anneal.population import Find, Population
from gvrp.solvers.anneal.problem import Order, Problem
from gvrp.solvers.anneal.records import Ints
from gvrp.solvers.anneal.reporting import Reporter
from gvrp.solvers.anneal.trials import Briefing
from gvrp.solvers.anneal.worker import Worker
from gvrp.solvers.monitor import Monitor
from gvrp.solvers.schedule import Schedule

PRESSING_SHARES = (0.65, 0.5, 0.3, 0.15)
"""How much of a run may go on removing a vehicle, while at best 1, 2, 3 or more are absent."""
FOUNDING_SHARE = 0.5
FOUNDING_EFFORT = 0.004
"""A founding trial has at least this many moves, times the cube of the customers.

On 100 customers, many short anneals find a rare layout that a few long ones miss. On 500, short
ones are too poor to graft from.
"""
LEAST_FOUNDERS = 4
MOST_FOUNDERS = 400
LEAD_SHARE = 0.1
"""What the first thread's chain keeps of its moves once trials run."""


class Search:
    def __init__(self, problem: Problem, orders: list[Order], monitor: Monitor) -> None:
        settings = monitor.settings
        self._problem, self._monitor, self._schedule = problem, monitor, Schedule(settings)
        self._workers = [Worker(problem, (settings.seed, n)) for n in range(settings.threads or 1)]
        self._lead = self._workers[0].chain
        self._lead.restart(orders)
        self._best = self._lead.best()
        self._reporter = Reporter(problem, monitor, self._best)

    def run(self) -> None:
        with ThreadPoolExecutor(len(self._workers), "gvrp-anneal") as executor:
            crew = Crew(self._workers, executor, self._monitor)
            self._remove_vehicles(crew)
            self._anneal(crew)
        self._reporter.offer(self._best)

    @property
    def _limit(self) -> int | None:
        fleet = self._problem.instance.fleet
        if fleet.fewest_vehicles and not self._best.absent:
            return len(self._best.orders)
        return fleet.max_vehicles

    def _set_temperature(self, progress: float) -> float:
        self._schedule.apply(self._monitor.take_changes(), progress)
        temperature = self._schedule.temperature(progress)
        for worker in self._workers:
            worker.chain.status["temperature"] = temperature
        return temperature

    def _note_chains(self) -> bool:
        """Whether a chain has beaten the best plan."""
        chain = min((worker.chain for worker in self._workers), key=lambda each: each.best_rank)
        if better := self._best.is_beaten_by(chain.best_rank):
            self._best = chain.best()
        return better

    def _remove_vehicles(self, crew: Crew) -> None:
        """Fit everyone within the fleet limit, then, if vehicles count first, into ever fewer."""
        monitor, fleet, afresh = self._monitor, self._problem.instance.fleet, True
        since = 0.0
        while not monitor.finished:
            best = self._best
            spare = fleet.fewest_vehicles and len(best.orders) > self._problem.least_vehicles()
            if not (best.absent or spare):
                return
            for worker in self._workers if afresh else ():
                if best.absent:
                    worker.chain.restart(best.orders, limit=fleet.max_vehicles, pressing=True)
                else:
                    worker.drop_a_tour(best)
            temperature = self._set_temperature(0.0)
            crew.work(Worker.press)
            if afresh := self._note_chains() and not self._best.absent:
                since = monitor.fraction
            self._reporter.report("removing vehicles", self._best, self._lead, temperature)
            absent = min(worker.chain.best_rank[0] for worker in self._workers)
            patience = PRESSING_SHARES[min(absent, len(PRESSING_SHARES)) - 1]
            if monitor.fraction > min(since + patience, PRESSING_SHARES[0]):
                return

    def _anneal(self, crew: Crew) -> None:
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
                briefing = Briefing(
                    origin,
                    population.members,
                    founding=progress < FOUNDING_SHARE,
                    founding_moves=founding_moves,
                    limit=self._limit,
                    hot=self._schedule.start,
                    now=temperature,
                    cold=self._schedule.end,
                )
                for finds in crew.work(partial(self._explore, briefing, crew.slice_moves)):
                    population.take_in(finds)
                    for find in finds:
                        if self._best.is_beaten_by(find.solution.rank):
                            self._best = find.solution
                population.narrow(max(0.0, progress - FOUNDING_SHARE) / (1 - FOUNDING_SHARE))
            else:
                crew.work(lambda worker, moves, halt: worker.chain.anneal(moves, halt))
            self._note_chains()
            self._reporter.report("annealing", self._best, self._lead, temperature)

    def _founding_moves(self, moves_in_all: float) -> int:
        """The length of a founding trial, or 0 if too few would fit."""
        enough = max(500, FOUNDING_EFFORT * (self._problem.nodes - 1) ** 3)
        share = moves_in_all * FOUNDING_SHARE
        if share < enough * max(LEAST_FOUNDERS, len(self._workers)):
            return 0
        return int(max(enough, share / max(MOST_FOUNDERS, len(self._workers))))

    def _explore(
        self, briefing: Briefing, slice_moves: int, worker: Worker, moves: int, halt: Ints
    ) -> list[Find]:
        chain_moves = 1 + int(slice_moves * LEAD_SHARE) if worker.chain is self._lead else 0
        return worker.explore(moves, halt, chain_moves, briefing)
