"""Run trials on a Dask cluster whose workers have gvrp installed."""

import hashlib
import logging
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

import gvrp
from gvrp.model.errors import InputError
from gvrp.model.result import Result
from gvrp.studies.trials import Trial
from gvrp.studies.workers import POLL_SECONDS, Outcomes, attempt, threads_of

CONNECT_SECONDS = 5


def run_on_cluster(trials: Sequence[Trial], address: str, tell: Callable[[str], None]) -> Outcomes:
    """The scheduler gives a dead worker's trials to another worker."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            'A scheduler needs Dask. In the clone, run: pip install ".[cluster]"'
        ) from None
    # Dask logs a traceback for each failure that is reported here in a sentence.
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from None
    with client:
        over = distributed.Event(f"gvrp-{secrets.token_hex(8)}", client)
        try:
            yield from _feed(client, trials, over.name, tell)
        except (OSError, distributed.CancelledError) as error:
            raise InputError(f"Lost the Dask scheduler at {address}: {error}") from None
        finally:
            if client.status == "running":
                with suppress(OSError):
                    over.set()


def _feed(client: Any, trials: Sequence[Trial], over: str, tell: Callable[[str], None]) -> Outcomes:
    import distributed

    waiting, threads, had_workers = list(reversed(trials)), threads_of(trials), True
    running: dict[Any, Trial] = {}
    build, checked = _build(), set[str]()
    while waiting or running:
        cores = _checked_workers(client, build, checked).values()
        if had_workers and not cores:
            tell("The scheduler has no workers; waiting for one.")
        had_workers = bool(cores)
        side_by_side = max(1, sum(max(1, each // threads) for each in cores))
        while waiting and len(running) < side_by_side:
            trial = waiting.pop()
            running[client.submit(_attempt_until, trial, over, pure=False)] = trial
        with suppress(TimeoutError), client.as_current():
            distributed.wait(list(running), 5 * POLL_SECONDS, "FIRST_COMPLETED")
        done = [future for future in running if future.done()]
        _checked_workers(client, build, checked)  # One may have joined, and done one of these.
        for future in done:
            try:
                outcome = future.result()
            except distributed.KilledWorker:
                outcome = "Every worker that took this run died."
            yield running.pop(future), outcome


def _checked_workers(client: Any, build: str, checked: set[str]) -> dict[str, int]:
    """Each worker's threads. Another gvrp's results would go into the table as this one's."""
    workers = client.nthreads()
    new = sorted(workers.keys() - checked)
    answers = client.run(_build, workers=new, on_error="return") if new else {}
    for worker, answer in answers.items():
        if isinstance(answer, OSError):  # It has died, and its results with it.
            continue
        if answer != build:
            has = answer if isinstance(answer, str) else "an older gvrp, or none"
            raise InputError(
                f"The worker {worker} has {has}, but this is {build}. "
                "Install the same on every machine, and restart the workers."
            )
        checked.add(worker)
    return workers


def _build() -> str:
    """Checkouts between two releases share a version number, so the source counts too."""
    digest = hashlib.sha256()
    package = Path(gvrp.__file__).parent
    for source in sorted(package.rglob("*.py"), key=lambda path: path.parts):
        if "_bundle" not in source.relative_to(package).parts:
            digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return f"gvrp {version('gvrp')} (source {digest.hexdigest()[:8]})"


def _attempt_until(trial: Trial, over: str) -> Result | str:
    import distributed

    return attempt(trial, distributed.Event(over, distributed.get_client()).is_set)
