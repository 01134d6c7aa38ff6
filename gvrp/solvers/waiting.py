"""Staying responsive while kernels compile and slices of work run."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import replace
from functools import cache

from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.vehicle import Vehicle
from gvrp.solvers.lone import hasty_lone_tours
from gvrp.solvers.monitor import Monitor

Stopped = Callable[[], bool]
Rehearsal = Callable[[Instance], object]
"""Calls a method's kernels on the tiny instance that it is given, and so compiles them."""

_TINY = Instance(
    (
        Place("D", Kind.DEPOT, 0, 0),
        Place("A", Kind.CUSTOMER, 1, 0),
        Place("B", Kind.CUSTOMER, 1, 1),
    ),
    Vehicle(range=9, speed=9, shift_hours=9),
    unit="units",
)
_TINY_TIMED = replace(_TINY, places=(*_TINY.places, Place("C", Kind.CUSTOMER, 0, 1, opens=1)))
_starting = threading.Lock()


def needs_clock(instance: Instance) -> bool:
    """Whether windows or charging bind. The annealer is compiled separately for such instances."""
    departure, deadline = instance.departure, instance.deadline
    return instance.charges_by_amount or any(
        place.opens > departure or place.closes < deadline for place in instance.places
    )


def never() -> bool:
    return False


def watch(monitor: Monitor, phase: str) -> Stopped:
    """A check for the end of the run that also reports progress and waits out a pause."""

    def finished() -> bool:
        monitor.tick(phase)
        return monitor.finished

    return finished


def compiled(rehearsal: Rehearsal, stopped: Stopped, timed: bool = False) -> bool:
    """Wait for the kernels. False if stopped first; the compiler then goes on in the background."""
    with _starting:
        future = _rehearse(rehearsal, timed)
    while not wait([future], timeout=0.05).done:
        if stopped():
            return False
    future.result()
    return True


def begin(monitor: Monitor, rehearsal: Rehearsal) -> bool:
    """Compile, then start the run's clock. If stopped first, offer a tour for each customer."""

    def stopped() -> bool:
        monitor.tick("compiling")
        return monitor.stopped

    ready = compiled(rehearsal, stopped, needs_clock(monitor.instance))
    monitor.restart_clock()
    if not ready:
        offer_lone_tours(monitor)
    return ready


def offer_lone_tours(monitor: Monitor) -> None:
    """The plan that needs no kernel, for a run that is stopped before it has any other."""
    monitor.offer(hasty_lone_tours(monitor.instance))


@cache
def _rehearse(rehearsal: Rehearsal, timed: bool) -> Future[object]:
    future: Future[object] = Future()

    def work() -> None:
        try:
            future.set_result(rehearsal(_TINY_TIMED if timed else _TINY))
        except Exception as error:
            future.set_exception(error)

    # Not an executor's thread, which the interpreter would wait for at exit.
    threading.Thread(target=work, name="gvrp-compile", daemon=True).start()
    return future
