"""How two runs differ in their settings and their instances' figures."""

from dataclasses import asdict

from gvrp.dashboard import text
from gvrp.model.instance import FIGURES
from gvrp.model.result import Result
from gvrp.model.wording import figure_text, travel_text


def setting_rows(a: Result, b: Result) -> list[tuple[str, str, str]]:
    """(setting, in a, in b) for each setting or figure of the instance that differs."""
    old, new = _settings(a), _settings(b)
    return [(name, old[name], new[name]) for name in old if old[name] != new[name]]


def _settings(result: Result) -> dict[str, str]:
    instance = result.instance
    settings = {**asdict(result.settings), "method": text.method_name(result.settings.method)}
    names = {
        "seconds": ("Run length", "s"),
        "iterations": ("Moves to try", ""),
        "schedule": ("Cooling schedule", ""),
        "bound": ("Lower bound", ""),
        "initial": ("Initial plan", ""),
        "temperature": ("Start temperature", instance.objective.unit),
    }
    texts = {}
    for field, value in settings.items():
        name, suffix = names.get(field, (field.capitalize(), ""))
        texts[name] = _value_text(value, suffix)
    in_force = instance.with_figures(depot_minutes=instance.depot_minutes)
    closed = ", ".join(instance.places[at].id for at in sorted(instance.closed))
    service = sum(map(instance.stop_minutes, instance.customers))
    return {
        **texts,
        **{figure.label: figure_text(in_force, figure) for figure in FIGURES.values()},
        "Legs": travel_text(instance),
        "Closed stations": _value_text(closed, ""),
        "Service time, all customers": _value_text(service, "min"),
    }


def _value_text(value: object, unit: str) -> str:
    if value is None or value == "":
        return "none"
    if isinstance(value, bool):
        return "on" if value else "off"
    style = ",.6g" if isinstance(value, float) else "," if isinstance(value, int) else ""
    return f"{value:{style}} {unit}".strip()
