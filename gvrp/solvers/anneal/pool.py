"""The tours seen in good plans: the shortest order for each set of customers."""

from typing import NamedTuple

import numpy as np

from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import EPSILON, Ints, Record, Records, layout, record
from gvrp.solvers.anneal.tours import Tours
from gvrp.solvers.compiling import inlined

ENTRY = layout(floats="length", words="key", ints="start size")
FILL = layout(ints="entries customers")
SLOTS = 2**18


class Pool(NamedTuple):
    entries: Records
    """A hash table; a slot is empty while its `size` is zero."""
    customers: Ints
    fill: Record


def new_pool() -> Pool:
    return Pool(np.zeros(SLOTS, ENTRY), np.zeros(8 * SLOTS, np.int32), record(FILL))


@inlined
def remember(network: Network, plan: Tours, pool: Pool, number: int) -> None:
    tour, fill = plan.tours[number], pool.fill
    if tour.size == 0 or tour.overrun > 0:
        return
    key, customer = np.uint64(0), tour.first
    while customer:
        key, customer = key ^ network.nodes[customer].key, plan.links[customer].next
    slot = np.int64(key) & (SLOTS - 1)
    while pool.entries[slot].size and pool.entries[slot].key != key:
        slot = (slot + 1) & (SLOTS - 1)
    entry = pool.entries[slot]
    if entry.size == 0:
        if 2 * fill.entries > SLOTS or fill.customers + tour.size > len(pool.customers):
            return
        entry.key, entry.start, entry.size = key, fill.customers, tour.size
        fill.entries += 1
        fill.customers += tour.size
    elif entry.length <= tour.length + EPSILON or entry.size != tour.size:
        return
    entry.length, customer = tour.length, tour.first
    for index in range(entry.start, entry.start + entry.size):
        pool.customers[index], customer = customer, plan.links[customer].next
