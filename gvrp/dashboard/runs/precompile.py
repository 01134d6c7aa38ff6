"""Has the annealer compiled ahead of the first run, and says whether that is still going on."""

import threading
from functools import cache

from gvrp.model.instance import Instance
from gvrp.solvers.anneal import warm_up
from gvrp.solvers.waiting import needs_clock


@cache
def start(timed: bool) -> threading.Thread:
    thread = threading.Thread(target=warm_up, args=(timed,), name="gvrp-compile", daemon=True)
    thread.start()
    return thread


def is_busy(instance: Instance) -> bool:
    return start(timed=needs_clock(instance)).is_alive()
