"""The files of Erdoğan and Miller-Hooks (2012)."""

import math
import re

from gvrp.formats.benchmarks.lines import (
    KINDS,
    Line,
    on_the_globe,
    read_places,
    require_figures,
    take_figures,
)
from gvrp.formats.tables.columns import role_of
from gvrp.model.errors import InputError
from gvrp.model.figure import Topic
from gvrp.model.instance import FIGURES, Instance
from gvrp.model.place import Kind
from gvrp.model.rules import Rules
from gvrp.model.vehicle import Fleet, Vehicle

_NEEDED = {"Q": "tank capacity", "r": "consumption", "TL": "shift", "v": "speed"}
_HEADINGS = ("name", "type", "longitude", "latitude")
_MINUTES = {Kind.CUSTOMER: 30, Kind.STATION: 15}
_FIGURE = re.compile(
    r'(?im)^[ \t"]{0,40}(Q|r|TL|v)[ \t,;"][^/\n\d]{0,80}/[ \t]*[-+]?[.,]?\d[^/\n]{0,30}/(?!\d)'
)
"""A line such as `Q tank capacity /60/`, and not a table's row for "Q Park" with a link in it."""


def recognises(text: str) -> bool:
    return len(text) < 5_000_000 and bool(_FIGURE.search(text))


def read(lines: list[Line]) -> Instance:
    figures, rows = take_figures(lines, _NEEDED | {"m": "number of vehicles"}, may_be_zero="m")
    places = read_places(_in_usual_order(rows), _HEADINGS[2:], on_the_globe)
    require_figures(figures, _NEEDED)
    vehicle = Vehicle(
        range=figures["Q"] / figures["r"],
        speed=figures["v"],
        shift_hours=figures["TL"],
        consumption=figures["r"],
        fuel_unit="gal",
    )
    fleet = Fleet(listed_vehicles=int(figures.get("m", 0)) or None)
    return Instance(places, vehicle, "mi", Rules("published"), fleet)


def _in_usual_order(rows: list[Line]) -> list[Line]:
    """A spreadsheet may have moved columns or added some; the header then tells which is which."""
    for at, header in enumerate(rows[:10]):
        roles = tuple("name" if role == "id" else role for role in map(role_of, header.words))
        if set(_HEADINGS) <= set(roles) and roles != _HEADINGS:
            order = [roles.index(role) for role in _HEADINGS]
            return [
                Line(row.number, [row.words[column] for column in order if column < len(row.words)])
                for row in rows[at + 1 :]
            ]
    return rows


def objection(instance: Instance) -> str | None:
    """What the instance has that the format cannot hold."""
    vehicle, fleet, places = instance.vehicle, instance.fleet, instance.places
    timed = [at for at in range(len(places)) if at != instance.depot]
    usual = all(instance.stop_minutes(at) == _MINUTES[places[at].kind] for at in timed)
    costs = (each.value_in(instance) for each in FIGURES.values() if each.topic is Topic.COSTS)
    lacks = {
        "places on a plane": instance.planar,
        "loads": instance.has_loads,
        "time windows": instance.has_windows,
        "charging times": instance.charges_by_amount,
        **dict.fromkeys(instance.rules_by_amount, True),
        "prices or costs": instance.has_prices or any(costs),
        "several chargers at a site": instance.has_charger_choice,
        "a detour factor": instance.rules.detour != 1,
        "a time factor": instance.rules.time_factor != 1,
        "roads or matrices": instance.matrices is not None,
        "rounded legs": instance.rules.rounded,
        "a depot that gives no fuel on the way": not instance.rules.depot_refuels,
        "service other than 30 minutes or refuelling other than 15": not usual,
        "an unlimited range or shift": math.inf in (vehicle.range, vehicle.shift_hours),
        "a fleet limit or cost": fleet.max_vehicles or fleet.vehicle_cost or fleet.fewest_vehicles,
    }
    found = [what for what, present in lacks.items() if present]
    return f"The EMH format cannot hold {'; '.join(found)}." if found else None


def emh_bytes(instance: Instance) -> bytes:
    """In miles, with the reserve taken off the tank. It is read back under the published rules."""
    if reason := objection(instance):
        raise InputError(f"{reason} Save a table instead.")
    vehicle = instance.with_figures(unit="mi").vehicle
    rate, letters = vehicle.consumption or 1.0, {kind: letter for letter, kind in KINDS.items()}
    lines = ["ID\tType\tLongitude\tLatitude"]
    lines += [
        f"{_one_word(place.id)}\t{letters[place.kind]}\t{place.longitude}\t{place.latitude}"
        for at, place in enumerate(instance.places)
        if at not in instance.closed
    ]
    lines += [
        "",
        f"Q Vehicle fuel tank capacity /{vehicle.usable_range * rate:.12g}/",
        f"r fuel consumption rate /{rate:.12g}/",
        f"TL TourLength /{vehicle.shift_hours:.12g}/",
        f"v average Velocity /{vehicle.speed:.12g}/",
        f"m numVeh /{instance.fleet.listed_vehicles or len(instance.customers)}/",
    ]
    return ("\n".join(lines) + "\n").encode()


def _one_word(name: str) -> str:
    return re.sub(r'[\s/;|",]+|^[#=+@-]', "_", name) or "_"
