"""Compiles the annealer as soon as the server starts, so that the first run need not wait."""

import threading
from functools import cache
from importlib import import_module


@cache
def start() -> threading.Thread:
    thread = threading.Thread(target=_compile, name="gvrp-compile", daemon=True)
    thread.start()
    return thread


def is_busy() -> bool:
    return start().is_alive()


def _compile() -> None:
    import_module("gvrp.solvers.anneal").warm_up()
