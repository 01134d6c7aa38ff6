"""Tell x and y on a plane from degrees."""

from collections.abc import Sequence

from gvrp.formats.amounts import parse_amount, parsed
from gvrp.formats.land import share_on_land
from gvrp.formats.problems import Question
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.vocabulary import fits

_GRID_METRES = 20_000
_AXES = ("latitude", "longitude")


def lies_on_plane(entries: Sequence[Entry], notes: list[str]) -> bool:
    """Only columns with headings such as x and y are in doubt."""
    headings = {entry.headings.get(axis, "") for entry in entries for axis in _AXES} - {""}
    named = (fits(heading).get(axis) for heading in headings for axis in _AXES)
    if not headings or any(fit and not fit.weak for fit in named):
        return False
    read = ([plane_number(entry.cells.get(axis, "")) for axis in _AXES] for entry in entries)
    spots = [(y, x) for y, x in read if y is not None and x is not None]
    if 2 * len(spots) <= len(entries):
        return False
    columns = " and ".join(next(e for e in entries if e.headings).heading(a) for a in _AXES[::-1])
    sizes = [max(abs(y), abs(x)) for y, x in spots]
    if 2 * sum(size > _GRID_METRES for size in sizes) > len(spots):
        raise Question(
            f"The columns {columns} are no degrees: they may be metres on a grid such as UTM, or "
            "have lost their decimal points. Convert them to degrees, or plan on a plane, with the "
            "range and the speed in the coordinates' own unit (--plane)."
        )
    either_order = max(share_on_land(spots), share_on_land([(x, y) for y, x in spots]))
    ys, xs = zip(*spots, strict=True)
    whole = all(number.is_integer() for number in (*ys, *xs))
    beyond = sum(abs(y) > 90 or abs(x) > 180 for y, x in spots) > max(1, len(spots) / 20)
    wide = min(max(ys) - min(ys), max(xs) - min(xs)) > 10
    if whole or (either_order < 0.9 and (beyond or (wide and either_order < 0.75))):
        notes.append(
            f"The columns {columns} do not look like degrees, so they were read as points on a "
            "plane, with distances in their own unit. If they are degrees, say so (--no-plane)."
        )
        return True
    coarse = all(round(number, 1) == number for number in (*ys, *xs))
    if wide or coarse or either_order < 0.75:
        notes.append(
            f"The columns {columns} were read as degrees of longitude and latitude. "
            "If they are points on a plane, say so (--plane)."
        )
    return False


def plane_number(text: str) -> float | None:
    return parsed(lambda cell: parse_amount(cell, "", "." if "." in cell else ","), text)
