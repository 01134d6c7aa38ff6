"""What a temperature means, and three start temperatures that show why it matters."""

import math

from gvrp.model.settings import Settings
from gvrp.model.yardstick import Yardstick
from gvrp.solvers.runtime.schedule import Schedule

PRESETS = {"Too cold": 0.01, "Fitted": 1.0, "Too hot": 100.0}
"""Times the fitted start temperature."""


def preset_temperatures(fitted: float) -> dict[str, float]:
    return {name: two_digits(fitted * factor) for name, factor in PRESETS.items()}


def ladder(fitted: float) -> list[float]:
    """A slider's steps: from a hundredth of the fitted value to a hundred times it."""
    return [two_digits(fitted * 10 ** (step / 8)) for step in range(-16, 17)]


def two_digits(value: float) -> float:
    return float(f"{value:.2g}")


def meaning(settings: Settings, fitted: Settings, yardstick: Yardstick) -> str:
    """The example move comes from the fitted settings, so it stays while the sliders move."""
    usual, chosen = Schedule(fitted), Schedule(settings)
    rise = float(f"{math.sqrt(usual.start * usual.end):.1g}")
    first, last = (chance_text(acceptance(rise, each)) for each in (chosen.start, chosen.end))
    move = f"{yardstick.amount(f'{rise:,g}')} {yardstick.worse}"
    if not yardstick.unit:
        move = f"that costs {rise:,g} more"
    return f"A move {move} is accepted {first} of the time at first, and {last} at the end."


def acceptance(rise: float, temperature: float) -> float:
    """The Metropolis rule."""
    if rise <= 0:
        return 1.0
    return math.exp(-rise / temperature) if temperature else 0.0


def chance_text(chance: float) -> str:
    if chance < 0.001:
        return "under 0.1%"
    if 0.999 < chance < 1:
        return "over 99.9%"
    return f"{chance:.0%}" if 0.01 <= chance <= 0.99 or chance == 1 else f"{chance:.1%}"
