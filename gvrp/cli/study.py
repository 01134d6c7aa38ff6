"""What `gvrp bench` and `gvrp sweep` share: running trials into a table."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from gvrp.cli.groups import flag_group
from gvrp.cli.outputs import ending_of
from gvrp.cli.report import tell, warn
from gvrp.formats.plan_file import save
from gvrp.model.errors import InputError, require_count
from gvrp.model.wording import counted
from gvrp.studies.cluster import run_on_cluster
from gvrp.studies.journal import Journal
from gvrp.studies.trials import Row, Trial, row_of
from gvrp.studies.workers import Outcomes, run_locally, threads_of

Paths = Annotated[list[Path], typer.Argument(help="Instance files, or folders of them.")]
Seeds = Annotated[int, typer.Option(metavar="N", help="How many seeds, counted from --seed.")]
Output = Annotated[
    Path, typer.Option(metavar="TABLE.csv", help="A row a run. The same command resumes from it.")
]
INTERRUPTED = 130


@dataclass(frozen=True)
class Runner:
    plans: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Save each run's plan file here.")
    ] = None
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Repeat the runs that the table already holds.")
    ] = False
    cores: Annotated[
        int | None, typer.Option(metavar="N", help="Use no more of this machine's cores.")
    ] = None
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")
    ] = None

    def run(self, trials: Sequence[Trial], output: Path) -> list[Row]:
        """The rows of the trials that are done: all of them, unless Ctrl-C came first."""
        ending_of(output, ["csv"])
        self._prepare(trials)
        journal = Journal(output, [trial.key for trial in trials], resume=not self.fresh)
        if journal.set_aside:
            tell(f"What {output} held before is now in {journal.set_aside}.")
        todo = [trial for trial in trials if trial.key not in journal or self._lacks_plan(trial)]
        if kept := len(trials) - len(todo):
            tell(f"Resuming: {counted(kept, 'run')} of {len(trials):,} already in {output}.")
        try:
            with closing(self._outcomes(todo)) as outcomes:
                for done, (trial, outcome) in enumerate(outcomes, start=kept + 1):
                    if self.plans and not isinstance(outcome, str):
                        save(outcome, self.plans / trial.file_name)
                    journal.add(row := row_of(trial, outcome))
                    tell(f"[{done}/{len(trials)}] {_line(row)}")
        except KeyboardInterrupt:
            tell("Interrupted. The same command resumes from here.")
        journal.tidy()
        tell(f"Wrote {output}")
        return journal.rows

    def _prepare(self, trials: Sequence[Trial]) -> None:
        if self.cores is not None:
            require_count("Cores", self.cores)
        if not self.scheduler and (threads := threads_of(trials)) > (cores := self._local_cores()):
            raise InputError(
                f"Threads must be at most {cores}, the number of cores, not {threads}."
            )
        if self.plans:
            try:
                self.plans.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(f"Cannot make {self.plans}: {error.strerror}.") from None

    def _local_cores(self) -> int:
        from gvrp.solvers.runtime.cores import available_cores

        return min(self.cores or available_cores(), available_cores())

    def _outcomes(self, trials: Sequence[Trial]) -> Outcomes:
        if self.scheduler:
            return run_on_cluster(trials, self.scheduler, tell)
        return run_locally(trials, self._local_cores())

    def _lacks_plan(self, trial: Trial) -> bool:
        return self.plans is not None and not (self.plans / trial.file_name).exists()


with_runner = flag_group("runner", Runner)


def _line(row: Row) -> str:
    if row.problem:
        return f"{row.instance}, seed {row.seed}: {row.problem}"
    value = row.yardstick.amount(f"{row.value:.2f}")
    gap = "" if row.gap_percent is None else f", gap {row.gap_percent:.3f}%"
    return (
        f"{row.instance}, {row.method}, seed {row.seed}: {value}, "
        f"{counted(row.vehicles or 0, 'vehicle')}{gap}"
    )


def finish(rows: Sequence[Row], asked: int) -> None:
    """Exit with 130 if cut short, 1 if a plan has faults, and 2 if no run could start."""
    failed = [row for row in rows if not row.feasible]
    for problem in dict.fromkeys(f"{row.instance}: {row.problem}" for row in failed):
        warn(problem)
    if len(rows) < asked:
        raise typer.Exit(INTERRUPTED)
    if any(row.distance is not None for row in failed):
        raise typer.Exit(1)
    if len(failed) == len(rows):
        raise InputError("No run could start.")
