"""The instances on offer: the project's own, then any in the folder that GVRP_INSTANCES names."""

import csv
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from pathlib import Path

from gvrp.bundle import ROOT
from gvrp.formats.figures import figure_in_line
from gvrp.formats.on_roads import on_roads
from gvrp.formats.reading import read
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.roads.sources import open_roads

SAMPLES_FOLDER = ROOT / "data" / "samples"
_SUFFIXES = (
    *(".txt", ".dat", ".vrp", ".evrp", ".xml", ".csv", ".tsv", ".xlsx", ".xls", ".ods"),
    *(".geojson", ".kml", ".kmz", ".gpx"),
)
_MOST_LISTED = 2000


@dataclass(frozen=True, slots=True)
class SampleFile:
    title: str
    description: str
    path: Path

    @property
    def extract(self) -> Path | None:
        """The map that a bundled sample comes with."""
        beside = self.path.with_suffix(".osm.pbf")
        return beside if self in _bundled() and beside.exists() else None

    def read(self) -> Instance:
        instance = read(self.path)
        if self not in _bundled():
            return instance
        if self.extract:
            try:
                instance = on_roads(instance, open_roads(self.extract))
            except InputError as error:
                note = f"This sample is on great circles, without its streets. {error}"
                instance = replace(instance, notes=(*instance.notes, note))
        return replace(instance, name=self.title)


def samples() -> list[SampleFile]:
    """The first is the one that a newcomer sees."""
    if not (named := os.environ.get("GVRP_INSTANCES")):
        return list(_bundled())
    folder, description = Path(named).expanduser(), "From the folder in GVRP_INSTANCES."
    paths = sorted(islice(instance_files(folder), _MOST_LISTED))
    own = (SampleFile(path.relative_to(folder).as_posix(), description, path) for path in paths)
    return [*_bundled(), *own]


@cache
def _bundled() -> tuple[SampleFile, ...]:
    found = []
    for path in sorted(SAMPLES_FOLDER.glob("*.csv")):
        with path.open(encoding="utf-8-sig", newline="") as file:
            first, second = (figure_in_line(row[0]) for row in islice(csv.reader(file), 2))
        found.append(SampleFile(first["title"], second["description"], path))
    return tuple(found)


def instance_files(folder: Path) -> Iterator[Path]:
    """At any depth. They are told by suffix here, so that listing a folder reads none of them."""
    return (
        path for path in folder.rglob("*") if path.suffix.lower() in _SUFFIXES and path.is_file()
    )
