"""`gvrp check`."""

from typing import Annotated

import typer

from gvrp.cli.options import with_instance
from gvrp.cli.report import describe_instance, describe_plan, say
from gvrp.formats.plan_file import plan_from_argument
from gvrp.model.evaluation import evaluate
from gvrp.model.instance import Instance
from gvrp.model.wording import counted


@with_instance
def check(
    instance: Instance,
    plan: Annotated[str, typer.Argument(help="A plan file, or a route: D-C1-BD12-C2-D-C3-D.")],
) -> None:
    """Drive a plan on an instance and list its faults. Exits with 1 if it has any."""
    verdict = evaluate(instance, plan_from_argument(instance, plan))
    describe_instance(instance)
    describe_plan(verdict)
    if not verdict.feasible:
        say(f"Infeasible: {counted(len(verdict.faults), 'fault')}")
        raise typer.Exit(1)
    say("Feasible")
