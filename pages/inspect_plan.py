"""Judge a plan leg by leg, try other figures, edit it, repair it and export it."""

import streamlit as st

from gvrp.dashboard.cost_bars import show_costs
from gvrp.dashboard.inspect import on_roads, repair, timeline, toolbar, tour_detail, verdict
from gvrp.dashboard.inspect.figures import show_figures
from gvrp.dashboard.inspect.page_state import page_state
from gvrp.dashboard.inspect.panels import show_panels
from gvrp.dashboard.inspect.plan_map import show_plan_map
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
left, right = st.columns([7, 5])

with left, st.container(gap="xsmall"):
    show_figures(draft)
    with st.container(key="plan-map"):
        show_plan_map(draft)

with right, st.container(gap="xsmall"):
    with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
        verdict.show_verdict(evaluation)
        repair.show_repair(page, draft, run)
    on_roads.show_roads(page, draft, run)
    repair.show_news(page, run)
    show_panels(draft)
    verdict.show_faults(evaluation, tour_chosen=draft.tour is not None)

with st.container(key="costs"):
    show_costs(evaluation)

with st.container(key="tour"):
    if draft.tour is not None:
        tour_detail.show_charts(evaluation, draft.tour)

if evaluation.tours and evaluation.instance.timed:
    timeline.fleet_timeline(evaluation)
