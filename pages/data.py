"""Bring a file, see what was understood, and edit the instance."""

import streamlit as st

from gvrp.dashboard.data import (
    addresses,
    candidate_station,
    clickable_map,
    editor,
    interpretation,
    toolbar,
)
from gvrp.dashboard.data.page_state import page_state

page = page_state()

toolbar.show_toolbar(page)
left, right = st.columns(2, gap="medium")

with left:
    with st.container(gap="xsmall", key="interpretation"):
        interpretation.show_verdict(page)
        interpretation.ask_for_depot(page)
        addresses.offer_geocoding(page)
        interpretation.choose_columns(page)
        candidate_station.show_verdict(page)
    editor.edit_table(page, height=460)

with right:
    clickable_map.show_clickable_map(page, height=520)

candidate_station.show_maps(page)
