"""Run HiGHS without making the caller deaf to Stop."""

import threading
from collections.abc import Callable
from typing import Any

import highspy

POLL_SECONDS = 0.02
GRACE_SECONDS = 0.2


def new_highs() -> highspy.Highs:
    """A quiet, single-threaded solver that closes its gap."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    return highs


def run_highs(highs: highspy.Highs, keep_going: Callable[[], bool]) -> bool:
    """Solve on another thread, calling `keep_going` on this one until it says no.

    HiGHS looks up from its work only now and then. False means that it did not answer in time
    and was left to end by itself: do not touch `highs` again.
    """
    cancelled = threading.Event()

    def interrupt(event: Any) -> None:
        if cancelled.is_set():
            event.interrupt()

    highs.cbMipInterrupt.subscribe(interrupt)
    # Not a daemon: a process that exits while HiGHS is at work aborts.
    worker = threading.Thread(target=highs.run, name="gvrp-highs", daemon=False)
    worker.start()
    try:
        while worker.is_alive() and keep_going():
            worker.join(POLL_SECONDS)
    finally:
        cancelled.set()
        if worker.is_alive():
            highs.setOptionValue("time_limit", 0.0)  # Presolve heeds this, and no interrupt.
    worker.join(GRACE_SECONDS)
    if worker.is_alive():
        return False
    highs.cbMipInterrupt.unsubscribe(interrupt)
    return True
