"""A run's progress on standard error: a bar on a terminal, a line now and then elsewhere."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gvrp.cli.report import tell
from gvrp.model.wording import counted
from gvrp.solvers.runtime.progress import Progress

_SECONDS_BETWEEN_LINES = 2.0

Show = Callable[[float, str], None]
"""Takes the share done and a few words."""


@contextmanager
def progress_display() -> Iterator[Show]:
    if not sys.stderr.isatty():
        yield _line_printer()
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.BarColumn(20),
        progress.TaskProgressColumn(),
        progress.TextColumn("{task.description}", markup=False),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("starting", total=1.0)
        yield lambda done, text: bar.update(task, completed=done, description=text)


def _line_printer() -> Show:
    due, last_word = 0.0, ""

    def show(done: float, text: str) -> None:
        nonlocal due, last_word
        word = text.partition(",")[0]
        if time.monotonic() >= due or word != last_word:
            due, last_word = time.monotonic() + _SECONDS_BETWEEN_LINES, word
            tell(f"{done:4.0%} {text}")

    return show


def progress_text(progress: Progress) -> str:
    if (best := progress.best) is None:
        return progress.phase
    return (
        f"{progress.phase}, {progress.seconds:.1f} s, "
        f"best {best.distance:.2f} {best.instance.unit} in {counted(best.vehicles, 'tour')}"
    )
