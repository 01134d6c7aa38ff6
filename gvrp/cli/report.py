"""What the commands print: results on standard output, everything else on standard error."""

import re
import sys
from collections.abc import Iterable, Sequence

from gvrp.formats.problems import is_warning
from gvrp.formats.route import route_texts
from gvrp.model.breakdown import breakdowns, money_warning
from gvrp.model.charger_words import stop_charge_text
from gvrp.model.evaluation import Evaluation
from gvrp.model.figure import Figure, figures_in
from gvrp.model.instance import Instance, figures_overruled
from gvrp.model.plan import Plan
from gvrp.model.vehicle import Vehicle
from gvrp.model.wording import clock_text, counted, figure_text, rules_text, time_unit
from gvrp.roads.shapes import travel_caveat
from gvrp.studies.known import best_known

_MOST_WARNINGS = 30


def _printable(text: str) -> str:
    """A name must not steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def say(text: str) -> None:
    print(_printable(text))


def tell(text: str) -> None:
    print(_printable(text), file=sys.stderr, flush=True)


def warn(text: str) -> None:
    tell(f"Warning: {text}")


def tell_notes(notes: Iterable[str]) -> None:
    for note in notes:
        (warn if is_warning(note) else tell)(note)


def print_table(records: Sequence[dict[str, str]]) -> None:
    if not records:
        return
    lines = [list(records[0]), *([cell or "-" for cell in each.values()] for each in records)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for first, *rest in lines:
        cells = (cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True))
        say("  ".join([first.ljust(widths[0]), *cells]))


def describe_instance(instance: Instance) -> None:
    customers, stations = len(instance.customers), len(instance.stations)
    say(f"{instance.name}: {counted(customers, 'customer')}, {counted(stations, 'station')}")
    say(f"Vehicle: {', '.join(_vehicle_figures(instance))}")
    say(f"Under {rules_text(instance)}")
    if not instance.objective.is_distance:
        first = "fewest vehicles, then " if instance.objective.fewest_vehicles else ""
        say(f"Objective: {first}{instance.objective.measure}")
    if warning := money_warning(instance):
        warn(warning)


def _vehicle_figures(instance: Instance) -> list[str]:
    """The range, the times, and whatever else is not at its default."""
    times = ("speed", "service_minutes", "refuel_minutes") if instance.in_minutes else ()

    def is_set(figure: Figure) -> bool:
        meaningless = figure.name == "fuel_unit" or (not instance.in_minutes and figure.unit)
        return not meaningless and figure.value_in(instance) != figure.default

    return [
        f"{figure.label.lower()} {figure_text(instance, figure)}"
        for figure in figures_in(Vehicle)
        if figure.name in ("range", *times) or is_set(figure)
        if figure.name not in figures_overruled(instance)
    ]


def _charges_vary(instance: Instance) -> bool:
    """Otherwise every stop fills up in a fixed time, and the route says it all."""
    return bool(instance.charges_by_amount or instance.rules_by_amount or instance.has_prices)


def _describe_costs(plan: Evaluation) -> None:
    for each in breakdowns(plan.instance, plan.tours):
        say(f"{each.title}: {each.yardstick.amount(f'{each.total:.2f}')}")
        for name, part in each.parts.items():
            say(f"  {name}: {each.yardstick.amount(f'{part:.2f}')}")
        if each.caveat:
            say(f"  {each.caveat}")


def describe_plan(plan: Evaluation) -> None:
    instance, fleet = plan.instance, plan.instance.fleet
    routes = route_texts(instance, (Plan([tour.stops]) for tour in plan.tours))
    for number, (tour, route) in enumerate(zip(plan.tours, routes, strict=True), start=1):
        time = f", {tour.minutes:.1f} {time_unit(instance)}" if instance.timed else ""
        if instance.latest_start:
            time += f", {clock_text(instance, tour.start)} to {clock_text(instance, tour.end)}"
        say(f"Tour {number}: {tour.distance:.2f} {instance.unit}{time}: {route}")
        for leg in tour.legs if _charges_vary(instance) else ():
            if leg.outlet:
                say(f"  {instance.places[leg.destination].id}: {stop_charge_text(instance, leg)}")
    stops = counted(plan.refuelling_stops, "refuelling stop")
    say(
        f"Total: {plan.distance:.2f} {instance.unit}, {counted(plan.vehicles, 'tour')}, "
        f"{counted(plan.served, 'customer')}{f', {stops}' if instance.refuelling_places else ''}"
    )
    _describe_costs(plan)
    if fleet.listed_vehicles is not None:
        used = f"{'needs' if plan.feasible else 'uses'} {counted(plan.vehicles, 'vehicle')}"
        say(f"Fleet: {used}; the file lists {fleet.listed_vehicles}")
    if known := best_known(instance):
        gap, value = known.gap(plan), f"{known.cost:.2f} {instance.objective.unit}".strip()
        vehicles = f" with {counted(known.vehicles, 'vehicle')}" if known.vehicles else ""
        verdict = "this plan is not comparable" if gap is None else f"gap {gap:.2f}%"
        say(f"Best known for {known.name}: {value}{vehicles}; {verdict}")
    for fault in plan.faults:
        say(f"Fault: {fault}")
    if caveat := travel_caveat(plan):
        say(caveat)
    unserved = [each for each in plan.unserved if each.rule != "missing"]
    for each in unserved[:_MOST_WARNINGS]:
        warn(f"{each.id} is unserved: {each.reason}.")
    if len(unserved) > _MOST_WARNINGS:
        warn(f"{len(unserved) - _MOST_WARNINGS:,} more are unserved; a plan file lists them all.")
