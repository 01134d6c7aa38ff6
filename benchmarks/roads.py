"""On roads: the cost of a matrix, 1,000 places from an extract, and PyVRP and VROOM. Needs Unix."""

import argparse
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean, median
from typing import Any, NamedTuple

import numpy as np
import psutil

import gvrp
from gvrp import Instance, Place, Plan
from gvrp.formats.tables.writing import csv_table
from gvrp.model.place import Kind

PARTS = ("moves", "size", "peers")
SCALE = 1_000
"""The peers take integers. Times are rounded up and the shift down, so that plans stay feasible."""


def on_matrices(folder: Path, day: str) -> Instance:
    km, minutes = folder / f"{day}-km.csv", folder / f"{day}-minutes.csv"
    return gvrp.read(folder / f"{day}.csv", distances=km, durations=minutes)


def verified(instance: Instance, plan: Plan) -> float:
    verdict = gvrp.evaluate(instance, plan)
    if not verdict.feasible or verdict.unserved:
        raise SystemExit(f"A plan fails: {(verdict.faults or verdict.unserved)[0]}")
    return verdict.distance


def moves(folder: Path, seconds: float, seeds: int) -> None:
    """The great circles are stretched to the roads' length and pace, so the tours are alike."""
    for day in ("malta", "andorra"):
        given = on_matrices(folder, day)
        straight, everyone = replace(given, matrices=None), range(len(given.places))
        distances, minutes = given.travel.legs(everyone, everyone)
        detour = distances.sum() / straight.distances(everyone, everyone).sum()
        straight = straight.with_figures(detour=detour, speed=60 * distances.sum() / minutes.sum())
        in_turn = [
            [_moves_a_second(each, seconds, seed) for each in (given, straight)]
            for seed in range(1, seeds + 1)
        ]
        on_matrix, on_circles = (median(side) for side in zip(*in_turn, strict=True))
        print(
            f"{day}: {on_matrix:,.0f} moves/s on the matrices, {on_circles:,.0f} on great circles "
            f"times {detour:.2f}: {on_matrix / on_circles:.0%} (medians of {seeds})"
        )


def _moves_a_second(instance: Instance, seconds: float, seed: int) -> float:
    result = gvrp.solve(instance, seconds=seconds, seed=seed, threads=1)
    if not result.best.feasible:
        raise SystemExit(f"The plan has faults: {result.best.faults[0]}")
    return result.iterations / (result.seconds - result.history[0].seconds)


def size(folder: Path, places: int) -> None:
    """Customers are scattered around Malta's shops. A first, small run prepares and compiles."""
    day, extract = gvrp.read(folder / "malta.csv"), folder / "malta.osm.pbf"
    rng, count = np.random.default_rng(1), places - 1 - len(day.stations)
    spots = day.coordinates[rng.choice(day.customers, count)] + rng.normal(0, 0.002, (count, 2))
    shops = (Place(f"Shop {n}", Kind.CUSTOMER, *spot) for n, spot in enumerate(spots.tolist(), 1))
    others = (place for place in day.places if place.kind is not Kind.CUSTOMER)
    with tempfile.TemporaryDirectory() as scratch:
        table, plan = Path(scratch, "day.csv"), Path(scratch, "plan.json")
        table.write_bytes(csv_table(replace(day, places=(*others, *shops))))
        _timed_solve(folder / "malta.csv", extract, plan)
        first, peak = _timed_solve(table, extract, plan)
        best = gvrp.load(plan).best
        print(
            f"{places:,} places: first plan {first:.1f} s after launch, peak {peak / 1e9:.2f} GB "
            f"with OSRM; {'feasible' if best.feasible else 'INFEASIBLE'}, {best.served:,} served, "
            f"plan file {plan.stat().st_size / 1e6:.1f} MB"
        )


def _timed_solve(table: Path, extract: Path, plan: Path) -> tuple[float, int]:
    """The seconds until `gvrp solve` reports a plan, and the most memory of it and its children."""
    flags = ("--roads", extract, "--seconds", "3", "--output", plan)
    log, first, peak, started = plan.with_suffix(".log"), math.inf, 0, time.perf_counter()
    with log.open("w") as errors:
        command = [sys.executable, "-m", "gvrp.cli", "solve", table, *flags]
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
    while process.poll() is None:
        if first == math.inf and ", best " in log.read_text():
            first = time.perf_counter() - started
        with suppress(psutil.Error):
            family = (process, *process.children(recursive=True))
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.05)
    if process.returncode:
        raise SystemExit(log.read_text())
    return first, peak


