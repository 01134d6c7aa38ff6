"""The vehicle that every tour uses, and the fleet of them."""

import math
from dataclasses import dataclass

from gvrp.model.errors import InputError, require_count, require_number


@dataclass(frozen=True, slots=True)
class Vehicle:
    """Distances are in the instance's unit. Range, shift and capacity may be `math.inf`."""

    range: float
    speed: float
    """Distance per hour."""
    shift_hours: float
    service_minutes: float = 30.0
    refuel_minutes: float = 15.0
    """The fixed part of a refuelling stop."""
    consumption: float | None = None
    """Fuel per unit of distance, in `fuel_unit`; None where only the range is known."""
    fuel_unit: str = "L"
    reserve: float = 0.0
    """The share of the tank that a plan may not use."""
    capacity: float = math.inf
    power: float | None = None
    """Fuel taken on per hour where a station has no figure; None makes the time fixed."""
    start_minutes: float = 0.0
    """When shifts start, in minutes after midnight."""
    latest_start_minutes: float | None = None
    """Each shift may start at any time up to this, which may be inf. None starts all together."""

    def __post_init__(self) -> None:
        require_number("Range", self.range, positive=True, unlimited=True)
        require_number("Speed", self.speed, positive=True)
        require_number("Shift", self.shift_hours, positive=True, unlimited=True)
        require_number("Service time", self.service_minutes)
        require_number("Refuelling time", self.refuel_minutes)
        require_number("Reserve", self.reserve)
        require_number("Capacity", self.capacity, positive=True, unlimited=True)
        require_number("Start time", self.start_minutes)
        if self.latest_start_minutes is not None:
            require_number("The latest start", self.latest_start_minutes, unlimited=True)
        if self.reserve >= 1:
            raise InputError(f"Reserve must be under 100% of the tank, not {self.reserve:.0%}.")
        if self.consumption is not None:
            require_number("Consumption", self.consumption, positive=True)
        if self.power is not None:
            require_number("Charging power", self.power, positive=True)

    @property
    def usable_range(self) -> float:
        return self.range * (1 - self.reserve)

    @property
    def fuel_word(self) -> str:
        return "charge" if self.fuel_unit in ("kWh", "energy units") else "fuel"

    @property
    def minutes_per_distance(self) -> float:
        return 60 / self.speed


@dataclass(frozen=True, slots=True)
class Fleet:
    """Plans rank by customers served, then vehicles if `fewest_vehicles`, then cost."""

    max_vehicles: int | None = None
    """A hard limit."""
    vehicle_cost: float = 0.0
    """What using a vehicle costs, as a distance."""
    fewest_vehicles: bool = False
    listed_vehicles: int | None = None
    """The fleet size that a benchmark file states. It is reported, never enforced."""

    def __post_init__(self) -> None:
        if self.max_vehicles is not None:
            require_count("The vehicle limit", self.max_vehicles)
        require_number("The cost of a vehicle", self.vehicle_cost)
