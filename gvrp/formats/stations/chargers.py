"""A site's chargers: which connector each has, and the power and the price to plan it at."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from gvrp.formats.stations.columns import Column
from gvrp.formats.stations.prices import listed_price
from gvrp.formats.stations.verdicts import is_there, verdict
from gvrp.formats.stations.words import meanings, mentioned, words_of
from gvrp.formats.tables.columns import CHARGER_LABEL
from gvrp.formats.text import shortened, without_false_units
from gvrp.model.errors import InputError

CONNECTORS = tuple(meanings("connector"))
LEVEL_POWER = {"Level 1": 1.9, "Level 2": 7.2, "DC fast": 50.0}
"""In kW, for a charger of which only the level is known: the low end of what is usual."""

_USUAL_LEVELS = {
    **dict.fromkeys(("CCS", "CHAdeMO", "MCS"), "DC fast"),
    **dict.fromkeys(("Type 1", "Type 2", "Type 3", "Industrial"), "Level 2"),
    "Household": "Level 1",
}
_SHARED_MOST = {"Level 1": 3.7, "Level 2": 22.0}
"""One power for several connectors is the fastest one's. The slower kinds give at most this."""
_WATTS_FROM = 1500
"""A bare figure this large is in watts. No list of chargers is free of such rows."""
_AMOUNT = re.compile(r"(?i)(?<![a-z\d.,<>-])(\d+(?:[.,]\d+)*) ?([a-z×]*)")
_NEXT_CHARGER = re.compile(r"(?i);|(?<=kw)\)? ?[,|+/] ")
_KILOWATTS = {"kw": 1.0, "kva": 1.0, "w": 1e-3, "watt": 1e-3, "watts": 1e-3, "mw": 1e3}

Cells = Sequence[tuple[Column, str]]
"""A row's filled cells, each with its column."""


class Charger(NamedTuple):
    connector: str | None = None
    level: str | None = None
    power: float | None = None
    """In kW, where the list states it."""
    price: float | None = None
    name: str = ""
    """The list's own name or number for it."""

    @property
    def planned_power(self) -> float:
        return self.power or LEVEL_POWER[self.level or "Level 2"]


def connector_names(wanted: Collection[str]) -> set[str]:
    """What the user typed, such as "ccs2" or "J1772, NACS", under the names used here."""
    names: set[str] = set()
    for text in (part for each in wanted for part in each.split(",") if part.strip()):
        if not (found := mentioned("connector", text)):
            known = ", ".join(CONNECTORS)
            raise InputError(f"There is no connector “{shortened(text)}”; choose among {known}.")
        names.update(found)
    return names


def kilowatts(text: str, heading: str = "", *, bare: bool = True) -> float | None:
    """The highest power in `22`, `3,7 kW`, `2 x 22 kW` or `400 V, 22000 W`; None if there is none.

    Without `bare`, only figures with a unit count.
    """
    words = words_of(without_false_units(heading))
    in_watts = {"w", "watt", "watts"} & set(words) and not re.search("kw|kilo", "".join(words))
    stated, plain = [], []
    if re.fullmatch(r"(?i)\d\.?\d{0,20}e[-+]?0*\d", text.strip()):
        text = f"{float(text):f}"
    elif re.fullmatch(r"(?i)\d{1,3}\s\d{3} ?w?", text.strip()):
        text = "".join(text.split())
    for figure, unit in _AMOUNT.findall(re.sub(r"(?i)\d+ ?[x×]", "", text[:200])):
        scale = _KILOWATTS.get(unit.lower(), 1e-3 if in_watts else 1.0)
        if scale < 1 and re.fullmatch(r"\d{1,3}([.,]\d{3})+", figure):
            figure = re.sub("[.,]", "", figure)
        if figure.count(".") + figure.count(",") > 1 or len(figure) > 20:
            continue
        value = float(figure.replace(",", ".")) * scale
        if unit.lower() in _KILOWATTS:
            stated.append(value)
        elif not unit and bare:
            plain.append(value / 1000 if value >= _WATTS_FROM else value)
    return round(max(stated or plain, default=0.0), 6) or None


def site_chargers(cells: Cells) -> list[Charger] | None:
    """The chargers that work; none if the row tells of none; None if all are out of service."""
    groups: dict[str, list[tuple[Column, str]]] = {}
    for column, text in cells:
        groups.setdefault(column.charger, []).append((column, text))
    site = _group(groups.pop("", []))
    each = [_group(group) for group in groups.values()]
    own = [charger for chargers in each for charger in chargers or ()]
    if None in each and not own:
        return None
    if not own:
        return site
    # The site's own figure may be the sum of its chargers', so it only stands in for theirs.
    total = max((charger.power or 0.0 for charger in site or ()), default=0.0)
    if total and not any(charger.power for charger in own):
        own = _sharing(own, total)
    return own + [each for each in site or () if each.connector]


