"""Put better plans together from the pool's routes, by set covering on HiGHS."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import chain
from typing import NamedTuple, Self

import numpy as np

from gvrp.engine.problem import TIE_BREAK, Order
from gvrp.engine.route_pool import Pooled, RoutePool
from gvrp.solvers.anneal.run import Run
from gvrp.solvers.anneal.solution import Solution
from gvrp.solvers.runtime.set_partitioning import Columns, partition

ROUNDS = (0.3, 0.5, 0.6, 0.7, 0.8, 0.87, 0.93)
"""The progress at which each begins."""
ROUND_SHARE = 0.04
"""Of the run's time, at most. Against a count of moves, only the limits below hold."""
MOST_COLUMNS, MOST_NODES = 1_000, 100
LEAST_ROUTES = 4


class Cover(NamedTuple):
    orders: list[Order] | None
    """None unless they are cheaper than the best plan's."""
    optimal: bool


class Recombiner:
    """A round takes the place of one thread. It holds up a run that is to be repeatable."""

    def __init__(self, run: Run) -> None:
        self._run, self._rounds = run, list(ROUNDS)
        self._executor = ThreadPoolExecutor(1, "gvrp-recombine")
        self._job: Future[Cover] | None = None
        self._over, self._until = threading.Event(), math.inf

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._over.set()
        self._executor.shutdown()

    def step(self, progress: float) -> Solution | None:
        """Begin a round if one is due. Returns a round's plan, if that is a new best."""
        run = self._run
        if run.pool and self._job is None and self._rounds and progress >= self._rounds[0]:
            self._rounds = [each for each in self._rounds if each > progress]
            if len(run.best.orders) >= LEAST_ROUTES:
                self._begin(run.pool)
        orders = self._outcome()
        return run.take_if_best(orders) if orders else None

    def _begin(self, pool: RoutePool) -> None:
        run, settings = self._run, self._run.monitor.settings
        pool.add(((order, run.problem.cost(order, False)) for order in run.best.orders), -math.inf)
        alone = settings.iterations is not None or len(run.chains) == 1
        if settings.iterations is None and settings.seconds:
            self._until = run.monitor.seconds + ROUND_SHARE * settings.seconds
        self._job = self._executor.submit(
            cheapest_cover,
            pool.routes(),
            run.best.orders,
            run.problem.instance.objective.vehicle_cost + TIE_BREAK,
            run.limit,
            self._keep_going,
        )
        run.threads.resting = int(not alone)
        finished = run.monitor.until_finished("recombining")
        while alone and wait([self._job], timeout=0.02).not_done and not finished():
            pass

    def _keep_going(self) -> bool:
        monitor = self._run.monitor
        while monitor.clock_stopped and not self._over.is_set():
            time.sleep(0.02)
        return not self._over.is_set() and monitor.seconds < self._until

    def _outcome(self) -> list[Order] | None:
        if self._job is None or not self._job.done():
            return None
        cover, self._job, self._run.threads.resting = self._job.result(), None, 0
        timed = self._until < math.inf
        too_hard = self._run.monitor.seconds >= self._until if timed else not cover.optimal
        if too_hard and cover.orders is None:
            del self._rounds[:-1]  # A larger pool would be harder still.
        return cover.orders


def cheapest_cover(
    routes: Sequence[Pooled],
    best: Sequence[Order],
    vehicle_cost: float,
    limit: int | None,
    keep_going: Callable[[], bool],
) -> Cover:
    """Of the customers of `best`, whose routes are among these."""
    rows = {node: row for row, node in enumerate(chain(*best))}
    routes = [each for each in routes if all(map(rows.__contains__, each.order))]
    columns = Columns(
        np.array([each.cost for each in routes]) + vehicle_cost,
        np.cumsum([0, *(len(each.order) for each in routes)]),
        np.array([rows[node] for each in routes for node in each.order]),
    )
    members = set(map(frozenset, best))
    incumbent = [n for n, each in enumerate(routes) if frozenset(each.order) in members]
    choice = partition(
        columns,
        len(rows),
        keep_going,
        incumbent=np.array(incumbent),
        most_columns=MOST_COLUMNS,
        tours=(0, limit or math.inf),
        cover=True,
        most_nodes=MOST_NODES,
    )
    orders = _each_once([routes[number].order for number in choice.chosen])
    return Cover(None if set(orders) == set(best) else orders, choice.optimal)


def _each_once(orders: list[Order]) -> list[Order]:
    """A customer in several routes stays in the first."""
    seen: set[int] = set()
    kept = []
    for order in orders:
        if rest := tuple(node for node in order if node not in seen):
            kept.append(rest)
            seen.update(rest)
    return kept
