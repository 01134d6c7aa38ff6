"""A visitor's drafts and their repair."""

from dataclasses import dataclass, field

from gvrp.dashboard import state
from gvrp.dashboard.inspect.draft import Draft
from gvrp.dashboard.run_choice import RunChoice
from gvrp.dashboard.runs.job import Job
from gvrp.dashboard.runs.store import Run
from gvrp.model.evaluation import evaluate
from gvrp.model.plan import Plan
from gvrp.model.result import Result
from gvrp.model.settings import Settings

NO_RUN = "no run"
"""Stands for a plan typed from nothing, on the current instance."""
TAB = "inspect-tab"
"""The key of the tabs beside the map."""
WHAT_IF, STOPS, EDIT, UNSERVED = "What if", "Stops", "Edit", "Unserved"


@dataclass
class InspectState:
    choice: RunChoice = field(default_factory=RunChoice)
    drafts: dict[str, Draft] = field(default_factory=dict)
    repair: Job | None = None
    repair_error: str | None = None
    news: dict[str, str] = field(default_factory=dict)
    """How a run came out of this page, by its id."""

    def draft_of(self, run: Run | None) -> Draft:
        key, instance = run.id if run else NO_RUN, state.current_instance()
        wanted = {NO_RUN, *(each.id for each in state.runs())}
        self.drafts = {
            name: draft
            for name, draft in self.drafts.items()
            if name == key or (name in wanted and (draft.done or draft.undone))
        }
        old = self.drafts.get(key)
        if run and not old:
            self.drafts[key] = Draft(run.result)
        elif not run and not (old and old.original.instance == instance):
            empty = evaluate(instance, Plan())
            self.drafts[key] = Draft(Result(Settings(), empty, empty))
            if old and old.original.instance.places == instance.places:
                self.drafts[key].set_plan(old.step.plan)
        return self.drafts[key]


def page_state() -> InspectState:
    return state.visitor().page_state(InspectState)
