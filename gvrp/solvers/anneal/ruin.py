"""Take strings of customers out of neighbouring tours (Christiaens and Vanden Berghe, 2020)."""

from gvrp.solvers.anneal.chance import below, uniform
from gvrp.solvers.anneal.move import Move, make_wait, touch
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.pricing import price
from gvrp.solvers.anneal.records import EPSILON, NEVER
from gvrp.solvers.anneal.tours import Tours, cost_of, read_tour, write_tour
from gvrp.solvers.compiling import inlined, step

GAPPED_RATE = 0.5
"""How often a string spares some customers in its middle."""
GAP_GROWTH = 0.7
ABSENT_PER_MOVE = 10


@inlined
def ruin(network: Network, plan: Tours, move: Move) -> bool:
    """False if it leaves a tour that cannot be driven."""
    status = plan.status
    _draw_absent(plan, move)
    if status.absent and uniform(status) < 0.5:
        seed = move.waiting[0].customer
    else:
        seed = plan.focus[below(status, status.focus)]
    served = len(plan.links) - 1 - status.absent
    longest = min(status.longest_string, served / max(1, status.vehicles))
    strings = 1 + int(uniform(status) * (4 * status.removed / (1 + longest) - 1))
    for rank in range(network.neighbours.shape[1]):
        customer = network.neighbours[seed, rank]
        number = plan.links[customer].tour
        if number < 0 or plan.tours[number].touched:
            continue
        touch(plan, move, number)
        size = _remove_string(plan, move, number, customer, longest)
        # Fewer customers never cost more, which gives pricing a tight budget.
        budget = cost_of(status, plan.tours[number]) + EPSILON
        if not rewrite(network, plan, move, number, size, budget):
            return False
        if move.tally.touched == strings:
            break
    return True


@inlined
def _draw_absent(plan: Tours, move: Move) -> None:
    """Give a few absent customers another try. They gather at the end of `plan.absent`."""
    status, absent = plan.status, plan.absent
    move.tally.drawn = min(status.absent, ABSENT_PER_MOVE)
    for last in range(status.absent - 1, status.absent - 1 - move.tally.drawn, -1):
        pick = below(status, last + 1)
        absent[pick], absent[last] = absent[last], absent[pick]
        make_wait(plan, move, absent[last])
        move.tally.change -= status.absence_cost * (1 + plan.links[absent[last]].absences)


@inlined
def _remove_string(plan: Tours, move: Move, number: int, around: int, longest: float) -> int:
    """Leave the rest of the tour in the pricer, and return its size."""
    status, visits = plan.status, move.pricer.visits
    size = read_tour(plan, number, visits)
    position = 1
    while visits[position].node != around:
        position += 1
    removed, spared = 1 + int(uniform(status) * min(size, longest)), 0
    if 1 < removed < size and uniform(status) < GAPPED_RATE:
        spared = 1
        while removed + spared < size and uniform(status) < GAP_GROWTH:
            spared += 1
    span = removed + spared
    lowest, highest = max(1, position - span + 1), min(position, size - span + 1)
    start = lowest + below(status, highest - lowest + 1)
    gap = start + 1 + below(status, removed - 1)
    kept = move.touched[move.tally.touched - 1].cut = start - 1
    for position in range(start, size + 1):
        if position < start + span and not gap <= position < gap + spared:
            make_wait(plan, move, visits[position].node)
        else:
            kept += 1
            visits[kept].node = visits[position].node
    return kept


@step
def rewrite(
    network: Network, plan: Tours, move: Move, number: int, size: int, budget: float
) -> bool:
    """Price the customers in the pricer and, if within budget, make them this tour."""
    status, tour, quote = plan.status, plan.tours[number], move.pricer.quote
    quote.length = quote.overrun = 0.0
    cost = price(network, move.pricer, size, status.penalty, budget) if size else 0.0
    if cost >= NEVER:
        return False
    move.tally.change += cost - cost_of(status, tour)
    move.tally.change += ((size > 0) - (tour.size > 0)) * status.vehicle_cost
    write_tour(network, plan, number, move.pricer.visits, size, quote.length, quote.overrun)
    return True
