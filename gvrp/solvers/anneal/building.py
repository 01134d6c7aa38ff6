"""Build a plan: nearest neighbour from nothing, or from tours that someone else made."""

from gvrp.solvers.anneal.labels import Pricer
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.pricing import feasible_length
from gvrp.solvers.anneal.records import NEVER, Ints
from gvrp.solvers.anneal.tours import Tours, keep_if_best, mark_changed, write_tour
from gvrp.solvers.compiling import kernel

TRIES = 10
"""How many of the nearest customers a tour tries before it goes home."""


@kernel
def extend_greedily(network: Network, pricer: Pricer, size: int, most: int, free: Ints) -> int:
    """Append the nearest free customer that fits, up to a size of `most`. Returns the size."""
    visits, tries = pricer.visits, 0
    while tries < TRIES and size < most:
        nearest, least, distance = 0, NEVER, network.distance[visits[size].node]
        for customer in range(1, len(free)):
            if free[customer] == 1 and distance[customer] < least:
                nearest, least = customer, distance[customer]
        if nearest == 0:
            break
        visits[size + 1].node = nearest
        if feasible_length(network, pricer, size + 1) < NEVER:
            size, tries, free[nearest] = size + 1, 0, 0
        else:
            tries, free[nearest] = tries + 1, 2
    for customer in range(1, len(free)):
        free[customer] = min(free[customer], 1)
    return size


@kernel
def adopt(network: Network, plan: Tours, pricer: Pricer, customers: Ints) -> None:
    """Replace the plan by feasible tours, given as customers with a 0 after each tour."""
    status, visits = plan.status, pricer.visits
    for customer in range(1, len(plan.links)):
        plan.links[customer].tour, plan.links[customer].absences = -1, 0.0
    index = 0
    for number in range(len(plan.tours)):
        size = 0
        while index < len(customers) and customers[index]:
            size, index = size + 1, index + 1
            visits[size].node = customers[index - 1]
        index += 1
        if size or plan.tours[number].size:
            length = feasible_length(network, pricer, size) if size else 0.0
            if length >= NEVER:
                size, length = 0, 0.0
            write_tour(network, plan, number, visits, size, length, 0.0)
            mark_changed(plan, number)
    status.absent = 0
    for customer in range(1, len(plan.links)):
        if plan.links[customer].tour < 0:
            plan.absent[status.absent] = customer
            status.absent += 1
    keep_if_best(plan)
