"""Choose an instance, start a run and watch it."""

import streamlit as st

from gvrp.dashboard.solve import (
    buttons,
    instance_notes,
    live,
    method_choice,
    notices,
    outcome,
    picker,
    sliders,
)
from gvrp.dashboard.solve.view import current_view

view = current_view()

with st.container(horizontal=True, gap="medium", key="solve"):
    side = st.container(width=290, gap="xsmall", key="side")
    main = st.container(gap="xsmall", key="main")

with side:
    with st.container(gap="xsmall"):
        picker.choose_instance()
        instance_notes.show_unserved(view)
        instance_notes.show_reading_notes(view)
    # On a phone, style.css moves the two keyed parts below the map.
    with st.container(gap="xsmall", key="method-choice"):
        method_choice.choose_method(view)
    with st.container(gap="xsmall"):
        buttons.run_buttons(view)
    with st.container(gap="xsmall", key="sliders"):
        sliders.show_sliders(view)
        method_choice.offer_lp_file(view)

with main:
    with st.container(key="notices"):
        notices.show_notices(view)
    live.show_live(view)

if view.run:
    outcome.show_result(view.run)
