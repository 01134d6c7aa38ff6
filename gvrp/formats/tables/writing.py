"""An instance as a table that reads back as the same instance."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from gvrp.formats.amounts import exact_clock, exact_number, unambiguous_number
from gvrp.formats.credits import credits_among
from gvrp.formats.figures import figure_lines, figures_of
from gvrp.formats.sheets import csv_bytes, xlsx_bytes
from gvrp.formats.tables.choices import Choices
from gvrp.formats.tables.columns import ADDRESS_ROLES, in_order, split_role
from gvrp.formats.tables.compass import with_plain_compass
from gvrp.formats.tables.entries import Entry, decimal_mark
from gvrp.formats.tables.loads import with_one_load_unit
from gvrp.formats.tables.preamble import choice_lines
from gvrp.formats.tables.sites import charger_cells, rows_of_one_site
from gvrp.model.instance import Instance
from gvrp.model.place import Place

ALWAYS = ("name", "type", "latitude", "longitude")
_NUMERIC = ("latitude", "longitude", "minutes", "demand", "power", "price")
_HEADINGS = {"price": "fuel price", "curve": "charge curve"}
"""A bare "price" could be read back as an order's value."""

_TEMPLATE: list[Sequence[object]] = [
    *([line] for line in figure_lines({"unit": "km", "range": 200, "speed": 60, "shift_hours": 8})),
    *([line] for line in figure_lines({"service_minutes": 30, "refuel_minutes": 15})),
    *([line] for line in figure_lines({"start_minutes": 480, "capacity": 1000})),
    [*ALWAYS, "address", "minutes", "demand", "opens", "closes", "power", "fuel price"],
    ["Santiago", "depot", -33.45, -70.667],
    ["Casablanca", "station", -33.32, -71.41, None, 20],
    ["Valparaíso", "customer", -33.046, -71.62, None, 45, 300, "09:00", "14:00"],
    ["Melipilla", "customer", -33.689, -71.215, None, None, 150],
]


def template_bytes() -> bytes:
    return csv_bytes(_TEMPLATE)


def entries_of(instance: Instance) -> list[Entry]:
    """Closed stations give no fuel, so they are left out."""
    places = (place for at, place in enumerate(instance.places) if at not in instance.closed)
    return [
        Entry(f"Row {number}", place_cells(place, planar=instance.planar))
        for number, place in enumerate(places, start=1)
    ]


def place_cells(place: Place, *, planar: bool = False) -> dict[str, str]:
    clock = exact_number if planar else exact_clock
    cells = {"name": place.id, "type": place.kind.value}
    for role, value, idle, text in (
        ("latitude", place.latitude, None, exact_number),
        ("longitude", place.longitude, None, exact_number),
        ("minutes", place.minutes, None, exact_number),
        ("demand", place.demand, 0, exact_number),
        ("opens", place.opens, 0, clock),
        ("closes", place.closes, math.inf, clock),
    ):
        if value is not None and value != idle:
            cells[role] = text(value)
    cells |= charger_cells(place)
    if not (planar or decimal_mark(cells)):  # Whole degrees do not show how to read 1.759.
        figures = (role for role in cells if split_role(role)[0] in ("demand", "power", "price"))
        cells |= {role: unambiguous_number(float(cells[role])) for role in figures}
    return cells


def table_rows(
    entries: Sequence[Entry],
    figures: Mapping[str, Any],
    choices: Choices | None = None,
    notes: Sequence[str] = (),
) -> list[Sequence[object]]:
    # The headings, which may have settled a unit or a compass point, are not kept.
    entries = with_one_load_unit(with_plain_compass(entries, []), [])
    filled = [whole_address(entry).cells for entry in entries]
    roles = in_order(set(ALWAYS).union(*filled))
    return [
        *([line] for line in figure_lines(figures)),
        *([line] for line in choice_lines(choices or Choices())),
        *([f"# {credit}"] for credit in credits_among(notes)),
        [_heading(role) for role in roles],
        *([_cell(role, cells.get(role)) for role in roles] for cells in filled),
    ]


def _heading(role: str) -> str:
    base, label = split_role(role)
    return f"{_HEADINGS.get(base, base)} {label}".strip()


def whole_address(entry: Entry) -> Entry:
    """With its town, postcode and so on joined to its street."""
    return entry.with_cells(**dict.fromkeys(ADDRESS_ROLES, "") | {"address": entry.address})


def _cell(role: str, text: str | None) -> object:
    """Numbers go in as numbers, where that loses nothing."""
    try:
        number = float(text or "") if split_role(role)[0] in _NUMERIC else math.nan
    except ValueError:
        return text
    if exact_number(number) != text or not math.isfinite(number):
        return text
    return int(number) if number.is_integer() else number


def choices_of(instance: Instance) -> Choices:
    return Choices(join_rows=False if rows_of_one_site(instance.places) else None)


def _rows_of(instance: Instance) -> list[Sequence[object]]:
    return table_rows(
        entries_of(instance), figures_of(instance), choices_of(instance), instance.notes
    )


def csv_table(instance: Instance) -> bytes:
    return csv_bytes(_rows_of(instance))


def xlsx_table(instance: Instance) -> bytes:
    return xlsx_bytes({"Places": _rows_of(instance)})
