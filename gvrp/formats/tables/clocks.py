"""The times of all rows together: a bare 830 or 8.30 can be read only with its whole column."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, timedelta

from gvrp.formats.amounts import DAY, exact_clock
from gvrp.formats.problems import some
from gvrp.formats.tables.content import NOTHING
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.vocabulary import heading_words
from gvrp.formats.windows import window_ends, window_spans, without_weekdays
from gvrp.model.errors import InputError

ENDS = ("opens", "closes")
_BARE = re.compile(r"\d{1,5}([.,]\d{1,20})?")
_TWELVE_HOURS = re.compile(r"([1-9]|1[0-2])(:[0-5]\d)?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def with_plain_times(entries: Sequence[Entry], notes: list[str]) -> list[Entry]:
    """Each window as `opens` and `closes`, with bare numbers as clock times. What cannot be read
    stays as it is, to be reported with its row."""
    if several := [e.label for e in entries if len(window_spans(e.cells.get("window", ""))) > 1]:
        notes.append(f"A place has one time window, so the longest was kept for {some(several)}.")
    windows = ((entry.label, entry.cells.get("window", "")) for entry in entries)
    if weekly := [label for label, text in windows if without_weekdays(text) != text]:
        notes.append(f"The hours of a working day were taken for {some(weekly)}.")
    entries = _with_day_fractions([_split(entry) for entry in entries], notes)
    if twice := [entry.label for entry in entries if _has_two_windows(entry)]:
        notes.append(f"The opening and closing times overrule the window for {some(twice)}.")
    entries = _with_afternoons(entries, notes)
    texts = {entry.cells[end] for entry in entries for end in ENDS if end in entry.cells}
    bare = sorted(text.replace(",", ".") for text in texts if _BARE.fullmatch(text))
    if not (style := _style(bare, in_minutes=bool(entries) and _counts_minutes(entries[-1]))):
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


def _with_afternoons(entries: list[Entry], notes: list[str]) -> list[Entry]:
    """A table that writes 9-5 keeps a 12-hour clock, so its 2-4 is in the afternoon."""

    def hour(entry: Entry, end: str) -> int:
        match = _TWELVE_HOURS.fullmatch(entry.cells.get(end, ""))
        return int(match[1]) if match else 0

    def spans_noon(entry: Entry) -> bool:
        said = re.fullmatch(r"\d pm", entry.cells.get("closes", ""))
        return hour(entry, "opens") > 6 and bool(said or 0 < hour(entry, "closes") <= 6)

    def afternoon(entry: Entry) -> dict[str, str]:
        opens, closes = (hour(entry, end) for end in ENDS)
        late = ENDS if 0 < opens <= 6 and opens < closes <= 7 else ()
        ends = ENDS[1:] if 0 < closes < opens else late
        return {end: f"{entry.cells[end]} pm" for end in ends}

    times = (entry.cells[end] for entry in entries for end in ENDS if end in entry.cells)
    if not all(_TWELVE_HOURS.fullmatch(time.removesuffix(" pm")) for time in times):
        return entries
    moved = [entry.label for entry in entries if afternoon(entry)]
    if not (moved and any(map(spans_noon, entries))):
        return entries
    notes.append(f"The times keep a 12-hour clock, so PM was added for {some(moved)}.")
    return [entry.with_cells(**afternoon(entry)) for entry in entries]


def _with_day_fractions(entries: list[Entry], notes: list[str]) -> list[Entry]:
    """Durations that a spreadsheet has saved without their format: 0.0069444 is 10 minutes."""
    texts = {entry.cells["minutes"] for entry in entries if "minutes" in entry.cells}
    if not all(re.fullmatch(r"0([.,][01]\d{0,20})?", text) for text in texts):
        return entries
    minutes = {text: DAY * float(text.replace(",", ".")) for text in texts}
    whole = all(abs(each - round(each)) < 0.01 for each in minutes.values())
    if not whole or len(example := max(sorted(texts), key=len, default="")) < 7:
        return entries
    notes.append(
        f"The durations were read as parts of a day: {example} is {minutes[example]:.0f} min."
    )
    return [
        entry.with_cells(minutes=f"{minutes[entry.cells['minutes']]:.0f}")
        if "minutes" in entry.cells
        else entry
        for entry in entries
    ]


def _counts_minutes(entry: Entry) -> bool:
    """Both headings must say so, since "Hora mín." beside "Hora máx." does not."""
    words = (heading_words(entry.headings.get(end, "")) for end in ENDS)
    return all(any(word.startswith("min") for word in each) for each in words)


def _has_two_windows(entry: Entry) -> bool:
    own = tuple(entry.cells.get(end, "") for end in ENDS)
    return any(own) and window_spans(entry.cells.get("window", "")) not in ([], [own])


def _style(bare: Sequence[str], *, in_minutes: bool) -> tuple[Callable[[str], str], str] | None:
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
        if in_minutes and not padded:
            return lambda text: exact_clock(float(text)), "minutes after midnight"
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
    days, rest = divmod(minutes, DAY)
    return f"{_SPREADSHEET_EPOCH + timedelta(days)} {exact_clock(rest)}"
