"""One plan under search. Tours hold customers only; pricing supplies their stations."""

from typing import NamedTuple

import numpy as np

from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import HARD, NEVER, Ints, Record, Records, layout, record
from gvrp.solvers.compiling import inlined

LINK = layout(floats="leg absences", ints="next tour best_next")
"""A customer: the leg to the `next` one (0 is the depot), and its `tour` (-1 if none)."""
TIMES = layout(floats="leaves latest")
"""Stations aside, the earliest time that a customer is left, and the latest that it is reached."""
TOUR = layout(
    floats="bare length overrun service load",
    words="seen",
    ints="first size slot touched changed best_first",
)
"""`bare` is the length without stations, and `slot` its position in `Tours.used`."""
STATUS = layout(
    floats="""length best_length temperature cooling vehicle_cost absence_cost
              penalty least_penalty most_penalty penalty_rise penalty_fall
              removed longest_string tail_rate split_rate""",
    words="random moves accepted visit",
    ints="""vehicles absent overrunning changed focus best_vehicles best_absent
            limit pressing fewest""",
)
"""`limit` caps the tours. While `pressing`, a customer grows dearer with each move it is absent."""


class Tours(NamedTuple):
    links: Records
    times: Records
    tours: Records
    used: Ints
    """Every tour's number, with the `status.vehicles` that have customers first."""
    absent: Ints
    """The `status.absent` customers that are in no tour."""
    changed: Ints
    """The `status.changed` tours that differ from the best plan's."""
    focus: Ints
    """Moves start at one of the first `status.focus` customers here."""
    status: Record


def new_tours(nodes: int) -> Tours:
    """A plan with no tours, to be filled by `adopt`."""
    links, tours = np.zeros(nodes, LINK), np.zeros(nodes + 1, TOUR)
    used = np.arange(nodes + 1, dtype=np.int32)
    links["tour"], tours["slot"] = -1, used
    status = record(STATUS, penalty=HARD, best_length=NEVER, best_absent=nodes, limit=nodes)
    absent, changed, focus = np.zeros((3, nodes + 1), np.int32)
    return Tours(links, np.zeros(nodes, TIMES), tours, used, absent, changed, focus, status)


@inlined
def cost_of(status: Record, tour: Record) -> float:
    return tour.length + status.penalty * tour.overrun


@inlined
def spare_tour(plan: Tours) -> int:
    return plan.used[plan.status.vehicles]


@inlined
def read_tour(plan: Tours, number: int, visits: Records, extra: int = 0, at: int = 0) -> int:
    """Write a tour into `visits[1:]`, with the customer `extra` put in at position `at`."""
    node, size = plan.tours[number].first, plan.tours[number].size + (extra != 0)
    for position in range(1, size + 1):
        if position == at:
            visits[position].node = extra
        else:
            visits[position].node, node = node, plan.links[node].next
    return size


@inlined
def write_tour(
    network: Network,
    plan: Tours,
    number: int,
    visits: Records,
    size: int,
    length: float,
    overrun: float,
) -> None:
    """Make `visits[1:]` the customers of a tour, at the price they were quoted."""
    tour, status = plan.tours[number], plan.status
    if (size > 0) != (tour.size > 0):
        _toggle_used(plan, number)
    status.length += length - tour.length
    status.overrunning += (overrun > 0) - (tour.overrun > 0)
    tour.size, tour.length, tour.overrun = size, length, overrun
    following = 0
    bare = service = load = 0.0
    for position in range(size, 0, -1):
        customer = visits[position].node
        link, node = plan.links[customer], network.nodes[customer]
        link.next, link.tour, link.leg = following, number, network.distance[customer, following]
        bare, service, load = bare + link.leg, service + node.service, load + node.demand
        following = customer
    tour.first, tour.service, tour.load = following, service, load
    tour.bare = bare + network.distance[0, following]
    if network.timed:
        _time_tour(network, plan, visits, size)


@inlined
def _time_tour(network: Network, plan: Tours, visits: Records, size: int) -> None:
    limits, previous = network.limits, 0
    clock = limits.departure
    for position in range(1, size + 1):
        customer = visits[position].node
        node, drive = network.nodes[customer], network.distance[previous, customer] * limits.pace
        plan.times[customer].leaves = clock = max(clock + drive, node.opens) + node.service
        previous = customer
    clock = limits.deadline
    for position in range(size, 0, -1):
        customer = visits[position].node
        node, drive = network.nodes[customer], plan.links[customer].leg * limits.pace
        plan.times[customer].latest = clock = min(node.closes, clock - drive - node.service)


@inlined
def _toggle_used(plan: Tours, number: int) -> None:
    status, slot = plan.status, plan.tours[number].slot
    in_use = slot < status.vehicles
    border = status.vehicles - 1 if in_use else status.vehicles
    status.vehicles += -1 if in_use else 1
    other = plan.used[border]
    plan.used[slot], plan.used[border] = other, number
    plan.tours[other].slot, plan.tours[number].slot = slot, border


@inlined
def mark_changed(plan: Tours, number: int) -> None:
    if not plan.tours[number].changed:
        plan.tours[number].changed = 1
        plan.changed[plan.status.changed] = number
        plan.status.changed += 1


@inlined
def beats_best(status: Record) -> bool:
    if status.overrunning or status.absent != status.best_absent:
        return not status.overrunning and status.absent < status.best_absent
    if status.fewest and status.vehicles != status.best_vehicles:
        return status.vehicles < status.best_vehicles
    fleet = (status.vehicles - status.best_vehicles) * status.vehicle_cost
    return status.length + fleet < status.best_length - 1e-6


@inlined
def keep_if_best(plan: Tours) -> None:
    """Copy only the tours changed since the last best plan, so the cost does not grow with size."""
    status = plan.status
    if not beats_best(status):
        return
    for index in range(status.changed):
        tour = plan.tours[plan.changed[index]]
        tour.changed, tour.best_first = 0, tour.first
        customer = tour.first
        while customer:
            link = plan.links[customer]
            link.best_next = customer = link.next
    status.changed = 0
    status.best_length, status.best_vehicles = status.length, status.vehicles
    status.best_absent = status.absent
