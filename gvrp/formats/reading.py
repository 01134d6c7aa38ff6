"""Any input file to an instance."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import reduce
from pathlib import Path
from typing import Any

from gvrp.formats.figures import override
from gvrp.formats.limits import file_bytes
from gvrp.formats.matrices import MatrixFile, with_matrices
from gvrp.formats.on_roads import on_roads
from gvrp.formats.released import stored_rows
from gvrp.formats.source import choose_tables, open_source
from gvrp.formats.stations.choosing import add_stations, add_unmeasured_stations
from gvrp.formats.stations.listing import Listing, read_listing
from gvrp.formats.tables.building import build_instance
from gvrp.formats.tables.choices import Choices
from gvrp.formats.tables.doubts import load_doubts, with_price_doubts
from gvrp.formats.tables.entries import Entry, place_entries
from gvrp.formats.tables.table import Table
from gvrp.formats.tables.unused import sheet_notes
from gvrp.model.errors import InputError
from gvrp.model.instance import FIGURES, Instance, figures_overruled
from gvrp.roads.sources import open_roads


def read(path: str | os.PathLike[str], **figures: Any) -> Instance:
    """Read a table, a benchmark file or a plan file's instance. The content tells which.

    Figures override the file's: `tank`, and all that `Instance.with_figures` takes. For a table,
    `depot` is a row's name or "latitude, longitude", `sheets` lists sheets to read, and `columns`
    maps roles to headings. `types` maps the table's own types to depot, customer or station, `skip`
    lists the types and statuses to leave out, `day` chooses among several, and `plane` says whether
    the coordinates are x and y.
    `stations` is a second file, sifted by `fuel`, `connectors` and `all_stations`, and
    `station_columns` maps roles to its headings.
    `distances` and `durations` are matrix files, and `roads` is a map extract (.osm.pbf) or the
    address of an OSRM server. Without them, legs are great circles.
    What the reader assumed or doubts is in the instance's `notes`.
    """
    return read_bytes(file_bytes(path), Path(path).name, **figures)


def read_bytes(
    data: bytes,
    name: str,
    *,
    depot: str | None = None,
    sheets: Sequence[str] | None = None,
    columns: Mapping[str, str | int | None] | None = None,
    types: Mapping[str, str] | None = None,
    skip: Sequence[str] | None = None,
    day: str | date | None = None,
    plane: bool | None = None,
    stations: str | os.PathLike[str] | None = None,
    fuel: str | None = None,
    all_stations: bool = False,
    connectors: Sequence[str] | None = None,
    station_columns: Mapping[str, str | int | None] | None = None,
    distances: str | os.PathLike[str] | None = None,
    durations: str | os.PathLike[str] | None = None,
    roads: str | os.PathLike[str] | None = None,
    **figures: Any,
) -> Instance:
    if roads is not None and (distances, durations) != (None, None):
        raise InputError("Give roads or matrices, not both: roads bring distances and durations.")
    road_source = None if roads is None else open_roads(roads)
    source = open_source(data)
    kinds = {str(word): str(kind) for word, kind in (types or {}).items()}
    choices = Choices(depot, kinds, _listed(skip), str(day) if day else None, plane)
    if isinstance(source, Instance):
        if sheets or columns or replace(choices, depot=depot or None) != Choices():
            raise InputError("A depot, sheets, columns and rows can be chosen only for a table.")
        instance = override(source, figures)
        if figures.get("capacity") is not None:
            instance = replace(instance, notes=(*instance.notes, *load_doubts(instance)))
    else:
        read = read_tables(source, _listed(sheets), columns)
        choices = choices.over(read.choices)
        instance = build_instance(read.entries, read.figures, figures, read.notes, choices)
    if stations is not None:
        content = file_bytes(stations)
        try:
            listing = read_listing(
                content,
                fuel,
                everything=all_stations,
                planar=instance.planar,
                connectors=_listed(connectors),
                columns=station_columns,
            )
        except InputError as error:
            raise InputError(f"{Path(stations).name}: {error}") from None
        measured_later = (roads, distances, durations) != (None, None, None)
        instance = _with_listing(instance, listing, figures, measured_later=measured_later)
    elif fuel or all_stations or connectors or station_columns:
        raise InputError(
            "A fuel, connectors, station columns or all stations can be chosen only with a list "
            "(--stations)."
        )
    if road_source:
        instance = on_roads(instance, road_source)
    elif (distances, durations) != (None, None):
        instance = with_matrices(instance, _matrix_file(distances), _matrix_file(durations))
    idle = sorted(each for each in figures_overruled(instance) if figures.get(each) is not None)
    notes = (f"The {FIGURES[each].label.lower()} has no effect on given legs." for each in idle)
    return named(with_price_doubts(replace(instance, notes=(*instance.notes, *notes))), name)


def _with_listing(
    instance: Instance, listing: Listing, figures: Mapping[str, Any], *, measured_later: bool
) -> Instance:
    add = add_unmeasured_stations if measured_later else add_stations
    if figures.get("start_minutes") != 0 or instance.vehicle.latest_start_minutes is not None:
        return add(instance, listing)
    # The stations' hours would free a start at 00:00, taking it for one left unsaid.
    larger = add(instance.with_figures(latest_start_minutes=0.0), listing)
    return replace(larger, vehicle=replace(larger.vehicle, latest_start_minutes=None))


def _matrix_file(path: str | os.PathLike[str] | None) -> MatrixFile | None:
    return None if path is None else MatrixFile(Path(path).name, file_bytes(path))


def named(instance: Instance, file_name: str) -> Instance:
    return replace(instance, name=Path(file_name).stem or "instance")


def _listed(words: Sequence[str] | None) -> tuple[str, ...]:
    return (words,) if isinstance(words, str) else tuple(words or ())


@dataclass(frozen=True)
class TablesRead:
    entries: list[Entry]
    figures: dict[str, Any]
    choices: Choices
    """Like the figures, from the lines above the headers."""
    notes: list[str]


def read_tables(
    tables: Sequence[Table],
    sheets: Sequence[str] = (),
    columns: Mapping[str, str | int | None] | None = None,
) -> TablesRead:
    chosen, notes = choose_tables(tables, sheets, columns), list[str]()
    figures = {name: value for table in chosen for name, value in table.figures.items()}
    entries, stored = stored_rows(place_entries(chosen, notes), figures, notes)
    return TablesRead(
        entries,
        figures,
        reduce(Choices.over, (table.preamble.choices for table in chosen)).over(stored),
        notes + sheet_notes(tables, chosen, asked=bool(sheets)),
    )
