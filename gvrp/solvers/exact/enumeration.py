"""List every set of customers that one tour can serve, with the order of its shortest tour.

Labels are kept for each set and last customer, but for the dominated ones. Each arc is driven
directly or by any of its station paths, so no series of stations is missed.
"""

import math
from typing import NamedTuple

import numpy as np

from gvrp.engine.compiling import inlined, kernel, step
from gvrp.engine.extend import (
    Label,
    can_go_on,
    carries,
    depart,
    dominates,
    drive,
    drive_then,
    homecoming,
    in_range,
    is_feasible,
    label_of,
    stop,
    store,
)
from gvrp.engine.network import DEPOT, Network, least_minutes
from gvrp.engine.problem import Order
from gvrp.engine.records import FAR, Count, Floats, Ints, Record, Records
from gvrp.engine.station_paths import PathCache, arc_between, drive_path

NONE = -1


class PartialTour(Record):
    distance: float
    used: float
    minutes: float
    earliest: float
    latest: float
    node: int
    parent: int
    sibling: int
    """The next of its subset."""


class Subset(Record):
    members: Count
    """A bit for each customer."""
    load: float
    distance: float
    """Of its shortest tour; inf if it has none."""
    labels: int
    last: int
    """The label from which its shortest tour drives home."""


class Counts(Record):
    labels: int
    subsets: int
    done: int


class Enumeration(NamedTuple):
    labels: Records[PartialTour]
    subsets: Records[Subset]
    """In order of size, so that each has all its labels before its turn comes."""
    slots: Ints
    """A hash table from members to a position in `subsets`."""
    counts: Counts
    to_fuel: Floats
    """From each node, a lower bound on the distance to a station or the depot."""


def new_enumeration(network: Network, most_labels: int, most_subsets: int) -> Enumeration:
    labels, subsets, limits = (
        PartialTour.array(most_labels),
        Subset.array(most_subsets),
        network.limits,
    )
    labels[0].sibling, subsets[0].last, subsets[0].distance = NONE, NONE, math.inf
    to_fuel = network.distance[:, [DEPOT, *range(limits.first_station, len(network.nodes))]].min(1)
    return Enumeration(
        labels,
        subsets,
        np.full(2 * most_subsets + 1, NONE, np.int32),
        Counts.one(labels=1, subsets=1),
        to_fuel if limits.metric else np.zeros_like(to_fuel),
    )


@kernel
def grow(network: Network, cache: PathCache, found: Enumeration, most: int) -> bool:
    """Work through up to `most` more subsets. False if there is no more room."""
    counts, limits = found.counts, network.limits
    store(found.labels[0], depart(limits))
    for _ in range(most):
        if counts.done == counts.subsets:
            break
        subset = found.subsets[counts.done]
        if counts.done:
            _go_to(network, cache, found, subset, DEPOT)
        # On metric travel, if no tour serves some customers, none serves them and another.
        hopeless = limits.metric and counts.done > 0 and subset.last == NONE
        for customer in range(1, 0 if hopeless else limits.first_station):
            members = np.int64(subset.members) | 1 << (customer - 1)
            load, first = subset.load + network.nodes[customer].demand, counts.labels
            if members != np.int64(subset.members) and carries(limits, load):
                _go_to(network, cache, found, subset, customer)
            if counts.labels == len(found.labels) or counts.subsets == len(found.subsets):
                return False
            if counts.labels > first:
                larger = _subset_of(found, int(members), load)
                for index in range(first, counts.labels):
                    found.labels[index].sibling, larger.labels = larger.labels, index
        counts.done += 1
    return True


@step
def _go_to(
    network: Network, cache: PathCache, found: Enumeration, subset: Subset, node: int
) -> None:
    """Extend each label of the subset to a customer, or home."""
    rivals, parent = found.counts.labels, subset.labels
    while parent != NONE:
        label = found.labels[parent]
        arc = arc_between(network, cache, label.node, node)
        for index in range(arc.start - 1, arc.end):
            if index < arc.start:
                arrived = drive(network, label, label.node, node)
            else:
                arrived = drive_path(network, label, cache.paths[index])
            served = stop(network, arrived, node)
            if node != DEPOT:
                _keep(network, found, served, node, parent, rivals)
            elif is_feasible(network.limits, served) and served.distance < subset.distance:
                subset.distance, subset.last = served.distance, parent
        parent = label.sibling


@inlined
def _keep(
    network: Network, found: Enumeration, new: Label, node: int, parent: int, rivals: int
) -> None:
    """Add a label, unless it cannot get home or one of those from `rivals` on dominates it."""
    labels, counts, limits = found.labels, found.counts, network.limits
    way_home = drive_then(least_minutes(network, node, DEPOT), homecoming(network))
    if not (can_go_on(network, new, way_home) and in_range(limits, new.used + found.to_fuel[node])):
        return
    if limits.range == FAR and network.near_stations.shape[1] == 0:
        new = label_of(new.distance, 0.0, new)
    for index in range(rivals, counts.labels):
        if dominates(labels[index], new):
            return
    if counts.labels == len(labels):
        return
    kept = rivals
    for index in range(rivals, counts.labels):
        if not dominates(new, labels[index]):
            labels[kept] = labels[index]
            kept += 1
    label, counts.labels = labels[kept], kept + 1
    label.distance, label.used, label.node, label.parent = new.distance, new.used, node, parent
    store(label, new)


@inlined
def _subset_of(found: Enumeration, members: int, load: float) -> Subset:
    slots, counts = found.slots, found.counts
    slot = (members % 2_147_483_647) * 2_654_435_761 % len(slots)
    while slots[slot] != NONE and np.int64(found.subsets[slots[slot]].members) != members:
        slot = (slot + 1) % len(slots)
    if slots[slot] == NONE:
        slots[slot], subset = counts.subsets, found.subsets[counts.subsets]
        subset.members, subset.load, subset.distance = members, load, math.inf
        subset.labels, subset.last = NONE, NONE
        counts.subsets += 1
    return found.subsets[slots[slot]]


def order_to(found: Enumeration, label: int) -> Order:
    order = []
    while label > 0:
        order.append(int(found.labels[label].node))
        label = found.labels[label].parent
    return tuple(reversed(order))
