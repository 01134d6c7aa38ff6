"""What one cell says of a station's status or access."""

import re
from datetime import date

from gvrp.formats.dates import parse_date
from gvrp.formats.stations.columns import Column
from gvrp.formats.stations.words import mentioned, opposite
from gvrp.formats.tables.content import NOTHING
from gvrp.formats.tables.vocabulary import meaning


def verdict(column: Column, cell: str) -> str | None:
    """`open`, `closed`, `public`, `private` or `unknown`; None if it is not understood."""
    text = column.in_words(cell)
    if text.lower() in NOTHING or "unknown" in mentioned("status", text):
        return "unknown"
    if column.names == "amenity":
        return column.yes
    if column.names == "closing date" and (
        day := parse_date(text) or parse_date(text, month_first=True)
    ):
        return "closed" if day <= date.today() else "open"
    if column.yes and (answer := meaning("answer", text.removesuffix(".0"))):
        return column.yes if answer == "yes" else opposite(column.yes)
    said = mentioned(column.role, text)
    # "Open, planned to close" is rarer than "Planned, not yet open". Access names its rule first.
    return "closed" if "closed" in said else next(iter(said), None)


def is_there(cell: str) -> bool | None:
    """For a count or a yes or no; None for anything else."""
    if re.fullmatch(r"\d{1,6}([.,]0+)?", cell.strip()):
        return bool(cell.strip(" 0.,"))
    return {"yes": True, "no": False}.get(meaning("answer", cell) or "")
