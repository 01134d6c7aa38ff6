"""Whether anybody is still there for work that goes on in the background."""

import threading
import time
from collections.abc import Callable

GRACE_SECONDS = 60.0
"""How long work goes on with no browser. Ample for a refresh or a dropped connection."""
SERVER_ENDING = threading.Event()


class Attendance:
    def __init__(self, is_watched: Callable[[], bool]) -> None:
        self._is_watched, self._watched_at = is_watched, time.monotonic()

    def has_lapsed(self) -> bool:
        if self._is_watched():
            self._watched_at = time.monotonic()
        return time.monotonic() - self._watched_at > GRACE_SECONDS
