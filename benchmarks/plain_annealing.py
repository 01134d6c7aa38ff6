"""Does the temperature matter to `plain`, and is its saving spread over the run?

    python -m benchmarks.plain_annealing FILE... [--moves N] [--seeds N]

Everything is counted in moves, so the table is the same on any machine.
"""

import argparse
from statistics import fmean

import gvrp
from gvrp.cli.report import print_table
from gvrp.model.settings import Settings
from gvrp.solvers import plain
from gvrp.solvers.solve import run
from gvrp.studies.known import best_known
from gvrp.studies.tuning import preset_temperatures


def share_of_run(result: gvrp.Result, share_of_saving: float) -> float:
    """How much of the run had gone when this much of its saving was made."""
    first = result.initial.distance
    mark = first - share_of_saving * (first - result.best.distance) + 1e-6
    moves = next(each.iterations for each in result.history if each.best_distance <= mark)
    return moves / result.iterations


def schedules(instance: gvrp.Instance) -> dict[str, dict[str, float]]:
    """The dashboard's presets, between a chain that is frozen and one that boils throughout."""
    fitted = plain.fit(instance, Settings("plain")).temperature or 1.0
    presets = {name: {"temperature": each} for name, each in preset_temperatures(fitted).items()}
    frozen, boiling = ({"temperature": fitted * times, "cooling": 1.0} for times in (1e-6, 1e3))
    return {"Frozen": frozen, **presets, "Boiling": boiling}


def record(instance: gvrp.Instance, name: str, results: list[gvrp.Result]) -> dict[str, str]:
    distances, known = [each.best.distance for each in results], best_known(instance)
    most, best = ([share_of_run(each, share) for each in results] for share in (0.9, 1.0))
    return {
        "Instance": instance.name,
        "Schedule": name,
        "Moves": f"{results[0].iterations:,}",
        "Mean": f"{fmean(distances):,.2f}",
        "Worst": f"{max(distances):,.2f}",
        "Mean gap": f"{fmean(distances) / known.cost - 1:.2%}" if known else "",
        "90% saved at": f"{min(most):.0%} to {max(most):.0%}",
        "Best plan at": f"{min(best):.0%} to {max(best):.0%}",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--moves", type=int)
    parser.add_argument("--seeds", type=int, default=6)
    asked, records = parser.parse_args(), []
    for instance in map(gvrp.read, asked.files):
        for name, schedule in schedules(instance).items():
            every = (
                Settings("plain", iterations=asked.moves, seed=seed, **schedule)  # type: ignore[arg-type]
                for seed in range(1, asked.seeds + 1)
            )
            records.append(record(instance, name, [run(instance, each) for each in every]))
    print_table(records)


if __name__ == "__main__":
    main()
