"""The undominated paths through stations from one node to the next, found on first use.

    origin --inward--> first station --a sequence--> last station --outward--> destination

Only the stop at the first station depends on the vehicle that comes, since it leaves there full.
So a path is that stop's window and rate, moved back to the origin by the drive in, and then one
fixed timing for all the rest. `drive_path` puts the two together.
"""

from typing import NamedTuple

from gvrp.engine.compiling import inlined, step
from gvrp.engine.extend import (
    Label,
    Labelled,
    drive_then,
    in_range,
    join,
    label_of,
    lasting,
    no_slower,
    store,
    then_drive,
    visit,
    within,
)
from gvrp.engine.network import DEPOT, Network, distance_to, least_onward, minutes_between, slot
from gvrp.engine.records import EPSILON, FAR, NEVER, Index, Record, Records
from gvrp.engine.station_sequences import Sequences

MAX_PATHS = 4096
"""For one arc: far more than dense stations give."""


class Path(Record):
    distance: float
    inward: float
    outward: float
    minutes: float
    earliest: float
    latest: float
    """The timing, for a vehicle that leaves the origin full and finds the first station open."""
    rate: float
    opens: float
    closes: float
    """Of the first station. The window is for leaving the origin."""
    sequence: int


class Arc(Record):
    """An origin and a destination. Its paths are `paths[start:end]`, the shortest first."""

    least_detour: float
    """The shortest path less the direct distance. It is below zero only on non-metric travel."""
    key: int
    start: Index
    end: Index


class Usage(Record):
    filled: int
    overflowed: bool
    """Whether any arc had more than `MAX_PATHS`, and lost its longest."""


class PathCache(NamedTuple):
    """Bounded, and for one thread."""

    arcs: Records[Arc]
    paths: Records[Path]
    usage: Usage
    sequences: Sequences


def new_path_cache(network: Network, sequences: Sequences) -> PathCache:
    nodes = int(network.limits.first_station)
    arcs = min(2**20, 1 << (nodes * (nodes | 1)).bit_length())
    paths = min(400_000, 32 * arcs) + 2 * MAX_PATHS
    return PathCache(Arc.array(arcs), Path.array(paths), Usage.one(), sequences)


@inlined
def drive_path(network: Network, label: Labelled, path: Path) -> Label:
    """As `drive`, by this path."""
    if not in_range(network.limits, label.used + path.inward):
        return label_of(NEVER, NEVER, lasting(NEVER))
    topped_up = join(label, within(path.opens, path.closes, path.rate * label.used))
    return label_of(label.distance + path.distance, path.outward, join(topped_up, path))


@inlined
def may_arrive_by(network: Network, label: Labelled, path: Path, latest: float) -> bool:
    """A quick test before `drive_path`: the same without its windows, which only delay."""
    arrives = label.earliest + path.rate * label.used + path.minutes
    return in_range(network.limits, label.used + path.inward) & (arrives <= latest)


@inlined
def arc_between(network: Network, cache: PathCache, origin: int, destination: int) -> Arc:
    """Between two customers, or one and the depot. It holds until the next call."""
    key = origin * (network.limits.first_station | 1) + destination
    arc = cache.arcs[key & (len(cache.arcs) - 1)]
    if arc.key != key:
        _find_paths(network, cache, arc, origin, destination)
        arc.key = key
    return arc


@step
def _find_paths(
    network: Network, cache: PathCache, arc: Arc, origin: int, destination: int
) -> None:
    usage, stations = cache.usage, network.near_stations.shape[1]
    metric = network.matrix is None
    if usage.filled + MAX_PATHS + 2 > len(cache.paths):
        usage.filled = 0
        for index in range(len(cache.arcs)):
            cache.arcs[index].key = 0
    arc.start = arc.end = usage.filled
    nearest = _least_outward(network, destination) if stations else 0.0
    # Single stations go first, since they rule out most sequences. A vehicle is full when it
    # leaves the depot, so sequences from and to there hold their first and last legs.
    for single in (True, False):
        if stations == 0 or (single and (origin == DEPOT or destination == DEPOT)):
            continue
        for rank in range(1 if origin == DEPOT else stations):
            first = DEPOT if origin == DEPOT else int(network.near_stations[origin, rank])
            inward = network.distance[origin, first]
            if not in_range(network.limits, inward) or (
                metric and _is_too_far(network, cache, arc, origin, destination, inward, nearest)
            ):
                break
            _add_paths(network, cache, arc, origin, destination, first, single, nearest)
    arc.least_detour, usage.filled = NEVER, arc.end
    if arc.end > arc.start:
        arc.least_detour = cache.paths[arc.start].distance - network.distance[origin, destination]


