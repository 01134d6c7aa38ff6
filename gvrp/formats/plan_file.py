"""The plan file: one JSON document that holds a whole run and opens with no other file."""

import json
import os
from collections import defaultdict
from dataclasses import fields, replace
from typing import Any

from gvrp.formats.atomic import write_output
from gvrp.formats.decoding import decode
from gvrp.formats.figures import figures_of
from gvrp.formats.limits import MAX_PLAN_BYTES, file_bytes
from gvrp.formats.proof_seal import sealed, with_valid_proof
from gvrp.formats.records import from_record, parse_json, to_record
from gvrp.formats.released import stored_power_rule, without_sockets
from gvrp.formats.route import parse_route
from gvrp.formats.shape_records import restore_shapes, shape_records
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError
from gvrp.model.evaluation import Evaluation, evaluate
from gvrp.model.instance import Instance
from gvrp.model.plan import Charge, Plan
from gvrp.model.result import Result
from gvrp.model.settings import Settings

FORMAT = "gvrp-plan"
VERSION = 2


def save(result: Result | Evaluation, path: str | os.PathLike[str]) -> None:
    """Write a plan file. An older file at `path` is replaced only by a complete new one."""
    write_output(path, dumps(result))


def load(path: str | os.PathLike[str]) -> Result:
    """Open a plan file. Its plans are judged afresh."""
    return loads(file_bytes(path, MAX_PLAN_BYTES))


