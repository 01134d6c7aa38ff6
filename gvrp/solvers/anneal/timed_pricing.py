"""The best refuelling for a tour with time windows, or with charging that takes time by amount."""

from gvrp.solvers.anneal.labels import (
    Pricer,
    drop_beaten,
    has_room,
    is_beaten,
    note_stop,
    set_label,
)
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import NEVER, Record
from gvrp.solvers.anneal.ways import ways_between
from gvrp.solvers.compiling import inlined, step


@step
def price_timed(network: Network, pricer: Pricer, size: int, budget: float) -> float:
    """The least detour that keeps every window, if that is under `budget`.

    A label's `minutes` are the clock when it leaves the node. A label that needs no more fuel is
    judged at once, against the latest arrival that the rest of the tour allows.
    """
    limits, visits, labels, fresh = network.limits, pricer.visits, pricer.labels, pricer.fresh
    bare, best = visits[size + 1].along, NEVER
    if not _find_latest(network, pricer, size):
        return NEVER
    if bare <= limits.range:
        return 0.0
    if _bound_detours(network, pricer, size) >= budget:
        return NEVER
    set_label(labels[0], limits.range, 0.0, limits.departure, -1)
    live = 1
    for position in range(size + 1):
        here, there = visits[position], visits[position + 1]
        node, drive = network.nodes[there.node], (there.along - here.along) * limits.pace
        outlook, latest = pricer.outlooks[position], pricer.outlooks[position + 1].latest
        added = 0
        for number in range(live):
            label = labels[number]
            arrives = label.minutes + drive
            if label.reach >= there.along and arrives <= latest and label.detour < budget:
                leaves = max(arrives, node.opens) + node.service
                set_label(fresh[added], label.reach, label.detour, leaves, label.trail)
                added += 1
        if outlook.least_detour + outlook.detour_after < budget:
            arc = ways_between(network, pricer.cache, here.node, there.node)
            for index in range(arc.start, arc.end):
                way = pricer.cache.ways[index]
                if way.detour + outlook.detour_after >= budget:
                    break
                reach = there.along - way.outward + limits.range
                for number in range(live):
                    label = labels[number]
                    detour = label.detour + way.detour
                    if detour + outlook.detour_after >= budget:
                        continue
                    arrives = _arrival(label, way, here.along, drive, limits)
                    if arrives > latest or not has_room(pricer):
                        continue
                    leaves = max(arrives, node.opens) + node.service
                    if reach >= bare:
                        best = budget = detour
                        pricer.quote.length = bare + detour
                        pricer.quote.trail = note_stop(pricer, label.trail, position, way.chain)
                    elif not is_beaten(fresh, added, reach, detour, leaves):
                        slot = drop_beaten(fresh, added, reach, detour, leaves)
                        trail = note_stop(pricer, label.trail, position, way.chain)
                        set_label(fresh[slot], reach, detour, leaves, trail)
                        added = slot + 1
        labels, fresh, live = fresh, labels, added
        if live == 0:
            break
    return best


@inlined
def _arrival(label: Record, way: Record, along: float, drive: float, limits: Record) -> float:
    if label.reach < along + way.inward or label.minutes > way.closes:
        return NEVER * 2
    charged = max(label.minutes, way.opens) + way.rate * (along + limits.range - label.reach)
    return max(charged + drive + way.delay, way.earliest) if charged <= way.latest else NEVER * 2


@inlined
def _find_latest(network: Network, pricer: Pricer, size: int) -> bool:
    """Set each visit's latest arrival, stations aside. False if even that misses a window."""
    limits, visits, outlooks = network.limits, pricer.visits, pricer.outlooks
    latest = outlooks[size + 1].latest = limits.deadline
    for position in range(size, -1, -1):
        here = visits[position]
        node = network.nodes[here.node]
        drive = (visits[position + 1].along - here.along) * limits.pace
        latest = outlooks[position].latest = min(node.closes, latest - drive - node.service)
        if latest < node.opens:
            return False
    return latest >= limits.departure


@inlined
def _bound_detours(network: Network, pricer: Pricer, size: int) -> float:
    """Bound the detour still to come after a stop on each arc, and return the tour's bound."""
    visits, outlooks, reach = pricer.visits, pricer.outlooks, network.limits.range
    least = 0.0
    for position in range(size, -2, -1):
        full_until = visits[position + 1].along + reach
        least = 0.0
        if full_until < visits[size + 1].along:
            least = NEVER
            for later in range(position + 1, size + 1):
                if visits[later].along > full_until:
                    break
                least = min(least, outlooks[later].least_detour + outlooks[later].detour_after)
        if position >= 0:
            here, there, outlook = visits[position], visits[position + 1], outlooks[position]
            arc = ways_between(network, pricer.cache, here.node, there.node)
            outlook.least_detour, outlook.detour_after = arc.least_detour, least
    return least
