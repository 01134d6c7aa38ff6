"""The move in progress: who is to be inserted, and how to keep or undo what was done."""

from typing import NamedTuple

import numpy as np

from gvrp.engine.compiling import inlined, step
from gvrp.engine.network import Network
from gvrp.engine.records import NEVER, Index, Ints, Record, Records
from gvrp.engine.route_cost import route_cost
from gvrp.engine.route_cost.workspace import Workspace
from gvrp.engine.routes import (
    NO_ROUTE,
    Routes,
    cost_of,
    mark_changed,
    update_incumbent,
    write_route,
)

AFTER_THIS_MOVE, AT_ONCE = 1, 2
"""What a kernel's `halt` flag may ask. On a route of thousands, one move can take a second."""


class Touched(Record):
    """A route as it was. Its customers are in `Move.saved` from `start` on."""

    cost: float
    overrun: float
    route: Index
    start: int
    size: int
    cut: int
    """How many of its customers come before the gap that the removal left."""


class Removed(Record):
    order: float
    customer: Index


class Insertion(Record):
    bound: float
    """A lower bound on what it adds to the cost."""
    bare: float
    """The route's distance with it, stations aside."""
    route: Index
    position: int
    previous: Index


class Tally(Record):
    change: float
    """What the move has added to the cost so far."""
    touched: int
    saved: int
    removed: int
    insertions: int
    drawn: int
    """The absent customers that get another try."""
    failed: int
    """The customers that found no place. They gather at the front of `Move.removed`."""


class Move(NamedTuple):
    touched: Records[Touched]
    saved: Ints
    removed: Records[Removed]
    insertions: Records[Insertion]
    joined: Ints
    """The customers of two routes, end to end."""
    tally: Tally
    work: Workspace


def new_move(work: Workspace) -> Move:
    nodes = len(work.visits)
    return Move(
        touched=Touched.array(nodes),
        saved=np.zeros(nodes, np.int32),
        removed=Removed.array(nodes),
        insertions=Insertion.array(2 * nodes),
        joined=np.zeros(nodes, np.int32),
        tally=Tally.one(),
        work=work,
    )


@inlined
def begin(move: Move) -> None:
    tally = move.tally
    tally.change = 0.0
    tally.touched = tally.saved = tally.removed = tally.failed = tally.drawn = 0


@inlined
def take_out(plan: Routes, move: Move, customer: int) -> None:
    plan.links[customer].route = NO_ROUTE
    move.removed[move.tally.removed].customer = customer
    move.tally.removed += 1


@inlined
def touch(plan: Routes, move: Move, number: int) -> None:
    """Save a route before its first change."""
    route, tally = plan.routes[number], move.tally
    if route.touched:
        return
    route.touched = 1
    was = move.touched[tally.touched]
    was.route, was.start, was.size, was.cut = number, tally.saved, route.size, 0
    was.cost, was.overrun = route.cost, route.overrun
    tally.touched += 1
    customer = route.first
    while customer:
        move.saved[tally.saved] = customer
        tally.saved += 1
        customer = plan.links[customer].next


@step
def rewrite(
    network: Network, plan: Routes, move: Move, number: int, size: int, budget: float
) -> bool:
    """Make the customers in the workspace this route, if that costs less than `budget`."""
    status, route, answer = plan.status, plan.routes[number], move.work.answer
    answer.cost = answer.overrun = 0.0
    cost = route_cost(network, move.work, size, status.penalty, budget) if size else 0.0
    if cost >= NEVER:
        return False
    move.tally.change += cost - cost_of(status, route)
    move.tally.change += ((size > 0) - (route.size > 0)) * status.vehicle_cost
    write_route(network, plan, number, move.work.visits, size, answer.cost, answer.overrun)
    return True


@inlined
def keep(plan: Routes, move: Move) -> None:
    status, tally = plan.status, move.tally
    for index in range(tally.touched):
        plan.routes[move.touched[index].route].touched = 0
        mark_changed(plan, move.touched[index].route)
    status.absent -= tally.drawn
    for index in range(tally.failed):
        plan.absent[status.absent] = move.removed[index].customer
        status.absent += 1
    update_incumbent(plan)


@inlined
def undo(network: Network, plan: Routes, move: Move) -> None:
    visits, status = move.work.visits, plan.status
    for index in range(move.tally.touched):
        was = move.touched[index]
        for offset in range(was.size):
            visits[offset + 1].node = move.saved[was.start + offset]
        write_route(network, plan, was.route, visits, was.size, was.cost, was.overrun)
        plan.routes[was.route].touched = 0
    for index in range(status.absent - move.tally.drawn, status.absent):
        plan.links[plan.absent[index]].route = NO_ROUTE
