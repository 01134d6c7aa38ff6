"""The flags that several commands take.

`@with_figures` gives a command's `figures` (for `gvrp.read`) and `@with_settings` its `settings`.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from gvrp.cli.figure_flags import figure_flags
from gvrp.cli.groups import flag_group
from gvrp.cli.progress import roads_progress
from gvrp.cli.report import tell_notes
from gvrp.formats.figures import WRITTEN
from gvrp.formats.reading import read
from gvrp.formats.tables.choices import column_choices, type_choices
from gvrp.model.instance import Instance
from gvrp.model.settings import INITIALS, METHODS, SCHEDULES, Settings

Number = float | None
Count = int | None
Word = str | None
Words = list[str] | None


def _panel(title: str) -> Callable[..., Any]:
    def option(metavar: str | None, help: str, *names: str) -> Any:
        return typer.Option(*names, metavar=metavar, help=help, rich_help_panel=title)

    return option


_table, _search = _panel("Tables and station lists"), _panel("Search")
_roads = _panel("Roads and matrices")

File = Annotated[Path, typer.Argument(help="A table, a benchmark file or a plan file.")]
Sheets = Annotated[list[str] | None, _table("NAME", "A sheet to read. May be repeated.")]
Columns = Annotated[
    list[str] | None, _table("ROLE=HEADING", "What a column holds: latitude=Y. May be repeated.")
]


def _figures(
    declared: dict[str, Any],
    depot: Annotated[Word, _table("PLACE", 'A row\'s name, or "latitude, longitude".')] = None,
    sheet: Sheets = None,
    column: Columns = None,
    type: Annotated[
        Words, _table("WORD=TYPE", "What a type in the table means: 2=customer. May be repeated.")
    ] = None,
    skip: Annotated[
        Words, _table("WORD", "Leave out the rows with this type or status. May be repeated.")
    ] = None,
    day: Annotated[Word, _table("DATE", "The day to plan, where a table has several.")] = None,
    plane: Annotated[
        bool | None,
        _table(None, "Whether the coordinates are x and y on a plane.", "--plane/--no-plane"),
    ] = None,
    stations: Annotated[Path | None, _table("FILE", "A second file that lists stations.")] = None,
    fuel: Annotated[Word, _table("CODE", "The list's fuel to keep: ELEC, CNG, BD...")] = None,
    connector: Annotated[
        Words,
        _table("NAME", "A connector that fits: CCS, CHAdeMO, NACS, Type2... May be repeated."),
    ] = None,
    station_column: Annotated[
        Words, _table("ROLE=HEADING", "What a column of the list holds: power=P1. May be repeated.")
    ] = None,
    all_stations: Annotated[
        bool, _table(None, "Keep private and unopened stations too.", "--all-stations")
    ] = False,
    roads: Annotated[
        Word, _roads("FILE|URL", "Plan on a map extract (.osm.pbf), or on your OSRM server.")
    ] = None,
    distances: Annotated[
        Path | None, _roads("FILE", "A matrix in the instance's unit, with a row for each origin.")
    ] = None,
    durations: Annotated[Path | None, _roads("FILE", "A matrix of minutes.")] = None,
) -> dict[str, Any]:
    options = dict(locals())
    del options["declared"], options["sheet"], options["column"], options["type"]
    del options["connector"], options["station_column"]
    options |= {
        "sheets": sheet,
        "columns": column_choices(column) or None,
        "types": type_choices(type) or None,
        "connectors": connector,
        "station_columns": column_choices(station_column, "--station-column") or None,
        "all_stations": all_stations or None,
    }
    return declared | {key: value for key, value in options.items() if value is not None}


def _settings(
    seconds: Annotated[Number, _search("S", "How long to search.")] = None,
    iterations: Annotated[Count, _search("N", "Moves to try; gives a repeatable run.")] = None,
    method: Annotated[str, _search("NAME", f"One of {', '.join(METHODS)}.")] = Settings().method,
    seed: Annotated[int, _search("N", "Of the random choices.")] = Settings().seed,
    threads: Annotated[Count, _search("N", "Chains searching side by side.")] = None,
    temperature: Annotated[Number, _search("T", "At the start, in the objective's unit.")] = None,
    cooling: Annotated[
        Number, _search("X", "The share of the temperature kept per 1% of the run.")
    ] = None,
    schedule: Annotated[str, _search("|".join(SCHEDULES), "How it cools.")] = Settings().schedule,
    reheats: Annotated[int, _search("N", "Times to start cooling again.")] = Settings().reheats,
    initial: Annotated[
        str, _search("NAME", f"What builds the initial plan: {', '.join(INITIALS)}.")
    ] = Settings().initial,
    bound: Annotated[
        bool, _search(None, "Also prove how far the plan can be from the best possible.", "--bound")
    ] = False,
) -> Settings:
    return Settings(**locals())


with_settings = flag_group("settings", _settings)


def with_figures(command: Callable[..., None]) -> Callable[..., None]:
    declared = flag_group("declared", figure_flags(WRITTEN.values()))
    return declared(flag_group("figures", _figures)(command))


def read_and_warn(file: File, figures: dict[str, Any]) -> Instance:
    with roads_progress():
        instance = read(file, **figures)
    tell_notes(instance.notes)
    return instance
