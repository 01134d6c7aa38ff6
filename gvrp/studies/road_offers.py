"""The road sources that a dashboard offers: its operator's, and those of the samples."""

import os
from collections.abc import Sequence
from contextlib import suppress

from gvrp.formats.reading import read
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.roads.programs import osrm_folder
from gvrp.roads.sources import Extract, RoadSource, open_roads
from gvrp.studies.samples import samples

VARIABLE, SEPARATOR = "GVRP_ROADS", ";"
_NEARBY_DEGREES = 0.03


def _named_locations() -> list[str]:
    return [each for each in os.environ.get(VARIABLE, "").split(SEPARATOR) if each.strip()]


def offer(locations: Sequence[str]) -> None:
    """Add to those that the variable names. One that cannot be opened is refused now."""
    every = [*_named_locations(), *locations]
    for location in every:
        if isinstance(open_roads(location), Extract):
            osrm_folder()
    os.environ[VARIABLE] = SEPARATOR.join(every)


def open_offers() -> None:
    """So that the runs and drafts which were saved on these roads find them again."""
    for location in _named_locations() + [str(each.extract) for each in samples() if each.extract]:
        with suppress(InputError):
            open_roads(location)


def offers_for(instance: Instance) -> list[RoadSource]:
    if instance.planar:
        return []
    sources = []
    for location in _named_locations():
        with suppress(InputError):  # An extract may have been moved since the start.
            sources.append(open_roads(location))
    for sample in samples():
        if sample.extract and _is_near(instance, read(sample.path)):
            sources.append(open_roads(sample.extract))
    return list({source.key: source for source in sources}.values())


def _is_near(one: Instance, other: Instance) -> bool:
    apart = one.coordinates[one.depot] - other.coordinates[other.depot]
    return bool(abs(apart).max() < _NEARBY_DEGREES)
