"""A plan as the search keeps it between slices, and how two of them compare."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from gvrp.engine.problem import Order

Rank = tuple[int, int, float]
"""Customers absent, vehicles if they count first, and cost. Lower is better."""


@dataclass(frozen=True)
class Solution:
    rank: Rank
    orders: tuple[Order, ...]

    @property
    def absent(self) -> int:
        return self.rank[0]

    @cached_property
    def legs(self) -> frozenset[tuple[int, int]]:
        """Without their direction."""
        pairs = (pair for order in self.orders for pair in pairwise((0, *order, 0)))
        return frozenset((a, b) if a < b else (b, a) for a, b in pairs)

    def is_beaten_by(self, rank: Rank) -> bool:
        """By more than rounding."""
        absent, vehicles, cost = rank
        return (absent, vehicles, cost + 1e-6) < self.rank
