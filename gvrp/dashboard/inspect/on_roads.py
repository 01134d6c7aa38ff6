"""Drive a great-circle plan on real roads, as a run of its own that Repair can then mend."""

import streamlit as st

from gvrp.dashboard import state, text
from gvrp.dashboard.inspect.draft import Draft
from gvrp.dashboard.inspect.page_state import InspectState
from gvrp.dashboard.inspect.toolbar import derived_name
from gvrp.dashboard.runs.store import Run
from gvrp.dashboard.travel_form import travel_form
from gvrp.model.evaluation import evaluate
from gvrp.model.instance import Instance
from gvrp.model.result import Result
from gvrp.model.wording import counted
from gvrp.roads.shapes import travel_caveat


def show_roads(page: InspectState, draft: Draft, run: Run | None) -> None:
    """What the verdict rests on, and the way from great circles to roads."""
    before = draft.evaluation
    if not before.tours or not (caveat := travel_caveat(before)):
        return

    def take(measured: Instance) -> None:
        driven, unit = evaluate(measured, before.plan), measured.unit
        failing = sum(not tour.feasible for tour in driven.tours)
        who = counted(failing, "tour") if failing else "no tour"
        outcome = (
            f"Planned at {text.distance(before.distance, unit)}, it drives "
            f"{text.distance(driven.distance, unit)}, and {who} "
            f"{'breaks' if failing < 2 else 'break'} a rule."
        )
        result = Result(draft.original.settings, driven, driven, notes=(outcome,))
        kept = state.add_run(result, derived_name(draft, run, "on roads"))
        page.news[kept.id] = " ".join(
            [outcome, *(n for n in measured.notes if n not in before.instance.notes)]
        )

    with st.container(horizontal=True, vertical_alignment="center", key="travel"):
        st.caption(caveat, width="stretch")
        if before.instance.on_great_circles:
            key = f"inspect-roads-{id(draft)}"
            with st.popover("Drive this plan on roads", icon=":material/route:", key=key).container(
                width=440
            ):
                travel_form(before.instance, key, take)
