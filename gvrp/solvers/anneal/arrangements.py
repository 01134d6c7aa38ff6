"""How the threads share the annealing, which follows from the run's length and the plan's size."""

from functools import partial
from typing import Protocol

from gvrp.engine.records import Ints
from gvrp.solvers.anneal.chain import Chain
from gvrp.solvers.anneal.population import Outcome, Population
from gvrp.solvers.anneal.run import Run
from gvrp.solvers.anneal.side_chains import Conditions
from gvrp.solvers.anneal.solution import Solution
from gvrp.solvers.anneal.team import LEAST_ROUTES, Team
from gvrp.solvers.anneal.worker import Worker

FOUNDING_SHARE = 0.5
FOUNDING_EFFORT = 0.004
"""A founding side chain has at least this many moves, times the cube of the customers.

On 100 customers, many short anneals find a rare layout that a few long ones miss. On 500, short
ones are too poor to graft from.
"""
LEAST_FOUNDERS = 10
"""With fewer, one long anneal does better than a population."""
MOST_FOUNDERS = 400
LEAD_SHARE = 0.1
"""What the first thread's chain keeps of its moves once side chains run."""


class Arrangement(Protocol):
    @property
    def shown(self) -> Chain | Team:
        """What the curves and the live map follow."""

    def work(self, progress: float, temperature: float) -> None:
        """One slice. Its plans go to the run's best, and its routes to the pool."""

    def go_on_from(self, solution: Solution) -> None: ...


def arrangement_for(run: Run, expected_moves: float) -> Arrangement:
    threads, lead = len(run.chains), run.chains[0]
    enough = max(500, FOUNDING_EFFORT * len(run.problem.customers) ** 3)
    founding = expected_moves * FOUNDING_SHARE
    if founding >= enough * max(LEAST_FOUNDERS, threads):
        return WithSideChains(run, int(max(enough, founding / max(MOST_FOUNDERS, threads))))
    if threads > 1 and not lead.absent and len(lead.current()) >= LEAST_ROUTES * threads:
        return Together(run)
    return Apart(run)


class Apart:
    """Each thread has a chain of its own."""

    def __init__(self, run: Run) -> None:
        self._run, self.shown = run, run.chains[0]

    def work(self, progress: float, temperature: float) -> None:
        self._run.threads.work(Worker.anneal)
        for chain in self._run.chains:
            self._run.note_best_of(chain)
        for worker in self._run.threads.workers:
            worker.hand_over(self._run.pool)

    def go_on_from(self, solution: Solution) -> None:
        for chain in self._run.chains:
            chain.restart(solution.orders, limit=self._run.limit)


class Together:
    """All threads work on one plan."""

    def __init__(self, run: Run) -> None:
        self._run, self.shown = run, Team(run.problem, run.chains, run.monitor.settings.seed)
        self.shown.divide(run.chains[0].current(), run.limit)

    def work(self, progress: float, temperature: float) -> None:
        run, team = self._run, self.shown
        if team.is_due and not team.absent:
            team.divide(team.current(), run.limit)
        run.threads.work(Worker.anneal)
        run.note_best_of(team)
        for worker in run.threads.workers:
            worker.hand_over(run.pool, sum(chain.cost for chain in team.chains))

    def go_on_from(self, solution: Solution) -> None:
        self.shown.divide(solution.orders, self._run.limit)


class WithSideChains:
    """The first chain keeps to the schedule. Most moves found a population, and graft in it."""

    def __init__(self, run: Run, founding_moves: int) -> None:
        self._run, self.shown, self._founding_moves = run, run.chains[0], founding_moves
        self._population = Population()

    def work(self, progress: float, temperature: float) -> None:
        run, population = self._run, self._population
        conditions = Conditions(
            run.origin,
            population.members,
            founding=progress < FOUNDING_SHARE,
            founding_moves=self._founding_moves,
            limit=run.limit,
            dear_vehicles=run.dear_vehicles,
            hot=run.schedule.start,
            now=temperature,
            cold=run.schedule.end,
            linear=run.schedule.linear,
        )
        for outcomes in run.threads.work(partial(self._explore, conditions)):
            population.take_in(outcomes)
            for outcome in outcomes:
                run.note(outcome.solution)
        population.narrow(max(0.0, progress - FOUNDING_SHARE) / (1 - FOUNDING_SHARE))
        run.note_best_of(self.shown)
        for worker in run.threads.workers:
            worker.hand_over(run.pool)

    def _explore(
        self, conditions: Conditions, worker: Worker, moves: int, halt: Ints
    ) -> list[Outcome]:
        own = 1 + int(self._run.threads.slice_moves * LEAD_SHARE)
        return worker.explore(moves, halt, own * (worker.chain is self.shown), conditions)

    def go_on_from(self, solution: Solution) -> None:
        self._population.take_in([Outcome(solution, grafted=bool(self._population.members))])
