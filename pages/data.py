"""Bring a file, see what was understood, and edit the instance."""

import streamlit as st

from gvrp.dashboard.data import addresses, clicks, editor, toolbar, trial, understood
from gvrp.dashboard.data.desk import current_desk

desk = current_desk()

toolbar.show_toolbar(desk)
left, right = st.columns(2, gap="medium")

with left:
    with st.container(gap="xsmall", key="understood"):
        understood.show_verdict(desk)
        understood.ask_for_depot(desk)
        addresses.offer_geocoding(desk)
        understood.choose_columns(desk)
        trial.show_verdict(desk)
    editor.edit_table(desk, height=460)

with right:
    clicks.show_clickable_map(desk, height=520)

trial.show_maps(desk)
