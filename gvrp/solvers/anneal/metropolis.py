"""The annealing loop: ruin, recreate, and keep the result by the Metropolis rule."""

import math

from gvrp.solvers.anneal.chance import uniform
from gvrp.solvers.anneal.move import Move, begin, undo
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import Ints
from gvrp.solvers.anneal.recreate import recreate
from gvrp.solvers.anneal.ruin import ruin
from gvrp.solvers.anneal.tails import swap_tails
from gvrp.solvers.anneal.tours import Tours, keep_if_best, mark_changed
from gvrp.solvers.compiling import inlined, kernel


@kernel
def anneal(network: Network, plan: Tours, move: Move, moves: int, halt: Ints) -> None:
    """Try so many moves at the plan's temperature, or fewer if another thread sets `halt`."""
    status = plan.status
    for _ in range(moves):
        # A rise of d is accepted with probability exp(-d / T). Drawing the limit first lets a
        # move be abandoned halfway.
        threshold = -status.temperature * math.log(1 - uniform(status))
        begin(move)
        if (
            ruin(network, plan, move)
            and swap_tails(network, plan, move, threshold)
            and recreate(network, plan, move, threshold)
        ):
            _accept(plan, move)
            status.accepted += abs(move.tally.change) > 1e-6
        else:
            undo(network, plan, move)
        status.moves += 1
        status.temperature *= status.cooling
        _adjust_pressure(plan)
        if halt[0]:
            break


@inlined
def _accept(plan: Tours, move: Move) -> None:
    status, tally = plan.status, move.tally
    for index in range(tally.touched):
        plan.tours[move.touched[index].tour].touched = 0
        mark_changed(plan, move.touched[index].tour)
    status.absent -= tally.drawn
    for index in range(tally.failed):
        plan.absent[status.absent] = move.waiting[index].customer
        status.absent += 1
    keep_if_best(plan)


@inlined
def _adjust_pressure(plan: Tours) -> None:
    """What stays wrong grows dearer, so the search crosses infeasible ground but leaves it."""
    status = plan.status
    if status.overrunning:
        status.penalty = min(status.most_penalty, status.penalty * status.penalty_rise)
    else:
        status.penalty = max(status.least_penalty, status.penalty * status.penalty_fall)
    for index in range(status.absent if status.pressing else 0):
        plan.links[plan.absent[index]].absences += 1
