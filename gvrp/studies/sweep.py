"""Sweeps: every combination of some settings, over instances and seeds."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from gvrp.model.errors import InputError, require_count
from gvrp.model.instance import Instance
from gvrp.model.settings import METHODS, Settings
from gvrp.solvers.methods import load_method
from gvrp.studies.trials import Trial, open_stations

SETTING_AXES = ("method", "temperature", "cooling", "iterations", "seconds")
FLEET_AXES = ("range", "stations")
AXES = (*SETTING_AXES, *FLEET_AXES)
MAX_TRIALS = 100_000

Axes = Mapping[str, Sequence[Any]]


@dataclass(frozen=True)
class Sweep:
    instances: Sequence[Instance]
    axes: Axes = field(default_factory=dict)
    """The values to try, by the names in AXES. An axis left out keeps its usual value."""
    seeds: int = 1
    base: Settings = field(default_factory=Settings)
    """The settings that are not swept, and the first seed."""

    @property
    def swept(self) -> list[str]:
        """The axes with more than one value."""
        return [name for name in AXES if len(set(self.axes.get(name, ()))) > 1]

    @property
    def varied(self) -> list[str]:
        """The axes along which the rows differ, the baseline's included."""
        varied = set(self.swept)
        if self.asks_about_fleet:
            varied |= {"range", *self.axes.keys() & FLEET_AXES}
        return [name for name in AXES if name in varied]

    @property
    def asks_about_fleet(self) -> bool:
        return any(name in self.axes for name in FLEET_AXES)

    def trials(self, most: int = MAX_TRIALS) -> list[Trial]:
        """A seed at a time, so that an early look covers every combination."""
        require_count("Seeds", self.seeds)
        count = len(self.instances) * self.seeds * math.prod(map(len, self.axes.values()))
        if count > most:
            raise InputError(f"That makes {count:,} runs; the limit is {most:,}.")
        variants = [each for one in _named_apart(self.instances) for each in self._variants(one)]
        seeds = range(self.base.seed, self.base.seed + self.seeds)
        trials = (
            Trial.of(instance, replace(settings, seed=seed))
            for seed, instance, settings in product(seeds, variants, self._settings())
        )
        return list({trial.key: trial for trial in trials}.values())

    def _settings(self) -> list[Settings]:
        axes = {name: self.axes[name] for name in SETTING_AXES if name in self.axes}
        every = [
            replace(self.base, **dict(zip(axes, values, strict=True)))
            for values in product(*axes.values())
        ]
        methods = list(dict.fromkeys(settings.method for settings in every))
        for name in axes.keys() - {"method"}:
            if not any(name in load_method(method).USES for method in methods):
                raise InputError(f"There is no {name} to set for {' or '.join(methods)}.")
        return every

    def _variants(self, instance: Instance) -> list[Instance]:
        """The instance under each fleet question, and with unlimited range as the baseline."""
        if not self.asks_about_fleet:
            return [instance]
        networks = [keep_stations(instance, count) for count in self.axes.get("stations", ())]
        ranges = [each for each in self.axes.get("range", [None]) if each != math.inf]
        variants = [
            one.with_figures(range=each) for one in networks or [instance] for each in ranges
        ]
        return [instance.with_figures(range=math.inf), *variants]


def keep_stations(instance: Instance, count: int) -> Instance:
    """Close all but `count` stations. Each one kept is the farthest from the fuel before it."""
    depot, stations = instance.depot, open_stations(instance)
    require_count("The number of stations", count, least=0)
    if count > len(stations):
        raise InputError(f"{instance.name} has {len(stations)} stations to keep, not {count}.")
    closed, to_fuel = set(instance.stations), instance.distances([depot], stations)[0]
    for _ in range(count):
        farthest = int(to_fuel.argmax())
        closed.remove(stations[farthest])
        to_fuel = to_fuel.clip(max=instance.distances([stations[farthest]], stations)[0])
        to_fuel[farthest] = -1.0
    return replace(instance, closed=frozenset(closed))


def parse_axis(name: str, text: str) -> list[Any]:
    """Values separated by commas or spaces."""
    words = text.replace(",", " ").replace(";", " ").split()
    if not words:
        raise InputError(f"Give at least one value for {name}.")
    if name == "method":
        return list(METHODS) if words == ["all"] else words
    return list(dict.fromkeys(_number(name, word) for word in words))


def _number(name: str, word: str) -> float:
    whole = name in ("iterations", "stations")
    try:
        number = float(word)
    except ValueError:
        raise InputError(f"Each value of {name} must be a number, not {word!r}.") from None
    if name == "iterations" and len(word) > 1 and word.startswith("0"):
        raise InputError("Write iterations with no thousands separator: 10000, not 10,000.")
    if whole and not number.is_integer():
        raise InputError(f"Each value of {name} must be a whole number, not {word}.")
    return int(number) if whole else number


def _named_apart(instances: Sequence[Instance]) -> list[Instance]:
    """Rows know their instance by name, and files in two folders may share one."""
    seen: Counter[str] = Counter()
    named = []
    for instance in instances:
        seen[instance.name] += 1
        number = seen[instance.name]
        named.append(
            replace(instance, name=f"{instance.name} ({number})") if number > 1 else instance
        )
    return named
