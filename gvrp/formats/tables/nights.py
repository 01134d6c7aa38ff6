"""Put each time window on the right side of midnight: in a night shift, 01:00 follows 22:00."""

import math
from dataclasses import replace

from gvrp.formats.amounts import DAY, NOON, exact_clock
from gvrp.formats.problems import some
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place

_LONGEST_NIGHT = 16 * 60


def with_nights(instance: Instance, notes: list[str], *, infer: bool) -> Instance:
    """`infer` lets the windows alone show a night shift, where no start or depot's hours do."""
    if instance.planar or not instance.has_windows:
        return instance
    places, depot = list(instance.places), instance.places[instance.depot]
    if long := [p.id for p in places if _wraps(p) and _LONGEST_NIGHT < p.closes - p.opens < DAY]:
        notes.append(f"Read as open over midnight, but the two times may be swapped: {some(long)}.")
    start, latest = instance.vehicle.start_minutes, instance.vehicle.latest_start_minutes
    shift = 60 * instance.vehicle.shift_hours
    if start or latest is None:
        # Tours that leave at 02:00 find the depot in the hours that began the evening before.
        if _wraps(depot) and 0 < start < depot.closes - DAY:
            depot = places[instance.depot] = replace(depot, opens=0.0, closes=depot.closes - DAY)
        elif not depot.opens and depot.closes < start and start >= NOON:
            depot = places[instance.depot] = replace(depot, closes=depot.closes + DAY)
    first = max(start, depot.opens)
    last = min(depot.closes, max(first, first if latest is None else latest) + shift)
    if latest == math.inf and depot.closes == math.inf:
        night = _night_of(places) if infer and not first else None
        if night is not None:
            first = max(NOON, night - shift)
            notes.append(
                "The windows were read as one night, in which the small hours follow "
                f"{exact_clock(night)}. If they are not, give the earliest start "
                "(--start-time 00:00 --latest-start any)."
            )
            instance = replace(instance, vehicle=replace(instance.vehicle, start_minutes=first))
        last = first + DAY if first >= NOON else DAY
    moved = (p if p.kind is Kind.DEPOT else _in_reach(p, first, last) for p in places)
    return replace(instance, places=tuple(moved))


def _wraps(place: Place) -> bool:
    return 0 < place.opens < DAY < place.closes <= place.opens + DAY


def _night_of(places: list[Place]) -> float | None:
    """The first opening, if the customers' windows lie around midnight, on both sides of it."""
    timed = [place for place in places if place.kind is Kind.CUSTOMER and place.has_window]
    evening = [place for place in timed if place.opens >= NOON]
    morning = [place for place in timed if place.closes <= NOON]
    if not (evening and morning) or len(evening) + len(morning) < len(timed):
        return None
    first = min(place.opens for place in evening)
    lasts = max(place.closes for place in morning) + DAY - first
    return first if lasts <= (_LONGEST_NIGHT if any(map(_wraps, timed)) else NOON) else None


def _in_reach(place: Place, first: float, last: float) -> Place:
    """The window on the day when it best meets the tours, which run from `first` to `last`."""
    opens, closes = place.opens, place.closes
    if not place.has_window or opens >= DAY:
        return place
    if closes == math.inf:
        later = first - opens > NOON and opens + DAY <= last
        return replace(place, opens=opens + DAY) if later else place
    if last > DAY and first and not opens and DAY - 1 <= closes <= DAY:
        return replace(place, closes=math.inf)

    def overlap(days: int) -> float:
        return min(closes + days * DAY, last) - max(opens + days * DAY, first)

    if overlap(0) >= 0 and last - first >= DAY and not _wraps(place):
        return place
    days = max((0, 1, -1), key=overlap)
    if days == 0 or overlap(days) <= 0 or (days < 0 and overlap(0) >= 0):
        return place
    opens = max(0.0, opens + days * DAY) if opens or days < 0 else DAY
    return replace(place, opens=opens, closes=closes + days * DAY)
