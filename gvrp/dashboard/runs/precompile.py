"""Has the annealer compiled ahead of the first run, and says whether that is still going on."""

import threading
from functools import cache

from gvrp.engine.encoding import needs_general_cost
from gvrp.model.instance import Instance
from gvrp.solvers.anneal import warm_up


@cache
def start(general: bool) -> threading.Thread:
    thread = threading.Thread(target=warm_up, args=(general,), name="gvrp-compile", daemon=True)
    thread.start()
    return thread


def is_busy(instance: Instance) -> bool:
    return start(general=needs_general_cost(instance)).is_alive()
