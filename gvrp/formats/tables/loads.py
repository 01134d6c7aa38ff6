"""The demands of all rows in one unit: 0.3 t among kilograms is 300."""

import re
from collections import Counter
from collections.abc import Sequence

from gvrp.formats.amounts import LOAD_UNIT, parse_amount, parsed, unambiguous_number
from gvrp.formats.problems import some
from gvrp.formats.tables.entries import Entry, decimal_mark
from gvrp.formats.tables.vocabulary import heading_words, meaning

_SIZES = {
    "g": ("mass", 1e-3),
    "lb": ("mass", 0.45359237),
    "kg": ("mass", 1.0),
    "t": ("mass", 1e3),
    "l": ("volume", 1.0),
    "hl": ("volume", 1e2),
    "m³": ("volume", 1e3),
}


def with_one_load_unit(entries: Sequence[Entry], notes: list[str]) -> list[Entry]:
    """The heading's unit wins, else the commonest. Units of different kinds stay, with a note."""
    headings = {entry.headings.get("demand", "") for entry in entries}
    headed = {heading: _in_heading(heading) for heading in sorted(headings)}
    units = {
        at: _in_cell(entry.cells["demand"]) or headed[entry.headings.get("demand", "")]
        for at, entry in enumerate(entries)
        if re.search("[1-9]", entry.cells.get("demand", ""))
    }
    counts = Counter(filter(None, units.values()))
    if "t" in counts and "" in units.values():
        notes.append(
            "Some demands are in t and some have no unit, but they were added as they are."
        )
    if len(counts) < 2 or "" in units.values() or not _alike(counts):
        if len(counts) > 1:
            listed = some(sorted(counts))
            notes.append(f"The demands have several units ({listed}), but were added as they are.")
        return list(entries)
    commonest = min(counts, key=lambda unit: (-counts[unit], _SIZES[unit][1]))
    common = next((unit for unit in headed.values() if unit in counts), commonest)
    notes.append(
        f"The demands have several units ({some(sorted(counts))}), so all were brought to "
        f"{common}. Give the capacity in {common} too."
    )
    return [_converted(entry, units.get(at, common), common) for at, entry in enumerate(entries)]


def _alike(units: Counter[str]) -> bool:
    return units.keys() <= _SIZES.keys() and len({_SIZES[unit][0] for unit in units}) == 1


def _in_cell(cell: str) -> str:
    found = re.search(rf"(?<=\d) ?({LOAD_UNIT})$", cell.lower())
    return (meaning("load unit", found[1]) or found[1].rstrip(".s")) if found else ""


def _in_heading(heading: str) -> str:
    # Only at its end is "l" litres and "to" tonnes.
    words = heading_words(heading)
    plain = (word for word in words if word not in ("l", "t", "to") or word == words[-1])
    units = (meaning("load unit", word) for word in plain)
    return next(filter(None, units), "")


def _converted(entry: Entry, unit: str, common: str) -> Entry:
    if unit == common:
        return entry
    mark = decimal_mark(entry.cells)
    amount = parsed(lambda text: parse_amount(text, LOAD_UNIT, mark), entry.cells["demand"])
    if amount is None:
        return entry
    converted = round(amount * _SIZES[unit][1] / _SIZES[common][1], 9)
    return entry.with_cells(demand=unambiguous_number(converted))
