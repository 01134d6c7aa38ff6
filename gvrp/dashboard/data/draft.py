"""The places as the visitor is editing them, which may not make an instance yet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from gvrp.formats.figures import figures_of
from gvrp.formats.reading import read_tables
from gvrp.formats.tables.building import build_instance
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.places import read_places
from gvrp.formats.tables.selection import is_depot
from gvrp.formats.tables.table import Table
from gvrp.formats.tables.writing import entries_of, place_cells
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import PLANE_UNIT
from gvrp.model.vehicle import Vehicle

EDITED = " (edited)"


@dataclass(frozen=True, eq=False)
class Draft:
    name: str
    entries: Sequence[Entry] = ()
    figures: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    tables: Sequence[Table] = ()
    """All the file's tables, kept so that other sheets and columns can be chosen."""
    sheets: tuple[str, ...] = ()
    question: str = ""
    """Why the tables give no entries yet."""

    @classmethod
    def of(cls, instance: Instance) -> "Draft":
        return cls(instance.name, entries_of(instance), figures_of(instance))

    def reread(self, tables: Sequence[Table], sheets: Sequence[str]) -> "Draft":
        """The entries that these choices of columns and sheets give."""
        blank = Draft(self.name, figures=self.figures, tables=tables, sheets=tuple(sheets))
        try:
            read = read_tables(tables, sheets)
        except InputError as error:
            return replace(blank, question=str(error))
        # A start that was never set is fitted afresh, to any windows that the new columns bring.
        kept = {name: v for name, v in self.figures.items() if (name, v) != ("start_minutes", 0)}
        figures = kept or read.figures
        return replace(blank, entries=read.entries, notes=tuple(read.notes), figures=figures)

    @property
    def planar(self) -> bool:
        return self.figures.get("unit") == PLANE_UNIT

    @property
    def lacks_depot(self) -> bool:
        return bool(self.entries) and not any(map(is_depot, self.entries))

    def build(self) -> Instance:
        if self.question:
            raise InputError(self.question)
        return replace(build_instance(self.entries, self.figures, {}, self.notes), name=self.name)

    def with_entries(self, entries: Sequence[Entry]) -> "Draft":
        """An edited sample or benchmark takes another name, so that the original stays on offer."""
        name = self.name if self.tables else self.name.removesuffix(EDITED) + EDITED
        return replace(self, name=name, entries=entries)

    def with_places(self, places: Iterable[Place]) -> "Draft":
        added = [
            Entry(f"Added row {number}", place_cells(place, planar=self.planar))
            for number, place in enumerate(places, start=len(self.entries) + 1)
        ]
        return self.with_entries([*self.entries, *added])

    def new_place(self, kind: Kind, latitude: float, longitude: float) -> Place:
        taken = {entry.cells.get("name") for entry in self.entries}
        names = (f"New {kind} {number}" for number in range(1, len(taken) + 2))
        if not self.planar:
            longitude = (longitude + 180) % 360 - 180
        name = next(name for name in names if name not in taken)
        return Place(name, kind, round(latitude, 5), round(longitude, 5))

    def preview(self) -> Instance | None:
        """The readable places, with stand-ins for what an instance must have; None if none."""
        read = read_places(self.entries, planar=self.planar)[0]
        places = [Place(each.id, each.kind, each.latitude, each.longitude) for each in read]
        if not places:
            return None
        middle = np.median([(place.latitude, place.longitude) for place in places], axis=0)
        stand_in = Place("No depot yet: this marks the middle", Kind.DEPOT, *middle.tolist())
        depot = next((place for place in places if place.kind is Kind.DEPOT), stand_in)
        others = [place for place in places if place.kind is not Kind.DEPOT]
        unlimited = Vehicle(range=np.inf, speed=1.0, shift_hours=np.inf)
        try:
            return Instance((depot, *others), unlimited, PLANE_UNIT if self.planar else "km")
        except InputError:
            return None
