"""Make a random instance."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.experiments.page_state import ExperimentsState
from gvrp.formats.tables.writing import csv_table
from gvrp.model.unserved import shut_out
from gvrp.model.wording import counted
from gvrp.studies.generator import LAYOUTS, RADIUS, VEHICLE, generate

TOPIC = "generator"


def show_generator(page: ExperimentsState) -> None:
    def offer(widget: Callable[..., Any], label: str, name: str, now: Any, **more: Any) -> None:
        def change(value: Any) -> None:
            page.recipe = replace(page.recipe, **{name: value})

        widgets.bound(widget, label, now, change, key=f"recipe-{name}", topic=TOPIC, **more)

    recipe, number = page.recipe, st.number_input
    offer(
        st.radio,
        "Layout of the customers",
        "layout",
        recipe.layout,
        options=LAYOUTS,
        horizontal=True,
    )
    with st.container(horizontal=True):
        offer(number, "Customers", "customers", recipe.customers, step=1)
        offer(number, "Stations", "stations", recipe.stations, step=1)
        offer(number, "Seed", "seed", recipe.seed, step=1)
    with st.container(horizontal=True):
        offer(number, "Depot latitude (°)", "latitude", recipe.latitude, format="%.4f")
        offer(number, "Depot longitude (°)", "longitude", recipe.longitude, format="%.4f")
        offer(number, "Radius (km)", "radius", recipe.radius or RADIUS, step=10.0, format="%g")
    st.caption(
        f"Its vehicle has a range of {VEHICLE.range:g} km and a {VEHICLE.shift_hours:g} h shift. "
        "It becomes the current instance, and Vehicle on the Solve page changes those figures."
    )
    widgets.show_refusal(TOPIC)
    make = widgets.guarded(TOPIC, lambda: state.set_instance(generate(page.recipe)))
    instance = state.current_instance()
    with st.container(horizontal=True):
        st.button("Generate", icon=":material/casino:", type="primary", on_click=make)
        if instance.name != recipe.name:
            return
        table, name = csv_table(instance), f"{instance.name}.csv"
        st.download_button(
            "Download as a table", table, name, icon=":material/download:", on_click="ignore"
        )
    unservable = len(shut_out(instance))
    verdict = f"{counted(unservable, 'customer')} cannot be served" if unservable else None
    st.success(f"Made {text.plain(instance.name)}: {verdict or 'every customer can be served'}.")
