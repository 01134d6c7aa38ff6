"""A method's main settings, which also steer its live run. It gets only those that it uses."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.solve.view import View
from gvrp.model.yardstick import Yardstick
from gvrp.studies import tuning

SECONDS = (1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 120, 180, 300, 600)
ITERATIONS = tuple(lead * 10**power for power in range(2, 8) for lead in (1, 2, 5))
SHARES_KEPT = (0.5, 0.6, 0.7, 0.8, 0.85, 0.88, *(step / 1000 for step in range(900, 1001, 5)))
_STEERED = ("temperature", "cooling")


def show_sliders(view: View) -> None:
    if view.objection:
        st.warning(f"This method cannot run here: {text.plain(view.objection)}")
        return
    uses = view.method.USES
    if view.watching:
        _pace_slider(view)
    elif "seconds" in uses and view.settings.seconds:
        hint = "The run ends after this time, or sooner if it has nothing left to try."
        _slider(view, "seconds", "Run length", SECONDS, text.duration, hint)
    if "iterations" in uses and view.settings.iterations and not view.watching:
        moves_slider(view)
    if "temperature" in uses:
        _heat_sliders(view)
    if not view.watching:
        st.caption(view.method.SUMMARY)


def _pace_slider(view: View) -> None:
    current = view.planned_seconds or state.visitor().watch_seconds
    widgets.bound(
        st.select_slider,
        "Run length",
        current,
        partial(setattr, state.visitor(), "watch_seconds"),
        key="watch-seconds",
        topic="run",
        options=sorted({*SECONDS, current}),
        format_func=text.duration,
        help=f"The run's {view.settings.iterations or 0:,} moves are spread over this time, so "
        "that you can follow them. They are the same moves at any pace.",
        disabled=bool(view.job),
    )


def moves_slider(view: View) -> None:
    hint = "The run ends after trying this many changes to the plan."
    _slider(view, "iterations", "Moves to try", ITERATIONS, "{:,}".format, hint)


def _heat_sliders(view: View) -> None:
    defaults, yardstick = view.defaults, Yardstick.of(view.instance)
    fitted = defaults.temperature or 1.0
    _slider(
        view,
        "temperature",
        "Temperature: jump to" if view.job else "Start temperature",
        tuning.ladder(fitted),
        partial(text.temperature, view.instance),
        f"About how much {yardstick.worse} a plan may get in one move: hot explores, cold only "
        "polishes.",
    )
    if not view.has_schedule:
        hint = "What the temperature loses at each move that would lengthen the plan."
        steps = tuning.ladder(defaults.cooling or 1.0)
        _slider(view, "cooling", "Cooling", steps, lambda v: yardstick.amount(f"lose {v:g}"), hint)
        return
    _presets(view, fitted)
    hint = "The share of the temperature kept after each hundredth of the run."
    _slider(view, "cooling", "Cooling", SHARES_KEPT, lambda kept: f"keep {kept:.1%}", hint)
    with st.container(key="meaning"):
        st.caption(tuning.meaning(view.settings, defaults, yardstick))


def _presets(view: View, fitted: float) -> None:
    presets = tuning.preset_temperatures(fitted)
    usual_cooling = view.settings.cooling == view.defaults.cooling
    in_force = (name for name, value in presets.items() if value == view.settings.temperature)

    def change(name: str | None) -> None:
        if name:
            _steer_or_set(view, "temperature", presets[name])
        if name and not usual_cooling:
            _steer_or_set(view, "cooling", view.defaults.cooling)

    widgets.bound(
        st.segmented_control,
        "Temperature presets",
        next(in_force, None) if usual_cooling else None,
        change,
        key=_key(view, "preset"),
        topic="run",
        options=list(presets),
        width="stretch",
        label_visibility="collapsed",
    )


def _slider(
    view: View,
    name: str,
    label: str,
    steps: Iterable[float],
    written: Callable[[Any], str],
    hint: str,
) -> None:
    current = getattr(view.settings, name)
    # The slider knows a step by its label, so the present value replaces one that reads the same.
    labelled = {written(step): step for step in (*steps, current)}
    widgets.bound(
        st.select_slider,
        label,
        current,
        partial(_steer_or_set, view, name),
        key=_key(view, f"{view.settings.method}-{name}"),
        topic="run",
        options=sorted(labelled.values()),
        format_func=written,
        help=hint,
        disabled=bool(view.job) and name not in _STEERED,
    )


def _key(view: View, name: str) -> str:
    """A run has its own widgets, or the browser could send a steered value back after its end."""
    return f"{'steer' if view.job else 'setting'}-{name}"


def _steer_or_set(view: View, name: str, value: Any) -> None:
    """Steering is part of one run. The next starts from the settings that this one had."""
    if view.job and view.job.live and name in _STEERED:
        getattr(view.job, f"set_{name}")(value)
    elif state.settings().method == view.settings.method:
        state.change_settings(**{name: value})
