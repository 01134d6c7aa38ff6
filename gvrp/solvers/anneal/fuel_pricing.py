"""The best refuelling for a tour where every stop takes a fixed time and nothing waits."""

from gvrp.solvers.anneal.labels import (
    Pricer,
    drop_beaten,
    has_room,
    is_beaten,
    note_stop,
    set_label,
)
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import NEVER
from gvrp.solvers.anneal.ways import ways_between
from gvrp.solvers.compiling import inlined


@inlined
def price_fuel(
    network: Network, pricer: Pricer, size: int, spare: float, penalty: float, budget: float
) -> float:
    """The least detour plus penalty for a delay beyond `spare`, if that is under `budget`.

    A label's `minutes` are its delay. Driving an arc directly changes no label, so the work is
    only in the arcs whose ways fit the budget.
    """
    limits, visits, labels, fresh = network.limits, pricer.visits, pricer.labels, pricer.fresh
    bare, best = visits[size + 1].along, NEVER
    set_label(labels[0], limits.range, 0.0, 0.0, -1)
    live = 1
    for position in range(size + 1):
        here, there = visits[position], visits[position + 1]
        arc = ways_between(network, pricer.cache, here.node, there.node)
        if arc.least_detour >= budget:
            continue
        added = 0
        for index in range(arc.start, arc.end):
            way = pricer.cache.ways[index]
            if way.detour >= budget:
                break
            needed, reach = here.along + way.inward, there.along - way.outward + limits.range
            for number in range(live):
                label = labels[number]
                if label.reach < needed or label.reach >= reach:
                    continue
                detour, delay = label.detour + way.detour, label.minutes + way.delay
                overrun = max(0.0, delay - spare + (limits.least_stop if reach < bare else 0.0))
                if detour + penalty * overrun >= budget or not has_room(pricer):
                    continue
                if reach >= bare:
                    best = budget = detour + penalty * overrun
                    pricer.quote.length, pricer.quote.overrun = bare + detour, overrun
                    pricer.quote.trail = note_stop(pricer, label.trail, position, way.chain)
                elif not (
                    is_beaten(labels, live, reach, detour, delay)
                    or is_beaten(fresh, added, reach, detour, delay)
                ):
                    slot = drop_beaten(fresh, added, reach, detour, delay)
                    trail = note_stop(pricer, label.trail, position, way.chain)
                    set_label(fresh[slot], reach, detour, delay, trail)
                    added = slot + 1
        kept = 0
        for number in range(live):
            if labels[number].reach >= there.along and labels[number].detour < budget:
                labels[kept] = labels[number]
                kept += 1
        for number in range(added):
            label = fresh[number]
            kept = drop_beaten(labels, kept, label.reach, label.detour, label.minutes)
            labels[kept] = label
            kept += 1
        live = kept
        if live == 0:
            break
    return best
