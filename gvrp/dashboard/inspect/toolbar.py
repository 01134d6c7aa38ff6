"""The top of the Inspect page: which plan and vehicle, undo, keep and export."""

import streamlit as st

from gvrp.dashboard import state
from gvrp.dashboard.downloads import export_buttons
from gvrp.dashboard.inspect.draft import Draft
from gvrp.dashboard.inspect.page_state import NO_RUN, InspectState
from gvrp.dashboard.runs.store import Run
from gvrp.dashboard.widgets import bound, guarded

TOPIC = "inspect"
ALL_VEHICLES = -1


def choose_plan(page: InspectState, run: Run | None) -> None:
    labels = {each.id: each.label for each in state.runs()}
    labels[NO_RUN] = f"A plan of your own for {state.current_instance().name}"
    bound(
        st.selectbox,
        "Plan",
        run.id if run else NO_RUN,
        lambda chosen: page.choice.choose(None if chosen == NO_RUN else chosen),
        key="inspect-plan",
        topic=TOPIC,
        options=list(labels),
        format_func=labels.get,
        label_visibility="collapsed",
    )


def choose_vehicle(draft: Draft) -> None:
    labels = {ALL_VEHICLES: "All tours"}
    for number, tour in enumerate(draft.evaluation.tours):
        labels[number] = f"Tour {number + 1}{'' if tour.feasible else ' (infeasible)'}"
    bound(
        st.selectbox,
        "Tour",
        ALL_VEHICLES if draft.tour is None else draft.tour,
        lambda chosen: setattr(draft, "tour", None if chosen == ALL_VEHICLES else chosen),
        # The browser holds a choice by its label, so other labels need another widget.
        key=f"inspect-vehicle-{hash(tuple(labels.values()))}",
        topic=TOPIC,
        options=list(labels),
        format_func=labels.get,
        label_visibility="collapsed",
        disabled=not draft.evaluation.tours,
        width=200,
    )


def draft_buttons(page: InspectState, draft: Draft, run: Run | None) -> None:
    has_plan = bool(draft.evaluation.tours)
    for label, icon, action, possible in (
        ("Undo", "undo", draft.undo, draft.done),
        ("Redo", "redo", draft.redo, draft.undone),
        ("Reset", "restart_alt", draft.reset, draft.changed),
        ("Keep as a run", "save", lambda: _keep(page, draft, run), draft.changed and has_plan),
    ):
        on_click = guarded(TOPIC, action)
        st.button(label, icon=f":material/{icon}:", on_click=on_click, disabled=not possible)
    with st.popover("Export", icon=":material/download:", disabled=not has_plan):
        if not draft.evaluation.feasible:
            st.caption("This plan is infeasible. The files say where.")
        export_buttons(draft.result, key="inspect-export", horizontal=False)


def derived_name(draft: Draft, run: Run | None, how: str) -> str:
    name = run.name if run else draft.original.instance.name
    return f"{name.removesuffix(f', {how}')}, {how}"


def _keep(page: InspectState, draft: Draft, run: Run | None) -> None:
    if draft.changed:
        kept = state.add_run(draft.result, derived_name(draft, run, "edited"))
        draft.reset()
        page.news[kept.id] = f"Kept as {kept.name}."
