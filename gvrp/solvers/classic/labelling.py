"""List every set of customers that one tour can serve, with the shortest such tour.

A label is a partial tour. Among labels with the same customers and the same last stop, one that
is no shorter, no earlier and no fuller than another is dropped: whatever can follow it can follow
the other, and at no more cost. Stations are stops like any other, so every chain of them is tried.
"""

import math
from typing import NamedTuple

import numpy as np

from gvrp.model.distances import Floats
from gvrp.solvers.classic.network import DEPOT, Integers, Network, Records
from gvrp.solvers.classic.walking import visit
from gvrp.solvers.compiling import inlined, kernel, step

NONE = -1

LABEL = np.dtype(
    [
        ("distance", np.float64),
        ("clock", np.float64),
        ("used", np.float64),
        ("parent", np.int32),
        ("sibling", np.int32),  # The next at its node; once adopted, the next of its subset.
        ("node", np.int32),
        ("dominated", np.int32),
    ]
)
SUBSET = np.dtype(
    [
        ("members", np.int64),  # A bit for each customer.
        ("load", np.float64),
        ("distance", np.float64),  # Of its shortest tour; inf if it has none.
        ("labels", np.int32),
        ("last", np.int32),  # The label from which its shortest tour drives home.
    ]
)
COUNTS = np.dtype([("labels", np.int64), ("subsets", np.int64), ("done", np.int64)])


class Listing(NamedTuple):
    labels: Records
    subsets: Records
    """In order of size, so that each has all its labels before its turn comes."""
    slots: Integers
    """A hash table from members to a position in `subsets`."""
    counts: Records
    newest: Integers
    """The latest label at each node."""
    to_fuel: Floats
    """From each node to the nearest place with fuel."""


def new_listing(network: Network, most_labels: int, most_subsets: int) -> Listing:
    listing = Listing(
        np.empty(most_labels, LABEL),
        np.empty(most_subsets, SUBSET),
        np.full(2 * most_subsets + 1, NONE, np.int32),
        np.array([(1, 1, 0)], COUNTS),
        np.full(len(network.nodes), NONE, np.int32),
        network.distance[:, : network.first_customer].min(axis=1),
    )
    listing.labels[0] = (0.0, network.departure, 0.0, NONE, NONE, DEPOT, False)
    listing.subsets[0] = (0, 0.0, math.inf, 0, NONE)
    return listing


@kernel
def grow(network: Network, listing: Listing, most: int) -> bool:
    """Work through up to `most` more subsets. False if the listing has run out of room."""
    counts = listing.counts[0]
    for _ in range(most):
        if counts.done == counts.subsets:
            break
        _refuel(network, listing, counts.done)
        _drive_home(network, listing, counts.done)
        for customer in range(network.first_customer, len(network.nodes)):
            _serve(network, listing, counts.done, customer)
            if counts.labels == len(listing.labels) or counts.subsets == len(listing.subsets):
                return False
        counts.done += 1
    return True


@step
def _refuel(network: Network, listing: Listing, subset: int) -> None:
    """Extend the subset's labels to every station, and those on to other stations."""
    counts, label = listing.counts[0], listing.subsets[subset].labels
    rivals = counts.labels
    while label != NONE:
        for station in range(1, network.first_customer):
            _extend(network, listing, label, station, rivals)
        label = listing.labels[label].sibling
    label = rivals
    while label < counts.labels:
        if not listing.labels[label].dominated:
            for station in range(1, network.first_customer):
                _extend(network, listing, label, station, rivals)
        label += 1
    _adopt(listing, subset, rivals)


@step
def _drive_home(network: Network, listing: Listing, subset: int) -> None:
    entry = listing.subsets[subset]
    index = entry.labels
    while index != NONE:
        label = listing.labels[index]
        leg = network.distance[label.node, DEPOT]
        feasible = visit(network, DEPOT, leg, label.clock, label.used)[0] < math.inf
        if feasible and label.distance + leg < entry.distance:
            entry.distance, entry.last = label.distance + leg, index
        index = label.sibling


@step
def _serve(network: Network, listing: Listing, subset: int, customer: int) -> None:
    """Extend the subset's labels to one more customer."""
    entry, counts = listing.subsets[subset], listing.counts[0]
    bit, load = (
        1 << (customer - network.first_customer),
        entry.load + network.nodes[customer].demand,
    )
    # If no tour serves some customers, none serves them and another.
    if entry.members & bit or load > network.capacity or entry.last == NONE:
        return
    rivals, label = counts.labels, entry.labels
    while label != NONE:
        _extend(network, listing, label, customer, rivals)
        label = listing.labels[label].sibling
    if counts.labels > rivals:
        _adopt(listing, _subset_of(listing, entry.members | bit, load), rivals)


@inlined
def _extend(network: Network, listing: Listing, parent: int, node: int, rivals: int) -> None:
    """Add a label at `node`, unless it is hopeless or one of those from `rivals` on is as good."""
    origin, counts = listing.labels[parent], listing.counts[0]
    leg = network.distance[origin.node, node]
    clock, used = visit(network, node, leg, origin.clock, origin.used)
    if network.range == math.inf:
        used = 0.0
    home = clock + network.distance[node, DEPOT] * network.pace
    if clock == math.inf or home > network.nodes[DEPOT].closes:
        return
    if used + listing.to_fuel[node] > network.range:
        return
    distance, spot, index = origin.distance + leg, NONE, listing.newest[node]
    while index >= rivals:
        rival = listing.labels[index]
        if rival.distance <= distance and rival.clock <= clock and rival.used <= used:
            return
        if distance <= rival.distance and clock <= rival.clock and used <= rival.used:
            rival.dominated = True
        # A label at a customer has no children yet, so its room can be used again.
        if rival.dominated and node >= network.first_customer:
            spot = index
        index = rival.sibling
    if spot == NONE:
        if counts.labels == len(listing.labels):
            return
        spot, counts.labels = counts.labels, counts.labels + 1
        listing.labels[spot].sibling, listing.newest[node] = listing.newest[node], spot
    new = listing.labels[spot]
    new.distance, new.clock, new.used = distance, clock, used
    new.parent, new.node, new.dominated = parent, node, False


@step
def _adopt(listing: Listing, subset: int, first: int) -> None:
    entry = listing.subsets[subset]
    for index in range(first, listing.counts[0].labels):
        if not listing.labels[index].dominated:
            listing.labels[index].sibling, entry.labels = entry.labels, index


@step
def _subset_of(listing: Listing, members: int, load: float) -> int:
    slots, counts = listing.slots, listing.counts[0]
    slot = (members % 2_147_483_647) * 2_654_435_761 % len(slots)
    while slots[slot] != NONE and listing.subsets[slots[slot]].members != members:
        slot = (slot + 1) % len(slots)
    if slots[slot] == NONE:
        slots[slot], entry = counts.subsets, listing.subsets[counts.subsets]
        entry.members, entry.load, entry.distance = members, load, math.inf
        entry.labels, entry.last = NONE, NONE
        counts.subsets += 1
    return int(slots[slot])


def stops_to(listing: Listing, label: int) -> list[int]:
    """The partial tour that a label stands for, without the depot at its start."""
    stops = []
    while label > 0:
        stops.append(int(listing.labels[label]["node"]))
        label = listing.labels[label]["parent"]
    return stops[::-1]
