"""One leg, one stop: the only compiled statement of the rules of a tour.

A label is a partial tour. `drive` and `stop` extend it, and whatever breaks a rule on the way
makes its `minutes` `NEVER` or more from then on.
"""

from typing import NamedTuple, Protocol

from gvrp.engine.compiling import inlined
from gvrp.engine.network import DEPOT, Limits, Network, is_customer, minutes_between
from gvrp.engine.records import EPSILON, FAR, NEVER


class Timed(Protocol):
    """Begun at a time t <= `latest`, a stretch of tour ends at max(t + `minutes`, `earliest`).

    These three numbers hold for any beginning, so a free departure needs no more than a fixed
    one (Vidal and others, 2013).
    """

    @property
    def minutes(self) -> float: ...
    @property
    def earliest(self) -> float: ...
    @property
    def latest(self) -> float: ...


class Labelled(Timed, Protocol):
    """A `Label`, or a record that stores one."""

    @property
    def distance(self) -> float: ...
    @property
    def used(self) -> float: ...


class Storage(Protocol):
    minutes: float
    earliest: float
    latest: float


class Timing(NamedTuple):
    minutes: float
    earliest: float
    latest: float


class Label(NamedTuple):
    distance: float
    used: float
    """The distance since the tank was last full."""
    minutes: float
    earliest: float
    latest: float


@inlined
def lasting(minutes: float) -> Timing:
    """A stretch with no window."""
    return Timing(minutes, -FAR, FAR)


@inlined
def within(opens: float, closes: float, minutes: float) -> Timing:
    """A stretch that waits for its window, and must begin in it."""
    return Timing(minutes, opens + minutes, closes)


@inlined
def join(first: Timed, second: Timed) -> Timing:
    """One stretch, then the other. A wait that no beginning avoids counts among its minutes."""
    earliest = max(first.earliest + second.minutes, second.earliest)
    latest = min(first.latest, second.latest - first.minutes)
    minutes = max(first.minutes + second.minutes, earliest - latest)
    return Timing(minutes if first.earliest <= second.latest else NEVER, earliest, latest)


@inlined
def then_drive(timing: Timed, minutes: float) -> Timing:
    """`join(timing, lasting(minutes))`, without the arithmetic that changes nothing."""
    return Timing(timing.minutes + minutes, timing.earliest + minutes, timing.latest)


@inlined
def drive_then(minutes: float, timing: Timed) -> Timing:
    """`join(lasting(minutes), timing)`, likewise."""
    return Timing(timing.minutes + minutes, timing.earliest, timing.latest - minutes)


@inlined
def visit(network: Network, node: int, used: float) -> Timing:
    """Service, or filling the tank. The depot's window closes when every vehicle must be back."""
    place = network.nodes[node]
    return within(place.opens, place.closes, place.minutes + place.rate * used)


@inlined
def label_of(distance: float, used: float, timing: Timed) -> Label:
    return Label(distance, used, timing.minutes, timing.earliest, timing.latest)


@inlined
def depart(limits: Limits) -> Label:
    return Label(0.0, 0.0, 0.0, limits.departure, limits.latest_departure)


@inlined
def in_range(limits: Limits, used: float) -> bool:
    return used <= limits.range


@inlined
def carries(limits: Limits, load: float) -> bool:
    return load <= limits.capacity


@inlined
def is_feasible(limits: Limits, timing: Timed) -> bool:
    return timing.minutes <= limits.shift


@inlined
def drive(network: Network, label: Labelled, origin: int, destination: int) -> Label:
    leg = network.distance[origin, destination]
    minutes = minutes_between(network, origin, destination)
    if not in_range(network.limits, label.used + leg):
        leg = minutes = NEVER
    return label_of(label.distance + leg, label.used + leg, then_drive(label, minutes))


@inlined
def stop(network: Network, label: Labelled, node: int) -> Label:
    timing = join(label, visit(network, node, label.used))
    return label_of(label.distance, label.used if is_customer(network, node) else 0.0, timing)


@inlined
def extend(network: Network, label: Labelled, origin: int, destination: int) -> Label:
    return stop(network, drive(network, label, origin, destination), destination)


@inlined
def can_go_on(network: Network, head: Timed, rest: Timed) -> bool:
    """Whether a tour that begins with `head` and ends with `rest` keeps its windows and shift."""
    return head.earliest <= rest.latest and is_feasible(network.limits, join(head, rest))


@inlined
def homecoming(network: Network) -> Timing:
    return visit(network, DEPOT, 0.0)


@inlined
def no_slower(one: Timed, other: Timed) -> bool:
    """`one` may begin whenever `other` may, and then ends no later."""
    return (
        one.earliest <= other.earliest
        and one.minutes <= other.minutes + EPSILON
        and one.latest >= other.latest
    )


@inlined
def dominates(one: Labelled, other: Labelled) -> bool:
    """At the same node, `one` is no longer, no emptier and no slower.

    `drive` and `stop` keep that order, so whatever can follow `other` can follow `one`, at no
    more cost.
    """
    return one.distance <= other.distance and one.used <= other.used and no_slower(one, other)


@inlined
def store(record: Storage, timing: Timed) -> None:
    record.minutes, record.earliest, record.latest = timing.minutes, timing.earliest, timing.latest
