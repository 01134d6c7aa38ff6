"""A depot, a customer or a station."""

import math
from dataclasses import dataclass
from enum import StrEnum

from gvrp.model.errors import InputError, require_choice, require_number


class Kind(StrEnum):
    DEPOT = "depot"
    CUSTOMER = "customer"
    STATION = "station"


@dataclass(frozen=True, slots=True)
class Place:
    """Ids may repeat: a place is known by its position in the instance.

    On a plane, `latitude` holds y and `longitude` holds x. Clock times are minutes after midnight.
    """

    id: str
    kind: Kind
    latitude: float
    longitude: float
    minutes: float | None = None
    """Its own service time, or fixed refuelling time; None takes the vehicle's."""
    demand: float = 0.0
    opens: float = 0.0
    closes: float = math.inf
    """Service or refuelling must start by then."""
    power: float | None = None
    """Fuel delivered per hour (kW for a charger); None takes the vehicle's."""

    def __post_init__(self) -> None:
        if not isinstance(self.kind, Kind):
            require_choice(f"The type of {self.id}", self.kind, tuple(Kind))
            object.__setattr__(self, "kind", Kind(self.kind))
        if not (math.isfinite(self.latitude) and math.isfinite(self.longitude)):
            raise InputError(f"The coordinates of {self.id} must be finite numbers.")
        if self.minutes is not None:
            require_number(f"The time at {self.id}", self.minutes)
        if self.power is not None:
            require_number(f"The power of {self.id}", self.power, positive=True)
        require_number(f"The demand of {self.id}", self.demand)
        require_number(f"The opening time of {self.id}", self.opens)
        require_number(f"The closing time of {self.id}", self.closes, unlimited=True)
        if self.closes < self.opens:
            raise InputError(f"{self.id} closes before it opens.")

    @property
    def spot(self) -> tuple[float, float]:
        return self.latitude, self.longitude

    @property
    def has_window(self) -> bool:
        return self.opens > 0 or self.closes < math.inf
