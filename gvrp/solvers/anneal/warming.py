"""Compile the kernels, or load them from the cache, ahead of a run."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache

import numpy as np

from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.vehicle import Vehicle
from gvrp.solvers.anneal.move import new_move
from gvrp.solvers.anneal.problem import Problem
from gvrp.solvers.anneal.replica import Replica

_starting = threading.Lock()


def warm_up(while_waiting: Callable[[], None] = lambda: None) -> None:
    """Return once the kernels are ready. `while_waiting` may raise; compiling then goes on."""
    with _starting:
        ready = _compiling()
    while True:
        try:
            return ready.result(timeout=0.05)
        except TimeoutError:
            while_waiting()


@cache
def _compiling() -> Future[None]:
    ready: Future[None] = Future()

    def work() -> None:
        try:
            _call_every_kernel()
        except Exception as error:
            ready.set_exception(error)
        else:
            ready.set_result(None)

    threading.Thread(target=work, name="gvrp-compile", daemon=True).start()
    return ready


def _call_every_kernel() -> None:
    places = (Place("D", Kind.DEPOT, 0, 0), Place("C", Kind.CUSTOMER, 0, 1))
    problem = Problem(Instance(places, Vehicle(range=9, speed=60, shift_hours=9), unit="units"))
    replica = Replica(problem, new_move(problem.nodes), np.random.default_rng(0))
    replica.restart(problem.greedy())
    replica.anneal(1, np.zeros(1, np.int32))
