"""A plan as the search keeps it between slices, and how two of them compare."""

from dataclasses import dataclass

from gvrp.solvers.anneal.problem import Order

Rank = tuple[int, int, float]
"""Customers absent, vehicles if they count first, and cost. Lower is better."""


@dataclass(frozen=True, slots=True)
class Solution:
    rank: Rank
    orders: tuple[Order, ...]

    @property
    def absent(self) -> int:
        return self.rank[0]

    def is_beaten_by(self, rank: Rank) -> bool:
        """By more than rounding."""
        absent, vehicles, cost = rank
        return (absent, vehicles, cost + 1e-6) < self.rank
