"""Finds the visitor behind a browser session, and lets go of those who have left."""

import atexit
import threading
import time
from collections import defaultdict
from contextlib import suppress

from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from gvrp.dashboard.runs.attendance import SERVER_ENDING
from gvrp.dashboard.runs.store import RunStore, data_folder
from gvrp.dashboard.runs.visitor import Visitor
from gvrp.model.errors import InputError
from gvrp.studies import samples
from gvrp.studies.road_offers import open_offers

IDLE_SECONDS = 12 * 3600
"""After this long away, a visitor is dropped from memory. Their saved runs stay on disk."""
SAVING_SECONDS = 60
"""The most that a shutdown waits. A large plan takes seconds to trace and to write."""

_lock = threading.Lock()
_visitors: dict[str, Visitor] = {}
_sessions: dict[str, frozenset[str]] = defaultdict(frozenset)
_seen: dict[str, float] = {}


def find(visitor_id: str) -> Visitor:
    context = get_script_run_ctx()
    # Reading many saved runs takes a while, and must hold up nobody else.
    visitor = _visitors.get(visitor_id) or _load_visitor(visitor_id)
    with _lock:
        _seen[visitor_id] = time.monotonic()
        if context and context.session_id not in _sessions[visitor_id]:
            _sessions[visitor_id] = _connected(visitor_id) | {context.session_id}
            _forget_idle()
        return _visitors.setdefault(visitor_id, visitor)


def _stop_all_runs() -> None:
    """For a server that is shutting down: each live run saves its best plan so far."""
    SERVER_ENDING.set()  # The interpreter would wait for an experiment's runs.
    jobs = [job for visitor in list(_visitors.values()) for job in visitor.live_jobs()]
    for job in jobs:
        job.control.stop()
    deadline = time.monotonic() + SAVING_SECONDS
    for job in jobs:
        job.join(max(0.0, deadline - time.monotonic()))


def _load_visitor(visitor_id: str) -> Visitor:
    open_offers()
    store = RunStore(data_folder() / "runs" / visitor_id)
    visitor = Visitor(store, samples.samples()[0].read(), lambda: bool(_connected(visitor_id)))
    for latest in store.runs()[:1]:
        with suppress(InputError):
            visitor.open(latest)
    return visitor


def _connected(visitor_id: str) -> frozenset[str]:
    sessions = _sessions[visitor_id]
    if not runtime.exists():
        return sessions
    return frozenset(filter(runtime.get_instance().is_active_session, sessions))


def _forget_idle() -> None:
    for visitor_id, visitor in list(_visitors.items()):
        idle = time.monotonic() - _seen[visitor_id] > IDLE_SECONDS
        if idle and not (visitor.is_watching() or visitor.store.save_error):
            del _visitors[visitor_id], _sessions[visitor_id], _seen[visitor_id]


# Plain atexit comes too late: by then the pools that a run works on take no more work.
# The earlier hook is private, so a later Python may leave us only that.
getattr(threading, "_register_atexit", atexit.register)(_stop_all_runs)
