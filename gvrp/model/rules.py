"""The two sets of rules, and the units of distance."""

from dataclasses import dataclass

from gvrp.model.errors import InputError, require_choice, require_number

RULES = ("published", "real")
UNITS = ("mi", "km")
PLANE_UNIT = "units"

TOLERANCE = 1e-6
"""A limit passed by less than this is kept: sums of floats differ in their last digits."""


@dataclass(frozen=True, slots=True)
class Rules:
    name: str = "real"
    depot_minutes: float | None = None
    """Time at the depot before leaving; None is a refuelling stop if published, else zero."""
    detour: float = 1.0
    """Road distance over great-circle distance."""
    rounded: bool = False
    """Whether each straight leg is rounded to a whole number, as in `.vrp` files."""
    depot_refuels: bool = True
    """Whether a tour may call at the depot on its way, as at a station."""

    def __post_init__(self) -> None:
        require_choice("Rules", self.name, RULES)
        if self.depot_minutes is not None:
            require_number("Time at the depot", self.depot_minutes)
        require_number("The detour factor", self.detour)
        if self.detour < 1:
            raise InputError(f"The detour factor must be at least 1, not {self.detour:g}.")

    @property
    def published(self) -> bool:
        return self.name == "published"
