"""The finished plans that trials draw on. Each replaces only its stock, so they stay varied."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from gvrp.solvers.anneal.solution import Solution

MOST_MEMBERS = 30
LAST_MEMBERS = 3


@dataclass(frozen=True, slots=True)
class Find:
    solution: Solution
    replaces: int | None = None
    """The member that it improves; None for a new one."""


class Population:
    def __init__(self) -> None:
        self.members: dict[int, Solution] = {}
        self._numbers, self._peak = count(), 0

    def take_in(self, finds: Iterable[Find]) -> None:
        for find in finds:
            if find.replaces is None:
                self.members[next(self._numbers)] = find.solution
            elif (old := self.members.get(find.replaces)) and old.is_beaten_by(find.solution.rank):
                self.members[find.replaces] = find.solution

    def narrow(self, progress: float) -> None:
        """Drop the worst, so that only a few are left when `progress` reaches 1."""
        self._peak = min(MOST_MEMBERS, max(self._peak, len(self.members), LAST_MEMBERS))
        size = round(self._peak * (LAST_MEMBERS / self._peak) ** progress)
        self.members = dict(sorted(self.members.items(), key=lambda item: item[1].rank)[:size])
