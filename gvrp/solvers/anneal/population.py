"""The finished plans that side chains draw on, kept varied so that a rare good layout survives."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from gvrp.solvers.anneal.solution import Solution

MOST_MEMBERS = 30
LAST_MEMBERS = 8


@dataclass(frozen=True, slots=True)
class Outcome:
    solution: Solution
    grafted: bool


class Population:
    def __init__(self) -> None:
        self.members: dict[int, Solution] = {}
        self._numbers, self._peak = count(), 0

    def take_in(self, outcomes: Iterable[Outcome]) -> None:
        """A founder joins unless it is there. A grafted plan must beat the member most like it."""
        members = self.members
        for outcome in outcomes:
            plan = outcome.solution
            if outcome.grafted:
                rival = max(members, key=lambda number: len(plan.legs & members[number].legs))
                if members[rival].is_beaten_by(plan.rank):
                    members[rival] = plan
            elif all(plan.legs != member.legs for member in members.values()):
                members[next(self._numbers)] = plan

    def narrow(self, progress: float) -> None:
        """Drop the worst, so that only a few are left when `progress` reaches 1."""
        self._peak = min(MOST_MEMBERS, max(self._peak, len(self.members), LAST_MEMBERS))
        size = round(self._peak * (LAST_MEMBERS / self._peak) ** progress)
        self.members = dict(sorted(self.members.items(), key=lambda item: item[1].rank)[:size])
