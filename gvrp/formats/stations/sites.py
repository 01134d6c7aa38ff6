"""A list's chosen rows as stations, each with its hours and its chargers."""

from collections.abc import Sequence
from dataclasses import replace

from gvrp.formats.stations.chargers import Charger, fitting, worth_a_stop
from gvrp.formats.stations.facts import ELECTRIC, Facts
from gvrp.formats.stations.hours import ALWAYS, NEVER
from gvrp.formats.tables.sites import equipped
from gvrp.model import place as model
from gvrp.model.place import Place

UNSTATED = "unstated"


def stations_of(
    kept: Sequence[tuple[Place, Facts]], fuel: str | None, connectors: set[str], register: bool
) -> tuple[list[Place], dict[Place, str]]:
    """A site's several rows become one station. Also gives the level of each assumed power."""
    offers = {facts: _chargers(facts, fuel, connectors, register) for facts in {f for _, f in kept}}
    sites: dict[object, tuple[Place, list[Charger]]] = {}
    for number, (place, facts) in enumerate(kept):
        if facts.window and facts.window not in (ALWAYS, NEVER) and not place.has_window:
            place = replace(place, opens=facts.window[0], closes=facts.window[1])
        if offers[facts]:
            sites.setdefault(place, (place, []))[1].extend(offers[facts])
        else:
            sites[number] = replace(place, price=_price(facts, fuel)), []
    stations, levels = [], {}
    for place, offered in sites.values():
        best = worth_a_stop(offered)
        stations.append(_with_chargers(place, best) if best else place)
        if best and not best[0].power:
            levels[stations[-1]] = best[0].level or UNSTATED
    return stations, levels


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
