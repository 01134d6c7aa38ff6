"""Which run a page shows: the one chosen there, until something newer happens elsewhere."""

from dataclasses import dataclass

from gvrp.dashboard import state
from gvrp.dashboard.runs.store import Run
from gvrp.model.instance import Instance


def same_places(a: Instance, b: Instance) -> bool:
    """Whether plans for one can be set beside plans for the other, whatever their figures."""
    return a is b or (
        a.unit == b.unit
        and [(each.id, each.kind) for each in a.places] == [(e.id, e.kind) for e in b.places]
        and bool((a.coordinates == b.coordinates).all())
    )


@dataclass
class RunChoice:
    chosen: str | None = None
    _selected: str | None = None
    _instance: Instance | None = None

    def run(self) -> Run | None:
        """None where the current instance has no run, or the visitor asked for none."""
        selected, instance = state.selected_run(), state.current_instance()
        store, selected_id = state.visitor().store, selected.id if selected else None
        deleted = self.chosen is not None and store.get(self.chosen) is None
        if deleted or self._instance is None or not same_places(self._instance, instance):
            runs = [selected, *state.runs()] if selected else []
            self.chosen = next((r.id for r in runs if same_places(r.instance, instance)), None)
        elif selected_id != self._selected:
            self.chosen = selected_id
        self._selected, self._instance = selected_id, instance
        return store.get(self.chosen)

    def choose(self, run_id: str | None) -> None:
        self.run()  # Or it would next turn to whatever has happened since it last looked.
        self.chosen = run_id
        if run := state.visitor().store.get(run_id):
            state.select_run(run)
            self._selected = run.id
