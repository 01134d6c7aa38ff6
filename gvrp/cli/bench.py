"""`gvrp bench`."""

from pathlib import Path
from typing import Any

from gvrp.cli import study
from gvrp.cli.instances import read_instances
from gvrp.cli.options import with_figures, with_settings
from gvrp.cli.report import print_table, say
from gvrp.model.settings import Settings
from gvrp.studies.summary import groups, totals
from gvrp.studies.sweep import Sweep
from gvrp.studies.tables import text_records


@with_figures
@with_settings
@study.with_runner
def bench(
    *,
    paths: study.Paths,
    seeds: study.Seeds = 1,
    output: study.Output = Path("bench.csv"),
    runner: study.Runner,
    settings: Settings,
    figures: dict[str, Any],
) -> None:
    """Solve many files, verify every plan, and compare with the best-known values.

    A run has one thread unless --threads gives more, and as many go side by side as the cores hold.
    """
    trials = Sweep(read_instances(paths, figures, output), seeds=seeds, base=settings).trials()
    rows = runner.run(trials, output)
    print_table(text_records(groups(rows), ()))
    say("\n".join(["", *totals(rows)]))
    study.finish(rows, len(trials))
