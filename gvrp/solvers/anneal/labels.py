"""The working memory of pricing: the tour being priced, and the labels along it."""

from typing import NamedTuple

import numpy as np

from gvrp.solvers.anneal.records import Record, Records, layout, record
from gvrp.solvers.anneal.ways import WayCache, new_way_cache
from gvrp.solvers.compiling import inlined

VISIT = layout(floats="along", ints="node")
OUTLOOK = layout(floats="latest least_detour detour_after")
"""From a visit on: its latest arrival, and the least detour on its arc and beyond it."""
LABEL = layout(floats="reach detour minutes", ints="trail")
"""One choice of stops so far. `reach` is how far along the bare tour its fuel lasts."""
STOP = layout(ints="previous position chain")
QUOTE = layout(floats="length overrun", ints="trail stops")
MAX_LABELS = 1024


class Pricer(NamedTuple):
    visits: Records
    """The tour: the depot, its customers, the depot. `along` is the distance without stations."""
    outlooks: Records
    labels: Records
    fresh: Records
    stops: Records
    """The refuelling stops behind the labels, each linked to the one before."""
    quote: Record
    """The answer: the tour's length, its minutes over the shift and its last stop."""
    cache: WayCache


def new_pricer(nodes: int) -> Pricer:
    return Pricer(
        visits=np.zeros(nodes + 2, VISIT),
        outlooks=np.zeros(nodes + 2, OUTLOOK),
        labels=np.zeros(MAX_LABELS, LABEL),
        fresh=np.zeros(MAX_LABELS, LABEL),
        stops=np.zeros(2**16 + 256 * nodes, STOP),
        quote=record(QUOTE),
        cache=new_way_cache(nodes),
    )


@inlined
def set_label(label: Record, reach: float, detour: float, minutes: float, trail: int) -> None:
    label.reach, label.detour, label.minutes, label.trail = reach, detour, minutes, trail


@inlined
def is_beaten(labels: Records, count: int, reach: float, detour: float, minutes: float) -> bool:
    for index in range(count):
        label = labels[index]
        if label.reach >= reach and label.detour <= detour and label.minutes <= minutes:
            return True
    return False


@inlined
def drop_beaten(labels: Records, count: int, reach: float, detour: float, minutes: float) -> int:
    """Make room for a label with these figures, and return its slot."""
    kept = 0
    for index in range(count):
        label = labels[index]
        if label.reach > reach or label.detour < detour or label.minutes < minutes:
            labels[kept] = label
            kept += 1
    return min(kept, MAX_LABELS - 1)


@inlined
def has_room(pricer: Pricer) -> bool:
    return pricer.quote.stops < len(pricer.stops)


@inlined
def note_stop(pricer: Pricer, previous: int, position: int, chain: int) -> int:
    """Record a refuelling on the arc that leaves `position`, and return its number."""
    stop = pricer.stops[pricer.quote.stops]
    stop.previous, stop.position, stop.chain = previous, position, chain
    pricer.quote.stops += 1
    return pricer.quote.stops - 1
