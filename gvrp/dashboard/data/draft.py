"""The places as the visitor is editing them, which may not make an instance yet."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any, NamedTuple

import numpy as np

from gvrp.formats.credits import credits_among
from gvrp.formats.figures import figures_of
from gvrp.formats.reading import TablesRead, read_tables
from gvrp.formats.source import likely_tables
from gvrp.formats.tables.building import build_instance, chosen_entries, is_planar
from gvrp.formats.tables.choices import Choices
from gvrp.formats.tables.columns import POSITION_ROLES, kind_of
from gvrp.formats.tables.doubts import with_price_doubts
from gvrp.formats.tables.edits import carry_over
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.places import read_places
from gvrp.formats.tables.selection import is_depot, with_depot, with_types
from gvrp.formats.tables.table import Table
from gvrp.formats.tables.writing import choices_of, entries_of, place_cells
from gvrp.formats.travel_edits import travelling_like
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import PLANE_UNIT
from gvrp.model.vehicle import Vehicle

EDITED = " (edited)"
START = ("start_minutes", "latest_start_minutes")


@dataclass(frozen=True, eq=False)
class Upload:
    name: str
    data: bytes = field(repr=False)


class Edits(NamedTuple):
    """What the visitor has made of one reading of their file."""

    read: TablesRead
    entries: Sequence[Entry]
    notes: Sequence[str]


@dataclass(frozen=True, eq=False)
class Draft:
    name: str
    entries: Sequence[Entry] = ()
    figures: Mapping[str, Any] = field(default_factory=dict)
    """Without the start times until someone sets them, so that they follow the time windows."""
    notes: tuple[str, ...] = ()
    choices: Choices = field(default_factory=Choices)
    upload: Upload | None = None
    tables: Sequence[Table] = ()
    """All the upload's tables, kept so that other sheets and columns can be chosen."""
    sheets: tuple[str, ...] = ()
    question: str = ""
    """Why the tables give no entries yet."""
    edits: Edits | None = None
    """Set aside until the question is answered."""
    travel: Instance | None = None
    """The last sound instance, if it had roads or matrices, which the next one takes over."""

    @classmethod
    def of(cls, instance: Instance) -> "Draft":
        owed, choices = credits_among(instance.notes), choices_of(instance)
        draft = cls(instance.name, entries_of(instance), notes=owed, choices=choices)
        vehicle = instance.vehicle
        timed = instance.has_windows or vehicle.start_minutes or vehicle.latest_start_minutes
        return draft.with_figures_of(instance, with_start=bool(timed))

    @classmethod
    def of_upload(cls, upload: Upload, tables: Sequence[Table]) -> "Draft":
        return cls(PurePath(upload.name).stem or "instance", upload=upload).reread(tables, ())

    def reread(self, tables: Sequence[Table], sheets: Sequence[str]) -> "Draft":
        """The entries that these choices of columns and sheets give, with the edits kept."""
        edits = self.edits
        if self.entries and not self.question:
            edits = Edits(read_tables(self.tables, self.sheets), self.entries, self.notes)
        blank = replace(self, tables=tables, sheets=tuple(sheets), entries=(), notes=())
        try:
            read = read_tables(tables, sheets)
            entries, notes = read.entries, read.notes
            if edits:
                entries = carry_over(edits.read.entries, edits.entries, entries)
                notes += [note for note in edits.notes if note not in edits.read.notes]
            elif read.choices.depot:
                entries = with_depot(entries, read.choices.depot)
        except InputError as error:
            return replace(blank, question=str(error), edits=edits)
        return replace(
            blank,
            entries=entries,
            notes=tuple(notes),
            figures=self.figures or read.figures,
            choices=replace(self.choices.over(read.choices), depot=None),
            question="",
            edits=None,
        )

    def with_figures_of(self, instance: Instance, *, with_start: bool = False) -> "Draft":
        with_start |= "start_minutes" in self.figures
        figures = figures_of(instance).items()
        kept = {n: v for n, v in figures if with_start or n not in START or n in self.figures}
        return replace(self, figures=kept, travel=instance if instance.matrices else None)

    @property
    def title(self) -> str:
        return self.upload.name if self.upload else self.name

    @property
    def is_own(self) -> bool:
        """Uploaded or edited, so that it exists nowhere else."""
        return self.upload is not None or self.name.endswith(EDITED)

    @property
    def shown_tables(self) -> list[Table]:
        chosen = [table for table in self.tables if table.sheet.name in self.sheets]
        return chosen or (likely_tables(self.tables) if self.tables else [])

    @property
    def planar(self) -> bool:
        with suppress(InputError):
            return is_planar(self.entries, self.figures.get("unit", ""), self.choices, [])
        return False

    @property
    def typed_entries(self) -> list[Entry]:
        return with_types(self.entries, self.choices.types, [])

    @property
    def lacks_depot(self) -> bool:
        return bool(self.entries) and not any(map(is_depot, self.typed_entries))

    def planned_entries(self) -> Sequence[Entry]:
        """The rows that count. All do while a question about types or days is open."""
        with suppress(InputError):
            return chosen_entries(self.entries, self.choices, [], planar=self.planar)
        return self.typed_entries

    def build(self) -> Instance:
        if self.question:
            raise InputError(self.question)
        instance = build_instance(self.entries, self.figures, {}, self.notes, self.choices)
        instance = travelling_like(self.travel, instance) if self.travel else instance
        return with_price_doubts(replace(instance, name=self.name))

    def with_choices(self, **choices: Any) -> "Draft":
        return replace(self, choices=replace(self.choices, **choices))

    def with_entries(self, entries: Sequence[Entry]) -> "Draft":
        """An edited sample or benchmark takes another name, so that the original stays on offer."""
        name = self.name if self.upload else self.name.removesuffix(EDITED) + EDITED
        return replace(self, name=name, entries=entries)

    def with_places(self, places: Iterable[Place]) -> "Draft":
        planar = self.planar
        added = [
            Entry(f"Added row {number}", place_cells(place, planar=planar))
            for number, place in enumerate(places, start=next_row(self.entries))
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
        planar = self.planar
        read = read_places(map(_position_only, self.planned_entries()), planar=planar)[0]
        if not read:
            return None
        middle = np.median([(place.latitude, place.longitude) for place in read], axis=0)
        stand_in = Place("No depot yet: this marks the middle", Kind.DEPOT, *middle.tolist())
        depot = next((place for place in read if place.kind is Kind.DEPOT), stand_in)
        others = [place for place in read if place.kind is not Kind.DEPOT]
        unlimited = Vehicle(range=np.inf, speed=1.0, shift_hours=np.inf)
        try:
            return Instance((depot, *others), unlimited, PLANE_UNIT if planar else "km")
        except InputError:
            return None


def next_row(entries: Sequence[Entry]) -> int:
    """A number that no row has yet."""
    numbers = (entry.where.split()[-1] for entry in entries)
    return max((int(number) for number in numbers if number.isdecimal()), default=0) + 1


def _position_only(entry: Entry) -> Entry:
    roles = ("name", *POSITION_ROLES, *(["type"] if kind_of(entry.cells.get("type", "")) else []))
    return replace(entry, cells={role: entry.cells[role] for role in roles if role in entry.cells})
