"""The Compare page's tables."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.compare.differences import Emissions, figure_rows
from gvrp.dashboard.compare.settings import setting_rows
from gvrp.dashboard.compare.sides import Side
from gvrp.model.evaluation import Evaluation


def show_figures(a: Evaluation, b: Evaluation, *, one_run: bool) -> None:
    table, usual = st.container(key="differences"), Emissions.usual(a.instance, b.instance)
    factor = st.number_input(
        text.plain(f"CO₂ factor (kg / {usual.per})"),
        min_value=0.0,
        value=usual.factor,
        step=0.05,
        key=f"compare-co2-{usual.per}",
        persist_state="session",
        help="A round figure to start from. Put in the one for your fuel or your electricity.",
        width=200,
    )
    rows = figure_rows(a, b, replace(usual, factor=factor))
    names = ("Initial plan", "Best plan") if one_run else ("A", "B")
    with table:
        _table(pd.DataFrame(rows, columns=["Figure", *names, "Change"]))


def show_settings(a: Side, b: Side) -> None:
    if a.stays_initial:
        st.caption(text.plain(" ".join([text.settings_line(b.result), *b.result.notes])))
        return
    with st.container(key="settings"):
        if rows := setting_rows(a.result, b.result):
            _table(pd.DataFrame(rows, columns=["Setting that differs", "A", "B"]))
        else:
            st.caption("The two runs have the same settings and figures.")
    for letter, side in (("A", a), ("B", b)):
        if side.result.notes:
            st.caption(text.plain(f"{letter}: {' '.join(side.result.notes)}"))


def _table(rows: pd.DataFrame) -> None:
    st.table(rows.map(text.plain), border="horizontal", hide_index=True)
