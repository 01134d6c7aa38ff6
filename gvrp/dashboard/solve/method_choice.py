"""The choice of a method: two are always in sight, and a list holds the others."""

import streamlit as st

from gvrp.dashboard import state, widgets
from gvrp.dashboard.solve.view import MODES, View
from gvrp.model.settings import METHODS, Settings
from gvrp.solvers.methods import load_method

_OTHERS = [name for name in METHODS if name not in MODES]
_CHOICES = MODES | {_OTHERS[0]: "Other method"}


def choose_method(view: View) -> None:
    method, off = view.settings.method, bool(view.job)
    widgets.bound(
        st.segmented_control,
        "What the run is for",
        method if method in MODES else _OTHERS[0],
        _change_method,
        key="mode",
        topic="run",
        options=list(_CHOICES),
        format_func=_CHOICES.__getitem__,
        required=True,
        disabled=off,
        width="stretch",
        label_visibility="collapsed",
    )
    if method in _OTHERS:
        widgets.bound(
            st.selectbox,
            "Method",
            method,
            _change_method,
            key="method",
            topic="run",
            options=_OTHERS,
            format_func=lambda name: load_method(name).TITLE,
            disabled=off,
            label_visibility="collapsed",
        )


def _change_method(name: str) -> None:
    state.set_settings(Settings(name, seed=state.settings().seed, bound=state.settings().bound))


def offer_lp_file(view: View) -> None:
    if view.settings.method == "milp" and not view.objection:
        from gvrp.solvers.milp import lp_text

        st.download_button(
            "The model as an LP file",
            lambda: lp_text(view.instance),
            "model.lp",
            icon=":material/download:",
            on_click="ignore",
            width="stretch",
        )
