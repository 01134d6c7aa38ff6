"""Figures as the fields of a form: what each one shows, and what an edit does to the instance."""

import math
from typing import Any

from gvrp.formats.amounts import exact_clock
from gvrp.formats.figures import ANY_TIME, TANK, UNIT, override, parse_figure
from gvrp.formats.presets import PRESETS
from gvrp.model.errors import InputError
from gvrp.model.figure import Figure, Measure, Topic
from gvrp.model.instance import FIGURES, Instance, figures_overruled, with_value
from gvrp.model.wording import figure_unit

_CONSUMPTION, _POWER = FIGURES["consumption"], FIGURES["power"]
_NOT_ON_A_PLANE = ("unit", "fuel_unit", "rules", "start_minutes", "latest_start_minutes")


def fields_on(instance: Instance, topic: Topic) -> list[Figure]:
    """Those that mean something for this instance."""
    figures = [UNIT, *FIGURES.values()]
    figures.insert(figures.index(_CONSUMPTION), TANK)
    hidden = set(_NOT_ON_A_PLANE) if instance.planar else set()
    if not instance.has_windows and instance.vehicle.latest_start_minutes is None:
        hidden.add("latest_start_minutes")
    hidden |= figures_overruled(instance)
    return [figure for figure in figures if figure.topic is topic and figure.name not in hidden]


def field_label(instance: Instance, figure: Figure) -> str:
    label, unit = figure.label, figure_unit(instance, figure)
    if figure is _CONSUMPTION:
        unit = unit.replace("/", " per 100 ")
    elif figure.measure is Measure.SHARE:
        unit = "%"
    elif figure is TANK and unit == "kWh":
        label = "Battery"
    return f"{label} ({unit})" if unit else label


def field_value(instance: Instance, figure: Figure) -> Any:
    """None is an empty field: no limit, or not set. A clock time is text."""
    if figure is UNIT:
        return instance.unit
    if figure is TANK:
        value = (
            instance.vehicle.consumption and instance.vehicle.consumption * instance.vehicle.range
        )
    elif figure.name == "depot_minutes":
        value = instance.depot_minutes
    else:
        value = figure.value_in(instance)
    if figure.measure is Measure.CLOCK:
        return "" if value is None else ANY_TIME if math.isinf(value) else exact_clock(value)
    if figure.measure not in (Measure.NUMBER, Measure.SHARE):
        return value
    return None if value in (None, math.inf) else float(f"{value * _scale(figure):.6g}")


def edited(instance: Instance, figure: Figure, shown: Any) -> Instance:
    """The instance once the field shows this."""
    if shown in (None, ""):
        return _emptied(instance, figure)
    if figure.measure is Measure.CLOCK:
        # Unlike a flag, a new start time leaves a free departure free: its field is in sight.
        free = instance.vehicle.latest_start_minutes == math.inf
        times = {"latest_start_minutes": math.inf} if free else {}
        return instance.with_figures(**times | {figure.name: parse_figure(figure, shown)})
    value = shown / _scale(figure) if _scale(figure) != 1 else shown
    if figure is TANK and instance.vehicle.consumption is None:
        TANK.check(value)
        if math.isinf(instance.vehicle.range):
            raise InputError("Give the range or the consumption first: a tank alone sets neither.")
        return instance.with_figures(consumption=value / instance.vehicle.range)
    return override(instance, {figure.name: value})


def with_example_vehicle(instance: Instance, title: str) -> Instance:
    example = with_value(instance, _POWER, None).with_figures(**PRESETS[title], unit="km")
    return example.with_figures(unit=instance.unit)


def _emptied(instance: Instance, figure: Figure) -> Instance:
    if figure is TANK:
        figure = _CONSUMPTION
    if figure.unset:
        return with_value(instance, figure, None)
    if figure.unlimited:
        return with_value(instance, figure, math.inf)
    raise InputError(f"{figure.label} cannot be empty.")


def _scale(figure: Figure) -> int:
    """People count consumption per 100 km, and shares in per cent."""
    return 100 if figure is _CONSUMPTION or figure.measure is Measure.SHARE else 1
