"""One annealing chain, steered from Python between slices of compiled moves."""

from collections.abc import Sequence

import numpy as np

from gvrp.solvers.anneal.building import adopt
from gvrp.solvers.anneal.metropolis import anneal
from gvrp.solvers.anneal.move import Move
from gvrp.solvers.anneal.problem import Order, Problem
from gvrp.solvers.anneal.records import HARD, NEVER, Ints
from gvrp.solvers.anneal.solution import Rank, Solution
from gvrp.solvers.anneal.tours import new_tours

MEAN_REMOVED = 10
LONGEST_STRING = 10
TAIL_RATE = 0.2
SPLIT_RATE = 0.01
PENALTY_STEP = 0.003


class Replica:
    def __init__(self, problem: Problem, move: Move, rng: np.random.Generator) -> None:
        self._problem, self._move, fleet = problem, move, problem.instance.fleet
        self._plan = new_tours(problem.nodes)
        status = self.status = self._plan.status
        status["random"] = rng.integers(1, 2**63)
        status["removed"], status["longest_string"] = MEAN_REMOVED, LONGEST_STRING
        status["tail_rate"], status["split_rate"] = TAIL_RATE, SPLIT_RATE
        status["fewest"], status["vehicle_cost"] = fleet.fewest_vehicles, fleet.vehicle_cost
        dearest = 1 + problem.network.nodes["alone"].max() + fleet.vehicle_cost
        status["absence_cost"] = 1000 * dearest

    def restart(
        self,
        orders: Sequence[Order],
        *,
        limit: int | None = None,
        focus: Sequence[int] = (),
        bend_shift: bool = False,
        pressing: bool = False,
    ) -> None:
        """Forget the best plan and go on from these tours; customers in none are absent."""
        status, network, nodes = self.status, self._problem.network, self._problem.nodes
        status["best_length"], status["best_absent"] = NEVER, nodes
        status["pressing"], status["cooling"] = pressing, 1.0
        self.limit_tours(limit)
        status["focus"] = len(focus) or nodes - 1
        self._plan.focus[: status["focus"]] = focus or np.arange(1, nodes)
        status["penalty_rise"], status["penalty_fall"] = 1 + PENALTY_STEP, 1 - PENALTY_STEP
        if bend_shift and not network.timed:
            speed = 1 / network.limits["pace"]
            status["least_penalty"], status["penalty"] = speed, 5 * speed
            status["most_penalty"] = 1e4 * speed
        else:
            status["least_penalty"] = status["penalty"] = status["most_penalty"] = HARD
        customers = np.array([node for order in orders for node in (*order, 0)], dtype=np.int32)
        adopt(network, self._plan, self._move.pricer, customers)

    def limit_tours(self, limit: int | None) -> None:
        nodes = self._problem.nodes
        self.status["limit"] = min(limit or nodes, nodes)

    def cool(self, hot: float, cold: float, moves: int) -> None:
        """Have the kernel cool geometrically over the next moves."""
        self.status["temperature"] = hot
        self.status["cooling"] = (cold / hot) ** (1 / moves) if cold < hot else 1.0

    def anneal(self, moves: int, halt: Ints) -> int:
        """Returns how many moves it tried."""
        before = int(self.status["moves"])
        anneal(self._problem.network, self._plan, self._move, moves, halt)
        return int(self.status["moves"]) - before

    @property
    def best_rank(self) -> Rank:
        status = self.status
        vehicles = int(status["best_vehicles"])
        cost = float(status["best_length"] + vehicles * status["vehicle_cost"])
        return int(status["best_absent"]), vehicles if status["fewest"] else 0, cost

    def best(self) -> Solution:
        return Solution(self.best_rank, self._follow("best_first", "best_next"))

    def current(self) -> tuple[Order, ...]:
        return self._follow("first", "next")

    def _follow(self, first: str, link: str) -> tuple[Order, ...]:
        firsts, following = self._plan.tours[first], self._plan.links[link].tolist()
        orders = []
        for node in firsts[firsts > 0].tolist():
            order = []
            while node:
                order.append(node)
                node = following[node]
            orders.append(tuple(order))
        return tuple(orders)
