"""Compiles every method's kernels into the cache ahead of need, the likeliest first.

The work is done in a process of its own. On a thread it would hold the GIL, which pages need, and
numba's one lock, which a run needs even to load kernels that are ready.
"""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path

from gvrp.engine.compiling import cache_folder
from gvrp.engine.encoding import needs_general_cost
from gvrp.model.instance import Instance
from gvrp.solvers.runtime.warm_up import compiled

Variant = tuple[str, bool]
"""A method, and whether its kernels have the general route cost."""

VARIANTS: tuple[Variant, ...] = tuple(
    (method, general)
    for method in ("anneal", "savings", "exact", "swap")
    for general in (False, True)
)
"""The other methods use the kernels of these."""

_starting = threading.Lock()


def start() -> None:
    """Once a process, however often it is called."""
    _pending()


def is_busy(instance: Instance) -> bool:
    """Whether annealing this instance would have to wait for the compiler."""
    return ("anneal", needs_general_cost(instance)) in _pending()


def _pending() -> set[Variant]:
    with _starting:
        return _begin()


@cache
def _begin() -> set[Variant]:
    pending = set(VARIANTS)
    threading.Thread(target=_follow, args=(pending,), name="gvrp-precompile", daemon=True).start()
    return pending


def _follow(pending: set[Variant]) -> None:
    """Load the annealer as it gets ready. With no cache or no second process, compile it here."""
    try:
        if cache_folder(__name__) is not None:
            with suppress(OSError), _spawn() as compiler:
                for variant, _ in zip(VARIANTS, compiler.stdout or (), strict=False):
                    if variant[0] == "anneal":
                        _compile(*variant)
                    pending.discard(variant)
        _compile(*VARIANTS[0])
    finally:
        pending.clear()


def _spawn() -> subprocess.Popen[bytes]:
    """The process writes a line as it finishes each variant."""
    paths = filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")])
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    )


def _compile(method: str, general: bool) -> None:
    compiled(import_module(f"gvrp.solvers.{method}").rehearse, general)


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(os, "nice"):
        os.nice(10)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for each in VARIANTS:
        _compile(*each)
        print(*each, flush=True)
