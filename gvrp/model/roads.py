"""What an instance remembers of the roads that its legs were measured on."""

from dataclasses import dataclass, field
from functools import cached_property

Spot = tuple[float, float]
"""Latitude, then longitude."""


@dataclass(frozen=True, slots=True)
class Shape:
    """The course of one leg."""

    polyline: str
    """In Google's encoding, to five decimals. Empty where there is no road."""
    ferry_metres: float = 0.0


@dataclass(frozen=True, eq=False)
class Roads:
    """It holds no path or address: a plan file must not be able to send gvrp anywhere."""

    name: str
    key: str
    """A digest of the extract or of the server's address, by which its source is known again."""
    gaps: tuple[float, ...] = field(default=(), repr=False)
    """The metres from each place to the road that its legs start on."""
    backdrop: tuple[str, ...] = field(default=(), repr=False)
    """The roads around the places, largest class first: polylines with blanks between them."""

    @cached_property
    def shapes(self) -> dict[tuple[Spot, Spot], Shape]:
        """Those of the legs that have been drawn so far."""
        return {}


def share_shapes(roads: Roads | None, other: Roads | None) -> None:
    """Give `roads` the shapes that `other` has, since their source may no longer be at hand."""
    if roads and other and roads.key == other.key:
        roads.shapes.update(other.shapes)
