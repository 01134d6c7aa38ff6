"""Trials: short side chains that run through the rest of the schedule at speed.

A founding trial anneals a whole plan from the start temperature. A grafting trial moves a few
tours from one finished plan into another, and anneals around them from the present temperature.
"""

from dataclasses import dataclass

import numpy as np

from gvrp.solvers.anneal.grafting import graft
from gvrp.solvers.anneal.population import Find
from gvrp.solvers.anneal.problem import Order
from gvrp.solvers.anneal.records import Ints
from gvrp.solvers.anneal.replica import Replica
from gvrp.solvers.anneal.solution import Solution

BENT_FOUNDING_RATE = 0.5
BENT_GRAFTING_RATE = 0.8
"""How often a trial may overrun the shift at a price, which helps to pack tight tours."""
MOST_TOURS_GRAFTED = 12
DROP_RATE = 0.05
"""How often a graft also gives up a short tour."""
MOVES_PER_CUSTOMER = 20


@dataclass(frozen=True)
class Briefing:
    """What the trials of one slice go by."""

    origin: Solution
    """Where founding trials start."""
    members: dict[int, Solution]
    founding: bool
    founding_moves: int
    limit: int | None
    """The most tours that a plan may have."""
    hot: float
    now: float
    cold: float


class Trials:
    """One thread's trials, one after another. A trial may span many slices."""

    def __init__(self, replica: Replica, rng: np.random.Generator) -> None:
        self._replica, self._rng = replica, rng
        self._stock: int | None = None
        self._left = self._unlimited = 0

    def run(self, moves: int, halt: Ints, briefing: Briefing) -> list[Find]:
        replica, members, finds = self._replica, dict(briefing.members), []
        while moves > 0 and not halt[0]:
            if self._left == 0 and (briefing.founding or len(members) < 2):
                self._found(briefing)
            elif self._left == 0:
                self._graft(briefing, members)
            limited = self._left - self._unlimited
            if limited <= 0:
                replica.limit_tours(briefing.limit)
            made = replica.anneal(min(moves, limited if limited > 0 else self._left), halt)
            moves, self._left = moves - made, self._left - made
            if self._left:
                continue
            if self._stock is None:
                finds.append(Find(replica.best(), grafted=False))
            elif self._stock in members and members[self._stock].is_beaten_by(replica.best_rank):
                members[self._stock] = replica.best()
                finds.append(Find(members[self._stock], grafted=True))
        return finds

    def _found(self, briefing: Briefing) -> None:
        bend = not briefing.origin.absent and self._rng.random() < BENT_FOUNDING_RATE
        self._replica.restart(briefing.origin.orders, limit=briefing.limit, bend_shift=bend)
        self._replica.cool(briefing.hot, briefing.cold, briefing.founding_moves)
        self._stock, self._left, self._unlimited = None, briefing.founding_moves, 0

    def _graft(self, briefing: Briefing, members: dict[int, Solution]) -> None:
        rng = self._rng
        self._stock, giver = rng.choice(list(members), 2, replace=False).tolist()
        stock, donor = members[self._stock], members[giver].orders
        known = set(map(frozenset, stock.orders))
        novel = [order for order in donor if frozenset(order) not in known] or donor
        most = int(rng.integers(1, 1 + max(1, min(MOST_TOURS_GRAFTED, len(donor) * 2 // 3))))
        orders, focus = graft(stock.orders, donor, novel[rng.integers(len(novel))][0], most)
        if rng.random() < DROP_RATE and len(orders) > 1:
            focus.update(_drop_shortest(orders, rng.integers(len(orders), size=3).tolist()))
        while briefing.limit and len(orders) > briefing.limit:
            focus.update(_drop_shortest(orders, list(range(len(orders)))))
        # For half of the trial, the customers left over must fit into the tours there are.
        whole = not stock.absent
        bend = whole and rng.random() < BENT_GRAFTING_RATE
        self._replica.restart(
            orders,
            limit=len(orders) if bend else briefing.limit,
            focus=sorted(focus),
            bend_shift=bend,
            pressing=whole and briefing.limit is not None,
        )
        self._left = MOVES_PER_CUSTOMER * max(20, len(focus))
        self._unlimited = self._left // 2
        self._replica.cool(briefing.now, briefing.cold, self._left)


def _drop_shortest(orders: list[Order], among: list[int]) -> Order:
    return orders.pop(min(among, key=lambda number: len(orders[number])))
