"""Any input file to an instance."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from gvrp.formats.figures import override
from gvrp.formats.limits import file_bytes
from gvrp.formats.source import choose_tables, open_source
from gvrp.formats.stations.choosing import add_stations
from gvrp.formats.stations.listing import read_listing
from gvrp.formats.tables.building import build_instance, with_depot
from gvrp.formats.tables.entries import place_entries
from gvrp.formats.tables.table import Table
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance


def read(path: str | os.PathLike[str], **figures: Any) -> Instance:
    """Read a table, a benchmark file or a plan file's instance. The content tells which.

    Figures override the file's: `tank`, and all that `Instance.with_figures` takes. For a table,
    `depot` is a row's name or "latitude, longitude", `sheets` lists sheets to read, and `columns`
    maps roles to headings. `stations` is a second file, sifted by `fuel` and `all_stations`.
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
    stations: str | os.PathLike[str] | None = None,
    fuel: str | None = None,
    all_stations: bool = False,
    **figures: Any,
) -> Instance:
    source = open_source(data)
    if isinstance(source, Instance):
        if depot or sheets or columns:
            raise InputError("A depot, sheets and columns can be chosen only for a table.")
        instance = override(source, figures)
    else:
        tables = choose_tables(
            source, [sheets] if isinstance(sheets, str) else sheets or (), columns
        )
        notes: list[str] = []
        entries = place_entries(tables, notes)
        entries = with_depot(entries, depot) if depot else entries
        instance = build_instance(entries, stated_figures(tables), figures, notes)
    if stations is not None:
        content = file_bytes(stations)
        try:
            listing = read_listing(content, fuel, everything=all_stations, planar=instance.planar)
        except InputError as error:
            raise InputError(f"{Path(stations).name}: {error}") from None
        instance = add_stations(instance, listing)
    elif fuel or all_stations:
        raise InputError("A fuel, or all stations, can be chosen only with a list (--stations).")
    return named(instance, name)


def named(instance: Instance, file_name: str) -> Instance:
    return replace(instance, name=Path(file_name).stem or "instance")


def stated_figures(tables: Sequence[Table]) -> dict[str, Any]:
    return {name: value for table in tables for name, value in table.figures.items()}
