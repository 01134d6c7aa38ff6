"""A plan: who goes where, with no verdict attached."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True, init=False)
class Plan:
    """Each tour lists positions in `Instance.places`, with the depot first and last.

    The depot in the middle of a tour is a refuelling stop.
    """

    tours: tuple[tuple[int, ...], ...]

    def __init__(self, tours: Iterable[Iterable[int]] = ()) -> None:
        object.__setattr__(self, "tours", tuple(tuple(map(int, tour)) for tour in tours))
