"""Opening hours, as OpenStreetMap and the registers write them.

A place has one window and a plan has no weekday, so the window is the longest span in which the
station is open on every day from Monday to Friday.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from gvrp.formats.amounts import DAY, parse_clock
from gvrp.formats.dates import WEEK
from gvrp.formats.stations.words import phrases_in, words_of
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.windows import window_ends
from gvrp.model.errors import InputError

Span = tuple[float, float]
"""Minutes after midnight. A span over midnight ends after 1440."""

ALWAYS: Span = (0.0, math.inf)
NEVER: Span = (0.0, 0.0)
_SETS = {"weekdays": range(5), "weekend": range(5, 7), "daily": range(7), "holidays": range(7, 8)}
_TIME = r"(?:\d{4}|\d\d?(?:[:.h]\d\d){0,2})(?: ?(?:[ap]\.?m\b\.?|h\b|uhr\b|uur\b))?|noon|midnight"
_SPAN = re.compile(rf"(?i)(?<!\d)({_TIME}) ?(?:[-–—]|to|[aàá]s?|bis|tot|alle|hasta) ?({_TIME})")
_MIDNIGHT = DAY - 5
"""Lists write the end of the day as 23:59, or even 23:57."""


@lru_cache(maxsize=8192)
def weekday_window(text: str) -> Span | None:
    """None if the hours are in no form that is understood."""
    if meaning("hours", text) == "always":
        return ALWAYS
    week: dict[int, list[Span]] = {}
    try:
        for rule in text[:1000].split(";"):
            week |= _rule(rule)  # As in OpenStreetMap, a later rule replaces an earlier one.
    except InputError:
        return None
    if not week.keys() - _SETS["holidays"]:
        return None
    common = [ALWAYS]
    for day in _SETS["weekdays"]:
        overlaps = (
            (max(one[0], other[0]), min(one[1], other[1]))
            for one in common
            for other in _joined(week.get(day, []))
        )
        common = [(opens, closes) for opens, closes in overlaps if opens < closes]
    return max(common, key=lambda span: span[1] - span[0], default=NEVER)


def _rule(rule: str) -> dict[int, list[Span]]:
    """The spans of each day that the rule names. Days stand before their times, or after them."""
    tokens = list(_tokens(rule))
    if not any(isinstance(token, tuple) for token in tokens):
        return {}  # A remark, such as "call ahead".
    if None in tokens and {token for token in tokens if token} != {ALWAYS}:
        raise InputError("a season, a date or an exception")
    runs: list[list] = []
    for token in filter(None, tokens):
        if runs and isinstance(runs[-1][0], tuple) == isinstance(token, tuple):
            runs[-1].append(token)
        else:
            runs.append([token])
    days = [_days(run) for run in runs if isinstance(run[0], str)] or [set(range(7))]
    spans = [run for run in runs if isinstance(run[0], tuple)]
    if len(days) != len(spans):
        raise InputError("days without times")
    week: dict[int, list[Span]] = {}
    for named, open_in in zip(days, spans, strict=True):
        for day in named:
            week.setdefault(day, []).extend(open_in)
    return week


def _tokens(rule: str) -> Iterator[Span | str | None]:
    """Spans, the names of days and "through"; None for a word that is not known."""
    parts = _SPAN.split(re.sub(r'"[^"]*"', "", rule))
    for at in range(0, len(parts), 3):
        words = words_of(re.sub(r"(?<=[^\W\d])\.? ?[-–—] ?(?=[^\W\d])", " to ", parts[at]))
        for start, name in phrases_in("hours", words):
            # "Do" is Thursday in German and Dutch, but Sunday after the Spanish "Lu".
            sunday = words[start] == "do" and "lu" in words
            name = "Sunday" if sunday else name or meaning("weekday", words[start])
            if name != "filler":
                yield ALWAYS if name == "always" else NEVER if name == "closed" else name
        if at + 1 < len(parts):
            yield _span(parts[at + 1], parts[at + 2])


def _days(names: list[str]) -> set[int]:
    days: set[int] = set()
    for at, name in enumerate(names):
        if name != "through":
            days.update(_SETS.get(name) or [WEEK.index(name)])
        elif 0 < at < len(names) - 1 and {names[at - 1], names[at + 1]} <= set(WEEK):
            first, last = WEEK.index(names[at - 1]), WEEK.index(names[at + 1])
            days.update((first + step) % 7 for step in range((last - first) % 7))
        else:
            raise InputError("half a range of days")
    return days


def _span(first: str, last: str) -> Span:
    plain = re.sub(
        r"\b(\d\d?)\.?(\d\d)\b", r"\1:\2", re.sub(r"(?i) ?u[hu]r", "", f"{first}-{last}")
    )
    opens, closes = map(parse_clock, window_ends(plain))
    closes += DAY if closes <= opens else 0
    return opens, DAY if _MIDNIGHT <= closes < DAY else closes


def _joined(spans: list[Span]) -> list[Span]:
    """Spans that touch, as one."""
    joined: list[Span] = []
    for opens, closes in sorted(span for span in spans if span != NEVER):
        if joined and opens <= joined[-1][1]:
            opens, closes = joined[-1][0], max(closes, joined.pop()[1])
        joined.append((opens, closes))
    return [ALWAYS if closes - opens >= DAY else (opens, closes) for opens, closes in joined]
