"""The flags that several commands take.

`@with_instance` gives a command's `instance`, `@with_figures` its `figures` (for `gvrp.read`) and
`@with_settings` its `settings`.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from gvrp.cli.groups import flag_group
from gvrp.cli.report import warn
from gvrp.formats.amounts import parse_clock
from gvrp.formats.figures import parse_share
from gvrp.formats.reading import read
from gvrp.model.errors import InputError, require_choice
from gvrp.model.instance import Instance
from gvrp.model.settings import INITIALS, METHODS, SCHEDULES, Settings

Number = float | None
Count = int | None
Word = str | None
OBJECTIVES = ("distance", "vehicles")


def _panel(title: str) -> Callable[..., Any]:
    def option(metavar: str | None, help: str, *names: str) -> Any:
        return typer.Option(*names, metavar=metavar, help=help, rich_help_panel=title)

    return option


_vehicle, _rules = _panel("Vehicle (overrides the file)"), _panel("Fleet and rules")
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


def _parsed(flag: str, text: str | None, parse: Callable[[str], float]) -> float | None:
    try:
        return None if text is None else parse(text)
    except InputError as error:
        raise InputError(f"{flag}: {error}.") from None


def _figures(
    unit: Annotated[Word, _vehicle("mi|km", "Of all distances. Tables default to km.")] = None,
    range: Annotated[Number, _vehicle("D", "Distance on a full tank; inf for no limit.")] = None,
    tank: Annotated[Number, _vehicle("FUEL", "With a consumption, instead of a range.")] = None,
    consumption: Annotated[
        Number, _vehicle("FUEL", "Per km or mile: 0.2 for 20 kWh per 100 km.")
    ] = None,
    fuel_unit: Annotated[Word, _vehicle("TEXT", "What fuel is counted in: L, kg, kWh.")] = None,
    reserve: Annotated[Word, _vehicle("SHARE", "Of the tank, never used: 10% or 0.1.")] = None,
    speed: Annotated[Number, _vehicle("V", "Distance per hour.")] = None,
    shift_hours: Annotated[Number, _vehicle("H", "The longest a tour may take.")] = None,
    start_time: Annotated[Word, _vehicle("HH:MM", "When shifts start.")] = None,
    service_minutes: Annotated[Number, _vehicle("M", "At each customer.")] = None,
    refuel_minutes: Annotated[Number, _vehicle("M", "The fixed time of a refuelling stop.")] = None,
    power: Annotated[Number, _vehicle("KW", "Fuel taken on per hour; adds to that time.")] = None,
    capacity: Annotated[Number, _vehicle("LOAD", "The most that a vehicle carries.")] = None,
    rules: Annotated[Word, _rules("published|real", "Default: by the kind of file.")] = None,
    detour: Annotated[Number, _rules("X", "Road over great-circle distance, such as 1.3.")] = None,
    depot_minutes: Annotated[Number, _rules("M", "At the depot before leaving.")] = None,
    max_vehicles: Annotated[Count, _rules("N", "A hard limit on the fleet.")] = None,
    vehicle_cost: Annotated[Number, _rules("D", "The cost of a vehicle, as a distance.")] = None,
    objective: Annotated[Word, _rules("|".join(OBJECTIVES), "What to minimise first.")] = None,
    depot: Annotated[Word, _table("PLACE", 'A row\'s name, or "latitude, longitude".')] = None,
    sheet: Sheets = None,
    column: Columns = None,
    stations: Annotated[Path | None, _table("FILE", "A second file that lists stations.")] = None,
    fuel: Annotated[Word, _table("CODE", "The list's fuel to keep: ELEC, CNG, BD...")] = None,
    all_stations: Annotated[
        bool, _table(None, "Keep private and unopened stations too.", "--all-stations")
    ] = False,
) -> dict[str, Any]:
    figures = dict(locals())
    if objective is not None:
        require_choice("The objective", objective, OBJECTIVES)
        figures["fewest_vehicles"] = objective == "vehicles"
    figures |= {
        "reserve": _parsed("--reserve", reserve, parse_share),
        "start_minutes": _parsed("--start-time", start_time, parse_clock),
        "sheets": sheet,
        "columns": column_choices(column) or None,
        "all_stations": all_stations or None,
    }
    renamed = ("objective", "start_time", "sheet", "column")
    return {
        key: value for key, value in figures.items() if value is not None and key not in renamed
    }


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


with_figures = flag_group("figures", _figures)
with_settings = flag_group("settings", _settings)


def read_and_warn(file: File, figures: dict[str, Any]) -> Instance:
    instance = read(file, **figures)
    for note in instance.notes:
        warn(note)
    return instance


def with_instance(command: Callable[..., None]) -> Callable[..., None]:
    return with_figures(flag_group("instance", read_and_warn)(command))
