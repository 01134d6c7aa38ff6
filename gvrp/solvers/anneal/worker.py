"""What one thread owns, and what it does in a slice."""

from collections.abc import Sequence

import numpy as np

from gvrp.solvers.anneal.move import new_move
from gvrp.solvers.anneal.population import Find
from gvrp.solvers.anneal.problem import Problem
from gvrp.solvers.anneal.records import Ints
from gvrp.solvers.anneal.replica import Replica
from gvrp.solvers.anneal.solution import Solution
from gvrp.solvers.anneal.trials import Briefing, Trials

PRESSING_STEP = 100


class Worker:
    def __init__(self, problem: Problem, seed: Sequence[int]) -> None:
        rng, move = np.random.default_rng(seed), new_move(problem.nodes)
        self.chain = Replica(problem, move, rng)
        """Follows the schedule as the user set it."""
        self._side = Replica(problem, move, rng)
        self._trials = Trials(self._side, rng)

    @property
    def moves(self) -> int:
        return int(self.chain.status["moves"] + self._side.status["moves"])

    def explore(self, moves: int, halt: Ints, chain_moves: int, briefing: Briefing) -> list[Find]:
        moves -= self.chain.anneal(min(moves, chain_moves), halt)
        return self._trials.run(moves, halt, briefing)

    def drop_a_tour(self, solution: Solution) -> None:
        """Set the chain to fit the customers of the smallest tour into the others."""
        orders = sorted(solution.orders, key=len)[1:]
        self.chain.restart(orders, limit=len(orders), pressing=True)

    def press(self, moves: int, halt: Ints) -> None:
        """Anneal until no customer is absent."""
        while moves > 0 and not halt[0] and self.chain.status["absent"]:
            moves -= self.chain.anneal(min(moves, PRESSING_STEP), halt)
