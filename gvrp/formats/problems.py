"""Collect what is wrong with a file's rows, to report it all at once."""

from collections.abc import Sequence

from gvrp.model.errors import InputError
from gvrp.model.wording import counted

MOST_SHOWN = 100


def refuse(problems: Sequence[str], noun: str = "row") -> None:
    if len(problems) == 1:
        raise InputError(problems[0])
    if problems:
        lines = [f"{counted(len(problems), noun)} cannot be read:", *problems[:MOST_SHOWN]]
        if len(problems) > MOST_SHOWN:
            lines.append(f"… and {len(problems) - MOST_SHOWN:,} more.")
        raise InputError("\n".join(lines))
