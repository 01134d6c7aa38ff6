"""What is valid, but probably not what its owner means."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from gvrp.formats.amounts import exact_number
from gvrp.formats.land import longitude_comes_first
from gvrp.formats.money import SEVERAL_CURRENCIES, currency_doubts, currency_notes
from gvrp.formats.problems import CURRENCY, some
from gvrp.formats.tables.content import is_error
from gvrp.formats.tables.entries import Entry, decimal_mark
from gvrp.formats.tables.selection import is_customer
from gvrp.model.breakdown import money_warning
from gvrp.model.distances import Metric
from gvrp.model.instance import Instance
from gvrp.model.place import Place

_NO_PRICE = "Fuel counts as free at "
_THREE_DIGITS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?![\d.,])")
_DEGREES = Metric(radius=180 / np.pi)


def load_doubts(instance: Instance) -> list[str]:
    """Demands and a capacity mean nothing without each other."""
    if instance.has_demands and not instance.has_loads:
        return ["The table has demands, but they limit nothing until a capacity is set."]
    if instance.vehicle.capacity < math.inf and not instance.has_demands:
        return [
            f"The capacity of {instance.vehicle.capacity:,g} limits nothing, as no customer has a "
            "demand. If a column holds the loads, give it that role (--column demand=HEADING)."
        ]
    return []


def cell_doubts(entries: Sequence[Entry]) -> list[str]:
    """Cells of a column that was read, which still do not count as their writer may think."""
    notes = []
    idle_rows: dict[str, tuple[str, Callable[[Entry], bool]]] = {
        "price": ("a customer with no power has no socket", _lacks_a_socket),
        "charger": ("a customer with no power has no socket", _lacks_a_socket),
        "refuel minutes": ("charging at a customer takes no fixed time", is_customer),
        "demand": ("only customers receive loads", lambda entry: not is_customer(entry)),
    }
    for role, (why, is_idle) in idle_rows.items():
        said = r"\w" if role == "charger" else "[1-9]"
        idle = [e for e in entries if re.search(said, e.cells.get(role, "")) and is_idle(e)]
        if idle := [entry for entry in idle if not is_error(entry.cells[role])]:
            rows = some([entry.label for entry in idle])
            notes.append(f"The column {idle[0].heading(role)} was not used for {rows}: {why}.")
    return notes + _thousands_doubts(entries) + currency_notes(_prices_as_written(entries))


def _thousands_doubts(entries: Sequence[Entry]) -> list[str]:
    """1.200 is read by the mark of its row's coordinates, which may not be by the same hand: a
    geocoder, a map or a workbook always writes a point. So the other demands must bear it out."""
    cells = [(entry, entry.cells["demand"]) for entry in entries if "demand" in entry.cells]
    unclear = [(entry, found) for entry, text in cells if (found := _THREE_DIGITS.match(text))]
    clear = (text for _, text in cells if not _THREE_DIGITS.match(text))
    marks = {mark for text in clear for mark in re.findall(r"\d([.,])\d+(?![\d.,])", text)}
    for entry, found in unclear:
        as_decimals = found[1] == decimal_mark(entry.cells)
        if as_decimals != (found[1] in marks) and (not as_decimals or found[0].endswith("0")):
            whole, part = found[0].split(found[1])
            readings = [exact_number(float(f"{whole}.{part}")), whole + part]
            read, other = readings if as_decimals else readings[::-1]
            return [
                f"{entry.label}: the demand {found[0]} was read as {read}, by the decimal mark of "
                f"the coordinates. If it means {other}, write it and its like that way."
            ]
    return []


def _prices_as_written(entries: Sequence[Entry]) -> Iterator[str]:
    for entry in entries:
        for role, text in entry.cells.items():
            if role.startswith("price") and not _lacks_a_socket(entry):
                yield from (text, entry.headings.get(role, ""))


def _lacks_a_socket(entry: Entry) -> bool:
    return is_customer(entry) and not entry.has_power


def socket_doubts(instance: Instance) -> list[str]:
    """A power on every order and at no station may be that of the goods."""
    elsewhere = (instance.places[at].peak_power for at in (instance.depot, *instance.stations))
    if len(instance.sockets) < len(instance.customers) or any(elsewhere):
        return []
    return [
        "Every customer has a power, so vehicles may charge at all of them. If that column means "
        "something else, do not use it (--column power=)."
    ]


def with_price_doubts(instance: Instance) -> Instance:
    """With the warnings on prices made afresh: mixed currencies, and fuel that has no price."""
    remade = (_NO_PRICE, SEVERAL_CURRENCIES, CURRENCY)
    others = (note for note in instance.notes if not note.startswith(remade))
    currencies = dict.fromkeys(note for note in instance.notes if note.startswith(CURRENCY))
    doubts = (*currency_doubts(currencies), *_unpriced_fuel(instance))
    return replace(instance, notes=(*others, *currencies, *doubts))


def _unpriced_fuel(instance: Instance) -> list[str]:
    if not instance.objective.pays_for_fuel or money_warning(instance):
        return []
    unpriced = [instance.depot] * (instance.fuel_price(instance.depot) is None)
    for at in (*instance.refuelling_places, *instance.sockets):
        unpriced += [at] * any(outlet.price is None for outlet in instance.outlets(at))
    if unpriced:
        names = some([instance.places[at].id for at in dict.fromkeys(unpriced)])
        return [f"{_NO_PRICE}{names}: it has no price there. Set a fuel price (--fuel-price)."]
    if instance.vehicle.consumption is None:
        return [f"{_NO_PRICE}every place, until the consumption is set (--consumption)."]
    return []


def misplaced(places: Sequence[Place]) -> list[str]:
    """A note for each slip that would bring a far outlier back among the others."""
    spots = np.array([(place.latitude, place.longitude) for place in places])
    middle = np.sort(spots, axis=0)[[len(spots) // 2]]
    away = _DEGREES.matrix(middle, spots)[0]
    near = 4 * float(np.median(away)) + 2
    far = away > 2 * near if len(places) > 2 else np.zeros(len(places), dtype=bool)
    notes = []
    if longitude_comes_first(spots[:: len(spots) // 200 + 1].tolist()):
        notes.append(
            "The places lie in the sea or in polar lands, but would lie on settled land if "
            "latitude and longitude were swapped. Check which column is which."
        )
    for slip, mended in (
        ("latitude and longitude look swapped", spots[:, ::-1]),
        ("the latitude seems to have the wrong sign", spots * (-1, 1)),
        ("the longitude seems to have the wrong sign", spots * (1, -1)),
        ("both coordinates seem to have the wrong sign", -spots),
        (
            "0, 0 usually stands for unknown",
            np.where((spots == 0).all(axis=1, keepdims=True), middle, spots),
        ),
    ):
        found = far & (_DEGREES.matrix(middle, mended)[0] < near)
        if found.any():
            names = some([places[at].id for at in np.flatnonzero(found).tolist()])
            notes.append(f"Far from the other places: {names}; {slip}.")
        far &= ~found
    return notes
