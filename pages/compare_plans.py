"""Two plans side by side or on top of each other, and what differs between them."""

import streamlit as st

from gvrp.dashboard.compare.comparison import show_comparison
from gvrp.dashboard.compare.picker import choose_sides
from gvrp.dashboard.compare.policies import collect_other_policy, show_policy_saving
from gvrp.dashboard.pending_runs import show_pending
from gvrp.dashboard.widgets import link_to_solve

VIEWS = ["Side by side", "Overlay"]

show_pending()
collect_other_policy()
with st.container(horizontal=True, vertical_alignment="bottom"):
    sides = choose_sides()
    if sides:
        view = st.segmented_control("View", VIEWS, default=VIEWS[0], required=True)
        match_tours = st.checkbox(
            "Match the colours",
            disabled=view == "Overlay",
            help="Gives each tour on the left the number and colour of the tour on the right "
            "that shares most of its customers. Otherwise every tour keeps its own.",
        )

if sides is None:
    st.info("There is nothing to compare yet. A run's initial and best plans will be shown here.")
    link_to_solve()
    st.stop()

show_policy_saving(*sides)
show_comparison(*sides, overlay=view == "Overlay", match_tours=match_tours)
