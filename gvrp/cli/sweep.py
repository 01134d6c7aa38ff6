"""`gvrp sweep`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from gvrp.cli import study
from gvrp.cli.groups import flag_group
from gvrp.cli.instances import read_instances
from gvrp.cli.options import with_figures, with_settings
from gvrp.cli.report import print_table, say
from gvrp.model.settings import Settings
from gvrp.studies.presets import PRESETS, preset_axes
from gvrp.studies.summary import best_settings, groups
from gvrp.studies.sweep import Axes, Sweep, parse_axis
from gvrp.studies.tables import settings_text, text_records


def _values(help: str) -> Any:
    return typer.Option(metavar="A,B,...", help=help, rich_help_panel="What to sweep")


def _axes(
    method: Annotated[list[str] | None, _values("Methods, or all.")] = None,
    temperature: Annotated[list[str] | None, _values("Start temperatures.")] = None,
    cooling: Annotated[list[str] | None, _values("Cooling, as each method takes it.")] = None,
    iterations: Annotated[list[str] | None, _values("Numbers of moves.")] = None,
    seconds: Annotated[list[str] | None, _values("Lengths of a run.")] = None,
    ranges: Annotated[list[str] | None, _values("Ranges, beside an unlimited one.")] = None,
    station_counts: Annotated[list[str] | None, _values("How many stations stay open.")] = None,
) -> Axes:
    given = dict(locals())
    given["range"], given["stations"] = given.pop("ranges"), given.pop("station_counts")
    return {name: parse_axis(name, ",".join(texts)) for name, texts in given.items() if texts}


@with_figures
@with_settings
@flag_group("axes", _axes)
@study.with_runner
def sweep(
    *,
    paths: study.Paths,
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"Start from one of: {', '.join(PRESETS)}.")
    ] = None,
    axes: Axes,
    seeds: study.Seeds = 3,
    output: study.Output = Path("sweep.csv"),
    runner: study.Runner,
    settings: Settings,
    figures: dict[str, Any],
) -> None:
    """Try every combination of some settings, over instances and seeds."""
    instances = read_instances(paths, figures, output)
    ready = dict(preset_axes(preset, instances)) if preset else {}
    if "iterations" in axes or "seconds" in axes:
        # A preset's own budget would cut the runs that were asked for short.
        ready = {k: v for k, v in ready.items() if k not in ("iterations", "seconds") or len(v) > 1}
    asked = Sweep(instances, {**ready, **axes}, seeds, settings)
    trials = asked.trials()
    rows = runner.run(trials, output)
    print_table(text_records(groups(rows), asked.varied))
    if (best := best_settings(rows)) and (text := settings_text(best, asked.varied)):
        say(f"\nBest settings: {text}")
    study.finish(rows, len(trials))
