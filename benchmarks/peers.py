"""Set another solver against the annealer, one thread each, and verify the plans of both."""

import argparse
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean

from gvrp import Instance, Plan, Result, evaluate
from gvrp.cli.report import tell
from gvrp.cli.study import print_table, read_instances
from gvrp.model.settings import Settings
from gvrp.solvers.solve import run
from gvrp.studies.journal import Journal
from gvrp.studies.trials import MATCH, Row, Trial, key_of, row_of

Peer = Callable[[Instance, Settings], Plan]


def parser_for(name: str, about: str | None, our_seconds: float) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=about)
    parser.add_argument("paths", nargs="+", type=Path, help="instance files or folders")
    parser.add_argument("--seconds", type=float, default=30.0, help=f"for {name}")
    parser.add_argument("--our-seconds", type=float, default=our_seconds)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--side-by-side", type=int, default=1, help="runs at a time")
    parser.add_argument("--output", type=Path, default=Path(f"{name}.csv"), help="resumes from it")
    return parser


def compare(
    name: str, peer: Peer, peer_seeds: int, options: argparse.Namespace, **figures: float
) -> None:
    """Each run has a process of its own: OR-Tools and highspy carry clashing copies of HiGHS."""
    instances = read_instances(options.paths, figures, options.output)
    jobs: dict[str, tuple[Trial, Peer | None]] = {}
    for instance in instances:
        if instance.has_windows or instance.has_loads or instance.charges_by_amount:
            raise SystemExit(f"{instance.name}: the peers' models hold range and shift only.")
        for seed in range(1, peer_seeds + 1):
            theirs = Trial(instance, Settings(seconds=options.seconds, seed=seed, threads=1))
            jobs[key_of(instance, theirs.settings, name)] = (theirs, peer)
        for seed in range(1, options.seeds + 1):
            ours = Trial(instance, Settings(seconds=options.our_seconds, seed=seed, threads=1))
            jobs[ours.key] = (ours, None)
    journal = Journal(options.output, list(jobs))
    pool = ProcessPoolExecutor(options.side_by_side, get_context("spawn"), max_tasks_per_child=1)
    try:
        keys = {pool.submit(_solve, *job): key for key, job in jobs.items() if key not in journal}
        for future in as_completed(keys):
            trial, solver = jobs[keys[future]]
            row = row_of(trial, future.result())
            journal.add(row := replace(row, key=keys[future], method=name if solver else "anneal"))
            tell(f"{row.instance}, {row.method}: {row.distance:.2f}, {row.served} served")
    finally:
        pool.shutdown(cancel_futures=True)
        journal.tidy()
    by_instance = ([row for row in journal.rows if row.instance == each.name] for each in instances)
    print_table([_record(name, rows) for rows in by_instance])


def _solve(trial: Trial, peer: Peer | None) -> Result:
    if peer is None:
        return run(trial.instance, trial.settings)
    started = time.perf_counter()
    plan = evaluate(trial.instance, peer(trial.instance, trial.settings))
    return Result(trial.settings, plan, plan, seconds=time.perf_counter() - started)


def _record(name: str, rows: Sequence[Row]) -> dict[str, str]:
    theirs, ours = ([row for row in rows if row.method == each] for each in (name, "anneal"))

    def mean(some: Sequence[Row], column: str) -> float:
        return fmean(getattr(row, column) for row in some)

    bar = (-mean(theirs, "served"), mean(theirs, "distance") + MATCH)
    as_good = sum(row.feasible and (-(row.served or 0), row.distance) <= bar for row in ours)
    return {
        "Instance": rows[0].instance,
        f"{name} ({rows[0].unit})": f"{mean(theirs, 'distance'):.2f}",
        "It serves": f"{mean(theirs, 'served'):g}",
        "Its plans verified": f"{sum(row.feasible for row in theirs)} of {len(theirs)}",
        f"gvrp ({rows[0].unit})": f"{mean(ours, 'distance'):.2f}",
        "We serve": f"{mean(ours, 'served'):g}",
        "Ours as good": f"{as_good} of {len(ours)}",
    }
