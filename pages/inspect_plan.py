"""Judge a plan leg by leg, try other figures, edit it, repair it and export it."""

import streamlit as st

from gvrp.dashboard.inspect import repair, timeline, toolbar, tour_detail, verdict
from gvrp.dashboard.inspect.editor import show_editor
from gvrp.dashboard.inspect.page_state import page_state
from gvrp.dashboard.inspect.plan_map import show_plan_map
from gvrp.dashboard.inspect.sliders import show_what_if
from gvrp.dashboard.inspect.unserved import show_unserved
from gvrp.dashboard.pending_runs import show_pending
from gvrp.dashboard.widgets import show_refusal

page = page_state()
repair.collect_repair(page)
run = page.choice.run()

show_pending(already_shown=page.repair)
with st.container(horizontal=True, gap="xsmall"):
    toolbar.choose_plan(page, run)
    draft = page.draft_of(run)
    toolbar.choose_vehicle(draft)
    toolbar.draft_buttons(page, draft, run)
show_refusal(toolbar.TOPIC)

evaluation = draft.evaluation
left, right = st.columns([8, 5])

with left, st.container(gap="xsmall"):
    verdict.show_figures(draft)
    with st.container(key="plan-map"):
        show_plan_map(draft)

with right, st.container(gap="xsmall"):
    verdict.show_verdict(evaluation, page.news.get(run.id) if run and not draft.changed else None)
    repair.show_repair(page, draft, run)
    # Only the open tab is drawn: a value set from here never reaches a widget in a closed one.
    panels = {"What if": show_what_if, "Edit": show_editor, "Unserved": show_unserved}
    tabs = st.tabs(list(panels), key="inspect-tab", on_change="rerun")
    for tab, show_panel in zip(tabs, panels.values(), strict=True):
        if tab.open:
            with tab, st.container(gap="xsmall"):
                show_panel(draft)

with st.container(key="tour"):
    if draft.tour is not None:
        tour_detail.show_tour(evaluation, draft.tour)

if evaluation.tours:
    timeline.fleet_timeline(evaluation)
    tour_detail.show_tours(evaluation)
