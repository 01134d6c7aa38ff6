"""Run trials on a Dask cluster whose workers have gvrp installed."""

import logging
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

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
        raise InputError("A scheduler needs Dask: pip install 'gvrp[cluster]'.") from None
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
    while waiting or running:
        cores = client.nthreads().values()
        if had_workers and not cores:
            tell("The scheduler has no workers; waiting for one.")
        had_workers = bool(cores)
        side_by_side = max(1, sum(max(1, each // threads) for each in cores))
        while waiting and len(running) < side_by_side:
            trial = waiting.pop()
            running[client.submit(_attempt_until, trial, over, pure=False)] = trial
        with suppress(TimeoutError), client.as_current():
            distributed.wait(list(running), 5 * POLL_SECONDS, "FIRST_COMPLETED")
        for future in [future for future in running if future.done()]:
            try:
                outcome = future.result()
            except distributed.KilledWorker:
                outcome = "Every worker that took this run died."
            yield running.pop(future), outcome


def _attempt_until(trial: Trial, over: str) -> Result | str:
    import distributed

    return attempt(trial, distributed.Event(over, distributed.get_client()).is_set)
