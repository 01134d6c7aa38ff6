"""The command line. Private: the public API is what `gvrp` exports."""

import io
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from gvrp.cli.report import tell
from gvrp.model.errors import InputError

COMMANDS = (
    "dashboard",
    "solve",
    "check",
    "export",
    "convert",
    "geocode",
    "bench",
    "sweep",
    "generate",
)
"""Each is a function in the module of its name."""

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"gvrp {version('gvrp')}")
        raise typer.Exit


@app.callback()
def _gvrp(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Plan tours for a fleet whose fuel is scarce."""


def _exit_2_on_bad_input(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def guarded(**arguments: Any) -> None:
        try:
            command(**arguments)
        except InputError as error:
            tell(f"Error: {error}")
            raise typer.Exit(2) from None

    return guarded


for _name in COMMANDS:
    app.command(_name)(_exit_2_on_bad_input(getattr(import_module(f"gvrp.cli.{_name}"), _name)))


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A narrow console must not fail on a name.
    app(prog_name="gvrp")
