"""What a matrix holds, and the units that its heading may name."""

from collections.abc import Mapping
from dataclasses import dataclass

from gvrp.formats.text import folded, without_false_units
from gvrp.model.instance import Instance

KM_PER_MILE = 1.609344
_KILOMETRES = {"km": 1.0, "mi": KM_PER_MILE}


@dataclass(frozen=True)
class Quantity:
    name: str
    """Also its key in an OSRM reply."""
    words: str
    """By which a column or a sheet is known to hold it."""
    units: Mapping[str, float]
    """The spellings of each unit, and its size in kilometres or minutes."""
    osrm_unit: str

    def unit_in(self, heading: str) -> float | None:
        words = set(folded(without_false_units(heading)).split())
        sizes = [size for names, size in self.units.items() if words & set(names.split())]
        return sizes[0] if len(sizes) == 1 else None

    def is_named_by(self, heading: str) -> bool:
        named = set(folded(heading).split()) & set(self.words.split())
        return bool(named) or self.unit_in(heading) is not None

    def scale(self, heading: str, instance: Instance) -> float | None:
        """From the unit that the heading names, if it names one, to the instance's."""
        if (size := self.unit_in(heading)) is None or instance.planar:
            return None
        return size / _KILOMETRES[instance.unit] if self is DISTANCES else size


DISTANCES = Quantity(
    "distances",
    "distance distances dist length distancia distanza distanz entfernung afstand",
    {
        "km kms kilometres kilometers kilometer kilometros": 1.0,
        "m metres meters meter metros": 0.001,
        "mi miles millas": KM_PER_MILE,
    },
    "metres",
)
DURATIONS = Quantity(
    "durations",
    "duration durations time times duracion tiempo duree temps dauer zeit fahrzeit tempo tijd",
    {
        "min mins minutes minuten minutos": 1.0,
        "s sec secs seconds sekunden segundos secondes": 1 / 60,
        "h hrs hours stunden horas heures": 60.0,
    },
    "seconds",
)
