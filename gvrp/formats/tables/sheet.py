"""Rows of text, whatever kind of file they came from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

Row = tuple[int, list[str]]
"""The row's number as its owner sees it, and its cells. Empty rows are left out."""


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: Callable[[], Iterable[Row]]
    """Called afresh for each pass, so that a large file is never held as cells."""
    row_word: str = "Row"
    notes: tuple[str, ...] = ()
    hidden: bool = False
