"""What a visitor has on the Experiments page."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from gvrp.dashboard import state
from gvrp.dashboard.experiments.experiment import Experiment
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.solvers.methods import load_method
from gvrp.studies.generator import Recipe
from gvrp.studies.presets import preset_axes
from gvrp.studies.samples import SampleFile, samples
from gvrp.studies.sweep import AXES, FLEET_AXES, Sweep, parse_axis

FIRST_PRESET = "heat"


@dataclass
class ExperimentsState:
    instances: list[str] = field(default_factory=list)
    preset: str | None = FIRST_PRESET
    """None once the values are the visitor's own."""
    methods: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)
    """As typed, by axis."""
    seeds: int = 3
    recipe: Recipe = field(default_factory=Recipe)
    experiment: Experiment | None = None
    opened: dict[str, str] = field(default_factory=dict)
    """The saved run that each opened trial became."""
    followed: str | None = None
    """The current instance when the page last looked."""

    def use_preset(self, name: str) -> None:
        axes = preset_axes(name, self.chosen_instances())
        self.preset, self.methods = name, list(axes["method"])
        self.values = {
            axis: ", ".join(f"{value:.10g}" for value in values)
            for axis, values in axes.items()
            if axis != "method"
        }

    def use_instances(self, names: list[str]) -> None:
        """An unreadable file is refused here. A preset's values depend on the instances."""
        for name in names:
            _instance(name)
        self.instances = names
        if self.preset and names:
            try:
                self.use_preset(self.preset)
            except InputError:
                self.preset = None

    def offers(self, axis: str) -> bool:
        return axis in FLEET_AXES or any(axis in load_method(name).USES for name in self.methods)

    def sweep(self) -> Sweep:
        if not self.methods:
            raise InputError("Choose at least one method.")
        typed = {axis: self.values.get(axis, "").strip() for axis in AXES if self.offers(axis)}
        axes = {axis: parse_axis(axis, text) for axis, text in typed.items() if text}
        return Sweep(self.chosen_instances(), {"method": self.methods, **axes}, self.seeds)

    def start(self) -> None:
        """An experiment that was cut short passes on the runs that it finished."""
        last = self.experiment
        if last and last.live:
            return
        earlier = last.finished if last and not last.complete else None
        self.experiment = Experiment(self.sweep(), state.visitor().is_watching, earlier)
        self.opened = {}

    def chosen_instances(self) -> list[Instance]:
        if not self.instances:
            raise InputError("Choose at least one instance.")
        return list(map(_instance, self.instances))


def instance_names() -> list[str]:
    return list(dict.fromkeys([*(each.title for each in samples()), *state.visitor().recent]))


def page_state() -> ExperimentsState:
    """It turns to the current instance whenever that has changed on another page."""
    visitor = state.visitor()
    page = visitor.page_state(ExperimentsState)
    if page.followed != visitor.instance.name:
        page.followed = visitor.instance.name
        page.use_instances([page.followed])
    on_offer = instance_names()
    page.instances = [name for name in page.instances if name in on_offer]
    return page


def _instance(name: str) -> Instance:
    recent = state.visitor().recent
    return recent.get(name) or _read(next(each for each in samples() if each.title == name))


@lru_cache(maxsize=64)
def _read(sample: SampleFile) -> Instance:
    return replace(sample.read(), name=sample.title)