def dumps(result: Result | Evaluation) -> str:
    if isinstance(result, Evaluation):
        result = Result(Settings(), result, result)
    best = result.best
    run = {
        each.name: to_record(getattr(result, each.name))
        for each in fields(Result)
        if each.name not in ("settings", "initial", "best")
    }
    document = {
        "format": FORMAT,
        "version": VERSION,
        "unit": best.instance.unit,
        "distance": best.distance,
        "feasible": best.feasible,
        "vehicles": best.vehicles,
        "served": best.served,
        "faults": [str(fault) for fault in best.faults],
        "tours": [_tour_record(best, number) for number in range(best.vehicles)],
        "unserved": to_record(best.unserved),
        "settings": to_record(result.settings),
        "instance": to_record(best.instance),
        "initial": to_record(result.initial.plan),
        "run": run,
        **({"shapes": shape_records(result)} if best.instance.roads else {}),
    }
    document = sealed(document, result)
    lines = (f' "{key}": {json.dumps(value, allow_nan=False)}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _tour_record(judged: Evaluation, number: int) -> dict[str, Any]:
    tour, places = judged.tours[number], judged.instance.places
    stops: list[dict[str, Any]] = [
        {"id": places[stop].id, "type": places[stop].kind, "place": stop} for stop in tour.stops
    ]
    for position, charge in judged.plan.charges_of(number).items():
        stops[position]["fill_to"] = charge.fill_to
        if charge.technology is not None:
            stops[position]["technology"] = charge.technology
    start = judged.plan.start_of(number)
    return {
        "distance": tour.distance,
        "minutes": tour.minutes,
        "departure": tour.start + judged.instance.depot_minutes,
        **({} if start is None else {"start": start}),
        "stops": stops,
    }


def loads(content: str | bytes) -> Result:
    text = _text(content)
    if not text.startswith("{"):
        raise InputError("This is not a plan file.")
    return result_of(parse_json(text))


def result_of(document: dict[str, Any]) -> Result:
    _check_version(document)
    if "instance" not in document:
        raise InputError("This plan file holds no instance: open it together with its instance.")
    try:
        instance = from_record(Instance, document["instance"], "instance")
        if "power_is_limit" not in document["instance"]["vehicle"]:
            instance = replace(instance, places=without_sockets(instance.places))
            figures = figures_of(instance)
            del figures["power_is_limit"]
            if rule := stored_power_rule(figures, instance.places):
                instance = instance.with_figures(**rule)
        restore_shapes(instance, document.get("shapes", []))
        best = initial = evaluate(instance, _plan_on(instance, document))
        if "initial" in document:
            initial = evaluate(instance, from_record(Plan, document["initial"], "initial"))
        settings = from_record(Settings, document.get("settings", {}), "settings")
        run = document.get("run", {})
        result = from_record(Result, run, "run", settings=settings, initial=initial, best=best)
        stops = {stop for each in result.snapshots for tour in each.plan.tours for stop in tour}
        if not stops <= set(range(len(instance.places))):
            raise InputError("A snapshot visits a place that the instance does not have.")
    except InputError as error:
        raise InputError(f"The plan file is damaged: {error}") from None
    return with_valid_proof(result, document)


def read_plan(instance: Instance, content: str | bytes) -> Plan:
    """A plan file, ours or a minimal one from elsewhere, or a typed route, on this instance."""
    text = _text(content)
    if not text.startswith("{"):
        return parse_route(instance, text)
    document = parse_json(text)
    _check_version(document)
    return _plan_on(instance, document)


def plan_from_argument(instance: Instance, argument: str) -> Plan:
    """The plan in the file of this name if there is one; else the argument is a route."""
    # Path.exists would raise on a route too long to be a file's name.
    if os.path.exists(argument) or argument.lower().endswith(".json"):  # noqa: PTH110
        return read_plan(instance, file_bytes(argument, MAX_PLAN_BYTES))
    return parse_route(instance, argument)


def _text(content: str | bytes) -> str:
    return (decode(content)[0] if isinstance(content, bytes) else content).strip("\ufeff \t\r\n")


def _check_version(document: dict[str, Any]) -> None:
    if document.get("format", FORMAT) != FORMAT or "tours" not in document:
        raise InputError("This is not a plan file, or it is damaged: it lists no tours of ours.")
    version = document.get("version", VERSION)
    if type(version) not in (int, float) or not version >= 1:
        raise InputError(f"The plan file is damaged: its version is {shortened(repr(version))}.")
    if version > VERSION:
        raise InputError(
            f"The plan file is version {version}, from a newer gvrp; this one reads up to version "
            f"{VERSION}. Upgrade gvrp to open it."
        )


def _plan_on(instance: Instance, document: dict[str, Any]) -> Plan:
    named: dict[str, list[int]] = defaultdict(list)
    for position, place in enumerate(instance.places):
        named[place.id].append(position)
    if not isinstance(document["tours"], list):
        raise InputError("The plan's “tours” must be a list.")
    tours, starts, charges = [], [], []
    for number, tour in enumerate(document["tours"], start=1):
        stops = tour.get("stops") if isinstance(tour, dict) else None
        if not isinstance(stops, list) or not all(isinstance(stop, dict) for stop in stops):
            raise InputError(f"Tour {number} has no list of stops with an id and a type each.")
        try:
            tours.append([_position(instance, named, stop, document) for stop in stops])
            starts.append(tour.get("start"))
            charges += [
                from_record(Charge, stop, "stop", tour=number - 1, stop=position)
                for position, stop in enumerate(map(_with_named_technology, stops))
                if "fill_to" in stop or "technology" in stop
            ]
        except InputError as error:
            raise InputError(f"Tour {number}: {error}") from None
    return Plan(tours, starts, charges)


def _with_named_technology(stop: dict[str, Any]) -> dict[str, Any]:
    """Some inputs number their chargers."""
    technology = stop.get("technology")
    return stop | {"technology": str(technology)} if type(technology) is int else stop


def _position(
    instance: Instance, named: dict[str, list[int]], stop: dict[str, Any], document: dict[str, Any]
) -> int:
    """By id and type; among namesakes by coordinates, since rows move; then by position."""
    name, kind, places = str(stop.get("id")), stop.get("type"), instance.places
    found = [at for at in named.get(name, ()) if kind in (None, places[at].kind)]
    if len(found) > 1 and (spot := _saved_spot(document, stop.get("place"))):
        found = [at for at in found if (places[at].latitude, places[at].longitude) == spot] or found
    if len(found) == 1:
        return found[0]
    if stop.get("place") in found:
        return int(stop["place"])
    what = f"{shortened(str(kind or 'place'))} called “{shortened(name)}”"
    if not found:
        raise InputError(f"the instance has no {what}.")
    raise InputError(f"there is more than one {what}; give the stop its “type” and “place”.")


def _saved_spot(document: dict[str, Any], position: Any) -> tuple[float, float] | None:
    try:
        place = document["instance"]["places"][position]
        return place["latitude"], place["longitude"]
    except (LookupError, TypeError):
        return None
