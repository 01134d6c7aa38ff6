"""Keeps each tour's number through a run, whatever order a method holds its routes in."""

from dataclasses import replace

from gvrp.model.instance import Instance
from gvrp.model.numbering import renumbered
from gvrp.model.plan import Plan
from gvrp.solvers.runtime.progress import MoveReport


class TourNumbers:
    """The first plan keeps its order, and later ones are numbered after it.

    With `follow`, they are numbered after the latest best and current plans instead, so that no
    tour changes colour on a live map. Which plans get reported depends on timing, and then so
    does the order of the result's tours.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance, self.follow = instance, False
        self._best: list[Plan] = []
        self._current: list[Plan] = []

    def offered(self, plan: Plan) -> Plan:
        return renumbered(self._instance, plan, *self._current, *self._best)

    def kept(self, best: Plan) -> None:
        if self.follow or not self._best:
            self._best = [best]

    def shown(self, current: Plan) -> Plan:
        current = self.offered(current)
        if self.follow:
            self._current = [current]
        return current

    def of_move(self, move: MoveReport) -> MoveReport:
        before = self.shown(move.before)
        return replace(move, before=before, proposed=move.proposed and self.offered(move.proposed))
