"""A visitor's draft and its history. A draft that is sound becomes their instance at once."""

from collections import deque
from dataclasses import replace
from typing import Any

from gvrp.dashboard import state
from gvrp.dashboard.data.draft import Draft
from gvrp.dashboard.runs.visitor import Visitor
from gvrp.formats.figures import figures_of
from gvrp.formats.problems import Question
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
NO_VEHICLE = "The file gives no range, so the vehicle began as {}. Check it under Vehicle."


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
        self._history: deque[Draft] = deque(maxlen=UNDO_DEPTH)
        self._seen_is_a_table = False

    @property
    def instance(self) -> Instance | None:
        return None if self.problem else self._seen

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
            self.adopt(new)
        elif self.draft.name.startswith(new.name):
            self.draft = replace(self.draft, figures=figures_of(new))
        self._seen = new

    def adopt(self, instance: Instance) -> None:
        self._history.append(self.draft)
        self.draft, self.problem, self.lookups = Draft.of(instance), None, []
        self.version += 1
        self._publish(instance)

    def change(self, draft: Draft, *, from_editor: bool = False) -> None:
        self._history.append(self.draft)
        self.version += not from_editor
        self._take(draft)

    def undo(self) -> None:
        if self._history:
            earlier = self._history.pop()
            if self.draft.name.startswith(earlier.name) and self.draft.tables is earlier.tables:
                earlier = replace(earlier, figures=self.draft.figures)
            self.version += 1
            self._take(earlier)

    def _take(self, draft: Draft) -> None:
        if draft.entries and not draft.figures.keys() & {"range", "tank"}:
            figures, origin = self._usual_vehicle(draft.figures.get("unit"))
            notes = (*draft.notes, NO_VEHICLE.format(origin))
            draft = replace(draft, figures=figures | dict(draft.figures), notes=notes)
        self.draft, self.problem = draft, None
        try:
            instance = draft.build()
        except InputError as error:
            self.problem = error.with_traceback(None)
        else:
            self.draft = replace(draft, figures=figures_of(instance))
            self._publish(instance)

    def _publish(self, instance: Instance) -> None:
        self._visitor.set_instance(instance)
        self._seen, self._seen_is_a_table = instance, bool(self.draft.tables)

    def _usual_vehicle(self, unit: str | None) -> tuple[dict[str, Any], str]:
        """The vehicle that the visitor has set up, if they have; else an example."""
        last = self._seen
        untouched = last.vehicle == self._visitor.original.vehicle and not self._seen_is_a_table
        if untouched or last.planar or last.rules.published or unit not in (None, last.unit):
            return dict(EXAMPLE), "an example"
        figures = figures_of(last)
        if not last.vehicle.start_minutes:
            del figures["start_minutes"]  # Never set, so it is fitted to the new table's windows.
        return figures, "the one you had"


def page_state() -> DataState:
    """Kept on the visitor, so that it survives a refresh and goes when they go."""
    visitor = state.visitor()
    if "data_state" not in vars(visitor):
        vars(visitor)["data_state"] = DataState(visitor)
    page: DataState = vars(visitor)["data_state"]
    page.follow_visitor()
    return page
