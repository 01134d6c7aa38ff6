"""Collect what is wrong with a file's rows, to report it all at once."""

from collections.abc import Sequence

from gvrp.formats.credits import CREDIT
from gvrp.model.errors import InputError
from gvrp.model.wording import counted

MOST_SHOWN = 100
UNUSED = "Not used: "
CURRENCY = "Prices are given in "
IN_KILOMETRES = "On this plane, one unit of distance is a kilometre."
FREE_START = "With no start time, "
"""These start the notes that only inform. Every other note is a warning."""
ASSUMED = "Assumed, as the file does not say: "


class Question(InputError):
    """The file may be fine, but only its owner can say which sheet, column or depot is meant."""


class NoVehicle(InputError):
    """A sound table, but nobody has said how far its vehicle goes."""


class UnclosedQuote(InputError):
    """A stray quote has made one cell of many rows."""


def is_warning(note: str) -> bool:
    return not note.startswith((CREDIT, CURRENCY, UNUSED, IN_KILOMETRES, FREE_START))


def refuse(problems: Sequence[str], noun: str = "row") -> None:
    if len(problems) == 1:
        raise InputError(problems[0])
    if problems:
        lines = [f"{counted(len(problems), noun)} cannot be read:", *problems[:MOST_SHOWN]]
        if len(problems) > MOST_SHOWN:
            lines.append(f"… and {len(problems) - MOST_SHOWN:,} more.")
        raise InputError("\n".join(lines))


def some(names: Sequence[str], most: int = 5) -> str:
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest
