"""The visitor's saved runs."""

import streamlit as st

from gvrp.dashboard import saved_runs, state, text, widgets
from gvrp.dashboard.pending_runs import show_pending
from gvrp.dashboard.solve.notices import show_save_warning

st.caption(
    "Your runs, newest first. Only this browser sees them. Each is a plan file in "
    f"{text.plain(state.visitor().store.folder)}."
)
show_save_warning()
show_pending()
widgets.show_refusal("runs")
saved_runs.show_unreadable()
saved_runs.show_runs()
