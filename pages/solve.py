"""Choose an instance, start a run and watch it."""

import streamlit as st

from gvrp.dashboard.solve import buttons, controls, live, notices, outcome, picker
from gvrp.dashboard.solve.view import current_view

view = current_view()

with st.container(horizontal=True, gap="medium", key="solve"):
    side = st.container(width=290, gap="xsmall", key="side")
    main = st.container(gap="xsmall", key="main")

with side:
    picker.choose_instance()
    with st.container(gap="xsmall"):
        outcome.show_unserved(view)
        outcome.show_reading_notes(view)
    controls.choose_method(view)
    buttons.run_buttons(view)
    controls.show_settings(view)
    outcome.offer_lp_file(view)

with main:
    with st.container(key="notices"):
        notices.show_notices(view)
    live.show_live(view)

if view.run:
    outcome.show_result(view.run)
