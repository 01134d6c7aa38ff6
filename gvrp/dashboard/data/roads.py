"""Where the legs of the Data page's places come from."""

from dataclasses import replace
from functools import partial

import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.data.page_state import DataState
from gvrp.dashboard.travel_form import travel_form
from gvrp.formats.matrices.writing import matrix_file, matrix_flags
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.wording import travel_text


def roads_form(page: DataState) -> None:
    """It works while the matrices no longer fit the places, since that is put right here."""
    draft = page.draft

    def take(measured: Instance | None) -> None:
        page.change(replace(draft.with_entries(draft.entries), travel=measured))

    try:
        instance = page.instance or replace(draft, travel=None).build()
    except InputError:
        st.caption("Roads and matrices can be chosen once the table is ready.")
        return
    st.markdown(f"Now in use: **{text.plain(travel_text(draft.travel or instance))}**.")
    travel_form(instance, f"data-roads-{page.version}", take)
    if draft.travel:
        straight = "straight lines" if instance.planar else "great circles"
        st.button(f"Go back to {straight}", on_click=take, args=(None,))


def matrix_downloads(instance: Instance, stem: str) -> None:
    """A saved table holds no legs, so they are offered beside it."""
    for flag in matrix_flags(instance):
        label, content = (
            f"The {flag} between its places (CSV)",
            partial(matrix_file, instance, flag),
        )
        st.download_button(label, content, f"{stem}-{flag}.csv", on_click="ignore", width="stretch")
