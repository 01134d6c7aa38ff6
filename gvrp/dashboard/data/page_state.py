"""A visitor's draft and its history. A draft that is sound becomes their instance at once."""

from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gvrp.dashboard import state
from gvrp.dashboard.data.draft import START, Draft
from gvrp.dashboard.data.draft_store import DraftStore
from gvrp.dashboard.runs.visitor import Visitor
from gvrp.formats.figures import figures_of
from gvrp.formats.problems import Question
from gvrp.formats.tables.doubts import with_price_doubts
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance

UNDO_DEPTH = 30
EXAMPLE = {
    "unit": "km",
    "range": 400.0,
    "speed": 60.0,
    "shift_hours": 8.0,
    "service_minutes": 30.0,
    "refuel_minutes": 15.0,
}
NO_RANGE = "The file does not say how far a vehicle goes, so "
EXAMPLE_VEHICLE = NO_RANGE + "an example vehicle is used. Set yours under Vehicle."
SAME_VEHICLE = NO_RANGE + "your last vehicle is used. Check it under Vehicle."


class DataState:
    def __init__(self, visitor: Visitor) -> None:
        self._visitor, self._seen = visitor, visitor.instance
        self.draft = Draft.of(visitor.instance)
        self.problem: InputError | None = None
        """Why the draft is no instance. The visitor then keeps the one they had."""
        self.version = 0
        """Counts the changes that did not come from the table editor."""
        self.lookups: list[tuple[str, str, str]] = []
        """The last geocoding: row, address, and the match or failure."""
        self.store = DraftStore(visitor.store.folder / "drafts")
        self._history: deque[Draft] = deque(maxlen=UNDO_DEPTH)
        self._seen_is_a_table = False
        self._sources: dict[str, tuple[Draft, Instance]] = {}
        """What each recent instance was built from, for when the visitor comes back to it."""
        self._restore()

    @property
    def instance(self) -> Instance | None:
        return None if self.problem else self._seen

    @property
    def last_sound(self) -> Instance:
        """What the other pages work on."""
        return self._seen

    @property
    def asks(self) -> bool:
        return isinstance(self.problem, Question)

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    def follow_visitor(self) -> None:
        """Take up what other pages have done to the instance."""
        old, new = self._seen, self._visitor.instance
        if new is old:
            return
        if (new.name, new.places) != (old.name, old.places):
            draft, old = self._sources.get(new.name, (self.draft, old))
            if (new.name, new.places) != (old.name, old.places):
                self.adopt(new)
                return
            self._replace_draft(draft)
            self._seen_is_a_table = draft.upload is not None
        self._seen = new
        if self.draft.name.startswith(new.name):
            self._take_figures(old, new)

    def adopt(self, instance: Instance) -> None:
        self._replace_draft(Draft.of(instance))
        self._publish(instance)

    def change(self, draft: Draft, *, from_editor: bool = False) -> None:
        self._history.append(self.draft)
        self.version += not from_editor
        self._take(draft)
        self._save()

    def undo(self) -> None:
        if self._history:
            earlier = self._history.pop()
            same = self.draft.name.startswith(earlier.name) and self.draft.upload is earlier.upload
            if same and earlier.planar == self.draft.planar:
                earlier = replace(earlier, figures=self.draft.figures)
            if earlier.name != self.draft.name:
                self.store.forget(self.draft.name)
            self.version += 1
            self._take(earlier)
            self._save()

    def _restore(self) -> None:
        """The saved drafts are on offer again, and the last is in hand unless a run is newer."""
        visitor, opened, settings = self._visitor, self._seen, self._visitor.settings
        drafts = self.store.load()
        for draft, _ in drafts:
            self._take(draft)
        runs = [run.created.timestamp() for run in visitor.store.runs()[:1]]
        if drafts and runs and drafts[-1][1] < runs[0]:
            visitor.set_instance(opened)
            visitor.settings = settings
            self.follow_visitor()

    def _replace_draft(self, draft: Draft) -> None:
        self._history.append(self.draft)
        self.draft, self.problem, self.lookups = draft, None, []
        self.version += 1

    def _take_figures(self, old: Instance, new: Instance) -> None:
        """The notes, and which night a window falls in, depend on the vehicle."""
        was, now = figures_of(old), figures_of(new)
        draft = self.draft.with_figures_of(new, with_start=_start_differs(was, now))
        if was != now:
            notes = tuple(note for note in draft.notes if not note.startswith(NO_RANGE))
            draft = replace(draft, notes=notes)
        self.draft = draft
        if draft.upload and was != now and not self.problem:
            with suppress(InputError):
                rebuilt = draft.build()
                parts = {name: getattr(rebuilt, name) for name in ("places", "vehicle", "notes")}
                self._publish(replace(new, **parts))
        elif was != now and (noted := with_price_doubts(new)).notes != new.notes:
            self._publish(noted)
        if was != now:
            self._save()

    def _take(self, draft: Draft) -> None:
        if draft.entries and not draft.figures.keys() & {"range", "tank"}:
            figures, note = self._usual_vehicle(draft.figures.get("unit"))
            figures |= draft.figures
            draft = replace(draft, figures=figures, notes=(*draft.notes, note))
        self.draft, self.problem = draft, None
        try:
            instance = draft.build()
        except InputError as error:
            self.problem = error.with_traceback(None)
        else:
            self.draft = draft.with_figures_of(instance)
            self._publish(instance)

    def _save(self) -> None:
        if self.draft.is_own:
            self.store.save(self.draft)

    def _publish(self, instance: Instance) -> None:
        self._visitor.set_instance(instance)
        self._seen, self._seen_is_a_table = instance, self.draft.upload is not None
        sources = self._sources | {instance.name: (self.draft, instance)}
        self._sources = {name: sources[name] for name in sources.keys() & self._visitor.recent}

    def _usual_vehicle(self, unit: str | None) -> tuple[dict[str, Any], str]:
        """The vehicle that the visitor has set up, if they have; else an example."""
        last, original = self._seen, self._visitor.original
        untouched = last.vehicle == original.vehicle and not self._seen_is_a_table
        if untouched or last.planar or last.rules.published or unit not in (None, last.unit):
            return dict(EXAMPLE), EXAMPLE_VEHICLE
        figures = figures_of(last)
        if not _start_differs(figures_of(original), figures):
            # The visitor set no start, so it is left to the new table's windows.
            figures = {name: value for name, value in figures.items() if name not in START}
        return figures, SAME_VEHICLE


def _start_differs(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    return any(one.get(name) != other.get(name) for name in START)


def page_state() -> DataState:
    visitor = state.visitor()
    page = visitor.page_state(DataState, visitor)
    page.follow_visitor()
    return page
