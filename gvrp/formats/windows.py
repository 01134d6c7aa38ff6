"""A time window written in one cell."""

import re
from functools import lru_cache

from gvrp.formats.amounts import DASHES, DAY, parse_clock, parsed
from gvrp.formats.dates import split_date, weekdays_in
from gvrp.formats.stations.words import is_only, mentioned
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError

_JOINT = re.compile(r"(?i) ([^\W\d_]+(?: las?| le)?) | ?(?:--?>?|~|→|/|\.\.+|[,;]|to|bis) ?")
_LEAD = re.compile(r"([<>≤≥]=?|[^\d<>≤≥]+) ?(?=\d)")
_SEVERAL = re.compile(r"(?i) ?[,;&/|+] ?| (?:and|or|y|o|e|et|ou|und|oder|en|of) ")
_HOUR = re.compile(r"[1-9]|1[0-2]")
_SIGNS = {"<": "until", "≤": "until", ">": "from", "≥": "from"}


def is_all_day(text: str) -> bool:
    return meaning("hours", text) == "always"


def window_ends(text: str) -> tuple[str, str]:
    """The two times as they were written; an open end is empty. Of several spans, the longest."""
    if is_all_day(text):
        return "", ""
    if spans := window_spans(text):
        return max(spans, key=_length) if len(spans) > 1 else spans[0]
    raise InputError(f"“{shortened(text)}” is not a span of time such as 8:30-12:00")


@lru_cache(maxsize=4096)
def window_spans(text: str) -> list[tuple[str, str]]:
    tidy = without_weekdays(" ".join(text[:120].translate(DASHES).split()))
    if span := _span(tidy):
        return [span]
    spans = [span for part in _SEVERAL.split(tidy) if (span := _span(part)) and all(span)]
    return spans if len(spans) == len(_SEVERAL.split(tidy)) else []


def without_weekdays(text: str) -> str:
    """Less a lead such as "Mon-Fri" or "daily", if it takes in every working day."""
    if not (lead := re.match(r"(\D{4,40}?):? (?=\d)", text)):
        return text
    days = weekdays_in(lead[1])
    ranged = len(set(days) - {"Saturday", "Sunday"}) == 5
    named = is_only("hours", lead[1]) and mentioned("hours", lead[1]) in (("daily",), ("weekdays",))
    return text[lead.end() :] if ranged or named else text


def _length(span: tuple[str, str]) -> float:
    opens, closes = (parsed(parse_clock, end) or 0.0 for end in span)
    return (closes - opens) % DAY


def _span(text: str) -> tuple[str, str] | None:
    day, rest = split_date(text.strip("()[] "))
    side = None
    if lead := _LEAD.match(rest):
        side = _SIGNS.get(lead[1][0]) or meaning("span", lead[1])
        rest = rest[lead.end() :] if side else rest
    dated = f"{day}T{{}}".format if re.match(r"(?i)\S+\dt", text) else f"{day} {{}}".strip().format
    for joint in filter(None, (_JOINT.match(rest, at) for at in range(1, len(rest)))):
        opens, closes = rest[: joint.start()], rest[joint.end() :]
        joins = not joint[1] or meaning("span", joint[1].split()[0]) in ("until", "and")
        decimal = joint[0] == "," and ":" not in opens
        if (
            joins
            and not decimal
            and (_is_time(opens) or _is_time(dated(opens)))
            and _is_time(closes)
        ):
            opens, closes = _with_halves_of_day(opens, closes)
            return dated(opens), closes
    if side and _is_time(rest):
        return ("", dated(rest)) if side == "until" else (dated(rest), "")
    return None


def _is_time(text: str) -> bool:
    """A bare number passes, as only its whole column can say how to read it."""
    return bool(re.fullmatch(r"\d{1,4}([.,]\d\d?)?", text)) or parsed(parse_clock, text) is not None


def _with_halves_of_day(opens: str, closes: str) -> tuple[str, str]:
    """In "2-4 PM" the half of the day is written once, and in "9-5" not at all."""
    if _HOUR.fullmatch(opens) and _HOUR.fullmatch(closes) and int(closes) < int(opens):
        return opens, f"{closes} pm"
    half = re.search(r"(?i)p\.? ?m", closes) and re.fullmatch(r"\d\d?([:.]\d\d)?", opens)
    later = parsed(parse_clock, f"{opens} pm") if half else None
    if later is not None and later < parse_clock(closes):
        return f"{opens} pm", closes
    return opens, closes
