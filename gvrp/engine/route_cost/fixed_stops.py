"""The fast path: metric travel, stops of a fixed time and no windows.

Every figure is then a sum. Counted from the route without stations, a label does not change on an
arc that is driven directly, so the work is only in the arcs whose paths fit the budget. A
property test holds this equal to `full_tank`.
"""

from gvrp.engine.compiling import inlined
from gvrp.engine.network import Network
from gvrp.engine.records import FAR, NEVER, Records
from gvrp.engine.route_cost.workspace import (
    MAX_LABELS,
    FuelLabel,
    Workspace,
    has_room,
    note_refuelling,
)
from gvrp.engine.station_paths import arc_between


@inlined
def fixed_stops_cost(
    network: Network, work: Workspace, size: int, spare: float, penalty: float, budget: float
) -> float:
    """The least detour plus penalty for a delay beyond `spare`, if that is under `budget`."""
    limits, visits, answer = network.limits, work.visits, work.answer
    labels, fresh = work.fuel_labels[:MAX_LABELS], work.fuel_labels[MAX_LABELS:]
    bare, best, live = visits[size + 1].along, NEVER, 1
    _write(labels[0], limits.range, 0.0, 0.0, -1)
    for position in range(size + 1):
        here, there = visits[position], visits[position + 1]
        arc = arc_between(network, work.cache, here.node, there.node)
        if arc.least_detour >= budget:
            continue
        direct, added = network.distance[here.node, there.node], 0
        for index in range(arc.start, arc.end):
            path = work.cache.paths[index]
            longer = path.distance - direct
            if longer >= budget:
                break
            # With no shift to keep, delays would only tell equal labels apart.
            later = path.minutes - direct * limits.pace if limits.shift < FAR else 0.0
            needed, reach = here.along + path.inward, there.along - path.outward + limits.range
            for number in range(live):
                label = labels[number]
                if label.reach < needed or label.reach >= reach:
                    continue
                detour, delay = label.detour + longer, label.delay + later
                # A label whose fuel does not last to the end has one more stop to make.
                overrun = max(0.0, delay - spare + (limits.least_stop if reach < bare else 0.0))
                if detour + penalty * overrun >= budget or not has_room(work):
                    continue
                if reach >= bare:
                    best = budget = detour + penalty * overrun
                    answer.distance, answer.overrun = bare + detour, overrun
                    answer.trail = note_refuelling(work, label.trail, position, path.sequence)
                elif not (
                    _is_dominated(labels, live, reach, detour, delay)
                    or _is_dominated(fresh, added, reach, detour, delay)
                ):
                    at = _drop_dominated(fresh, added, reach, detour, delay)
                    trail = note_refuelling(work, label.trail, position, path.sequence)
                    _write(fresh[at], reach, detour, delay, trail)
                    added = at + 1
        kept = 0
        for number in range(live):
            if labels[number].reach >= there.along and labels[number].detour < budget:
                labels[kept] = labels[number]
                kept += 1
        for number in range(added):
            label = fresh[number]
            kept = _drop_dominated(labels, kept, label.reach, label.detour, label.delay)
            labels[kept] = label
            kept += 1
        live = kept
        if live == 0:
            break
    return best


@inlined
def _write(label: FuelLabel, reach: float, detour: float, delay: float, trail: int) -> None:
    label.reach, label.detour, label.delay, label.trail = reach, detour, delay, trail


@inlined
def _is_dominated(
    labels: Records[FuelLabel], count: int, reach: float, detour: float, delay: float
) -> bool:
    """By a label that gets as far, with no more detour and no more delay."""
    for index in range(count):
        label = labels[index]
        if label.reach >= reach and label.detour <= detour and label.delay <= delay:
            return True
    return False


@inlined
def _drop_dominated(
    labels: Records[FuelLabel], count: int, reach: float, detour: float, delay: float
) -> int:
    """Make room for a label with these figures, and return its position."""
    kept = 0
    for index in range(count):
        label = labels[index]
        if label.reach > reach or label.detour < detour or label.delay < delay:
            labels[kept] = label
            kept += 1
    return min(kept, MAX_LABELS - 1)
