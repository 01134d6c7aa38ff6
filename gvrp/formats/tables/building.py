"""Entries and figures to an instance."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gvrp.formats.amounts import exact_clock
from gvrp.formats.coordinates import pair_or_none
from gvrp.formats.figures import override, with_range
from gvrp.formats.problems import NoVehicle, Question, refuse, some
from gvrp.formats.released import stored_power_rule
from gvrp.formats.tables.columns import kind_of
from gvrp.formats.tables.doubts import misplaced
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.places import read_places
from gvrp.formats.text import folded
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import PLANE_UNIT
from gvrp.model.vehicle import Vehicle
from gvrp.model.wording import counted

_USUAL = Vehicle(range=math.inf, speed=60.0, shift_hours=8.0)
_USUAL_KWH = {"km": 0.25, "mi": 0.4}
_USUAL_START = 8 * 60.0


def with_depot(entries: Sequence[Entry], depot: str) -> list[Entry]:
    """`depot` is a row's name or "latitude, longitude". Any other depot becomes a station."""
    names = [entry.cells.get("name", "") for entry in entries]
    found = [at for at, name in enumerate(names) if name == depot] or [
        at for at, name in enumerate(names) if name and folded(name) == folded(depot)
    ]
    if len(found) > 1:
        rows = some([entries[at].where for at in found])
        raise InputError(f"The depot “{depot}” could be any of: {rows}. Give its coordinates.")
    if found:
        return depot_at(entries, found[0])
    if pair_or_none(depot) is None:
        raise InputError(f"The depot “{depot}” is neither a row's name nor a latitude, longitude.")
    return depot_at([Entry("The depot", {"name": "Depot", "coordinates": depot}), *entries], 0)


def depot_at(entries: Sequence[Entry], position: int) -> list[Entry]:
    def typed(at: int, entry: Entry) -> Entry:
        if at != position and not is_depot(entry):
            return entry
        kind = Kind.DEPOT if at == position else Kind.STATION
        return replace(entry, cells=entry.cells | {"type": kind.value})

    return [typed(at, entry) for at, entry in enumerate(entries)]


def is_depot(entry: Entry) -> bool:
    return kind_of(entry.cells.get("type", "")) is Kind.DEPOT


def build_instance(
    entries: Sequence[Entry],
    stated: Mapping[str, Any],
    given: Mapping[str, Any],
    notes: Sequence[str] = (),
) -> Instance:
    """`stated` are the file's own figures, and `given` those that override them."""
    given = {name: value for name, value in given.items() if value is not None}
    stated = {name: value for name, value in stated.items() if name not in ("title", "description")}
    unit = stated.pop("unit", given.get("unit", "km"))
    left_out = stated.pop("left_out", None)
    places = _places(entries, planar=unit == PLANE_UNIT)
    known = stated.keys() | given.keys()
    if not known & {"range", "tank"}:
        cut = all(len(entry.cells.get("type", "")) == 1 for entry in entries)
        raise NoVehicle(
            "The file gives no vehicle: state its range (--range, or --tank and --consumption)."
            + (" If it is an EMH file, it is cut short before its figures." if cut else "")
        )
    assumed, said = _assumptions(places, unit, known)
    if "consumption" not in stated:
        stated["consumption"] = given.get("consumption", assumed.get("consumption"))
    figures = assumed | with_range(stated) | stored_power_rule({"unit": unit, **stated}, places)
    vehicle = replace(_USUAL, consumption=figures.get("consumption"))
    instance = override(Instance(tuple(places), vehicle, unit).with_figures(**figures), given)
    if left_out is not None:
        names = left_out.split()
        listed = frozenset(c for c in instance.customers if places[c].id in names)
        instance = replace(instance, left_out=listed)
    notes = [*notes, *([] if instance.planar else misplaced(places))]
    untyped = [entry.label for entry in entries if "type" not in entry.cells]
    if 0 < len(untyped) < sum(place.kind is Kind.CUSTOMER for place in places):
        notes.append(f"Taken as customers, having no type: {some(untyped)}.")
    if said:
        notes.append(f"Assumed, as the file does not say: {', '.join(said)}.")
    if any(place.demand for place in places) and not instance.has_loads:
        notes.append("The table has demands, but they limit nothing until a capacity is set.")
    return replace(instance, notes=tuple(notes))


def _places(entries: Sequence[Entry], *, planar: bool) -> list[Place]:
    if not entries:
        raise InputError("The table has a header but no rows.")
    places, problems = read_places(entries, planar=planar)
    if waiting := [entry.label for entry in entries if entry.awaits_coordinates]:
        others = [problem for problem in problems if "an address but no" not in problem]
        ask = (
            f"{counted(len(waiting), 'row')} with an address but no coordinates: {some(waiting)}. "
            "Look them up on the Data page or with `gvrp geocode`."
        )
        raise Question("\n".join([ask, *others[:20]]))
    refuse(problems)
    depots = [entry.label for entry in entries if is_depot(entry)]
    if len(depots) > 1:
        raise InputError(f"There must be one depot, not {len(depots)}: {some(depots)}.")
    if not depots and any("type" in entry.cells for entry in entries):
        raise Question("There is no depot: no row has that type. Say where it is (--depot).")
    if not depots:
        raise Question(
            "The table has no type column, so it is a list of customers. Where is the depot? "
            'Name its row or give its position (--depot NAME or --depot "LATITUDE, LONGITUDE").'
        )
    return places


def _assumptions(
    places: Sequence[Place], unit: str, known: set[str]
) -> tuple[dict[str, Any], list[str]]:
    """The figures that nobody gave, and how to tell the user."""
    speed = 40.0 if unit == "mi" else _USUAL.speed
    usual: dict[str, tuple[Any, str]] = {
        "speed": (speed, f"speed {speed:g} {unit}/h"),
        "shift_hours": (_USUAL.shift_hours, f"shift {_USUAL.shift_hours:g} h"),
        "service_minutes": (_USUAL.service_minutes, f"service {_USUAL.service_minutes:g} min"),
        "refuel_minutes": (_USUAL.refuel_minutes, f"refuelling {_USUAL.refuel_minutes:g} min"),
    }
    depot = next(place for place in places if place.kind is Kind.DEPOT)
    if unit != PLANE_UNIT and not depot.opens and any(place.has_window for place in places):
        start = min([_USUAL_START, *(place.opens for place in places if place.opens)])
        usual["start_minutes"] = (start, f"shifts start at {exact_clock(start)}")
    if any(place.power for place in places):
        consumption = _USUAL_KWH.get(unit, 1.0)
        usual["consumption"] = (consumption, f"consumption {consumption:g} kWh/{unit}")
        usual["fuel_unit"] = ("kWh", "")
    missing = {name: pair for name, pair in usual.items() if name not in known}
    figures = {name: value for name, (value, _) in missing.items()}
    return figures, [text for _, text in missing.values() if text]
