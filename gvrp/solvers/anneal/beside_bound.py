"""What a run trades with the lower bound: the pool's routes go out, and better plans come back."""

from gvrp.engine.route_pool import RoutePool
from gvrp.solvers.anneal.run import Run
from gvrp.solvers.anneal.solution import Solution
from gvrp.solvers.runtime.exchange import MOST_WAITING, Exchange

FIRST_SHARING, SHARING_GROWTH = 0.02, 2.0
"""In progress. The first routes start the bound off; later it finds most of its own."""


class BoundLink:
    def __init__(self, run: Run, exchange: Exchange) -> None:
        self._run, self._exchange, self._due = run, exchange, FIRST_SHARING
        self._heard: object = None

    def step(self, progress: float) -> Solution | None:
        """Returns the bound's plan, if that is a new best."""
        run, found = self._run, self._exchange.found
        if run.pool and progress >= self._due and not run.problem.instance.rules_by_amount:
            self._due = progress * SHARING_GROWTH
            self._share(run.pool)
        if found is None or found is self._heard:
            return None
        self._heard = found
        return run.take_if_best(run.problem.repaired(found.plan.tours, lambda: False))

    def _share(self, pool: RoutePool) -> None:
        places = self._run.problem.network.nodes["place"].tolist()
        worst_first = sorted(pool.routes(), key=lambda each: -each.plan_cost)[-MOST_WAITING:]
        self._exchange.give_tours(
            (tuple(places[node] for node in each.order), each.cost) for each in worst_first
        )
