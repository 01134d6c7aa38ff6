"""The roles that a column can have, and the kinds of place."""

import re
from collections.abc import Sequence

from gvrp.formats.tables.vocabulary import Closeness, fits, meaning
from gvrp.formats.text import folded
from gvrp.model.place import Kind

HEADER_DEPTH = 60
"""The header is looked for among this many rows."""
MOST_COLUMNS = 500

POSITION_ROLES = ("latitude", "longitude", "coordinates")
PAIR_ORDERS = ("lat lon", "lon lat")
"""A column of coordinates, for the user who also says their order."""
ADDRESS_ROLES = ("address", "house number", "city", "region", "postcode", "country")
FIGURE_ROLES = ("minutes", "refuel minutes", "demand", "opens", "closes", "window", "power")
STATUS_ROLES = ("active", "skip", "status")
ROLES = (
    *("name", "type", *POSITION_ROLES, *ADDRESS_ROLES),
    *(*FIGURE_ROLES, "date", *STATUS_ROLES),
)
"""What a user can say that a column holds."""

_NUMBER = re.compile(r"[-+]?\d+[.,]\d+")


def role_of(heading: str) -> str | None:
    """The likeliest role, unless only the cells could confirm it."""
    for role, fit in fits(heading).items():
        short = len(folded(heading).split()) <= 3
        if fit.closeness < Closeness.LOOSE or (role in POSITION_ROLES[:2] and short):
            return role
    return None


def known_roles(cells: Sequence[str]) -> set[str]:
    """The roles that a row would name as a header."""
    if any(map(_NUMBER.fullmatch, cells[:MOST_COLUMNS])):
        return set()
    # A cell such as `"lat": 50.11` holds a value, whatever it calls it.
    headings = (cell[:100] for cell in cells[:MOST_COLUMNS])
    return {role for text in headings if not _NUMBER.search(text) and (role := role_of(text))}


def header_score(cells: Sequence[str]) -> int:
    """How many known columns a row names; zero unless they say where places are."""
    found = known_roles(cells)
    located = {"latitude", "longitude"} <= found or {"coordinates", "address"} & found
    return len(found) if located else 0


def heading_order(heading: str) -> str | None:
    """Which of `PAIR_ORDERS` a heading such as "lng/lat" states."""
    match = re.search(r"(lat).*(?:lon|lng)|(?:lon|lng).*lat", folded(heading))
    return match and PAIR_ORDERS[0 if match[1] else 1]


def kind_of(word: str) -> Kind | None:
    plural = len(word) > 3 and word[-1] in "sS"
    kind = meaning("kind", word) or (meaning("kind", word[:-1]) if plural else None)
    return Kind(kind) if kind else None


def kind_in_title(title: str) -> Kind | None:
    """What a sheet called "Customers" or "Estaciones norte" lists."""
    kinds = {kind_of(word) for word in folded(title).split() if len(word) > 3} - {None}
    return kinds.pop() if len(kinds) == 1 else None
