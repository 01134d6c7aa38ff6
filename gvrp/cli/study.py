"""What `gvrp bench` and `gvrp sweep` share: finding files, running trials and printing tables."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from gvrp.cli.groups import flag_group
from gvrp.cli.outputs import ending_of, files_among, require_free
from gvrp.cli.progress import roads_progress
from gvrp.cli.report import say, tell, warn
from gvrp.formats.plan_file import save
from gvrp.formats.reading import read
from gvrp.model.errors import InputError, require_count
from gvrp.model.instance import Instance
from gvrp.model.wording import counted
from gvrp.studies.cluster import run_on_cluster
from gvrp.studies.journal import Journal
from gvrp.studies.samples import instance_files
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


def read_instances(
    paths: Sequence[Path], figures: dict[str, Any], output: Path | None = None
) -> list[Instance]:
    """A file that was named must be readable. One that merely lies in a folder is skipped."""
    files = {}
    for path in paths:
        if not path.is_dir():
            with roads_progress():
                files[path] = read(path, **figures)
            continue
        for file in sorted(instance_files(path), key=_natural):
            try:
                with roads_progress():
                    files[file] = read(file, **figures)
            except InputError as error:
                warn(f"Skipped {file}: {str(error).splitlines()[0]}")
    require_free([output] if output else [], [*files, *files_among(figures)])
    if not files:
        raise InputError(f"There is no instance in {', '.join(map(str, paths))}.")
    return _named_apart(files)


def _named_apart(files: dict[Path, Instance]) -> list[Instance]:
    """Rows of one name count as repeats, and two benchmark sets both have an X-n143-k7."""
    uses = Counter(instance.name for instance in files.values())
    return [
        replace(instance, name=path.as_posix()) if uses[instance.name] > 1 else instance
        for path, instance in files.items()
    ]


def _natural(path: Path) -> list[str]:
    return [part.zfill(12) if part.isdecimal() else part for part in re.split(r"(\d+)", str(path))]


def print_table(records: Sequence[dict[str, str]]) -> None:
    if not records:
        return
    lines = [list(records[0]), *([cell or "-" for cell in each.values()] for each in records)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for first, *rest in lines:
        cells = (cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True))
        say("  ".join([first.ljust(widths[0]), *cells]))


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
