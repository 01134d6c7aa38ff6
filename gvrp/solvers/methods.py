"""The interface that every method meets, and the list of them."""

from importlib import import_module
from typing import Protocol, cast

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.settings import Settings
from gvrp.solvers.runtime.monitor import Monitor


class Method(Protocol):
    """A module or package in `gvrp.solvers`, named as the method is."""

    TITLE: str
    SUMMARY: str
    """One line, for someone who is choosing a method."""
    USES: frozenset[str]
    """The fields of `Settings` that it reads, and `start` if it continues from a given plan."""

    def objection(self, instance: Instance) -> str | None:
        """Why it cannot run on this instance: a rule it cannot honour, or the size."""

    def fit(self, instance: Instance, settings: Settings) -> Settings:
        """The settings with its defaults filled in. Quick, and compiles nothing."""

    def run(self, monitor: Monitor, start: Plan | None) -> None:
        """Offer plans to the monitor until done. At least one, even if stopped at once."""


def load_method(name: str) -> Method:
    """Imported on demand, so that `import gvrp` loads no compiler."""
    return cast(Method, import_module(f"gvrp.solvers.{name}"))
