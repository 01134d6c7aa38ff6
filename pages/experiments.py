"""Sweeps over settings, questions about a fleet, and random instances."""

from functools import partial

import streamlit as st

from gvrp.dashboard import widgets
from gvrp.dashboard.experiments import form, generator_form, results
from gvrp.dashboard.experiments.desk import desk

mine = desk()
left, right = st.columns([1, 2.7], gap="medium")

with left:
    form.show_form(mine)
    generator = partial(generator_form.show_generator, mine)
    widgets.menu("Generate an instance", ":material/casino:", generator, width=520)

with right:
    widgets.show_refusal(form.TOPIC)
    results.show_results(mine)
