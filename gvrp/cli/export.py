"""`gvrp export`."""

from pathlib import Path
from typing import Annotated

import typer

from gvrp.formats.atomic import require_writable, write_atomically
from gvrp.formats.plan_file import load
from gvrp.model.errors import InputError
from gvrp.model.wording import counted


def export(
    plan: Annotated[Path, typer.Argument(help="A plan file.")],
    outputs: Annotated[
        list[Path],
        typer.Argument(help="Files to write: .xlsx, .csv, .geojson, .gpx, .html or .json."),
    ],
) -> None:
    """Write a plan as route sheets, GeoJSON, GPX or a report, by each file's ending."""
    from gvrp.maps.exports import export_bytes

    result = load(plan)
    # Every file is made before any is written, so that a refusal leaves nothing half done.
    contents = {path: export_bytes(result, path.suffix[1:].lower()) for path in outputs}
    for path in contents:
        require_writable(path)
    for path, content in contents.items():
        try:
            write_atomically(path, content)
        except OSError as error:
            raise InputError(f"Cannot write {path}: {error.strerror}.") from None
        typer.echo(f"Wrote {path}")
    if faults := result.best.faults:
        typer.echo(f"Warning: the plan has {counted(len(faults), 'fault')}.", err=True)
