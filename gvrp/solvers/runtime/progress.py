"""What a progress callback receives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from gvrp.model.evaluation import Evaluation, evaluate
from gvrp.model.plan import Plan
from gvrp.model.result import Sample


@dataclass(frozen=True)
class Progress:
    phase: str
    """What the solver is doing, in a few lower-case words."""
    fraction: float
    """How much of the run is done, from 0 to 1."""
    seconds: float
    iterations: int
    initial: Evaluation | None = field(repr=False)
    best: Evaluation | None
    """None until there is a first plan."""
    history: tuple[Sample, ...] = field(repr=False)
    """The curves so far; the last sample is the present."""
    _current: Plan | None = field(default=None, repr=False)

    @cached_property
    def current(self) -> Evaluation | None:
        """The plan that the search stands on; while it is hot, that is worse than the best."""
        if self.best is None or self._current is None:
            return self.best
        return evaluate(self.best.instance, self._current)


OnProgress = Callable[[Progress], object]
"""Called a few times a second on the thread that called `solve`. Returning True stops the run."""
