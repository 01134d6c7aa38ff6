"""`gvrp convert`."""

from pathlib import Path
from typing import Annotated

import typer

from gvrp.cli.options import with_instance
from gvrp.cli.report import describe_instance, tell, warn
from gvrp.formats.atomic import write_output
from gvrp.formats.benchmarks.emh import emh_bytes
from gvrp.formats.matrices.writing import matrix_file, matrix_flags
from gvrp.formats.tables.writing import csv_table, xlsx_table
from gvrp.model.errors import require_choice
from gvrp.model.instance import Instance

_WRITERS = {".csv": csv_table, ".xlsx": xlsx_table, ".txt": emh_bytes}


@with_instance
def convert(
    instance: Instance,
    output: Annotated[Path, typer.Argument(help="A table (.csv, .xlsx) or an EMH file (.txt).")],
) -> None:
    """Save an instance, with its vehicle and added stations, as one file. Matrices go beside it."""
    ending = output.suffix.lower()
    require_choice("The output's ending", ending, _WRITERS)
    write_output(output, _WRITERS[ending](instance))
    describe_instance(instance)
    if ending == ".txt" and not instance.rules.published:
        warn("EMH files are read under the published rules; add --rules real to keep these.")
    tell(f"Wrote {output}")
    for flag in matrix_flags(instance):
        path = output.with_name(f"{output.stem}-{flag}.csv")
        write_output(path, matrix_file(instance, flag))
        tell(f"Wrote {path}; a table holds no {flag}, so read it with --{flag} {path}")
