"""How far the work on roads has got, for whoever is waiting for it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Show = Callable[[float, str], object]
"""Takes the share done and a few words."""

_listener: ContextVar[Show | None] = ContextVar("listener", default=None)


@contextmanager
def reporting_to(show: Show) -> Iterator[None]:
    token = _listener.set(show)
    try:
        yield
    finally:
        _listener.reset(token)


def report(done: float, text: str) -> None:
    if show := _listener.get():
        show(done, text)
