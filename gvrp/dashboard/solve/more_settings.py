"""The menu of the settings that are seldom changed."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import state, widgets
from gvrp.dashboard.runs.cores import CORES
from gvrp.dashboard.solve.sliders import moves_slider
from gvrp.dashboard.solve.view import View, initials_for
from gvrp.model.settings import SCHEDULES, Settings

_RARE = {"seed", "threads", "schedule", "reheats", "initial"}


def more_settings(view: View) -> None:
    if view.method.USES & _RARE and not view.objection:
        widgets.menu("More settings", ":material/tune:", partial(_fill, view), room=460)


def _fill(view: View) -> None:
    widgets.show_refusal("settings")
    settings, uses = view.settings, view.method.USES

    def offer(widget: Callable[..., Any], label: str, name: str, hint: str, **more: Any) -> None:
        if name in uses:
            more |= {"key": f"setting-{name}", "topic": "settings", "help": hint}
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
        disabled=state.settings() == fresh,
        on_click=state.set_settings,
        args=(fresh,),
    )


def _change_measure(measure: str) -> None:
    seconds, iterations = (10, None) if measure == "seconds" else (None, 100_000)
    state.change_settings(seconds=seconds, iterations=iterations)
