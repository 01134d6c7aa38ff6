"""The Inspect page's map, where a click chooses a vehicle and a customer."""

import streamlit as st

from gvrp.dashboard.inspect.draft import Draft
from gvrp.dashboard.map_view import show_map


def show_plan_map(draft: Draft) -> None:
    evaluation = draft.evaluation
    click = show_map(
        evaluation.instance,
        evaluation if evaluation.tours else None,
        key="inspect-map",
        focus=draft.tour,
        clickable=True,
        fill=True,
    )
    if click is None:
        return
    if click.place in evaluation.instance.customers:
        draft.choose_customer(click.place)
    else:
        draft.tour = click.tour if click.tour in range(evaluation.vehicles) else None
    st.rerun()
