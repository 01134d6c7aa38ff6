"""The server's cores, shared by every visitor's work, first come first served."""

import os
import threading
from collections.abc import Callable

from gvrp.solvers.anneal.defaults import available_cores


class Cores:
    def __init__(self, count: int) -> None:
        self.count = count
        self._changed = threading.Condition()
        self._waiting: list[Ticket] = []
        self._free = count

    def request(self, wanted: int | None = None) -> "Ticket":
        """Join the queue for this many cores, or for a fair share of the free ones."""
        ticket = Ticket(self, wanted and min(wanted, self.count))
        with self._changed:
            self._waiting.append(ticket)
            self._hand_out()
        return ticket

    def _hand_out(self) -> None:
        while self._waiting and self._free >= (self._waiting[0].wanted or 1):
            share = max(1, self._free // len(self._waiting))
            ticket = self._waiting.pop(0)
            ticket.granted = ticket.wanted or share
            self._free -= ticket.granted
        self._changed.notify_all()


class Ticket:
    """A place in the queue, and then the cores themselves until `release`."""

    def __init__(self, cores: Cores, wanted: int | None) -> None:
        self._cores, self.wanted, self.granted = cores, wanted, 0

    @property
    def position(self) -> int:
        """1 for the next in the queue; 0 when it is not waiting."""
        with self._cores._changed:
            waiting = self._cores._waiting
            return waiting.index(self) + 1 if self in waiting else 0

    def wait(self, cancelled: Callable[[], bool]) -> int:
        """Block until the cores are granted and return how many, or 0 if cancelled first."""
        with self._cores._changed:
            while self.position and not cancelled():
                self._cores._changed.wait(0.1)
            return self.granted

    def release(self) -> None:
        """Give the cores back, or leave the queue."""
        cores = self._cores
        with cores._changed:
            if self in cores._waiting:
                cores._waiting.remove(self)
            cores._free, self.granted = cores._free + self.granted, 0
            cores._hand_out()


def _count() -> int:
    setting = os.environ.get("GVRP_CORES", "")
    if setting.isdecimal() and int(setting) > 0:
        return int(setting)
    return available_cores()


CORES = Cores(_count())
