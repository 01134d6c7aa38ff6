"""`gvrp check`."""

import os
from contextlib import suppress
from typing import Annotated, Any

import typer

from gvrp.cli.options import File, read_and_warn, with_figures
from gvrp.cli.report import describe_instance, describe_plan, say, warn
from gvrp.formats.figures import KEYWORDS, figures_of, override
from gvrp.formats.plan_file import load, plan_from_argument
from gvrp.formats.problems import NoVehicle
from gvrp.model.errors import InputError
from gvrp.model.evaluation import evaluate
from gvrp.model.instance import Instance
from gvrp.model.wording import counted, travel_text


@with_figures
def check(
    file: File,
    plan: Annotated[str, typer.Argument(help="A plan file, or a route: D-C1-BD12-C2-D-C3-D.")],
    figures: dict[str, Any],
) -> None:
    """Drive a plan on an instance and list its faults. Exits with 1 if it has any."""
    stored = _stored_instance(plan)
    try:
        instance = read_and_warn(file, figures)
    except NoVehicle:
        if stored is None:
            raise
        lent = figures_of(override(stored, {n: figures[n] for n in figures.keys() & KEYWORDS}))
        lent.pop("left_out", None)
        warn("The table gives no vehicle, so the plan file's was used.")
        instance = read_and_warn(file, figures | lent)
    verdict = evaluate(instance, plan_from_argument(instance, plan))
    if instance.matrices is None and stored and stored.matrices:
        warn(f"the plan was made on {travel_text(stored)}, and is checked without them here.")
    describe_instance(instance)
    describe_plan(verdict)
    if not verdict.feasible:
        say(f"Infeasible: {counted(len(verdict.faults), 'fault')}")
        raise typer.Exit(1)
    say("Feasible")


def _stored_instance(plan: str) -> Instance | None:
    """None for a route, and for a plan file that holds only tours."""
    with suppress(InputError):
        if os.path.isfile(plan):  # A pipe can be read only once.  # noqa: PTH113
            return load(plan).instance
    return None
