"""Has the annealer compiled ahead of the first run, and says whether that is still going on."""

import threading
from functools import cache

from gvrp.solvers.anneal import warm_up


@cache
def start() -> threading.Thread:
    thread = threading.Thread(target=warm_up, name="gvrp-compile", daemon=True)
    thread.start()
    return thread


def is_busy() -> bool:
    return start().is_alive()
