"""Files saved by gvrp 0.1, where a charger gave its full power whatever the vehicle's.

They keep that rule, so that stored plans keep their times and their verdicts.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from gvrp.model.place import Place

_ALWAYS_SAVED = {
    *("unit", "rules", "range", "speed", "shift_hours", "service_minutes", "refuel_minutes"),
    *("fuel_unit", "capacity", "start_minutes"),
}
OLD_POWER_RULE = (
    "The table has every line that gvrp 0.1 saved, so its chargers give their full power, as they "
    "did then, even above the vehicle's. To limit them, add the line “# power_is_limit: yes”."
)


def stored_power_rule(figures: Mapping[str, Any], places: Iterable[Place]) -> dict[str, bool]:
    """The figure to add to a file's own, if it was saved by 0.1 and the rule makes a difference.

    0.1 wrote every figure, and no `power_is_limit`; later versions write that with any power.
    """
    saved_then = figures.keys() >= _ALWAYS_SAVED and "power_is_limit" not in figures
    most = figures.get("power")
    if saved_then and most and any((place.power or 0) > most for place in places):
        return {"power_is_limit": False}
    return {}
