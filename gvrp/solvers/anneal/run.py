"""What the parts of one run share."""

from collections.abc import Sequence
from dataclasses import dataclass

from gvrp.engine.problem import Order, Problem
from gvrp.engine.route_pool import RoutePool
from gvrp.solvers.anneal.chain import Chain
from gvrp.solvers.anneal.reporting import Reporter
from gvrp.solvers.anneal.solution import Solution
from gvrp.solvers.anneal.team import Team
from gvrp.solvers.anneal.worker import Worker
from gvrp.solvers.runtime.monitor import Monitor
from gvrp.solvers.runtime.schedule import Schedule
from gvrp.solvers.runtime.threads import Threads

DEAR_VEHICLE = 4
"""Times the start temperature."""


@dataclass
class Run:
    problem: Problem
    monitor: Monitor
    threads: Threads[Worker]
    schedule: Schedule
    reporter: Reporter
    best: Solution
    origin: Solution
    """Where the annealing starts: the plan that serves the most, with the fewest vehicles."""
    pool: RoutePool | None = None
    """Kept only for the bound, or in a run that is long enough to recombine."""

    @property
    def chains(self) -> list[Chain]:
        """Each thread's own. The first is the one that people watch."""
        return [worker.chain for worker in self.threads.workers]

    @property
    def limit(self) -> int | None:
        """The most tours that a plan may have."""
        if self.problem.instance.objective.fewest_vehicles and not self.best.absent:
            return len(self.best.orders)
        return self.problem.instance.fleet.max_vehicles

    @property
    def dear_vehicles(self) -> bool:
        """Whether they do not count first, but cost more than the temperature overcomes."""
        objective = self.problem.instance.objective
        dear = objective.vehicle_cost > DEAR_VEHICLE * self.schedule.start
        return dear and not objective.fewest_vehicles

    def set_temperature(self, progress: float) -> float:
        self.schedule.apply(self.monitor.take_changes(), progress)
        temperature = self.schedule.temperature(progress)
        for chain in self.chains:
            chain.state.temperature = temperature
        return temperature

    def note(self, solution: Solution) -> bool:
        """Whether it is the best yet."""
        if better := self.best.is_beaten_by(solution.rank):
            self.best = solution
        return better

    def take_if_best(self, orders: Sequence[Order]) -> Solution | None:
        """Routes that no chain has stood on."""
        solution = self.threads.workers[0].judged(orders)
        return solution if self.note(solution) else None

    def note_best_of(self, chain: Chain | Team) -> None:
        if self.best.is_beaten_by(chain.best_rank):
            self.best = chain.best()
