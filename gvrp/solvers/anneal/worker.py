"""What one thread owns, and what it does in a slice."""

from collections.abc import Sequence

import numpy as np

from gvrp.engine.operators.move import new_move
from gvrp.engine.problem import Problem
from gvrp.engine.records import Ints
from gvrp.solvers.anneal.chain import Chain
from gvrp.solvers.anneal.population import Outcome
from gvrp.solvers.anneal.side_chains import Conditions, SideChains
from gvrp.solvers.anneal.solution import Solution

FITTING_STEP = 100


class Worker:
    def __init__(self, problem: Problem, seed: Sequence[int], share_paths: bool = False) -> None:
        rng, move = np.random.default_rng(seed), new_move(problem.new_workspace(share_paths))
        self.chain = Chain(problem, move, rng)
        """Follows the schedule as the user set it."""
        self._side = Chain(problem, move, rng)
        self._side_chains = SideChains(self._side, rng)

    @property
    def moves(self) -> int:
        return self.chain.moves + self._side.moves

    def explore(
        self, moves: int, halt: Ints, chain_moves: int, conditions: Conditions
    ) -> list[Outcome]:
        moves -= self.chain.anneal(min(moves, chain_moves), halt)
        return self._side_chains.run(moves, halt, conditions)

    def drop_a_route(self, solution: Solution) -> None:
        """Set the chain to fit the customers of the smallest route into the others."""
        orders = sorted(solution.orders, key=len)[1:]
        self.chain.restart(orders, limit=len(orders), count_absences=True)

    def fit_absent(self, moves: int, halt: Ints) -> None:
        """Anneal until no customer is absent."""
        while moves > 0 and not halt[0] and self.chain.status.absent:
            moves -= self.chain.anneal(min(moves, FITTING_STEP), halt)
