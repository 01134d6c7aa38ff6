"""A plan covers one day or one night, so a table with several needs a choice."""

import shlex
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from gvrp.formats.amounts import DAY, NOON, exact_clock, parse_clock, parsed, utc_offset
from gvrp.formats.dates import month_comes_first, parse_date, split_date, weekdays_in
from gvrp.formats.problems import UNUSED, Question, refuse, some
from gvrp.formats.tables.clocks import ENDS
from gvrp.formats.tables.columns import kind_of
from gvrp.formats.tables.content import NOTHING, is_error
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.selection import is_customer
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.text import folded, quoted
from gvrp.model.wording import counted

Day = date | str
"""A date, or whatever else a table calls its days: Monday, 2, "week 19"."""


@dataclass(frozen=True)
class _Row:
    entry: Entry
    days: tuple[Day, ...]
    opens: float | None
    closes: float | None
    """Both in minutes from the start of its first day."""

    @property
    def clock(self) -> float | None:
        return self.closes if self.opens is None else self.opens


class Calendar:
    """The days on which a table's customers are visited."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        cells = [e.cells[role] for e in entries for role in ("date", *ENDS) if role in e.cells]
        written = {day for text in set(cells) if (day := split_date(text)[0])}
        self._month_first = month_comes_first(written)
        self._spellings = {self._date(text): text for text in sorted(written)}
        self._zone = next((z for text in cells if (z := utc_offset(text)) is not None), None)
        self._rows = [self._row(entry) for entry in entries]
        self._by_night = self._runs_by_night()
        visits = (self._shifts(row) for row in self._rows if is_customer(row.entry))
        counts = Counter(day for days in visits for day in days)
        dates = sorted(day for day in counts if isinstance(day, date))
        self._counts = {day: counts[day] for day in (*dates, *counts)}

    @property
    def days(self) -> dict[str, int]:
        """Each as the table spells it, with its number of customers."""
        return {self._label(day): count for day, count in self._counts.items()}

    def label_of(self, choice: str | None) -> str:
        """A chosen day as `days` spells it; empty if it is none of them."""
        found = self._matching(choice) if choice else []
        return self._label(found[0]) if len(found) == 1 else ""

    def entries_of(self, choice: str | None, notes: list[str]) -> list[Entry]:
        """That day's rows and the undated ones, with times counted from that day's start."""
        marked = (row.entry for row in self._rows if is_error(row.entry.cells.get("date", "")))
        refuse([f"{e.label}: the date is the error {e.cells['date']}." for e in marked])
        if (day := self._chosen(choice)) is None:
            if choice:
                notes.append(f"The day {quoted(choice)} chooses nothing: no customer has a date.")
            return [self._dated(row, None) for row in self._rows]
        # The depot and the stations serve on every day, unless they are listed day by day.
        listed = {_place(row) for row in self._rows if day in self._shifts(row)}
        kept = [
            row
            for row in self._rows
            if self._falls_on(row, day) or not (is_customer(row.entry) or _place(row) in listed)
        ]
        if others := len(self._rows) - len(kept):
            notes.append(f"{UNUSED}{counted(others, 'row')} of days other than {self._label(day)}.")
        return [self._dated(row, day if is_customer(row.entry) else None) for row in kept]

    def _chosen(self, choice: str | None) -> Day | None:
        listed = some([f"{day} ({counted(n, 'customer')})" for day, n in self.days.items()], 14)
        if len(self._counts) > 1 and not choice:
            raise Question(
                f"The table covers {len(self._counts):,} days: {listed}. A plan is for one day "
                f"or one night, so choose it (--day {shlex.quote(next(iter(self.days)))})."
            )
        if not (choice and self._counts):
            return next(iter(self._counts), None)
        if len(found := self._matching(choice)) != 1:
            raise Question(f"{quoted(choice)} is not one of the table's days: {listed}.")
        return found[0]

    def _matching(self, choice: str) -> list[Day]:
        weekday = meaning("weekday", choice)
        return [day for day in self._counts if day in self._days_in(choice)] or [
            day
            for day in self._counts
            if folded(self._label(day)) == folded(choice)
            or (isinstance(day, date) and weekday and meaning("weekday", f"{day:%a}") == weekday)
        ]

    def _date(self, text: str) -> date | None:
        return parse_date(text, month_first=self._month_first)

    def _days_in(self, text: str) -> tuple[Day, ...]:
        if not text or text.lower() in NOTHING:
            return ()
        return weekdays_in(text) or (self._date(text) or text,)

    def _label(self, day: Day) -> str:
        return self._spellings.get(day, str(day)) if isinstance(day, date) else day

    def _row(self, entry: Entry) -> _Row:
        texts = [entry.cells.get(end, "") for end in ENDS]
        dates = [self._date(text) for text in texts]
        first = dates[0] or dates[1]
        opens, closes = (
            self._minutes(text, day, first) for text, day in zip(texts, dates, strict=True)
        )
        if closes == 0 and dates[1]:
            closes = DAY
        days = (first,) if first else self._days_in(entry.cells.get("date", ""))
        return _Row(entry, days, opens, closes)

    def _minutes(self, text: str, day: date | None, first: date | None) -> float | None:
        clock = parsed(parse_clock, text) if split_date(text)[1] or not day else 0.0
        if clock is None:
            return None
        if self._zone is not None and (zone := utc_offset(text)) is not None:
            clock += self._zone - zone
        return clock + (DAY * (day - first).days if day and first else 0)

    def _runs_by_night(self) -> bool:
        """Whether the visits form fewer shifts if days are cut at noon, and those are short."""
        rows = [row for row in self._rows if is_customer(row.entry) and row.days]
        clocks = [row.clock for row in rows if row.clock is not None]
        evening, morning = [c for c in clocks if c >= NOON], [c for c in clocks if c < NOON]
        if not (evening and morning) or max(morning) + DAY - min(evening) > NOON:
            return False
        return len({_nights(row) for row in rows}) < len({row.days for row in rows})

    def _shifts(self, row: _Row) -> tuple[Day, ...]:
        return _nights(row) if self._by_night else row.days

    def _falls_on(self, row: _Row, day: Day) -> bool:
        if not row.days or day in self._shifts(row):
            return True
        lasts = (row.closes or 0) - (row.opens or 0)
        return lasts > DAY and 0 < -_offset(row, day) < (row.closes or 0)

    def _dated(self, row: _Row, day: Day | None) -> Entry:
        if not row.days:
            return row.entry
        offset = _offset(row, day)
        ends = zip(ENDS, (row.opens, row.closes), strict=True)
        clocks = {end: exact_clock(max(0, at + offset)) for end, at in ends if at is not None}
        return row.entry.with_cells(**clocks)


def _place(row: _Row) -> tuple[object, ...]:
    return kind_of(row.entry.cells.get("type", "")), row.entry.cells.get("name")


def _nights(row: _Row) -> tuple[Day, ...]:
    """A night is called by the day on which it begins."""
    early = row.clock is not None and row.clock < NOON
    return tuple(d - timedelta(1) if early and isinstance(d, date) else d for d in row.days)


def _offset(row: _Row, day: Day | None) -> float:
    first = row.days[0]
    return DAY * (first - day).days if isinstance(first, date) and isinstance(day, date) else 0


def times_have_dates(entries: Sequence[Entry]) -> bool:
    return any(split_date(entry.cells.get(end, ""))[0] for entry in entries for end in ENDS)
