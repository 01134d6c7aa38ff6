"""The flags that several commands take.

`@with_instance` gives a command's `instance`, `@with_figures` its `figures` (for `gvrp.read`) and
`@with_settings` its `settings`.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from gvrp.cli.figure_flags import figure_flags
from gvrp.cli.groups import flag_group
from gvrp.cli.report import warn
from gvrp.formats.figures import WRITTEN
from gvrp.formats.reading import read
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.settings import INITIALS, METHODS, SCHEDULES, Settings

Number = float | None
Count = int | None
Word = str | None


def _panel(title: str) -> Callable[..., Any]:
    def option(metavar: str | None, help: str, *names: str) -> Any:
        return typer.Option(*names, metavar=metavar, help=help, rich_help_panel=title)

    return option


_table, _search = _panel("Tables and station lists"), _panel("Search")

File = Annotated[Path, typer.Argument(help="A table, a benchmark file or a plan file.")]
Sheets = Annotated[list[str] | None, _table("NAME", "A sheet to read. May be repeated.")]
Columns = Annotated[
    list[str] | None, _table("ROLE=HEADING", "What a column holds: latitude=Y. May be repeated.")
]


def column_choices(pairs: list[str] | None) -> dict[str, str]:
    if wrong := [pair for pair in pairs or () if "=" not in pair]:
        raise InputError(f"--column takes ROLE=HEADING, such as latitude=Y, not “{wrong[0]}”.")
    return {role.lower(): heading for role, _, heading in (p.partition("=") for p in pairs or ())}


def _figures(
    declared: dict[str, Any],
    depot: Annotated[Word, _table("PLACE", 'A row\'s name, or "latitude, longitude".')] = None,
    sheet: Sheets = None,
    column: Columns = None,
    stations: Annotated[Path | None, _table("FILE", "A second file that lists stations.")] = None,
    fuel: Annotated[Word, _table("CODE", "The list's fuel to keep: ELEC, CNG, BD...")] = None,
    all_stations: Annotated[
        bool, _table(None, "Keep private and unopened stations too.", "--all-stations")
    ] = False,
) -> dict[str, Any]:
    options = dict(locals())
    del options["declared"], options["sheet"], options["column"]
    options |= {
        "sheets": sheet,
        "columns": column_choices(column) or None,
        "all_stations": all_stations or None,
    }
    return declared | {key: value for key, value in options.items() if value is not None}


def _settings(
    seconds: Annotated[Number, _search("S", "How long to search.")] = None,
    iterations: Annotated[Count, _search("N", "Moves to try; gives a repeatable run.")] = None,
    method: Annotated[str, _search("NAME", f"One of {', '.join(METHODS)}.")] = Settings().method,
    seed: Annotated[int, _search("N", "Of the random choices.")] = Settings().seed,
    threads: Annotated[Count, _search("N", "Chains searching side by side.")] = None,
    temperature: Annotated[Number, _search("T", "At the start, as a distance.")] = None,
    cooling: Annotated[
        Number, _search("X", "anneal: the share of the temperature kept per 1% of the run.")
    ] = None,
    schedule: Annotated[str, _search("|".join(SCHEDULES), "How it cools.")] = Settings().schedule,
    reheats: Annotated[int, _search("N", "Times to start cooling again.")] = Settings().reheats,
    initial: Annotated[
        str, _search("NAME", f"What builds the initial plan: {', '.join(INITIALS)}.")
    ] = Settings().initial,
) -> Settings:
    return Settings(**locals())


with_settings = flag_group("settings", _settings)


def with_figures(command: Callable[..., None]) -> Callable[..., None]:
    declared = flag_group("declared", figure_flags(WRITTEN.values()))
    return declared(flag_group("figures", _figures)(command))


def read_and_warn(file: File, figures: dict[str, Any]) -> Instance:
    instance = read(file, **figures)
    for note in instance.notes:
        warn(note)
    return instance


def with_instance(command: Callable[..., None]) -> Callable[..., None]:
    return with_figures(flag_group("instance", read_and_warn)(command))
