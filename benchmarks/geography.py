"""Whether the fitted temperature suits other geography than that of the public files."""

import argparse
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby, product
from statistics import fmean

import gvrp
from gvrp import Evaluation, Instance
from gvrp.model.place import Kind
from gvrp.model.settings import Settings
from gvrp.solvers.anneal import fit
from gvrp.solvers.runtime.schedule import STEPS
from gvrp.studies.generator import Recipe, generate

KINDS = {
    "Short range": generate(Recipe(120, 150), range=50, refuel_minutes=5, shift_hours=14),
    "Long tours": generate(Recipe(200, 15, radius=60), range=150, service_minutes=4),
    "A few kilometres": generate(Recipe(150, 6, "clustered", radius=3), range=12, speed=15),
    "A continent": generate(Recipe(150, 60, radius=2200), range=1200, shift_hours=120),
    "The date line": generate(Recipe(150, 15, "clustered", latitude=-17, longitude=179.9)),
}
STARTS = {"A third as hot": 1 / 3, "Fitted": 1.0, "Three times as hot": 3.0}


def solve(instance: Instance, seconds: float, factor: float, seed: int) -> Evaluation:
    """Every start cools to the same end."""
    fitted = fit(instance, Settings())
    return gvrp.solve(
        instance,
        seconds=seconds,
        seed=seed,
        threads=1,
        temperature=factor * (fitted.temperature or 1),
        cooling=(fitted.cooling or 1) / factor ** (1 / STEPS),
    ).best


def longest_chain(plan: Evaluation) -> int:
    places = plan.instance.places
    return max(
        len(list(stops)) * refuels
        for tour in plan.tours
        for refuels, stops in groupby(tour.stops, lambda stop: places[stop].kind is Kind.STATION)
    )


def row(title: str, instance: Instance, seeds: int, seconds: float, side_by_side: int) -> str:
    runs = list(product(STARTS.values(), range(1, seeds + 1)))
    with ThreadPoolExecutor(side_by_side) as pool:
        plans = list(pool.map(lambda run: solve(instance, seconds, *run), runs))
    if not all(plan.feasible for plan in plans):
        raise SystemExit(f"{title}: a plan has faults.")
    best = min(plans, key=lambda plan: plan.rank)
    gaps = [100 * (plan.distance / best.distance - 1) for plan in plans]
    means = [f"{fmean(gaps[start : start + seeds]):.2f}%" for start in range(0, len(gaps), seeds)]
    cells = [title, best.served, round(best.served / best.vehicles), longest_chain(best), *means]
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=3.0)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--side-by-side", type=int, default=1, help="runs at a time")
    options = parser.parse_args()
    print(f"| Kind | Customers | In a tour | Stations in a row | {' | '.join(STARTS)} |")
    print("| --- " * (4 + len(STARTS)) + "|")
    for title, instance in KINDS.items():
        print(row(title, instance, options.seeds, options.seconds, options.side_by_side))


if __name__ == "__main__":
    main()
