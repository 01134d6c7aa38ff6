"""Two plans side by side or on top of each other, and what differs between them."""

import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.compare import picker, replay, tables
from gvrp.dashboard.map_view import show_changes, show_pair
from gvrp.dashboard.pending_runs import show_pending

MAP_HEIGHT = 400

show_pending()
with st.container(horizontal=True, vertical_alignment="bottom"):
    sides = picker.choose_sides()
    views = ["Side by side", "Overlay"]
    view = sides and st.segmented_control("View", views, default=views[0], required=True)

if sides is None:
    st.info("There is nothing to compare yet. A run's initial and best plans will be shown here.")
    st.page_link("pages/solve.py", label="Go to Solve", icon=":material/play_arrow:")
    st.stop()

maps = st.container()
left, right = st.columns(2, gap="medium")

with left:
    moment = replay.choose_moment(*sides)
    replay.show_curves(*sides, moment)
    tables.show_settings(*sides)

a, b = (side.at(moment) for side in sides)

with maps:
    first, second = (
        f"{side.title} · {text.distance(plan.distance, plan.instance.unit)}"
        for side, plan in zip(sides, (a, b), strict=True)
    )
    if view == "Overlay":
        show_changes(a, b, key="compare-overlay", height=MAP_HEIGHT, title=f"{first}  →  {second}")
    else:
        show_pair(a, b, key="compare-pair", height=MAP_HEIGHT, titles=(first, second))

with right:
    tables.show_figures(a, b, one_run=sides[0].stays_initial)
