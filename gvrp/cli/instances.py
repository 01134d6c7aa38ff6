"""Read the files and folders that a command names as instances."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from gvrp.cli.outputs import files_among, require_free
from gvrp.cli.progress import roads_progress
from gvrp.cli.report import warn
from gvrp.formats.reading import read
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.studies.samples import instance_files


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
