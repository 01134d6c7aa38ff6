"""The server's cores, on which every visitor's runs take turns.

A run is admitted at once unless the server is full. Admitted runs that do not fit side by side
hold the cores for a moment each, in rotation.
"""

import math
import os
import threading
import time
from collections.abc import Callable

from gvrp.solvers.runtime.cores import available_cores

RUNS_PER_CORE = 4
"""With more, each would be too slow to watch."""
TURN_SECONDS = 0.25


class Cores:
    def __init__(self, count: int, runs_per_core: int = RUNS_PER_CORE) -> None:
        self.count, self._capacity = count, count * runs_per_core
        self._changed = threading.Condition()
        self._queue: list[Ticket] = []
        self._admitted: list[Ticket] = []
        """In the order of their turns. Those at the front hold the cores."""

    def request(
        self, threads: int | None = None, seconds_left: Callable[[], float] = lambda: math.inf
    ) -> "Ticket":
        """With no number, a run takes the idle cores if they are half or more, and else all.

        `seconds_left` is how much longer it would run if it had its cores to itself.
        """
        with self._changed:
            idle = self.count - _load(self._admitted)
            wanted = threads or (idle if 2 * idle >= self.count else self.count)
            ticket = Ticket(self, min(wanted, self.count), seconds_left)
            self._queue.append(ticket)
            self._hand_out()
        return ticket

    def _hand_out(self) -> None:
        _admit(self._queue, self._admitted, self._capacity)
        free = self.count
        for ticket in self._admitted:
            free -= 0 if ticket.idle else ticket.threads
            ticket.has_turn = free >= 0 and not ticket.idle
        self._changed.notify_all()


class Ticket:
    """A place in the queue, and then turns on the cores until `release`."""

    def __init__(self, cores: Cores, threads: int, seconds_left: Callable[[], float]) -> None:
        self._cores, self.threads, self.seconds_left = cores, threads, seconds_left
        self.has_turn = self.idle = False
        self._turn_began = time.monotonic()

    @property
    def position(self) -> int:
        """1 for the next in the queue; 0 when it is not in it."""
        with self._cores._changed:
            queue = self._cores._queue
            return queue.index(self) + 1 if self in queue else 0

    @property
    def shares_with(self) -> int:
        """The number of other runs that it takes turns with."""
        with self._cores._changed:
            admitted = self._cores._admitted
            crowded = self in admitted and _load(admitted) > self._cores.count
            return len(admitted) - 1 if crowded else 0

    @property
    def turn_is_over(self) -> bool:
        return time.monotonic() - self._turn_began > TURN_SECONDS and self.shares_with > 0

    def seconds_to_wait(self) -> float:
        """Until it is admitted, if the runs ahead go on to their ends; inf if one has no end."""
        cores = self._cores
        with cores._changed:
            queue, admitted = cores._queue[: self.position], list(cores._admitted)
        left, waited = {each: each.seconds_left() for each in (*admitted, *queue)}, 0.0
        while queue:
            first = min(admitted, key=left.__getitem__)
            if (step := left[first]) == math.inf:
                return math.inf
            waited += step * max(1.0, _load(admitted) / cores.count)
            left |= {each: left[each] - step for each in admitted}
            admitted.remove(first)
            _admit(queue, admitted, cores._capacity)
        return waited

    def wait(self, cancelled: Callable[[], bool]) -> bool:
        """Block until it has a turn. False if cancelled first."""
        with self._cores._changed:
            while not self.has_turn and not cancelled():
                self._cores._changed.wait(0.1)
            self._turn_began = time.monotonic()
            return self.has_turn

    def stand_aside(self) -> None:
        """Need no turn until the next `pass_turn`."""
        with self._cores._changed:
            self.idle = True
            self._cores._hand_out()

    def pass_turn(self, cancelled: Callable[[], bool]) -> None:
        """Let the others have the cores, and block until they come round again."""
        with self._cores._changed:
            self.idle = False
            self._cores._admitted.sort(key=lambda ticket: ticket is self)
            self._cores._hand_out()
        self.wait(cancelled)

    def release(self) -> None:
        """Give the cores back, or leave the queue."""
        with self._cores._changed:
            for tickets in (self._cores._queue, self._cores._admitted):
                if self in tickets:
                    tickets.remove(self)
            self.has_turn = False
            self._cores._hand_out()


def _load(tickets: list[Ticket]) -> int:
    return sum(ticket.threads for ticket in tickets)


def _admit(queue: list[Ticket], admitted: list[Ticket], capacity: int) -> None:
    while queue and _load(admitted) + queue[0].threads <= capacity:
        admitted.append(queue.pop(0))


def _count() -> int:
    setting = os.environ.get("GVRP_CORES", "")
    if setting.isdecimal() and int(setting) > 0:
        return int(setting)
    return available_cores()


CORES = Cores(_count())
