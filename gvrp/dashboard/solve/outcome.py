"""Below the map: how the finished run was made, its costs and its downloads."""

import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.compare.picker import turn_to
from gvrp.dashboard.cost_bars import show_costs
from gvrp.dashboard.downloads import export_buttons
from gvrp.dashboard.inspect.page_state import page_state as inspect_state
from gvrp.dashboard.runs.store import Run
from gvrp.roads.shapes import travel_caveat


def show_result(run: Run) -> None:
    result = run.result
    with st.container(key="result"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(text.plain(run.name), anchor=False, width="stretch")
            if st.button("Compare", icon=":material/compare:"):
                turn_to(run)
                st.switch_page("pages/compare_plans.py")
            if st.button("Inspect and edit", icon=":material/search:"):
                inspect_state().choice.choose(run.id)
                st.switch_page("pages/inspect_plan.py")
        st.caption(
            text.plain(
                " ".join([text.settings_line(result), *result.notes, travel_caveat(result.best)])
            )
        )
        show_costs(result.best)
        export_buttons(result)
