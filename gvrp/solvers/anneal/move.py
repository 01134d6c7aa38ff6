"""The move in progress: who waits for a place, and how to undo what was done."""

from typing import NamedTuple

import numpy as np

from gvrp.solvers.anneal.labels import Pricer, new_pricer
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import Ints, Record, Records, layout, record
from gvrp.solvers.anneal.tours import Tours, write_tour
from gvrp.solvers.compiling import inlined

TOUCHED = layout(floats="length overrun", ints="tour start size cut")
"""A tour as it was, and how many of its customers come before the gap that the ruin left."""
WAITING = layout(floats="order", ints="customer")
OPENING = layout(floats="bound", ints="tour position")
TALLY = layout(floats="change", ints="touched saved waiting failed drawn openings")
"""`change` is what the move has added to the cost; `drawn` counts absent customers it tries."""


class Move(NamedTuple):
    touched: Records
    saved: Ints
    """The customers of the touched tours, as they were."""
    waiting: Records
    openings: Records
    joined: Ints
    """The customers of two tours, end to end."""
    tally: Record
    pricer: Pricer


def new_move(nodes: int) -> Move:
    return Move(
        touched=np.zeros(nodes + 2, TOUCHED),
        saved=np.zeros(nodes, np.int32),
        waiting=np.zeros(nodes, WAITING),
        openings=np.zeros(2 * nodes + 2, OPENING),
        joined=np.zeros(nodes, np.int32),
        tally=record(TALLY),
        pricer=new_pricer(nodes),
    )


@inlined
def begin(move: Move) -> None:
    tally = move.tally
    tally.change = 0.0
    tally.touched = tally.saved = tally.waiting = tally.failed = tally.drawn = 0


@inlined
def make_wait(plan: Tours, move: Move, customer: int) -> None:
    plan.links[customer].tour = -1
    move.waiting[move.tally.waiting].customer = customer
    move.tally.waiting += 1


@inlined
def touch(plan: Tours, move: Move, number: int) -> None:
    """Save a tour before its first change."""
    tour, tally = plan.tours[number], move.tally
    if tour.touched:
        return
    tour.touched = 1
    was = move.touched[tally.touched]
    was.tour, was.start, was.size, was.cut = number, tally.saved, tour.size, 0
    was.length, was.overrun = tour.length, tour.overrun
    tally.touched += 1
    customer = tour.first
    while customer:
        move.saved[tally.saved] = customer
        tally.saved += 1
        customer = plan.links[customer].next


@inlined
def undo(network: Network, plan: Tours, move: Move) -> None:
    visits, status = move.pricer.visits, plan.status
    for index in range(move.tally.touched):
        was = move.touched[index]
        for offset in range(was.size):
            visits[offset + 1].node = move.saved[was.start + offset]
        write_tour(network, plan, was.tour, visits, was.size, was.length, was.overrun)
        plan.tours[was.tour].touched = 0
    for index in range(status.absent - move.tally.drawn, status.absent):
        plan.links[plan.absent[index]].tour = -1
