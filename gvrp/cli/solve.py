"""`gvrp solve`."""

from pathlib import Path
from typing import Annotated

import typer

from gvrp.cli.options import with_instance, with_settings
from gvrp.cli.progress import progress_display, progress_text
from gvrp.cli.report import describe_instance, describe_plan, say, tell, warn
from gvrp.formats.atomic import require_writable, write_output
from gvrp.formats.plan_file import plan_from_argument, save
from gvrp.model.instance import Instance
from gvrp.model.result import Result
from gvrp.model.settings import Settings
from gvrp.model.wording import counted
from gvrp.solvers.solve import run


@with_settings
@with_instance
def solve(
    instance: Instance,
    settings: Settings,
    output: Annotated[
        Path | None, typer.Option(metavar="PLAN.json", help="Write the plan file here.")
    ] = None,
    start: Annotated[
        str | None, typer.Option(metavar="PLAN", help="Continue from a plan file or a route.")
    ] = None,
    lp: Annotated[
        Path | None, typer.Option(metavar="MODEL.lp", help="Also write the integer program.")
    ] = None,
) -> None:
    """Plan the tours. Ctrl-C stops the search and keeps its best plan."""
    if output:
        require_writable(output)
    plan = None if start is None else plan_from_argument(instance, start)
    if lp:
        from gvrp.solvers.milp import lp_text

        write_output(lp, lp_text(instance))
    with progress_display() as show:
        show(0.0, "starting")
        result = run(
            instance,
            settings,
            start=plan,
            on_progress=lambda progress: show(progress.fraction, progress_text(progress)),
        )
    try:
        # Saved first, since a reader that closes the pipe ends the printing.
        if output:
            save(result, output)
            tell(f"Wrote {output}")
    finally:
        describe_instance(instance)
        describe_plan(result.best)
        _describe_run(result)


def _describe_run(result: Result) -> None:
    settings, unit = result.settings, result.instance.unit
    say(
        f"Run: {settings.method}, seed {settings.seed}, {result.seconds:.1f} s, "
        f"{counted(result.iterations, 'iteration')}{', stopped early' if result.stopped else ''}; "
        f"the initial plan was {result.initial.distance:.2f} {unit}"
    )
    if result.optimal:
        say("Proven optimal")
    elif result.bound is not None:
        say(f"Lower bound: {result.bound:.2f} {unit}")
    for note in result.notes:
        warn(note)
