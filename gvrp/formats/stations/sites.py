"""A list's chosen rows as stations, each with its hours and its chargers."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from gvrp.formats.stations.chargers import Charger, fitting, worth_a_stop
from gvrp.formats.stations.facts import ELECTRIC, Facts
from gvrp.formats.stations.hours import ALWAYS, NEVER, Span
from gvrp.formats.tables.sites import equipped
from gvrp.model import place as model
from gvrp.model.place import Kind, Place

UNSTATED = "unstated"
_BARE = Place("", Kind.STATION, 0.0, 0.0)


def stations_of(
    rows: Sequence[tuple[Place, Facts]], fuel: str | None, connectors: set[str], register: bool
) -> tuple[list[Place], dict[Place, str]]:
    """A site's several rows become one station. Also gives the level of each assumed power."""
    offers = {facts: _chargers(facts, fuel, connectors, register) for facts in {f for _, f in rows}}
    sites: dict[object, tuple[Place, Span, tuple[Facts, ...]]] = {}
    for number, (place, facts) in enumerate(rows):
        hours = _hours(place, facts)
        key = (place.id, place.spot, place.minutes, hours) if offers[facts] else number
        earlier = sites[key][2] if key in sites else ()
        sites[key] = place, hours, earlier if facts in earlier else (*earlier, facts)

    @cache  # Thousands of sites are equipped alike.
    def equipment(said: tuple[Facts, ...]) -> tuple[Place, str | None]:
        if not (best := worth_a_stop(each for facts in said for each in offers[facts])):
            return replace(_BARE, price=_price(said[0], fuel)), None
        return _with_chargers(_BARE, best), None if best[0].power else best[0].level or UNSTATED

    stations, levels = [], {}
    for place, (opens, closes), said in sites.values():
        like, level = equipment(said)
        station = Place(
            place.id, Kind.STATION, place.latitude, place.longitude, place.minutes,
            opens=opens, closes=closes, power=like.power, price=like.price, chargers=like.chargers,
        )  # fmt: skip
        stations.append(station)
        if level:
            levels[station] = level
    return stations, levels


def _hours(place: Place, facts: Facts) -> Span:
    """Columns for the opening and the closing time overrule hours in words."""
    if place.has_window:
        return place.opens, place.closes
    return facts.window if facts.window and facts.window != NEVER else ALWAYS


def _with_chargers(place: Place, chargers: Sequence[Charger]) -> Place:
    if len(chargers) == 1:
        return replace(place, power=chargers[0].planned_power, price=chargers[0].price)
    names = (c.name or c.connector or f"{c.planned_power:g} kW" for c in chargers)
    named = zip(names, chargers, strict=True)
    return equipped(place, [model.Charger(name, c.planned_power, c.price) for name, c in named])


def _price(facts: Facts, fuel: str | None) -> float | None:
    """Where a site has chargers beside the chosen fuel, its price is taken to be theirs."""
    return None if fuel not in (None, ELECTRIC) and ELECTRIC in facts.fuels else facts.price


def _chargers(
    facts: Facts, fuel: str | None, connectors: set[str], register: bool
) -> list[Charger]:
    """In a `register` of chargers, one that says nothing of itself is taken to be slow."""
    chargers = fitting(facts.chargers, connectors)
    if fuel in (None, ELECTRIC) and (not facts.fuels or ELECTRIC in facts.fuels):
        chargers = chargers or [Charger()] * register
    else:  # A pump's power is its rate of filling, unless the site has chargers as well.
        chargers = [each for each in chargers if each.power and ELECTRIC not in facts.fuels]
    return [each._replace(price=facts.price) if each.price is None else each for each in chargers]
