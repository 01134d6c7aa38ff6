"""Every method on the same files, one thread each, as the Markdown table of docs/methods.md."""

import argparse
from contextlib import closing
from pathlib import Path

from gvrp.cli.instances import read_instances
from gvrp.model.settings import METHODS, Settings
from gvrp.studies.trials import Row, Trial, row_of
from gvrp.studies.workers import run_locally


def cell(row: Row) -> str:
    if row.distance is None:
        return "too large" if "too large" in row.problem else row.problem
    if not row.feasible:
        raise SystemExit(f"{row.instance}, {row.method}: {row.problem}")
    if row.gap_percent is not None:
        gap = f" ({row.gap_percent:+z.1f}%)"
    else:
        gap = f" ({row.vehicles} vehicles)"
    distance = f"**{row.distance:.2f}**" if row.optimal else f"{row.distance:.2f}"
    return f"{distance}{gap}, {row.run_seconds:.2f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=5.0, help="for anneal")
    parser.add_argument("--proof-seconds", type=float, default=15.0, help="for exact and milp")
    options = parser.parse_args()
    budgets = {"anneal": options.seconds} | dict.fromkeys(("exact", "milp"), options.proof_seconds)
    print(f"| File | Customers | {' | '.join(f'`{name}`' for name in METHODS)} |")
    print("| --- " * (2 + len(METHODS)) + "|")
    for instance in read_instances(options.paths, {}):
        trials = [Trial.of(instance, Settings(name, budgets.get(name))) for name in METHODS]
        with closing(run_locally(trials, cores=1)) as outcomes:
            rows = [row_of(*each) for each in outcomes]
        print(f"| {instance.name} | {rows[0].served} | {' | '.join(map(cell, rows))} |", flush=True)


if __name__ == "__main__":
    main()
