"""The annealing loop: ruin, recreate, and keep the result by the Metropolis rule."""

import math

from gvrp.solvers.anneal.chance import uniform
from gvrp.solvers.anneal.move import Move, begin, undo
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.pool import Pool, remember
from gvrp.solvers.anneal.records import Ints
from gvrp.solvers.anneal.recreate import recreate
from gvrp.solvers.anneal.ruin import ruin, swap_tails
from gvrp.solvers.anneal.tours import Tours, keep_if_best, mark_changed
from gvrp.solvers.compiling import inlined, kernel


@kernel
def anneal(network: Network, plan: Tours, move: Move, pool: Pool, moves: int, halt: Ints) -> None:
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
            accept(plan, move)
            if abs(move.tally.change) > 1e-6:
                status.accepted += 1
                if status.length < status.best_length * (1 + status.pool_margin):
                    for index in range(move.tally.touched):
                        remember(network, plan, pool, move.touched[index].tour)
        else:
            undo(network, plan, move)
        status.moves += 1
        status.feasible_moves += status.overrunning == 0
        if status.pressing:
            if status.absent == 0:
                break
            for index in range(status.absent):
                plan.links[plan.absent[index]].absences += 1
        if halt[0]:
            break


@inlined
def accept(plan: Tours, move: Move) -> None:
    status, tally = plan.status, move.tally
    for index in range(tally.touched):
        plan.tours[move.touched[index].tour].touched = 0
        mark_changed(plan, move.touched[index].tour)
    status.absent -= tally.drawn
    for index in range(tally.failed):
        plan.absent[status.absent] = move.waiting[index].customer
        status.absent += 1
    keep_if_best(plan)
