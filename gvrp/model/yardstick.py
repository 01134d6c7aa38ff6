"""How a plan's value is named and written: as a distance, a time or an amount of money."""

from dataclasses import dataclass

from gvrp.model.instance import Instance
from gvrp.model.rules import PLANE_UNIT

_WORDS = {
    "distance": ("Distance", "shorter", "longer", "Shortest"),
    "time": ("Time", "quicker", "slower", "Quickest"),
    "money": ("Cost", "cheaper", "dearer", "Cheapest"),
}


@dataclass(frozen=True, slots=True)
class Yardstick:
    measure: str
    unit: str
    """Empty for money, which is in whatever the prices are."""

    @classmethod
    def of(cls, instance: Instance) -> "Yardstick":
        return cls(instance.objective.measure, instance.objective.unit)

    @property
    def name(self) -> str:
        return _WORDS[self.measure][0]

    @property
    def better(self) -> str:
        return _WORDS[self.measure][1]

    @property
    def worse(self) -> str:
        return _WORDS[self.measure][2]

    @property
    def best(self) -> str:
        return _WORDS[self.measure][3]

    @property
    def label(self) -> str:
        """`Distance (km)`, `Time (h)` or `Cost`."""
        return self.heading(self.name)

    def heading(self, name: str) -> str:
        return f"{name} ({self.unit})" if self.unit else name

    def amount(self, number: str) -> str:
        unit = "unit" if (number, self.unit) == ("1", PLANE_UNIT) else self.unit
        return f"{number} {unit}".rstrip()

    def text(self, value: float) -> str:
        return self.amount(f"{value:,.2f}")

    def named(self, value: float) -> str:
        """For where no heading says what it is: `412.30 km`, `7.25 h` or `cost 93.40`."""
        return self.text(value) if self.unit else f"cost {self.text(value)}"

    def change(self, rise: float) -> str:
        return self.amount(f"{rise:+z,.2f}")


MONEY = Yardstick("money", "")