@inlined
def _least_outward(network: Network, destination: int) -> float:
    if destination == DEPOT:
        return 0.0
    least = distance_to(network, destination, network.near_stations[destination, 0])
    # Stations are ranked by the way to them, and on a matrix the way back may differ.
    if network.matrix is not None:
        for station in range(network.limits.first_station, len(network.nodes)):
            least = min(least, distance_to(network, destination, station))
    return least


@inlined
def _is_too_far(
    network: Network,
    cache: PathCache,
    arc: Arc,
    origin: int,
    destination: int,
    inward: float,
    nearest: float,
) -> bool:
    """On metric travel: whether no first station this far out, or farther, can be of use.

    The triangle inequality puts it at least |inward - direct| from the destination. Give it that,
    the nearest last station, the quickest stop and no window. Each figure only grows with
    `inward`, so if even this path is dominated, all that are left are.
    """
    limits, best, direct = network.limits, cache.paths[-1], network.distance[origin, destination]
    best.inward, best.outward = inward, nearest
    best.distance = inward + max(best.outward, abs(inward - direct))
    best.rate, best.opens, best.closes = limits.least_rate, -FAR, FAR
    stop = limits.least_delay + limits.least_rate * inward
    store(best, lasting(best.distance * limits.pace + stop))
    return _is_dominated(cache, arc, best)


@inlined
def _add_paths(
    network: Network,
    cache: PathCache,
    arc: Arc,
    origin: int,
    destination: int,
    first: int,
    single: bool,
    nearest: float,
) -> None:
    """Through this first station alone, or on from it along every sequence.

    `nearest` is the least distance from any station to the destination.
    """
    limits, draft, node = network.limits, cache.paths[-1], network.nodes[first]
    left, way_in = distance_to(network, destination, first), minutes_between(network, origin, first)
    draft.inward, draft.rate = network.distance[origin, first], node.rate
    draft.opens = node.opens - way_in if node.opens - way_in > limits.departure else -FAR
    draft.closes = node.closes - way_in
    until_full = way_in + visit(network, first, draft.inward).minutes
    metric = network.matrix is None
    if not single:
        # No sequence is shorter or quicker than the best way on, or spares its second stop.
        distance, minutes = least_onward(network, network.matrix, first, destination)
        draft.outward, draft.distance = (
            nearest,
            draft.inward + distance,
        )
        second_stop = limits.least_delay if metric and destination != DEPOT else 0.0
        store(draft, lasting(until_full + minutes + second_stop))
        if _is_dominated(cache, arc, draft):
            return
    shortest = network.distance[origin, destination] if metric else 0.0
    many = not single and destination != DEPOT
    for rank in range(network.near_stations.shape[1] if many else 1):
        last = int(network.near_stations[destination, rank]) if many else first if single else DEPOT
        outward = distance_to(network, destination, last)
        # On metric travel, a last station no nearer than the first only adds to every figure.
        if many and metric and outward >= min(left, limits.range + EPSILON):
            break
        if not in_range(limits, outward):
            continue
        start, at = cache.sequences.start[slot(network, first)], slot(network, last)
        for index in range(start[at], start[at + 1]):
            sequence, way_out = (
                cache.sequences.items[index],
                minutes_between(network, last, destination),
            )
            draft.sequence, draft.outward = index, outward
            # Rounding must not make a station on the line shorter than the line.
            draft.distance = max(shortest, draft.inward + sequence.distance + draft.outward)
            store(draft, then_drive(drive_then(until_full, sequence), way_out))
            if not _is_dominated(cache, arc, draft):
                _file(cache, arc, draft)


@inlined
def _dominates(one: Path, other: Path) -> bool:
    """`one` needs no more fuel to enter, leaves no less, and is no longer and no slower.

    Each figure enters `drive_path` in one direction only, so whoever can take `other` can take
    `one`, and arrives with a label that dominates.
    """
    return (
        one.inward <= other.inward
        and one.outward <= other.outward
        and one.distance <= other.distance + EPSILON
        and no_slower(one, other)
        and one.rate <= other.rate
        and one.opens <= other.opens
        and one.closes >= other.closes
    )


@inlined
def _is_dominated(cache: PathCache, arc: Arc, draft: Path) -> bool:
    for index in range(arc.start, arc.end):  # noqa: SIM110 (numba has no generators)
        if _dominates(cache.paths[index], draft):
            return True
    return False


@inlined
def _file(cache: PathCache, arc: Arc, draft: Path) -> None:
    """Drop the paths that the draft dominates, and put it in its place by distance."""
    paths, end = cache.paths, arc.start
    for index in range(arc.start, arc.end):
        if not _dominates(draft, paths[index]):
            paths[end] = paths[index]
            end += 1
    arc.end = min(end + 1, arc.start + MAX_PATHS)
    cache.usage.overflowed |= arc.end == end
    while end > arc.start and paths[end - 1].distance > draft.distance:
        paths[end] = paths[end - 1]
        end -= 1
    paths[end] = draft
