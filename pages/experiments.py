"""Sweeps over settings, questions about a fleet, and random instances."""

from functools import partial

import streamlit as st

from gvrp.dashboard import widgets
from gvrp.dashboard.experiments import form, generator_form, results
from gvrp.dashboard.experiments.page_state import page_state

page = page_state()
left, right = st.columns([1, 2.7], gap="medium")

with left:
    form.show_form(page)
    generator = partial(generator_form.show_generator, page)
    widgets.menu("Generate an instance", ":material/casino:", generator, room=520)

with right:
    widgets.show_refusal(form.TOPIC)
    results.show_results(page)
