"""Other figures to judge a plan by."""

import math
from dataclasses import dataclass, replace

from gvrp.model.instance import Instance
from gvrp.model.place import Kind


@dataclass(frozen=True, slots=True)
class WhatIf:
    range: float
    speed: float
    shift_hours: float
    extra_service: float
    """Minutes more, or fewer, at every customer."""
    start_minutes: float
    closed: frozenset[int]

    @classmethod
    def unchanged(cls, instance: Instance) -> "WhatIf":
        old = instance.vehicle
        return cls(old.range, old.speed, old.shift_hours, 0.0, old.start_minutes, instance.closed)

    def applied_to(self, instance: Instance) -> Instance:
        if self == WhatIf.unchanged(instance):
            return instance
        old = instance.vehicle
        consumption = old.consumption
        if consumption and max(old.range, self.range) < math.inf:
            # The tank stays the same size: on a cold day the vehicle uses more.
            consumption *= old.range / self.range
        vehicle = replace(
            old,
            range=self.range,
            speed=self.speed,
            shift_hours=self.shift_hours,
            service_minutes=max(0.0, old.service_minutes + self.extra_service),
            consumption=consumption,
            start_minutes=self.start_minutes,
        )
        places = tuple(
            replace(place, minutes=max(0.0, place.minutes + self.extra_service))
            if place.kind is Kind.CUSTOMER and place.minutes is not None
            else place
            for place in instance.places
        )
        return replace(instance, places=places, vehicle=vehicle, closed=self.closed)
