"""Put the waiting customers back one by one, each where it costs least."""

from gvrp.solvers.anneal.chance import below, uniform
from gvrp.solvers.anneal.move import Move, touch
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.pricing import least_cost, price
from gvrp.solvers.anneal.records import EPSILON, NEVER
from gvrp.solvers.anneal.tours import Tours, cost_of, read_tour, spare_tour, write_tour
from gvrp.solvers.compiling import inlined

BLINK_RATE = 0.01
"""The share of openings overlooked, which varies what a greedy choice can build."""
NEAR_CUSTOMERS = 20
OTHER_TOURS = 12
"""A tour that only passes by has no customer near. Among very many, chance would not find it."""
MANY_TOURS = 200
MAX_PRICINGS = 8


@inlined
def recreate(network: Network, plan: Tours, move: Move, threshold: float) -> bool:
    """False as soon as the move has added more than `threshold`, since no insertion saves."""
    status, tally = plan.status, move.tally
    _order_waiting(network, plan, move)
    for index in range(tally.waiting):
        customer = move.waiting[index].customer
        can_open = status.vehicles < status.limit
        alone = network.nodes[customer].alone
        fallback = alone + status.vehicle_cost
        if not can_open:
            fallback = status.absence_cost * (1 + plan.links[customer].absences)
        allowance = threshold - tally.change
        if _insert(network, plan, move, customer, min(fallback, allowance)):
            continue
        if fallback >= allowance:
            return False
        tally.change += fallback
        if can_open:
            number = spare_tour(plan)
            touch(plan, move, number)
            move.pricer.visits[1].node = customer
            write_tour(network, plan, number, move.pricer.visits, 1, alone, 0.0)
        else:
            move.waiting[tally.failed].customer = customer
            tally.failed += 1
    return tally.change < threshold


@inlined
def _order_waiting(network: Network, plan: Tours, move: Move) -> None:
    """At random, far first, near first, or the hardest to fit first."""
    waiting, luck = move.waiting, uniform(plan.status)
    for index in range(move.tally.waiting):
        customer = waiting[index].customer
        node, order = network.nodes[customer], uniform(plan.status)
        if luck < 0.25:
            order = -network.distance[0, customer]
        elif luck < 0.35:
            order = network.distance[0, customer]
        elif luck < 0.5:
            order = order * EPSILON - node.demand
        elif luck < 0.65 and network.timed:
            order += min(node.closes, network.limits.deadline, 1e9) - node.opens
        while index and waiting[index - 1].order > order:
            waiting[index] = waiting[index - 1]
            index -= 1
        waiting[index].order, waiting[index].customer = order, customer


@inlined
def _insert(network: Network, plan: Tours, move: Move, customer: int, best: float) -> bool:
    """Price the openings from the lowest bound up, and take the cheapest under `best`."""
    status, pricer, openings = plan.status, move.pricer, move.openings
    _find_openings(network, plan, move, customer, best)
    chosen, length, overrun = openings[0], NEVER, 0.0
    for _ in range(MAX_PRICINGS):
        lowest, bound = -1, best - EPSILON
        for index in range(move.tally.openings):
            if openings[index].bound < bound:
                lowest, bound = index, openings[index].bound
        if lowest < 0:
            break
        opening = openings[lowest]
        opening.bound = NEVER
        before = cost_of(status, plan.tours[opening.tour])
        size = read_tour(plan, opening.tour, pricer.visits, customer, opening.position)
        cost = price(network, pricer, size, status.penalty, before + best)
        if cost < NEVER:
            best, chosen = cost - before, opening
            length, overrun = pricer.quote.length, pricer.quote.overrun
    if length == NEVER:
        return False
    touch(plan, move, chosen.tour)
    size = read_tour(plan, chosen.tour, pricer.visits, customer, chosen.position)
    write_tour(network, plan, chosen.tour, pricer.visits, size, length, overrun)
    move.tally.change += best
    return True


@inlined
def _find_openings(network: Network, plan: Tours, move: Move, customer: int, best: float) -> None:
    """Look in the touched tours, the neighbours' tours and a few others, however many there are."""
    status, touched = plan.status, move.tally.touched
    status.visit += 1
    move.tally.openings = 0
    others, near, slot = status.vehicles, 0, 0
    if others > OTHER_TOURS + NEAR_CUSTOMERS // 2:
        others = OTHER_TOURS if others < MANY_TOURS else 1
        near = min(NEAR_CUSTOMERS, network.neighbours.shape[1])
        slot = below(status, status.vehicles - others + 1)
    for index in range(touched + near + others):
        if index < touched:
            number = move.touched[index].tour
        elif index < touched + near:
            number = plan.links[network.neighbours[customer, index - touched]].tour
        else:
            number = plan.used[slot + index - touched - near]
        if number >= 0 and plan.tours[number].seen != status.visit:
            plan.tours[number].seen = status.visit
            best = _scan_tour(network, plan, move, customer, number, best)


@inlined
def _scan_tour(
    network: Network, plan: Tours, move: Move, customer: int, number: int, best: float
) -> float:
    """List the openings whose bound is under `best`, and return a cost that one surely meets."""
    limits, status, tour = network.limits, plan.status, plan.tours[number]
    node, distance = network.nodes[customer], network.distance[customer]
    service, before = tour.service + node.service, cost_of(status, tour)
    if tour.size == 0 or tour.load + node.demand > limits.capacity:
        return best
    if least_cost(network, tour.length, service, status.penalty) - before >= best:
        return best
    previous, following = 0, tour.first
    inward, leg = distance[0], network.distance[0, following]
    for position in range(1, tour.size + 2):
        outward = distance[following]
        bare = tour.bare + inward + outward - leg
        if bare - before < best and (
            not network.timed or _keeps_windows(network, plan, previous, customer, following)
        ):
            bound = least_cost(network, max(bare, tour.length), service, status.penalty) - before
            if bound < best and uniform(status) >= BLINK_RATE:
                opening = move.openings[move.tally.openings]
                # Among equal bounds, the shorter bare tour is the likelier.
                opening.bound = bound + (bare - tour.length) * 1e-10
                opening.tour, opening.position = number, position
                move.tally.openings += 1
                if bare <= limits.range:
                    best = bound
        link = plan.links[following]
        previous, following, inward, leg = following, link.next, outward, link.leg
    return best


@inlined
def _keeps_windows(
    network: Network, plan: Tours, previous: int, customer: int, following: int
) -> bool:
    """Stations aside, whether the customer fits between these two."""
    limits, node, distance = network.limits, network.nodes[customer], network.distance[customer]
    leaves = plan.times[previous].leaves if previous else limits.departure
    starts = max(leaves + distance[previous] * limits.pace, node.opens)
    latest = plan.times[following].latest if following else limits.deadline
    return starts <= node.closes and (
        starts + node.service + distance[following] * limits.pace <= latest
    )
