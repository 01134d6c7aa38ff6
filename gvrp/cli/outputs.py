"""What is asked of a command's output files before its work begins."""

import os
import sys
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from gvrp.formats.atomic import is_stream, require_writable
from gvrp.formats.text import in_a_row
from gvrp.model.errors import InputError

# Other programs go by these. Any other ending, such as .txt or none, promises nothing.
_FORMATS = (
    *("csv", "tsv", "xls", "xlsx", "xlsm", "xlsb", "ods", "doc", "docx", "pdf", "png", "svg"),
    *("json", "geojson", "gpx", "kml", "kmz", "xml", "htm", "html", "lp", "mps", "zip", "gz"),
)


def ending_of(path: Path, written: Collection[str]) -> str:
    """The format to write: the one that the name asks for, and else the first."""
    ending = path.suffix[1:].lower()
    if ending in written:
        return ending
    if ending in _FORMATS:
        endings = in_a_row([f".{each}" for each in written], "or")
        raise InputError(f"Cannot write {path} as .{ending}: end its name in {endings}.")
    return next(iter(written))


def files_among(figures: Mapping[str, Any]) -> list[Path]:
    """The station list, the matrices and the map extract that the flags name."""
    files = [value for value in figures.values() if isinstance(value, Path)]
    if roads := figures.get("roads"):
        files.append(Path(os.path.expanduser(roads.strip())))  # noqa: PTH111
    return files


def require_free(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Each output can be written, and is neither an input nor another output, by any name."""
    taken = {_identity(path): f"the input {path}" for path in inputs}
    for path in outputs:
        require_writable(path)
        if is_stream(path):
            continue
        if (identity := _identity(path)) in taken:
            raise InputError(f"Cannot write {path}: it is {taken[identity]}. Choose another name.")
        taken[identity] = f"also the output {path}"


def _identity(path: Path) -> object:
    """The same for all of a file's names and links, whether or not it exists yet."""
    with suppress(OSError, ValueError):
        if (status := path.stat()).st_ino:
            return status.st_dev, status.st_ino
    name = os.path.realpath(path)
    return name.casefold() if sys.platform in ("darwin", "win32") else name