def _group(cells: Cells) -> list[Charger] | None:
    """The chargers in one charger's columns. Cells may list several, in the same order."""
    lists = [(column, _NEXT_CHARGER.split(text)) for column, text in cells]
    count = max((len(parts) for column, parts in lists if column.role == "connector"), default=1)
    if any(column.role == "power" and len(parts) != count for column, parts in lists):
        count = 1
    each_ones = [
        [(c, parts[at] if len(parts) == count else ";".join(parts)) for c, parts in lists]
        for at in range(count)
    ]
    found = [(_plugs(own), own) for own in each_ones]
    working = [
        each._replace(price=price_in(own), name=_name(own))
        for plugs, own in found
        for each in plugs or ()
    ]
    return None if not working and any(plugs is None for plugs, _ in found) else working


def _name(cells: Cells) -> str:
    names = [text for column, text in cells if column.role == "technology"]
    labels = [column.charger for column, _ in cells if not column.names]
    return next(iter([*names, *filter(CHARGER_LABEL.fullmatch, labels)]), "")


def price_in(cells: Cells) -> float | None:
    priced = ((column, text) for column, text in cells if column.role == "price")
    prices = (listed_price(text, column.heading, bare=column.sure) for column, text in priced)
    return next((price for price in prices if price is not None), None)


def _plugs(cells: Cells) -> list[Charger] | None:
    """The connectors of one charger, which share its status, level and power."""
    named: list[str] = []
    implied: list[str] = []
    levels: list[str] = []
    powers, broken = [0.0], False
    for column, cell in cells:
        text = column.in_words(cell)
        if column.role in ("price", "technology"):
            continue
        if column.role == "status":
            broken |= verdict(column, text) == "closed"
        elif column.role == "power":
            powers.append(kilowatts(text, column.heading) or 0.0)
            implied += [column.names] if column.names and powers[-1] else []
        elif column.names and (has := is_there(text)) is not None:
            if not has:
                return []
            implied.append(column.names)
            levels += mentioned("level", column.heading)
        else:
            named += mentioned("connector", text)
            levels += mentioned("level", text)
            # "CCS 150 kW" states a power, but "Level 3 (over 40 kW)" does not.
            if not re.search(r"(?i)over|under|[<>]", text):
                powers.append(kilowatts(text, bare=False) or 0.0)
    connectors = list(dict.fromkeys(named or [name for name in implied if name in CONNECTORS]))
    levels += [name for name in implied if name in LEVEL_POWER]
    if not (connectors or levels or any(powers)):
        return []
    if broken:
        return None
    level = max(levels, key=LEVEL_POWER.__getitem__, default=None)
    plugs = [Charger(name, _level(name, level)) for name in connectors] or [Charger(None, level)]
    return _sharing(plugs, max(powers)) if max(powers) else plugs


def _level(connector: str | None, at_most: str | None) -> str | None:
    known = [level for level in (_USUAL_LEVELS.get(connector or ""), at_most) if level]
    return min(known, key=LEVEL_POWER.__getitem__, default=None)


def _sharing(chargers: list[Charger], power: float) -> list[Charger]:
    top = max(charger.planned_power for charger in chargers)
    return [
        each._replace(power=min(power, _SHARED_MOST[each.level]))
        if each.level and each.planned_power < top
        else each._replace(power=power)
        for each in chargers
    ]


def fitting(chargers: Sequence[Charger], connectors: Collection[str]) -> list[Charger]:
    """Those that have one of these connectors, or all if none is asked for."""
    # A count of chargers by level says how fast the site's connectors can be.
    counted = [each.level for each in chargers if each.level and not each.connector]
    best_level = max(counted, key=LEVEL_POWER.__getitem__, default=None)
    stated = {each.connector for each in chargers if each.power}
    return [
        each._replace(level=_level(each.connector, best_level))
        if best_level and each.connector
        else each
        for each in chargers
        if (not connectors or each.connector in connectors)
        and (each.power or not stated or (each.connector and each.connector not in stated))
    ]


def worth_a_stop(chargers: Iterable[Charger]) -> list[Charger]:
    """The fastest, then each slower one that is cheaper. An unknown price rules out none."""

    def merit(each: Charger) -> tuple[float, float, bool]:
        return -each.planned_power, each.price or 0.0, not each.power

    kept: list[Charger] = []
    for each in sorted(chargers, key=merit):
        rivals = (c.price or 0.0 for c in kept if (c.price is None) == (each.price is None))
        if all((each.price or 0.0) < price for price in rivals):
            kept.append(each)
    return kept
