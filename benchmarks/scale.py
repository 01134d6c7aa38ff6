"""Growth with size, the first plan and memory at 5,000 customers, and start-up. Needs Unix."""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import gvrp
from gvrp.formats.tables.writing import csv_table
from gvrp.studies.generator import Recipe, generate

PARTS = ("growth", "start-up", "compile")


class Measured(NamedTuple):
    moves_a_second: float
    customers_a_tour: float
    first_plan_seconds: float
    peak_gigabytes: float


def measure(customers: int, stations: int, seconds: float, threads: int) -> Measured:
    """Service fills most of a shift, so tours are about as long at every size."""
    from gvrp.solvers.anneal import warm_up

    warm_up()
    instance = generate(Recipe(customers, stations), service_minutes=40)
    started, reports = time.perf_counter(), []

    def note(progress: gvrp.Progress) -> None:
        if progress.best is not None:
            reports.append(time.perf_counter() - started)

    result = gvrp.solve(instance, seconds=seconds, threads=threads, on_progress=note)
    if not result.best.feasible:
        raise SystemExit(f"The plan has faults: {result.best.faults[0]}")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Measured(
        result.iterations / (result.seconds - result.history[0].seconds),
        result.best.served / result.best.vehicles,
        reports[0],
        peak / (1e9 if sys.platform == "darwin" else 1e9 / 1024),
    )


def growth(sizes: list[int], stations: int, seconds: float, threads: int) -> None:
    speeds = []
    for customers in sizes:
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            got = fresh.submit(measure, customers, stations, seconds, threads).result()
        speeds.append(got.moves_a_second)
        print(
            f"{customers:,} customers, {stations:,} stations: "
            f"{got.moves_a_second:,.0f} moves/s, {got.customers_a_tour:.1f} customers a tour, "
            f"first plan after {got.first_plan_seconds:.2f} s, peak {got.peak_gigabytes:.2f} GB"
        )
    print(f"Growth: the largest makes {speeds[-1] / speeds[0]:.0%} of the smallest's moves/s")


def first_report(file: Path, environment: dict[str, str]) -> float:
    """Seconds from launching `gvrp solve` to its first progress line that has a plan."""
    command = [sys.executable, "-m", "gvrp.cli", "solve", str(file), "--seconds", "0.5"]
    started = time.perf_counter()
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as process:
        times = [time.perf_counter() - started for line in process.stderr or () if "best" in line]
    return times[0]


def start_up(parts: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        file, usual = Path(folder, "instance.csv"), dict(os.environ)
        file.write_bytes(csv_table(generate(Recipe(100, 20))))
        if "start-up" in parts:
            first_report(file, usual)
            median = sorted(first_report(file, usual) for _ in range(3))[1]
            print(f"First report with a plan, compiled: {median:.2f} s (median of 3)")
        if "compile" in parts:
            cold = first_report(file, usual | {"GVRP_CACHE_DIR": folder})
            print(f"First report with a plan, compiling included: {cold:.1f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--sizes", nargs="+", type=int, default=[500, 5000], help="customers")
    parser.add_argument("--stations", nargs="+", type=int, default=[50, 500])
    parser.add_argument("--seconds", type=float, default=20.0)
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    for stations in options.stations if "growth" in options.parts else ():
        growth(options.sizes, stations, options.seconds, options.threads)
    start_up(options.parts)
