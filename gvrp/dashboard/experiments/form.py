"""What to sweep, and the button that starts it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.experiments.desk import Desk, instance_names
from gvrp.model.settings import METHODS
from gvrp.studies.presets import PRESETS

TOPIC = "experiment"
FIELDS = {
    "temperature": ("Temperatures ({unit})", "fitted", "At the start of a run."),
    "cooling": (
        "Cooling",
        "fitted",
        "Simulated annealing: the share kept after each hundredth of the run, such as 0.96. "
        "Swap annealing: what is lost at each worse neighbour, such as 1.",
    ),
    "iterations": ("Iterations", "fitted", "With these and no seconds, the table is repeatable."),
    "seconds": ("Seconds a run", "fitted", "A run ends at its seconds or iterations, if sooner."),
    "range": ("Ranges ({unit})", "its own", "Unlimited range is added as the baseline."),
    "stations": ("Stations open", "all", "Those that stay open are spread as widely as can be."),
}


def show_form(desk: Desk) -> None:
    live = bool(desk.experiment and desk.experiment.live)

    def offer(
        widget: Callable[..., Any], label: str, now: Any, change: Callable[..., None], **more: Any
    ) -> None:
        key = f"experiment-{more.pop('key', label)}"
        widgets.bound(widget, label, now, change, key=key, topic=TOPIC, disabled=live, **more)

    offer(
        st.selectbox,
        "Experiment",
        desk.preset,
        partial(_use_preset, desk),
        options=list(PRESETS),
        format_func=PRESETS.__getitem__,
        index=None,
        placeholder="Your own",
        help="Fills in the values below. Those named Report repeat Chacón's experiments of 2017.",
    )
    several = partial(st.multiselect, wrap=True)
    offer(several, "Instances", desk.instances, desk.use_instances, options=instance_names())
    methods = {"options": METHODS, "format_func": text.method_name}
    offer(several, "Methods", desk.methods, partial(_set_methods, desk), **methods)
    shown = [axis for axis in FIELDS if desk.offers(axis)]
    for count, axis in enumerate(shown):
        if count % 2 == 0:
            pair = st.columns(2, gap="xsmall")
        label, empty, hint = FIELDS[axis]
        offer(
            pair[count % 2].text_input,
            label.format(unit=_unit(desk)),
            desk.values.get(axis, ""),
            partial(_set_values, desk, axis),
            key=axis,
            placeholder=empty,
            help=f"Values to try, with commas between them. {hint}",
        )
    left, right = st.columns(2, gap="xsmall", vertical_alignment="bottom")
    hint = "How many times each combination runs, with other random choices."
    set_seeds = partial(setattr, desk, "seeds")
    offer(left.number_input, "Seeds", desk.seeds, set_seeds, min_value=1, max_value=100, help=hint)
    with right:
        _button(desk)


def _button(desk: Desk) -> None:
    if desk.experiment and desk.experiment.live:
        st.button(
            "Cancel", icon=":material/stop:", width="stretch", on_click=desk.experiment.cancel
        )
        return
    start = widgets.guarded(TOPIC, desk.start)
    st.button(
        "Start", icon=":material/play_arrow:", type="primary", width="stretch", on_click=start
    )


def _unit(desk: Desk) -> str:
    units = {instance.unit for instance in desk.chosen_instances()} if desk.instances else set()
    return " or ".join(sorted(units)) or state.current_instance().unit


def _use_preset(desk: Desk, name: str | None) -> None:
    if name:
        desk.use_preset(name)
    desk.preset = name


def _set_methods(desk: Desk, methods: list[str]) -> None:
    desk.methods, desk.preset = methods, None


def _set_values(desk: Desk, axis: str, typed: str) -> None:
    desk.values[axis], desk.preset = typed, None
