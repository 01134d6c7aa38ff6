"""Rejoin two ruined tours crosswise at their gaps. Strings cannot move half a long tour at once."""

from gvrp.solvers.anneal.chance import below, uniform
from gvrp.solvers.anneal.move import Move, touch
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import Ints
from gvrp.solvers.anneal.ruin import rewrite
from gvrp.solvers.anneal.tours import Tours, cost_of, spare_tour
from gvrp.solvers.compiling import inlined, step


@step
def swap_tails(network: Network, plan: Tours, move: Move, threshold: float) -> bool:
    """Only in some moves. False if the result is too dear."""
    status, partner = plan.status, _choose_partner(plan, move)
    if partner == 0:
        return True
    one, other = move.touched[0], move.touched[partner]
    middle = _lay_out(plan, one.tour, move.joined, 0)
    end = _lay_out(plan, other.tour, move.joined, middle)
    cut = middle + other.cut
    if not network.timed and uniform(status) < 0.5:
        cut = end - other.cut
        _reverse(move.joined, middle, end)
    budget = threshold - move.tally.change + 2 * status.vehicle_cost
    budget += cost_of(status, plan.tours[one.tour]) + cost_of(status, plan.tours[other.tour])
    size = _append(move, cut, end, _append(move, 0, one.cut, 0))
    if not rewrite(network, plan, move, one.tour, size, budget):
        return False
    budget -= cost_of(status, plan.tours[one.tour])
    size = _append(move, one.cut, middle, _append(move, middle, cut, 0))
    return rewrite(network, plan, move, other.tour, size, budget)


@inlined
def _choose_partner(plan: Tours, move: Move) -> int:
    """Which touched tour crosses with the first: none (0), a ruined one, or an empty one."""
    status, touched, luck = plan.status, move.tally.touched, uniform(plan.status)
    if luck < status.split_rate and touched and status.vehicles < status.limit:
        touch(plan, move, spare_tour(plan))
        return move.tally.touched - 1
    if luck > 1 - status.tail_rate and touched > 1:
        return 1 + below(status, touched - 1)
    return 0


@inlined
def _lay_out(plan: Tours, number: int, joined: Ints, end: int) -> int:
    customer = plan.tours[number].first
    while customer:
        joined[end], customer = customer, plan.links[customer].next
        end += 1
    return end


@inlined
def _reverse(joined: Ints, start: int, end: int) -> None:
    for offset in range((end - start) // 2):
        low, high = start + offset, end - 1 - offset
        joined[low], joined[high] = joined[high], joined[low]


@inlined
def _append(move: Move, start: int, end: int, size: int) -> int:
    """Add a stretch of `joined` to the tour in the pricer, and return its new size."""
    for index in range(start, end):
        size += 1
        move.pricer.visits[size].node = move.joined[index]
    return size
