"""The ways to drive one arc through stations, found on first use and kept in a bounded cache.

A vehicle that leaves the arc's origin at time t <= `closes`, having driven u on this tank, can
take a way if u + `inward` is within range and x = max(t, `opens`) + `rate` * u <= `latest`. It
arrives at max(x + the direct drive + `delay`, `earliest`), having driven `outward` on its tank.
"""

from typing import NamedTuple

import numpy as np

from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import EPSILON, NEVER, Ints, Record, Records, layout
from gvrp.solvers.compiling import inlined, step

WAY = layout(floats="inward outward detour delay rate opens closes latest earliest", ints="chain")
ARC = layout(floats="least_detour", ints="key start end")
MAX_WAYS = 4096
"""For one arc: far more than dense stations give."""


class WayCache(NamedTuple):
    arcs: Records
    ways: Records
    """Each arc's unbeaten ways, from the least detour up."""
    filled: Ints


def new_way_cache(nodes: int) -> WayCache:
    arcs = min(2**20, 1 << (nodes * (nodes | 1)).bit_length())
    ways = min(2**19, 32 * arcs) + 2 * MAX_WAYS
    return WayCache(np.zeros(arcs, ARC), np.zeros(ways, WAY), np.zeros(1, np.int32))


@inlined
def ways_between(network: Network, cache: WayCache, origin: int, destination: int) -> Record:
    """The arc's entry. It holds until the next call."""
    key = origin * (len(network.nodes) | 1) + destination
    arc = cache.arcs[key & (len(cache.arcs) - 1)]
    if arc.key != key:
        _find_ways(network, cache, arc, origin, destination)
        arc.key = key
    return arc


@step
def _find_ways(
    network: Network, cache: WayCache, arc: Record, origin: int, destination: int
) -> None:
    if cache.filled[0] + MAX_WAYS + 2 > len(cache.ways):
        cache.filled[0] = 0
        for index in range(len(cache.arcs)):
            cache.arcs[index].key = 0
    arc.start = arc.end = cache.filled[0]
    # Single stations go first, since they rule out most chains.
    for chained in range(0 if origin and destination else 1, 2):
        for rank in range(len(network.stations.pumps) if origin else 1):
            first = network.stations.nearest[origin, rank] if origin else 0
            if origin and first == 0:
                continue
            if _too_far(network, cache.ways, arc, origin, destination, first):
                break
            _add_ways(network, cache.ways, arc, origin, destination, first, chained)
    arc.least_detour = cache.ways[arc.start].detour if arc.end > arc.start else NEVER
    cache.filled[0] = arc.end


@inlined
def _least_outward(network: Network, destination: int) -> float:
    stations = network.stations
    return stations.distance[destination, stations.nearest[destination, 0]]


@inlined
def _too_far(
    network: Network, ways: Records, arc: Record, origin: int, destination: int, first: int
) -> bool:
    """Whether even the best pump that could stand this far out, or farther, is of no use."""
    limits, draft, direct = network.limits, ways[-1], network.distance[origin, destination]
    inward = draft.inward = network.stations.distance[origin, first]
    draft.outward = _least_outward(network, destination)
    draft.detour = max(0.0, inward + max(draft.outward, inward - direct) - direct)
    draft.delay = draft.detour * limits.pace + limits.least_stop + limits.least_rate * inward
    draft.rate, draft.opens = limits.least_rate, limits.departure
    draft.closes, draft.latest, draft.earliest = NEVER, NEVER, -NEVER
    return inward > limits.range or _is_beaten(ways, arc, draft)


@inlined
def _add_ways(
    network: Network,
    ways: Records,
    arc: Record,
    origin: int,
    destination: int,
    first: int,
    chained: int,
) -> None:
    """Through this first pump alone, or on along a chain to any pump nearer the destination."""
    stations, limits, draft = network.stations, network.limits, ways[-1]
    outward, direct = stations.distance[destination], network.distance[origin, destination]
    _enter(draft, stations.pumps[first], stations.distance[origin, first], limits)
    entry_delay = draft.delay
    if chained:
        draft.outward = _least_outward(network, destination)
        draft.detour = draft.inward + outward[first] - direct
        draft.delay += draft.detour * limits.pace + (limits.least_stop if destination else 0.0)
        if _is_beaten(ways, arc, draft):
            return
    for rank in range(len(stations.pumps) if chained and destination else 1):
        last = first
        if chained:
            last = stations.nearest[destination, rank] if destination else 0
        if outward[last] > limits.range:
            break
        if chained and destination and outward[last] >= outward[first]:
            break
        if destination and last == 0:
            continue
        start = stations.chains.start[first]
        for index in range(start[last], start[last + 1]):
            draft.chain, draft.outward, draft.delay = index, outward[last], entry_delay
            _follow(draft, stations.chains.links[index], direct, limits)
            if not _is_beaten(ways, arc, draft):
                _file(ways, arc, draft)


@inlined
def _enter(way: Record, pump: Record, inward: float, limits: Record) -> None:
    """The part of a way up to a full tank at its first pump."""
    way.inward, way.rate = inward, pump.rate
    way.delay = pump.minutes + pump.rate * inward
    way.opens = max(pump.opens - inward * limits.pace, limits.departure)
    way.closes = pump.closes - inward * limits.pace
    way.latest, way.earliest = NEVER, -NEVER


@inlined
def _follow(way: Record, chain: Record, direct: float, limits: Record) -> None:
    """The rest of it: along a chain, and out to the destination."""
    way.latest = chain.latest - way.delay - way.inward * limits.pace
    way.earliest = chain.earliest + way.outward * limits.pace
    way.detour = max(0.0, way.inward + chain.distance + way.outward - direct)
    way.delay += chain.minutes + (way.inward + way.outward - direct) * limits.pace


@inlined
def _beats(one: Record, other: Record) -> bool:
    return (
        one.inward <= other.inward
        and one.outward <= other.outward
        and one.detour <= other.detour + EPSILON / 100
        and one.delay <= other.delay + EPSILON / 100
        and one.rate <= other.rate
        and one.opens <= other.opens
        and one.closes >= other.closes
        and one.latest >= other.latest
        and one.earliest <= other.earliest
    )


@inlined
def _is_beaten(ways: Records, arc: Record, draft: Record) -> bool:
    for index in range(arc.start, arc.end):  # noqa: SIM110 (numba has no generators)
        if _beats(ways[index], draft):
            return True
    return False


@inlined
def _file(ways: Records, arc: Record, draft: Record) -> None:
    """Drop the ways that the draft beats, and put it in its place by detour."""
    end = arc.start
    for index in range(arc.start, arc.end):
        if not _beats(draft, ways[index]):
            ways[end] = ways[index]
            end += 1
    arc.end = min(end + 1, arc.start + MAX_WAYS)
    while end > arc.start and ways[end - 1].detour > draft.detour:
        ways[end] = ways[end - 1]
        end -= 1
    ways[end] = draft
