"""The figures of the vehicle, the fleet and the rules. Each edit changes the instance at once."""

import datetime
import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.formats.presets import PRESETS
from gvrp.model.errors import require_number
from gvrp.model.instance import Instance
from gvrp.model.rules import RULES, UNITS
from gvrp.model.wording import rules_text

FUEL_UNITS = ("L", "gal", "kg", "kWh")
Edit = Callable[[Instance, Any], Instance]


def vehicle_form() -> None:
    """Call it only where it is in sight: see `widgets.bound`."""
    instance = state.current_instance()
    widgets.show_refusal("vehicle")
    tabs = st.tabs(
        ["Range and fuel", "Working day", "Fleet", "Rules"], key="vehicle-tab", on_change="rerun"
    )
    for tab, fill in zip(tabs, (_fuel, _day, _fleet, _rules), strict=True):
        if tab.open:
            with tab:
                fill(instance)
    original = state.visitor().original
    st.button(
        "Restore the original figures",
        icon=":material/undo:",
        type="tertiary",
        disabled=instance == original,
        on_click=widgets.guarded("vehicle", lambda: state.set_instance(original)),
    )


def _fuel(instance: Instance) -> None:
    vehicle, unit, fuel = instance.vehicle, instance.unit, instance.vehicle.fuel_unit
    rate = vehicle.consumption
    if not instance.planar:
        with _row():
            examples = {"options": list(PRESETS), "placeholder": "Choose one", "index": None}
            _field(st.selectbox, "Example vehicle", None, "preset", _with_preset, **examples)
            _field(st.radio, "Distances in", unit, "unit", options=UNITS, horizontal=True)
            fuels = list(dict.fromkeys([*FUEL_UNITS, fuel]))
            _field(st.selectbox, "Fuel in", fuel, "fuel_unit", options=fuels)
    with _row():
        _limit(f"Range ({unit})", vehicle.range, "range", step=10.0)
        tank = f"{'Battery' if fuel == 'kWh' else 'Tank'} ({fuel})"
        _number(tank, rate and rate * vehicle.range, "tank", _with_tank, empty="not known")
        use = f"Use ({fuel} per 100 {unit})"
        _number(use, rate and rate * 100, "consumption", _with_consumption, empty="not known")
    with _row():
        _number("Reserve (% of the tank)", vehicle.reserve * 100, "reserve", _with_reserve)
        _number("Refuelling stop (min)", vehicle.refuel_minutes, "refuel_minutes")
        power = "Charging power (kW)" if fuel == "kWh" else f"Filling rate ({fuel}/h)"
        _number(power, vehicle.power, "power", _with_power, empty="fixed time")
    st.caption(
        "Give the range, or the tank and the fuel use: the rest follows. With a charging power, "
        "a stop takes longer the emptier the tank is. The examples are not makers' figures."
    )


def _day(instance: Instance) -> None:
    vehicle = instance.vehicle
    with _row():
        _number(f"Speed ({instance.unit}/h)", vehicle.speed, "speed")
        _limit("Shift (h)", vehicle.shift_hours, "shift_hours", step=0.5)
        _number("Service (min a customer)", vehicle.service_minutes, "service_minutes")
    with _row():
        if not instance.planar:
            start = datetime.time(*divmod(int(vehicle.start_minutes) % (24 * 60), 60))
            _field(st.time_input, "Start time", start, "start_minutes", _with_start)
        wait = instance.departure - instance.shift_start
        _number("At the depot before leaving (min)", round(wait, 6), "depot_minutes")


def _fleet(instance: Instance) -> None:
    fleet = instance.fleet
    with _row():
        whole = {"value": None, "step": 1, "placeholder": "no limit"}
        _field(st.number_input, "Most vehicles", fleet.max_vehicles, "most", _with_most, **whole)
        _limit("Capacity (units of demand)", instance.vehicle.capacity, "capacity")
        _number(f"Cost of a vehicle ({instance.unit})", fleet.vehicle_cost, "vehicle_cost")
    _field(st.toggle, "Fewest vehicles first", fleet.fewest_vehicles, "fewest_vehicles")
    st.caption(
        "The limit on vehicles is hard: customers who do not fit are listed as unserved. "
        "A vehicle's cost is the distance you would drive to do without it."
    )


def _rules(instance: Instance) -> None:
    with _row():
        if not instance.planar:
            _field(st.radio, "Rules", instance.rules.name, "rules", options=RULES, horizontal=True)
        _number("Detour factor for roads", instance.rules.detour, "detour", step=0.05)
    st.caption(f"In force: {text.plain(rules_text(instance))}.")
    if not instance.planar:
        st.caption(
            "Distances are great-circle, as the crow flies, and do not follow roads. "
            "A detour factor of 1.3 makes every leg 30% longer."
        )


def _row() -> Any:
    return st.container(horizontal=True)


def _field(
    widget: Callable[..., Any],
    label: str,
    current: Any,
    name: str,
    edit: Edit | None = None,
    **options: Any,
) -> None:
    """`name` is the figure to set, unless `edit` makes the new instance."""

    def change(value: Any) -> None:
        old = state.current_instance()
        state.set_instance(edit(old, value) if edit else old.with_figures(**{name: value}))

    widgets.bound(widget, label, current, change, key=f"vehicle-{name}", topic="vehicle", **options)


def _number(
    label: str,
    current: float | None,
    name: str,
    edit: Edit | None = None,
    *,
    empty: str | None = None,
    step: float = 1.0,
) -> None:
    """`empty` says what an empty field means, where it may be empty."""
    shown = None if current is None or math.isinf(current) else float(f"{current:.6g}")
    clearable = {"value": None, "placeholder": empty} if empty else {}
    _field(st.number_input, label, shown, name, edit, step=step, format="%g", **clearable)


def _limit(label: str, current: float, name: str, step: float = 1.0) -> None:
    _number(label, current, name, partial(_with_limit, name), empty="no limit", step=step)


def _with_limit(name: str, instance: Instance, value: float | None) -> Instance:
    return instance.with_figures(**{name: math.inf if value is None else value})


def _with_preset(instance: Instance, title: str | None) -> Instance:
    if title is None:
        return instance
    figures = {**PRESETS[title], "unit": "km"}
    return _with_power(instance, None).with_figures(**figures).with_figures(unit=instance.unit)


def _with_tank(instance: Instance, tank: float | None) -> Instance:
    if tank is None:
        return _with_consumption(instance, None)
    require_number("The tank", tank, positive=True)
    if instance.vehicle.consumption is None:
        return instance.with_figures(consumption=tank / instance.vehicle.range)
    return instance.with_figures(range=tank / instance.vehicle.consumption)


def _with_consumption(instance: Instance, per_hundred: float | None) -> Instance:
    """A known tank keeps its size, so the range changes."""
    old = instance.vehicle
    if per_hundred is None:
        return replace(instance, vehicle=replace(old, consumption=None))
    require_number("Fuel use", per_hundred, positive=True)
    rate = per_hundred / 100
    reach = old.consumption and old.range * old.consumption / rate
    return instance.with_figures(consumption=rate, range=reach)


def _with_reserve(instance: Instance, percent: float) -> Instance:
    return instance.with_figures(reserve=percent / 100)


def _with_power(instance: Instance, power: float | None) -> Instance:
    return replace(instance, vehicle=replace(instance.vehicle, power=power))


def _with_start(instance: Instance, start: datetime.time | None) -> Instance:
    return instance.with_figures(start_minutes=start and 60 * start.hour + start.minute)


def _with_most(instance: Instance, most: int | None) -> Instance:
    return replace(instance, fleet=replace(instance.fleet, max_vehicles=most))
