"""The times of all rows together: a bare 830 or 8.30 can be read only with its whole column."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, timedelta

from gvrp.formats.amounts import exact_clock
from gvrp.formats.problems import some
from gvrp.formats.tables.content import NOTHING
from gvrp.formats.tables.entries import Entry
from gvrp.formats.windows import window_ends, window_spans
from gvrp.model.errors import InputError

ENDS = ("opens", "closes")
_BARE = re.compile(r"\d{1,5}([.,]\d{1,20})?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def with_plain_times(entries: Sequence[Entry], notes: list[str]) -> list[Entry]:
    """Each window as `opens` and `closes`, with bare numbers as clock times. What cannot be read
    stays as it is, to be reported with its row."""
    if several := [e.label for e in entries if len(window_spans(e.cells.get("window", ""))) > 1]:
        notes.append(f"A place has one time window, so the longest was kept for {some(several)}.")
    entries = [_split(entry) for entry in entries]
    if twice := [entry.label for entry in entries if _has_two_windows(entry)]:
        notes.append(f"The opening and closing times overrule the window for {some(twice)}.")
    texts = {entry.cells[end] for entry in entries for end in ENDS if end in entry.cells}
    bare = sorted(text.replace(",", ".") for text in texts if _BARE.fullmatch(text))
    if not (style := _style(bare)):
        return list(entries)
    clock, name = style
    if name:
        example = max(bare, key=lambda text: (len(text.strip("0")), float(text)))
        notes.append(f"The times were read as {name}: {example} is {clock(example)}.")
    return [
        entry.with_cells(
            **{
                end: clock(entry.cells[end].replace(",", "."))
                for end in ENDS
                if _BARE.fullmatch(entry.cells.get(end, ""))
            }
        )
        for entry in entries
    ]


def _split(entry: Entry) -> Entry:
    cells = {role: text for role, text in entry.cells.items() if text.lower() not in NOTHING}
    if "window" in cells and cells.keys().isdisjoint(ENDS):
        with suppress(InputError):
            opens, closes = window_ends(cells["window"])
            return entry.with_cells(window="", opens=opens, closes=closes)
    return entry


def _has_two_windows(entry: Entry) -> bool:
    own = tuple(entry.cells.get(end, "") for end in ENDS)
    return any(own) and window_spans(entry.cells.get("window", "")) not in ([], [own])


def _style(bare: Sequence[str]) -> tuple[Callable[[str], str], str] | None:
    """The one reading that suits all the numbers, and its name if another was thinkable."""
    numbers = [float(text) for text in bare]
    decimals = {text.partition(".")[2].ljust(2, "0") for text in bare}
    if all(text.isdigit() and len(text) < 3 for text in bare) and max(numbers, default=0) <= 24:
        return None
    if all(number < 2 or 30_000 < number < 80_000 for number in numbers) and decimals != {"00"}:
        return _from_days, ""
    if decimals == {"00"} and max(numbers) > 48:
        digits = all(number % 100 < 60 and number <= 4800 for number in numbers)
        padded = any(len(text) == 4 and text.startswith("0") for text in bare)
        if digits and (padded or all(number % 100 % 15 == 0 for number in numbers)):
            return _from_digits, "" if padded else "hours and minutes"
        if max(numbers) <= 2880 and all(number % 15 == 0 for number in numbers):
            return lambda text: exact_clock(float(text)), "minutes after midnight"
        if digits:
            return _from_digits, "hours and minutes"
        if max(numbers) > 4800 and all(number % 60 == 0 for number in numbers):
            return lambda text: exact_clock(float(text) / 60), "seconds after midnight"
    elif max(numbers) <= 48:
        if decimals <= {"00", "25", "50", "75"}:
            said = "" if decimals == {"00"} else "hours with decimals"
            return lambda text: exact_clock(60 * float(text)), said
        if all(len(part) == 2 and part < "60" for part in decimals):
            return lambda text: _from_digits(f"{100 * float(text):.0f}"), "hours and minutes"
    return None


def _from_digits(text: str) -> str:
    hours, minutes = divmod(int(float(text)), 100)
    return exact_clock(60 * hours + minutes)


def _from_days(text: str) -> str:
    """A spreadsheet's time or date that has lost its format."""
    minutes = round(float(text) * 24 * 3600) / 60
    if float(text) < 2:
        return exact_clock(minutes)
    days, rest = divmod(minutes, 1440)
    return f"{_SPREADSHEET_EPOCH + timedelta(days)} {exact_clock(rest)}"
