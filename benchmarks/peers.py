"""Set another solver against the annealer, one thread each, and verify the plans of both."""

import argparse
import math
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass, replace
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean
from typing import Any

from gvrp import Instance, Plan, Result, evaluate
from gvrp.cli.instances import read_instances
from gvrp.cli.report import print_table, tell
from gvrp.model.settings import Settings
from gvrp.solvers.solve import run
from gvrp.studies.journal import Journal
from gvrp.studies.trials import MATCH, Row, Trial, key_of, row_of

OURS = "anneal"


@dataclass(frozen=True)
class Peer:
    name: str
    solve: Callable[[Instance, Settings], Plan]
    objection: Callable[[Instance], str | None]
    """Why its model cannot state an instance."""
    seeded: bool = True
    """One that has no seed runs once."""


def parser_for(name: str, about: str | None, our_seconds: float | None) -> argparse.ArgumentParser:
    parser = common_parser(name, about)
    parser.add_argument("--seconds", type=float, default=30.0, help=f"for {name}")
    same = None if our_seconds else "the same unless given"
    parser.add_argument("--our-seconds", type=float, default=our_seconds, help=same)
    return parser


def common_parser(name: str, about: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=about)
    parser.add_argument("paths", nargs="+", type=Path, help="instance files or folders")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--side-by-side", type=int, default=1, help="runs at a time")
    parser.add_argument("--output", type=Path, default=Path(f"{name}.csv"), help="resumes from it")
    return parser


def vehicles_for_loads(instance: Instance) -> int:
    """No plan that serves everyone has fewer."""
    demand = sum(instance.places[customer].demand for customer in instance.customers)
    return max(1, math.ceil(demand / instance.vehicle.capacity - 1e-9))


def compare(peer: Peer, options: argparse.Namespace, **figures: Any) -> None:
    instances = read_instances(options.paths, figures, options.output)
    entrants = [(peer, options.seconds), (None, options.our_seconds or options.seconds)]
    rows = race(instances, entrants, options)
    by_instance = ([row for row in rows if row.instance == each.name] for each in instances)
    counted = any(row.fewest_vehicles for row in rows)
    print_table([_record(peer.name, some, counted) for some in by_instance])


def race(
    instances: Iterable[Instance],
    entrants: Sequence[tuple[Peer | None, float]],
    options: argparse.Namespace,
) -> list[Row]:
    """Run each solver for its seconds on each instance. None stands for the annealer.

    Each run has a process of its own: OR-Tools and highspy carry clashing copies of HiGHS.
    """
    jobs: dict[str, tuple[Trial, Peer | None]] = {}
    for instance in instances:
        for peer, seconds in entrants:
            if peer and (objection := peer.objection(instance)):
                raise SystemExit(f"{instance.name}: the model for {peer.name} {objection}.")
            for seed in range(1, 2 if peer and not peer.seeded else options.seeds + 1):
                trial = Trial(instance, Settings(seconds=seconds, seed=seed, threads=1))
                key = key_of(instance, trial.settings, peer.name) if peer else trial.key
                jobs[key] = (trial, peer)
    journal = Journal(options.output, list(jobs))
    pool = ProcessPoolExecutor(options.side_by_side, get_context("spawn"), max_tasks_per_child=1)
    try:
        keys = {pool.submit(_solve, *job): key for key, job in jobs.items() if key not in journal}
        for future in as_completed(keys):
            trial, peer = jobs[keys[future]]
            row = row_of(trial, future.result())
            journal.add(row := replace(row, key=keys[future], method=peer.name if peer else OURS))
            outcome = f"{row.distance:.2f}, {row.vehicles} vehicles, {row.served} served"
            tell(f"{row.instance}, {row.method}: {outcome}")
    finally:
        pool.shutdown(cancel_futures=True)
        journal.tidy()
    return journal.rows


def _solve(trial: Trial, peer: Peer | None) -> Result:
    if peer is None:
        return run(trial.instance, trial.settings)
    started = time.perf_counter()
    plan = evaluate(trial.instance, peer.solve(trial.instance, trial.settings))
    return Result(trial.settings, plan, plan, seconds=time.perf_counter() - started)


def _record(name: str, rows: Sequence[Row], with_vehicles: bool) -> dict[str, str]:
    theirs, ours = ([row for row in rows if row.method == each] for each in (name, OURS))

    def mean(some: Sequence[Row], column: str) -> float:
        return fmean(getattr(row, column) for row in some)

    def rank(some: Sequence[Row], margin: float = 0.0) -> tuple[float, float, float]:
        vehicles = mean(some, "vehicles") if rows[0].fewest_vehicles else 0
        return -mean(some, "served"), vehicles, mean(some, "distance") + margin

    as_good = sum(row.feasible and rank([row]) <= rank(theirs, MATCH) for row in ours)
    record = {
        "Instance": rows[0].instance,
        "Its vehicles": f"{mean(theirs, 'vehicles'):.4g}",
        f"{name} ({rows[0].unit})": f"{mean(theirs, 'distance'):.2f}",
        "It serves": f"{mean(theirs, 'served'):g}",
        "Its plans verified": f"{sum(row.feasible for row in theirs)} of {len(theirs)}",
        "Our vehicles": f"{mean(ours, 'vehicles'):.4g}",
        f"gvrp ({rows[0].unit})": f"{mean(ours, 'distance'):.2f}",
        "We serve": f"{mean(ours, 'served'):g}",
        "Ours as good": f"{as_good} of {len(ours)}",
    }
    if not with_vehicles:
        del record["Its vehicles"], record["Our vehicles"]
    return record
