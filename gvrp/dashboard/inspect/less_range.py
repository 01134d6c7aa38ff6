"""The way from a finished run to its plan under less range, on the Inspect page."""

import math

import streamlit as st

from gvrp.dashboard.inspect.page_state import TAB, WHAT_IF, page_state
from gvrp.dashboard.runs.store import Run

PERCENT_LESS = 20


def less_range_button(run: Run) -> None:
    reach = run.instance.vehicle.range
    if reach == math.inf:
        return
    hint = "Judges this plan as if the range were shorter. Legs that then run dry turn red."
    if st.button(f"Try {PERCENT_LESS}% less range", icon=":material/battery_3_bar:", help=hint):
        page = page_state()
        page.choice.choose(run.id)
        draft = page.draft_of(run)
        draft.reset()
        draft.tour = None
        draft.suppose(range=reach * (100 - PERCENT_LESS) / 100)
        st.session_state[TAB] = WHAT_IF
        st.switch_page("pages/inspect_plan.py")
