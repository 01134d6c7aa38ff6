"""Drive one tour, leg by leg, and note what goes wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from gvrp.model.faults import Cause, Fault
from gvrp.model.instance import Instance
from gvrp.model.place import Kind
from gvrp.model.rules import TOLERANCE
from gvrp.model.wording import amount_text, time_unit


@dataclass(slots=True)
class Leg:
    """The drive to a stop and the time spent there. Times are on the clock, in minutes."""

    origin: int
    destination: int
    distance: float
    leaves: float
    arrives: float
    starts: float
    """When service or refuelling starts, after any wait."""
    ends: float
    range_before: float
    range_left: float
    """The fuel on arrival, as a distance, reserve included. Negative past empty."""
    refuels: bool
    load: float
    """What is on board during the drive."""
    broken: tuple[Cause, ...] = ()
    """Every rule that this leg breaks. A fault that lasts several legs marks each of them."""

    @property
    def feasible(self) -> bool:
        return not self.broken

    @property
    def dry_at(self) -> float | None:
        """The share of this leg driven when the tank empties, if it does so on this leg."""
        if self.range_left >= -TOLERANCE or self.range_before < -TOLERANCE:
            return None
        return max(0.0, self.range_before) / self.distance


@dataclass(frozen=True, slots=True)
class Tour:
    stops: tuple[int, ...]
    legs: tuple[Leg, ...]
    customers: tuple[int, ...]
    distance: float
    minutes: float
    """From the start of the shift to the return."""
    load: float
    faults: tuple[Fault, ...]

    @property
    def refuelling_stops(self) -> int:
        return sum(leg.refuels for leg in self.legs)

    @property
    def feasible(self) -> bool:
        return not self.faults


def drive(instance: Instance, stops: Sequence[int], number: int = 0) -> Tour:
    """Judge one tour; `number` is its position in the plan."""
    customers = tuple(stop for stop in stops if instance.places[stop].kind is Kind.CUSTOMER)
    load = sum(instance.places[customer].demand for customer in customers)
    legs = tuple(_legs(instance, stops, load))
    return Tour(
        stops=tuple(stops),
        legs=legs,
        customers=customers,
        distance=sum(leg.distance for leg in legs),
        minutes=legs[-1].ends - instance.shift_start if legs else 0.0,
        load=load,
        faults=tuple(_faults(instance, legs, number)),
    )


def _legs(instance: Instance, stops: Sequence[int], load: float) -> Iterator[Leg]:
    vehicle, shift_end = instance.vehicle, instance.shift_end
    clock, driven = instance.departure, 0.0
    for count, (origin, destination) in enumerate(pairwise(stops), start=2):
        place, distance = instance.places[destination], instance.distance(origin, destination)
        serves, closed = place.kind is Kind.CUSTOMER, destination in instance.closed
        refuels = not serves and not closed and count < len(stops)
        used = driven + distance
        arrives = clock + distance * vehicle.minutes_per_distance
        starts = ends = max(arrives, place.opens)
        if serves or refuels:
            ends += instance.stop_minutes(destination)
        if refuels:
            ends += min(used, vehicle.range) * instance.charge_rate(destination)
        excesses = (
            (Cause.FUEL, used - vehicle.usable_range),
            (Cause.SHIFT, ends - shift_end),
            (Cause.LATE, starts - place.closes),
            (Cause.OVERLOAD, load - vehicle.capacity),
            (Cause.CLOSED, closed),
        )
        yield Leg(
            origin,
            destination,
            distance,
            leaves=clock,
            arrives=arrives,
            starts=starts,
            ends=ends,
            range_before=vehicle.range - driven,
            range_left=vehicle.range - used,
            refuels=refuels,
            load=load,
            broken=tuple(cause for cause, excess in excesses if excess > TOLERANCE),
        )
        clock, driven = ends, 0.0 if refuels else used
        if serves:
            load = max(0.0, load - place.demand)


def _faults(instance: Instance, legs: Sequence[Leg], number: int) -> Iterator[Fault]:
    """One fault for each thing wrong, at the leg where it starts."""
    if not legs or legs[0].origin != instance.depot or legs[-1].destination != instance.depot:
        yield Fault(Cause.OPEN_ENDED, "does not start and end at the depot", tour=number)
    lasting: set[Cause] = set()
    for index, leg in enumerate(legs):
        for cause in leg.broken:
            if cause not in lasting:
                message, amount = _describe(instance, cause, leg, legs[-1])
                yield Fault(cause, message, amount, number, index, leg.destination)
        lasting = set(leg.broken) - {Cause.LATE, Cause.CLOSED}
        if leg.refuels:
            lasting.discard(Cause.FUEL)


def _describe(instance: Instance, cause: Cause, leg: Leg, last: Leg) -> tuple[str, float]:
    vehicle, place = instance.vehicle, instance.places[leg.destination]
    minutes = time_unit(instance)
    if cause is Cause.FUEL:
        dry = leg.range_left < -TOLERANCE
        short = -leg.range_left if dry else vehicle.range * vehicle.reserve - leg.range_left
        what = "runs dry" if dry else "reaches its reserve"
        return f"{what} {amount_text(short)} {instance.unit} before {place.id}", short
    if cause is Cause.SHIFT:
        over = last.ends - instance.shift_end
        return f"{amount_text(over, 2)} {minutes} over the shift", over
    if cause is Cause.LATE:
        late = leg.starts - place.closes
        return f"{amount_text(late, 2)} {minutes} late at {place.id}", late
    if cause is Cause.OVERLOAD:
        over = leg.load - vehicle.capacity
        return f"load {amount_text(over)} over the capacity of {vehicle.capacity:g}", over
    return f"stops at {place.id}, which is closed", 0.0
