"""The tabs beside the Inspect page's map."""

import streamlit as st

from gvrp.dashboard.inspect.draft import Draft
from gvrp.dashboard.inspect.editor import show_editor
from gvrp.dashboard.inspect.page_state import EDIT, STOPS, TAB, UNSERVED, WHAT_IF
from gvrp.dashboard.inspect.sliders import show_what_if
from gvrp.dashboard.inspect.tour_detail import show_stops
from gvrp.dashboard.inspect.unserved import show_unserved

PANELS = {WHAT_IF: show_what_if, STOPS: show_stops, EDIT: show_editor, UNSERVED: show_unserved}


def show_panels(draft: Draft) -> None:
    _turn_to_a_chosen_tour(draft)
    tabs = st.tabs(list(PANELS), key=TAB, on_change="rerun")
    # Only the open tab is drawn: a value set from here never reaches a widget in a closed one.
    for tab, show_panel in zip(tabs, PANELS.values(), strict=True):
        if tab.open:
            with tab, st.container(gap="xsmall", key="panel"):
                show_panel(draft)


def _turn_to_a_chosen_tour(draft: Draft) -> None:
    """Except under Edit, where a click on the map chooses the customer to move."""
    before, st.session_state["inspect-tour"] = st.session_state.get("inspect-tour"), draft.tour
    if draft.tour not in (None, before) and st.session_state.get(TAB) != EDIT:
        st.session_state[TAB] = STOPS