class Integers(NamedTuple):
    """The depot comes first."""

    distances: Any
    durations: Any
    service: list[int]
    shift: int


def _integers(instance: Instance) -> Integers:
    nodes = (instance.depot, *instance.customers)
    distances, minutes = instance.travel.legs(nodes, nodes)
    return Integers(
        np.rint(distances * SCALE).astype(np.int64),
        np.ceil((minutes * SCALE).round(6)).astype(np.int64),
        [0, *(math.ceil(instance.stop_minutes(at) * SCALE) for at in instance.customers)],
        math.floor(instance.minutes_on_the_road * SCALE),
    )


def _pyvrp(problem: Integers, seconds: float, seed: int) -> list[list[int]]:
    import pyvrp

    clients = range(1, len(problem.service))
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in problem.service],
        clients=[pyvrp.Client(at, service_duration=problem.service[at]) for at in clients],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(len(clients), shift_duration=problem.shift)],
        distance_matrices=[problem.distances],
        duration_matrices=[problem.durations],
    )
    best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed=seed, collect_stats=False).best
    return [[at.idx + 1 for at in tour.schedule() if at.is_client()] for tour in best.routes()]


def _vroom(problem: Integers, seconds: float, seed: int) -> list[list[int]]:
    """It has no seed, and ends by itself once its most thorough search is done."""
    import vroom

    task, day = vroom.Input(), vroom.TimeWindow(0, problem.shift)
    task.set_costs_matrix("car", problem.distances.tolist())
    task.set_durations_matrix("car", problem.durations.tolist())
    for number in range(2 * sum(problem.service) // problem.shift + 2):
        task.add_vehicle(vroom.Vehicle(number, start=0, end=0, time_window=day))
    for at, service in enumerate(problem.service[1:], start=1):
        task.add_job(vroom.Job(at, location=at, default_service=service))
    steps = task.solve(exploration_level=5, nb_threads=1, timeout=timedelta(seconds=seconds)).routes
    jobs = steps[steps["type"] == "job"].groupby("vehicle_id")["location_index"]
    return [tour.tolist() for _, tour in jobs]


PEERS: dict[str, Callable[[Integers, float, int], list[list[int]]]] = {
    "pyvrp": _pyvrp,
    "vroom": _vroom,
}


def peers(folder: Path, seconds: float, seeds: int) -> None:
    """One thread each. No range and no stations; the annealer gets the time that the peer took."""
    day = on_matrices(folder, "malta").with_figures(range=math.inf, depot_refuels=False)
    day = replace(day, closed=frozenset(day.stations))
    nodes, problem = (day.depot, *day.customers), _integers(day)
    for name, peer in PEERS.items():
        if find_spec(name) is None:
            print(f'{name} is not installed: pip install "gvrp[peers]"')
            continue
        theirs, ours, times = [], [], []
        for seed in range(1, seeds + 1):
            started = time.perf_counter()
            tours = peer(problem, seconds, seed)
            times.append(min(seconds, time.perf_counter() - started))
            theirs.append(verified(day, Plan([[nodes[at] for at in (0, *t, 0)] for t in tours])))
            result = gvrp.solve(day, seconds=times[-1], seed=seed, threads=1)
            ours.append(verified(day, result.best.plan))
        print(
            f"malta, {fmean(times):.1f} s, {seeds} runs, all verified: "
            f"{name} {fmean(theirs):.3f} km (best {min(theirs):.3f}), "
            f"gvrp {fmean(ours):.3f} km (best {min(ours):.3f})"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with the days in Malta and Andorra")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--seconds", type=float, default=10.0, help="for each run")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--places", type=int, default=1000)
    options = parser.parse_args()
    if "moves" in options.parts:
        moves(options.folder, options.seconds, options.seeds)
    if "size" in options.parts:
        size(options.folder, options.places)
    if "peers" in options.parts:
        peers(options.folder, options.seconds, options.seeds)
