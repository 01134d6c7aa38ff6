"""The roles that a column can have, and the kinds of place."""

from collections.abc import Sequence

from gvrp.formats.tables.vocabulary import Closeness, Fit, fits, meaning
from gvrp.formats.text import folded
from gvrp.model.place import Kind

HEADER_DEPTH = 60
"""The header is looked for among this many rows."""
MOST_COLUMNS = 500

POSITION_ROLES = ("latitude", "longitude", "coordinates")
ADDRESS_ROLES = ("address", "city", "region", "postcode", "country")
FIGURE_ROLES = ("minutes", "refuel minutes", "demand", "opens", "closes", "window", "power")
ROLES = ("name", "type", *POSITION_ROLES, "address", *FIGURE_ROLES)
"""What a user can say that a column holds."""


def sure_fits(heading: str) -> dict[str, Fit]:
    """The likeliest role, unless it needs the cells to confirm it."""
    for role, fit in fits(heading).items():
        short = len(folded(heading).split()) <= 3
        if fit.closeness < Closeness.LOOSE or (role in POSITION_ROLES[:2] and short):
            return {role: fit}
    return {}


def role_of(heading: str) -> str | None:
    return next(iter(sure_fits(heading)), None)


def candidates(header: Sequence[str]) -> dict[str, list[int]]:
    """For each role, the columns that fit it best: more than one if they fit equally."""
    found: dict[str, dict[Fit, list[int]]] = {}
    for column, heading in enumerate(header[:MOST_COLUMNS]):
        for role, fit in sure_fits(heading).items():
            found.setdefault(role, {}).setdefault(fit, []).append(column)
    best = {role: by_fit[min(by_fit)] for role, by_fit in found.items()}
    names = best.get("name") or best.get("id") or best.get("city")
    best.pop("id", None)
    return best | ({"name": names} if names else {})


def header_score(cells: Sequence[str]) -> int:
    """How many known columns a row names; zero unless they say where places are."""
    found = candidates(cells).keys()
    located = {"latitude", "longitude"} <= found or {"coordinates", "address"} & found
    return len(found) if located else 0


def kind_of(word: str) -> Kind | None:
    plural = len(word) > 3 and word[-1] in "sS"
    kind = meaning("kind", word) or (meaning("kind", word[:-1]) if plural else None)
    return Kind(kind) if kind else None


def kind_in_title(title: str) -> Kind | None:
    """What a sheet called "Customers" or "Estaciones norte" lists."""
    kinds = {kind_of(word) for word in folded(title).split() if len(word) > 3} - {None}
    return kinds.pop() if len(kinds) == 1 else None
