"""Bring a file, see what was understood, and edit the instance."""

import streamlit as st

from gvrp.dashboard import widgets
from gvrp.dashboard.data import (
    addresses,
    candidate_station,
    clickable_map,
    editor,
    interpretation,
    questions,
    reading_form,
    toolbar,
)
from gvrp.dashboard.data.page_state import page_state

page = page_state()

toolbar.show_toolbar(page)
left, right = st.columns(2, gap="medium")

with left:
    with st.container(gap="xsmall", key="interpretation"):
        interpretation.show_verdict(page)
        widgets.show_refusal(reading_form.TOPIC)
        questions.ask_questions(page)
        addresses.offer_geocoding(page)
        interpretation.show_columns(page)
        candidate_station.show_verdict(page)
    editor.edit_table(page)

with right:
    clickable_map.show_clickable_map(page)

candidate_station.show_maps(page)
