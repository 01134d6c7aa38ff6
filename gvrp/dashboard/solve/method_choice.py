"""The choice of a method, and the settings that are seldom changed."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import state, widgets
from gvrp.dashboard.runs.cores import CORES
from gvrp.dashboard.solve.sliders import moves_slider
from gvrp.dashboard.solve.view import MODES, View, initials_for
from gvrp.model.settings import METHODS, SCHEDULES, Settings
from gvrp.solvers.methods import load_method

_RARE = {"seed", "threads", "schedule", "reheats", "initial"}


def choose_method(view: View) -> None:
    method, off = view.settings.method, bool(view.job)
    with st.container(horizontal=True, gap="xsmall", wrap=False, key="modes"):
        widgets.bound(
            st.segmented_control,
            "What the run is for",
            method if method in MODES else None,
            _change_method,
            key="mode",
            topic="run",
            options=list(MODES),
            format_func=MODES.__getitem__,
            disabled=off,
            label_visibility="collapsed",
        )
        if view.method.USES & _RARE and not view.objection:
            widgets.menu("More settings", None, partial(_rare_settings, view), room=460)
    widgets.bound(
        st.selectbox,
        "Method",
        method,
        _change_method,
        key="method",
        topic="run",
        options=[*MODES, *(name for name in METHODS if name not in MODES)],
        format_func=lambda name: load_method(name).TITLE,
        disabled=off,
        label_visibility="collapsed",
    )


def _change_method(name: str | None) -> None:
    if name:
        state.set_settings(Settings(name, seed=state.settings().seed, bound=state.settings().bound))


def _rare_settings(view: View) -> None:
    widgets.show_refusal("settings")
    settings, uses, off = view.settings, view.method.USES, bool(view.job)

    def offer(widget: Callable[..., Any], label: str, name: str, hint: str, **more: Any) -> None:
        if name in uses:
            more |= {"key": f"setting-{name}", "topic": "settings", "help": hint, "disabled": off}
            chosen = getattr(view.chosen, name)
            widgets.bound(
                widget, label, chosen, lambda new: state.change_settings(**{name: new}), **more
            )

    choice, count = partial(st.radio, horizontal=True), partial(st.number_input, step=1)
    if view.watching:
        moves_slider(view)
    elif {"seconds", "iterations"} <= uses:
        widgets.bound(
            choice,
            "Measure the run in",
            "seconds" if settings.seconds else "moves",
            _change_measure,
            key="setting-measure",
            topic="run",
            options=("seconds", "moves"),
            help="The same number of moves, seed and threads always give the same plan.",
            disabled=off,
        )
    hint = "Geometric falls fast and then slowly; linear falls evenly to the same end."
    offer(choice, "Cooling schedule", "schedule", hint, options=SCHEDULES)
    hint = "The plan that the search improves. A method that cannot run here is not offered."
    offer(choice, "Initial plan", "initial", hint, options=initials_for(view.instance))
    with st.container(horizontal=True):
        offer(count, "Reheats", "reheats", "How often the run goes back to the start temperature.")
        offer(count, "Seed", "seed", "Another seed makes other random choices.")
        hint = f"Empty uses the server's cores: it has {CORES.count}."
        offer(count, "Threads", "threads", hint, value=None, placeholder="auto")
    fresh = Settings(settings.method, bound=settings.bound)
    st.button(
        "Back to the fitted settings",
        icon=":material/undo:",
        type="tertiary",
        disabled=off or state.settings() == fresh,
        on_click=state.set_settings,
        args=(fresh,),
    )


def _change_measure(measure: str) -> None:
    seconds, iterations = (10, None) if measure == "seconds" else (None, 100_000)
    state.change_settings(seconds=seconds, iterations=iterations)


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
