"""Plot the gap to the best known value against time, for gvrp, PyVRP and OR-Tools on .vrp files.

Each point comes from runs of their own with that time limit: annealing cools over the time it is
given, so the middle of a long run says nothing about a short one.
"""

import math
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean

from benchmarks.against_ortools import ORTOOLS
from benchmarks.against_pyvrp import PYVRP
from benchmarks.peers import OURS, common_parser, race
from gvrp.cli.instances import read_instances
from gvrp.cli.report import print_table
from gvrp.studies.known import best_known
from gvrp.studies.trials import Row

LINES = {
    OURS: ("gvrp", "#009e73", "o"),
    PYVRP.name: ("PyVRP", "#0072b2", "s"),
    ORTOOLS.name: ("OR-Tools", "#d55e00", "^"),
}


def mean_gap(rows: Sequence[Row], method: str, seconds: float) -> float:
    """NaN unless every run found a feasible plan: a mean of the easier files would flatter."""
    runs = (row for row in rows if (row.method, row.seconds) == (method, seconds))
    return fmean(math.nan if row.gap_percent is None else row.gap_percent for row in runs)


def draw(limits: Sequence[float], gaps: dict[str, list[float]], title: str, path: Path) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for method, (label, colour, marker) in LINES.items():
        axes.plot(limits, gaps[method], label=label, color=colour, marker=marker)
    axes.set(title=title, xscale="log", xlabel="Time limit (s)")
    axes.set_xticks(limits, [f"{seconds:g}" for seconds in limits])
    # Linear up to 1% and logarithmic above, so that both 0.2% and 10% can be read.
    axes.set_yscale("symlog", linthresh=1)
    bottom, top = axes.get_ylim()
    axes.set_yticks(ticks := [0, 0.25, 0.5, 0.75, 1, 2, 5, 10, 20, 50], map("{:g}".format, ticks))
    axes.set(ylim=(min(0, bottom), max(1, 1.2 * top)), ylabel="Mean gap to the best known (%)")
    axes.minorticks_off()
    axes.grid(alpha=0.3)
    axes.legend()
    # The same figures give the same file.
    with rc_context({"svg.hashsalt": "gvrp"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None}, format="svg")


def main() -> None:
    parser = common_parser("gap-over-time", __doc__)
    parser.add_argument("--seconds", type=float, nargs="+", default=[1, 3, 10, 30], help="limits")
    parser.add_argument("--plot", type=Path, default=Path("gap-over-time.svg"))
    options = parser.parse_args()
    instances = read_instances(options.paths, {}, options.output)
    if unknown := [each.name for each in instances if best_known(each) is None]:
        raise SystemExit(f"There is no best known value for {', '.join(unknown)}.")
    limits = sorted({float(seconds) for seconds in options.seconds})
    entrants = [(peer, seconds) for seconds in limits for peer in (None, PYVRP, ORTOOLS)]
    rows = race(instances, entrants, options)
    gaps = {method: [mean_gap(rows, method, seconds) for seconds in limits] for method in LINES}
    print_table(
        [
            {"Solver": LINES[method][0]}
            | {
                f"{seconds:g} s": "a run had no plan" if math.isnan(gap) else f"{gap:.2f}%"
                for seconds, gap in zip(limits, line, strict=True)
            }
            for method, line in gaps.items()
        ]
    )
    files = instances[0].name if len(instances) == 1 else f"{len(instances)} files"
    draw(limits, gaps, f"{files}, one thread each", options.plot)


if __name__ == "__main__":
    main()
