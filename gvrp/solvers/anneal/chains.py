"""The best chains of stations from each pump to each other.

A chain starts when the vehicle is full at its first pump and ends when it is full at its last.
Started at time t <= `latest`, it ends at max(t + `minutes`, `earliest`).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gvrp.model.distances import Floats
from gvrp.solvers.anneal.records import EPSILON, NEVER, Ints, Record, Records, layout
from gvrp.solvers.compiling import inlined, kernel

PUMP = layout(floats="minutes rate opens closes")
CHAIN = layout(floats="distance minutes earliest latest", ints="pump parent")


class Chains(NamedTuple):
    links: Records
    """Each ends at `pump`, and extends the chain `parent` (-1 for a pump by itself)."""
    start: Ints
    """The chains from a to b are links[start[a, b] : start[a, b + 1]]."""


class _Search(NamedTuple):
    found: Records
    rival: Ints
    """The next unbeaten chain to the same pump, -1 after the last, or `_BEATEN`."""
    first_at: Ints


_BEATEN = -2


def find_chains(
    hops: Floats, pumps: Records, limits: Record, timed: bool, check: Callable[[], None]
) -> Chains:
    count, room = len(pumps), 8 * len(pumps)
    start = np.empty((count, count + 1), dtype=np.int32)
    parts, total = [], 0
    for source in range(count):
        check()
        while True:
            search = _Search(
                np.empty(room, CHAIN), np.empty(room, np.int32), np.full(count, -1, np.int32)
            )
            if (size := search_chains(hops, pumps, limits, timed, search, source)) >= 0:
                break
            room *= 2
        # Beaten chains go last: no lookup finds them, but others may pass through them.
        ends = np.where(search.rival[:size] == _BEATEN, count, search.found["pump"][:size])
        order = ends.argsort(kind="stable")
        links = search.found[order]
        links["parent"] = np.where(
            links["parent"] < 0, -1, total + order.argsort()[links["parent"]]
        )
        start[source] = total + np.searchsorted(ends[order], np.arange(count + 1))
        parts.append(links)
        total += size
    return Chains(np.concatenate(parts, dtype=CHAIN), start)


def pumps_along(chains: Chains, chain: int) -> list[int]:
    """The stops of a chain, without the ends of the tour."""
    pumps = []
    while chain >= 0:
        pumps.append(int(chains.links["pump"][chain]))
        chain = chains.links["parent"][chain]
    return [pump for pump in reversed(pumps) if pump != 0]


@kernel
def search_chains(
    hops: Floats, pumps: Records, limits: Record, timed: bool, search: _Search, source: int
) -> int:
    """Extend chains breadth first, keeping the unbeaten. Returns their count, or -1 if full."""
    found = search.found
    found[0].distance, found[0].minutes = 0.0, 0.0
    found[0].earliest, found[0].latest = -NEVER, NEVER
    found[0].pump, found[0].parent = source, -1
    search.rival[0], search.first_at[source] = -1, 0
    soonest = limits.departure + hops[0, source] * limits.pace + pumps[source].minutes
    size, index = 1, -1
    while index + 1 < size:
        index += 1
        chain = found[index]
        if search.rival[index] == _BEATEN or (chain.pump == 0 and index > 0):
            continue
        before = found[chain.parent].pump if index > 0 else -1
        for pump in range(len(pumps)):
            hop = hops[chain.pump, pump]
            if hop > limits.range or pump == chain.pump:
                continue
            # With fixed stop times, a stop that could be skipped is never worth making.
            if not timed and before >= 0 and hops[before, pump] <= limits.range:
                continue
            if size == len(found):
                return -1
            longer = found[size]
            longer.pump, longer.parent = pump, index
            if _extend(chain, longer, hop, pumps[pump], limits) and soonest <= longer.latest:
                ends = max(soonest + longer.minutes, longer.earliest)
                if ends + hops[pump, 0] * limits.pace <= limits.deadline:
                    size = _keep_if_unbeaten(search, size, index)
    return size


@inlined
def _extend(chain: Record, longer: Record, hop: float, pump: Record, limits: Record) -> bool:
    drive, stop = hop * limits.pace, pump.minutes + pump.rate * hop
    longer.distance = chain.distance + hop
    longer.minutes = chain.minutes + drive + stop
    opens = pump.opens if pump.opens > limits.departure else -NEVER
    longer.earliest = max(chain.earliest + drive, opens) + stop
    longer.latest = min(chain.latest, pump.closes - drive - chain.minutes)
    return chain.earliest + drive <= pump.closes


@inlined
def _beats(one: Record, other: Record) -> bool:
    return (
        one.distance <= other.distance + EPSILON / 100
        and one.minutes <= other.minutes + EPSILON / 100
        and one.earliest <= other.earliest
        and one.latest >= other.latest
    )


@inlined
def _keep_if_unbeaten(search: _Search, size: int, extended: int) -> int:
    """File the chain drafted at `size` among those to its pump, and return the new size."""
    found, rival = search.found, search.rival
    draft = found[size]
    other = search.first_at[draft.pump]
    while other >= 0:
        if _beats(found[other], draft):
            return size
        other = rival[other]
    slot, survivors = size, -1
    other = search.first_at[draft.pump]
    while other >= 0:
        following = rival[other]
        if not _beats(draft, found[other]):
            rival[other], survivors = survivors, other
        else:
            rival[other] = _BEATEN
            if other > extended:  # Nothing passes through it yet, so its slot is free.
                slot = other
        other = following
    found[slot] = draft
    rival[slot], search.first_at[draft.pump] = survivors, slot
    return size + 1 if slot == size else size
