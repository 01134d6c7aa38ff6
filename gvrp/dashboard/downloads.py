"""Buttons that download a plan. A file is made only when its button is pressed."""

from functools import partial

import streamlit as st

from gvrp.dashboard import text
from gvrp.maps.exports import EXPORTS
from gvrp.model.result import Result


def export_buttons(result: Result, *, key: str = "export", horizontal: bool = True) -> None:
    stem = text.file_stem(result.instance.name)
    if not (result.instance.planar or any(tour.start for tour in result.best.tours)):
        st.caption(
            "Times in these files count from 00:00. Set Start time on Inspect to change that."
        )
    with st.container(horizontal=horizontal, gap="xsmall"):
        for ending, export in EXPORTS.items():
            if export.suits(result.instance):
                st.download_button(
                    export.title,
                    partial(export.write, result),
                    file_name=f"{stem}-plan.{ending}",
                    mime=export.mime,
                    key=f"{key}:{ending}",
                    on_click="ignore",
                    icon=":material/download:",
                    width="content" if horizontal else "stretch",
                )
