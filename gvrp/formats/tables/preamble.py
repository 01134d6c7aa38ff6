"""The lines above a table's header: figures, choices, comments and titles."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from gvrp.formats.credits import CREDIT
from gvrp.formats.figures import COSTS, figure_in_line
from gvrp.formats.money import currency_notes
from gvrp.formats.problems import UNUSED
from gvrp.formats.sheets import unguarded
from gvrp.formats.tables.choices import Choices, column_choices, type_choices
from gvrp.formats.tables.content import answer_in
from gvrp.formats.tables.sheet import Row
from gvrp.formats.text import quoted
from gvrp.model.errors import InputError

_CHOICE = re.compile(r"(?i)# ?(?:--)?(depot|type|skip|day|plane|join.rows|column|sheet) ?: ?(.+)")
_CREDIT = re.compile(r"(?i)# ?credit ?: ?(.+)")
_OTHER_FILES = re.compile(
    r"(?i)# ?(?:--)?(stations|distances|durations|roads|fuel|connector|station.column|all.stations)"
    r" ?[:=]."
)
"""A file never makes gvrp open another: it may be a stranger's upload."""
_SETTING = re.compile(r"#[^:=]{1,40}[:=].|#.*\d")


@dataclass
class Preamble:
    figures: dict[str, Any] = field(default_factory=dict)
    choices: Choices = field(default_factory=Choices)
    columns: dict[str, str] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """Credits, currencies, and the lines that were not used."""


def read_preamble(rows: Sequence[Row]) -> Preamble:
    preamble = Preamble()
    for number, cells in rows:
        first, *rest = map(unguarded, filter(None, cells))
        # A spreadsheet may hold the name in one cell and the value in the next.
        joint = " " if first.endswith((":", "=")) else "," if re.search("[:=]", first) else ": "
        line = first + (joint + ",".join(rest) if rest else "")
        try:
            _read_line(preamble, line, f"Row {number}, {quoted(line, 70)},")
        except InputError as error:
            raise InputError(f"Row {number}: {str(error).rstrip('.')}.") from None
    return preamble


def choice_lines(choices: Choices) -> list[str]:
    """The lines that `read_preamble` reads back."""
    answers = {True: "yes", False: "no", None: None}
    said = [
        ("depot", choices.depot),
        *(("type", f"{word}={kind}") for word, kind in choices.types.items()),
        *(("skip", word) for word in choices.skip),
        ("day", choices.day),
        ("plane", answers[choices.plane]),
        ("join rows", answers[choices.join_rows]),
    ]
    return [f"# {name}: {text}" for name, text in said if text]


def _read_line(preamble: Preamble, line: str, where: str) -> None:
    if not line.startswith("#"):
        with suppress(InputError):
            if re.search(r"\d", line) and figure_in_line(f"# {line}").keys() - {"title"}:
                preamble.notes.append(f"{where} was not used. Start it with # to set that figure.")
    elif credit := _CREDIT.fullmatch(line):
        preamble.notes.append(CREDIT + credit[1])
    elif figures := figure_in_line(line):
        unit = preamble.figures.get("unit")
        if unit and figures.get("unit", unit) != unit and len(figures) > 1:
            raise InputError(f"this line is in {figures['unit']}, but an earlier one is in {unit}")
        if any(preamble.figures.get(name, value) != value for name, value in figures.items()):
            preamble.notes.append(f"{where} overrides an earlier line.")
        preamble.figures |= figures
        if not figures.keys().isdisjoint(COSTS):
            preamble.notes += currency_notes([re.split("[:=]", line, maxsplit=1)[1]])
    elif (choice := _CHOICE.fullmatch(line)) and _took(preamble, choice[1].lower(), choice[2]):
        return
    elif other := _OTHER_FILES.match(line):
        flag = re.sub(r"[\W_]", "-", other[1].lower())
        preamble.notes.append(
            f"{where} changes nothing, as a line cannot bring in or sift another file. "
            f"Give it as a flag (--{flag}), or add that file on the Data page."
        )
    elif _SETTING.match(line):
        preamble.notes.append(
            f"{where} was not understood, so it changes nothing. "
            "Lines are named as the flags are, such as “# max_vehicles: 2”."
        )
    elif line.strip("#-=* "):
        preamble.notes.append(f"{UNUSED}the comment {quoted(line, 70)}.")


def _took(preamble: Preamble, name: str, text: str) -> bool:
    old = preamble.choices
    parts = re.split(r"[,;]", text) if text.count("=") > 1 else [text]
    if name in ("column", "type") and "=" not in text:
        return False
    if name == "column":
        preamble.columns |= column_choices([text], "# column")
    elif name == "type":
        preamble.choices = Choices(types=type_choices(parts, "# type")).over(old)
    elif name == "sheet":
        preamble.sheets.append(text)
    elif name == "skip":
        preamble.choices = replace(old, skip=(*old.skip, text))
    elif name == "plane" or name.startswith("join"):
        answer: dict[str, Any] = {"plane" if name == "plane" else "join_rows": answer_in(text)}
        preamble.choices = replace(old, **answer)
        return answer_in(text) is not None
    else:
        preamble.choices = replace(old, **{name: text})  # type: ignore[arg-type]
    return True
