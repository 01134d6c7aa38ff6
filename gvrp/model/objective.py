"""What a plan costs, and how two plans compare."""

from dataclasses import dataclass

Rank = tuple[int, int, float]
"""Minus the customers served, the vehicles if they count first, and the cost. Lower is better."""


@dataclass(frozen=True, slots=True)
class Objective:
    fewest_vehicles: bool = False
    vehicle_cost: float = 0.0

    def cost(self, distance: float, vehicles: int) -> float:
        return distance + vehicles * self.vehicle_cost

    def rank(self, served: int, vehicles: int, distance: float) -> Rank:
        return (-served, vehicles if self.fewest_vehicles else 0, self.cost(distance, vehicles))
