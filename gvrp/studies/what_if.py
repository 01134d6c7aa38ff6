"""Other figures to judge a plan by, and the least that would have a customer served."""

import math
from dataclasses import dataclass, replace

from gvrp.model.instance import Instance
from gvrp.model.place import Kind
from gvrp.model.unserved import remedy
from gvrp.model.wording import duration_text


@dataclass(frozen=True, slots=True)
class WhatIf:
    """Each figure means what it does in `Instance.with_figures`."""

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
        old, latest = instance.vehicle, instance.vehicle.latest_start_minutes
        changed = instance.with_figures(
            range=self.range,
            speed=self.speed,
            shift_hours=self.shift_hours,
            service_minutes=max(0.0, old.service_minutes + self.extra_service),
            start_minutes=self.start_minutes,
            latest_start_minutes=latest and latest + self.start_minutes - old.start_minutes,
        )
        places = tuple(
            replace(place, minutes=max(0.0, place.minutes + self.extra_service))
            if place.kind is Kind.CUSTOMER and place.minutes is not None
            else place
            for place in instance.places
        )
        return replace(changed, places=places, closed=self.closed)


def remedy_text(instance: Instance, customer: int) -> str:
    """Rounded up, so that the figures shown are enough."""
    alone = remedy(instance, customer)
    reach, hours, joint = alone.range, alone.shift_hours, " or "
    if reach is None and hours is None:
        reach, joint = remedy(instance.with_figures(shift_hours=math.inf), customer).range, " and "
        if reach is None:
            return "No range or shift would serve it."
        hours = remedy(instance.with_figures(range=reach), customer).shift_hours
    needs = []
    if reach is not None:
        needs.append(f"a range of {math.ceil(10 * reach) / 10:,.1f} {instance.unit}")
    if hours is not None:
        needs.append(f"a shift of {duration_text(instance, math.ceil(60 * hours))}")
    return f"Needs {joint.join(needs)}."
