"""How much a reader takes on, and the one way in from the disk."""

import os
from pathlib import Path

from gvrp.model.errors import InputError

MEGABYTE = 2**20
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_PLAN_BYTES = 1000 * MEGABYTE
"""A plan file holds its matrices, which grow with the square of the places."""
MAX_UNPACKED_BYTES = 400 * MEGABYTE
MAX_ROWS = 1_200_000
"""More than a spreadsheet holds, so that one saved with all its empty rows is read."""
MAX_CELLS = 20_000_000
"""In the rectangle that a workbook's sheet spans, which is held in memory whole."""
MAX_XML_ELEMENTS = 5_000_000
MAX_XML_DEPTH = 100


def require_size(size: int, most: int | None = None) -> None:
    if size > (most := most or MAX_FILE_BYTES):
        raise InputError(f"The file is over the limit of {most // MEGABYTE} MB.")


def file_bytes(path: str | os.PathLike[str], most: int | None = None) -> bytes:
    try:
        with Path(path).open("rb") as file:
            require_size(os.fstat(file.fileno()).st_size, most)
            return file.read((most or MAX_FILE_BYTES) + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
