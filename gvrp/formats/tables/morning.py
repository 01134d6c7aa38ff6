"""When tours may first leave, where neither a start time nor the depot's hours say."""

import math
from dataclasses import replace

from gvrp.model.instance import Instance
from gvrp.model.unserved import shut_out

_USUAL_START = 8 * 60.0
_STEP = 60.0


def with_earliest_start(instance: Instance) -> Instance:
    """08:00, or the first window if that opens sooner, or sooner still by whole hours if no tour
    could otherwise reach a customer in time. Without it, tours would leave at midnight."""
    customers = [instance.places[at] for at in instance.customers]
    latest = instance.vehicle.latest_start_minutes or 0.0
    start = min(_USUAL_START, latest, *(place.opens for place in customers if place.opens))

    if any(place.closes < math.inf for place in instance.places) and _lost(instance, start):
        hopeless = _lost(instance, 0.0)
        while start > 0 and _lost(instance, start) > hopeless:
            start = max(0.0, start - _STEP)
    return replace(instance, vehicle=replace(instance.vehicle, start_minutes=start))


def _lost(instance: Instance, start: float) -> int:
    """Unservable customers. They count with any range too, as stations may yet be added."""
    vehicle = replace(instance.vehicle, start_minutes=start)
    vehicles = (vehicle, replace(vehicle, range=math.inf))
    return sum(len(shut_out(replace(instance, vehicle=each))) for each in vehicles)
