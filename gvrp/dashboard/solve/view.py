"""What the Solve page has to show at this moment."""

from dataclasses import dataclass, fields, replace

from gvrp.dashboard import state
from gvrp.dashboard.runs.job import Job
from gvrp.dashboard.runs.store import Run
from gvrp.model.instance import Instance
from gvrp.model.settings import Settings
from gvrp.solvers.methods import Method, load_method


@dataclass(frozen=True)
class View:
    instance: Instance
    method: Method
    objection: str | None
    chosen: Settings
    """The visitor's settings, or the live run's."""
    settings: Settings
    """The same, fitted, unless the method objects."""
    job: Job | None
    """The live run on this instance."""
    run: Run | None
    """The finished run on this instance to show, when none is live."""
    other_jobs: list[Job]

    @property
    def outdated(self) -> bool:
        """Whether the finished run was made with other settings than the page now has."""
        if self.run is None:
            return False
        used, compared = self.run.result.settings, {"method", *self.method.USES} - {"threads"}
        return any(
            getattr(used, field.name) != getattr(self.settings, field.name)
            for field in fields(Settings)
            if field.name in compared
        )

    @property
    def defaults(self) -> Settings:
        unset = replace(self.settings, temperature=None, cooling=None)
        return self.method.fit(self.instance, unset)


def current_view() -> View:
    instance, jobs = state.current_instance(), state.visitor().live_jobs()
    job = next((job for job in reversed(jobs) if job.request.instance == instance), None)
    chosen = job.settings if job else state.settings()
    method = load_method(chosen.method)
    objection = method.objection(instance)
    settings = chosen if objection else method.fit(instance, chosen)
    candidates = [] if job else [state.selected_run(), *state.runs()]
    on_instance = (run for run in candidates if run and run.instance == instance)
    run = next(filter(state.visitor().store.is_readable, on_instance), None)
    others = [each for each in jobs if each is not job]
    return View(instance, method, objection, chosen, settings, job, run, others)
