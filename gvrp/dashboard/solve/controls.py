"""The method and its settings. A method is offered only the settings that it uses."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.runs.cores import CORES
from gvrp.dashboard.solve.view import View
from gvrp.model.settings import INITIALS, METHODS, SCHEDULES, Settings
from gvrp.solvers.methods import load_method

SECONDS = (1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 120, 180, 300, 600)
ITERATIONS = tuple(lead * 10**power for power in range(2, 8) for lead in (1, 2, 5))
SHARES_KEPT = (0.5, 0.6, 0.7, 0.8, 0.85, 0.88, *(step / 1000 for step in range(900, 1001, 5)))


def choose_method(view: View) -> None:
    widgets.bound(
        st.selectbox,
        "Method",
        view.settings.method,
        lambda name: state.set_settings(Settings(name, seed=state.settings().seed)),
        key="method",
        topic="run",
        options=METHODS,
        format_func=lambda name: load_method(name).TITLE,
        help=view.method.SUMMARY,
        disabled=bool(view.job),
    )


def show_settings(view: View) -> None:
    if view.objection:
        st.warning(f"This method cannot run here: {text.plain(view.objection)}")
        return
    uses = view.method.USES
    if "seconds" in uses and view.settings.seconds:
        hint = "The run ends after this time, or sooner if it has nothing left to try."
        _slider(view, "seconds", "Run length", SECONDS, text.duration, hint)
    if "iterations" in uses and view.settings.iterations:
        hint = "The run ends after trying this many changes to the plan."
        _slider(view, "iterations", "Run length (iterations)", ITERATIONS, "{:,}".format, hint)
    if "temperature" in uses:
        _heat_sliders(view)
    else:
        st.caption(view.method.SUMMARY)
    if uses & {"seed", "threads", "schedule", "reheats", "initial"}:
        widgets.menu("More settings", ":material/tune:", partial(_rare_settings, view), width=460)


def _heat_sliders(view: View) -> None:
    defaults, unit = view.defaults, view.instance.unit
    _slider(
        view,
        "temperature",
        "Temperature: jump to" if view.job else "Start temperature",
        _ladder(defaults.temperature),
        lambda value: f"{value:,.4g} {unit}" if value < 1e4 else f"{value:,.0f} {unit}",
        "About how much longer a plan may get in one move: hot explores, cold only polishes.",
    )
    if view.settings.method == "anneal":
        hint = "The share of the temperature kept after each hundredth of the run."
        _slider(view, "cooling", "Cooling", SHARES_KEPT, lambda kept: f"keep {kept:.1%}", hint)
    else:
        hint = "What the temperature loses at each worse neighbour."
        steps = _ladder(defaults.cooling)
        _slider(view, "cooling", "Cooling", steps, lambda lost: f"lose {lost:g} {unit}", hint)


def _rare_settings(view: View) -> None:
    widgets.show_refusal("settings")
    settings, uses, off = view.settings, view.method.USES, bool(view.job)

    def offer(widget: Callable[..., Any], label: str, name: str, hint: str, **more: Any) -> None:
        if name in uses:
            chosen, change = getattr(view.chosen, name), partial(_change, name)
            more |= {"key": f"setting-{name}", "topic": "settings", "help": hint, "disabled": off}
            widgets.bound(widget, label, chosen, change, **more)

    choice, count = partial(st.radio, horizontal=True), partial(st.number_input, step=1)
    if {"seconds", "iterations"} <= uses:
        widgets.bound(
            choice,
            "Measure the run in",
            "seconds" if settings.seconds else "iterations",
            _change_measure,
            key="setting-measure",
            topic="run",
            options=("seconds", "iterations"),
            help="The same iterations, seed and threads always give the same plan.",
            disabled=off,
        )
    hint = "Geometric falls fast and then slowly; linear falls evenly to the same end."
    offer(choice, "Cooling schedule", "schedule", hint, options=SCHEDULES)
    offer(choice, "Initial plan", "initial", "The plan that the search improves.", options=INITIALS)
    with st.container(horizontal=True):
        offer(count, "Reheats", "reheats", "How often the run goes back to the start temperature.")
        offer(count, "Seed", "seed", "Another seed makes other random choices.")
        hint = f"Empty takes a fair share of the server's cores: it has {CORES.count}."
        offer(count, "Threads", "threads", hint, value=None, placeholder="auto")
    fresh = Settings(settings.method)
    st.button(
        "Back to the fitted settings",
        icon=":material/undo:",
        type="tertiary",
        disabled=off or state.settings() == fresh,
        on_click=state.set_settings,
        args=(fresh,),
    )


def _slider(
    view: View,
    name: str,
    label: str,
    steps: Iterable[float],
    written: Callable[[Any], str],
    hint: str,
) -> None:
    current, job = getattr(view.settings, name), view.job
    steer = getattr(job, f"set_{name}", None)

    def change(value: float) -> None:
        # Steering is part of one run. The next starts from the settings that this one had.
        if job and job.live and steer:
            steer(value)
        elif state.settings().method == view.settings.method:
            _change(name, value)

    # The slider knows a step by its label, so the present value replaces one that reads the same.
    labelled = {written(step): step for step in (*steps, current)}
    widgets.bound(
        st.select_slider,
        label,
        current,
        change,
        key=f"setting-{view.settings.method}-{name}",
        topic="run",
        options=sorted(labelled.values()),
        format_func=written,
        help=hint,
        disabled=bool(job) and steer is None,
    )


def _ladder(middle: float | None) -> list[float]:
    """From a hundredth of the fitted value to a hundred times it, in equal ratios."""
    return [float(f"{(middle or 1) * 10 ** (step / 8):.2g}") for step in range(-16, 17)]


def _change(name: str, value: Any) -> None:
    state.set_settings(replace(state.settings(), **{name: value}))


def _change_measure(measure: str) -> None:
    seconds, iterations = (10, None) if measure == "seconds" else (None, 100_000)
    state.set_settings(replace(state.settings(), seconds=seconds, iterations=iterations))
