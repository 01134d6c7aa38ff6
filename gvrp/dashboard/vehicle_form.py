"""The figures of the vehicle, the fleet and the rules. Each edit changes the instance at once."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.curve_field import CURVE, curve_field
from gvrp.formats import figure_fields
from gvrp.formats.presets import FUEL_UNITS, PRESETS
from gvrp.model.breakdown import money_warning
from gvrp.model.figure import Figure, Measure, Topic
from gvrp.model.instance import Instance
from gvrp.model.wording import rules_text

FIELDS_A_ROW = 3


def vehicle_menu(**button: Any) -> None:
    widgets.menu("Vehicle", ":material/local_shipping:", vehicle_form, room=600, **button)


def vehicle_form() -> None:
    instance = state.current_instance()
    widgets.show_refusal("vehicle")
    topics = figure_fields.topics_of(instance)
    names, chosen = [topic.value for topic in topics], st.session_state.get("vehicle-tab")
    # Other names make a new widget, which would open on its first tab.
    default = chosen if chosen in names else None
    tabs = st.tabs(names, default=default, key="vehicle-tab", on_change="rerun")
    for tab, topic in zip(tabs, topics, strict=True):
        if tab.open:
            with tab:
                _fill_tab(instance, topic)
    original = state.visitor().original
    st.button(
        "Restore the original figures",
        icon=":material/undo:",
        type="tertiary",
        disabled=instance == original,
        on_click=widgets.guarded("vehicle", lambda: state.set_instance(original)),
    )


def _fill_tab(instance: Instance, topic: Topic) -> None:
    every = figure_fields.fields_on(instance, topic)
    figures = [figure for figure in every if figure is not CURVE]
    for first in range(0, len(figures), FIELDS_A_ROW):
        columns = st.columns(FIELDS_A_ROW, vertical_alignment="bottom")
        for column, figure in zip(columns, figures[first:], strict=False):
            with column:
                _field(instance, figure)
    if CURVE in every:
        curve_field(instance, partial(_change, CURVE))
    if topic in (Topic.FLEET, Topic.COSTS) and (warning := money_warning(instance)):
        st.warning(warning)
    elif topic is Topic.COSTS and not instance.objective.pays_for_fuel:
        st.caption("A plan's bill counts these. To minimise it, choose money under Fleet.")
    if topic is Topic.FUEL and not instance.planar:
        _examples()
    if topic is Topic.RULES:
        st.caption(f"In force: {text.plain(rules_text(instance))}.")


def _change(figure: Figure, shown: Any) -> None:
    state.set_instance(figure_fields.edited(state.current_instance(), figure, shown))


def _field(instance: Instance, figure: Figure) -> None:
    current = figure_fields.field_value(instance, figure)
    widget, options = _widget_for(instance, figure, current)
    label = figure_fields.field_label(instance, figure)
    if not instance.vehicle.fuel_unit.isalnum():  # Screen readers would read the escapes out.
        label = text.plain(label)
    options |= {"key": f"vehicle-{figure.name}", "topic": "vehicle", "help": figure.help}
    widgets.bound(widget, label, current, partial(_change, figure), **options)


def _widget_for(
    instance: Instance, figure: Figure, current: Any
) -> tuple[Callable[..., Any], dict[str, Any]]:
    if figure.choices:
        choices = figure_fields.field_choices(instance, figure)
        if len(figure.choices) > 2:
            return st.selectbox, {"options": choices}
        return st.radio, {"options": choices, "horizontal": True}
    if figure.measure is Measure.WORD:
        return st.selectbox, {"options": list(dict.fromkeys([*FUEL_UNITS, current]))}
    if figure.measure is Measure.SWITCH:
        return st.toggle, {}
    if figure.measure is Measure.CLOCK:
        return st.text_input, {"placeholder": figure.unset}
    empty = figure.unset or ("no limit" if figure.unlimited else "")
    clearable = {"value": None, "placeholder": empty} if empty else {}
    if figure.measure is Measure.COUNT:
        return st.number_input, {"step": 1, **clearable}
    return st.number_input, {"step": figure.step, "format": "%g", **clearable}


def _examples() -> None:
    def change(title: str | None) -> None:
        if title:
            state.set_instance(figure_fields.with_example_vehicle(state.current_instance(), title))

    widgets.bound(
        st.selectbox,
        "Or take an example vehicle",
        None,
        change,
        key="vehicle-preset",
        topic="vehicle",
        options=list(PRESETS),
        placeholder="Choose one",
        index=None,
        help="Round figures to start from, not any maker's.",
    )
