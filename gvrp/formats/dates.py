"""Dates as people write them, alone or in front of a time."""

import re
from collections.abc import Collection
from datetime import date
from functools import lru_cache

from gvrp.formats.tables.vocabulary import meaning

WEEK = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_WORD = r"[^\W\d_]{2,12}\.?"
_DATE = re.compile(
    rf"(?:{_WORD},? )?"
    r"(?P<date>\d{1,4}(?P<mark>[-/.])\d\d?(?P=mark)\d{2,4}|\d{4}[-/.]\d\d?[-/.]\d|20\d{6}"
    rf"|\d\d?(?:st|nd|rd|th|er|\.)?[ -](?:de )?(?P<month>{_WORD}),?[ -](?:de )?(?:\d{{4}}|\d\d$)"
    rf"|(?P<first>{_WORD}) \d\d?(?:st|nd|rd|th)?,? \d{{4}})"
    r"(?:$|t|,? )",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def split_date(text: str) -> tuple[str, str]:
    """The date that a text starts with, as written, and the rest."""
    match = _DATE.match(text)
    month = match and (match["month"] or match["first"])
    if not match or (month and not meaning("month", month)):
        return "", text
    return match["date"], text[match.end() :].strip()


@lru_cache(maxsize=4096)
def parse_date(text: str, *, month_first: bool = False) -> date | None:
    written = split_date(text)[0]
    numbers = re.findall(r"\d+", written)
    if len(numbers) == 1:
        numbers = [written[:4], written[4:6], written[6:]]
    if months := [m for word in re.findall(_WORD, written) if (m := meaning("month", word))]:
        numbers = [numbers[0], months[0], numbers[1]]
    elif len(numbers) == 3 and len(numbers[0]) == 4:
        numbers.reverse()
    elif len(numbers) == 3 and month_first:
        numbers[:2] = numbers[1::-1]
    try:
        day, month, year = map(int, numbers)
        return date(year if year > 99 else 2000 + year, month, day)
    except ValueError:
        return None


def weekdays_in(text: str) -> tuple[str, ...]:
    """The English names for "Mo, Mi" or "Mon-Fri"; none if the text holds anything else."""
    days: list[str] = []
    for part in re.split(r" ?[,;/+] ?| ", re.sub(r" ?[-–] ?", "-", text[:120])):
        ends = [meaning("weekday", end) or "" for end in part.split("-")]
        if whole := meaning("weekday", part):  # "segunda-feira"
            days.append(whole)
        elif len(ends) == 2 and all(ends):
            first, last = map(WEEK.index, ends)
            days += (WEEK * 2)[first : last + (1 if first <= last else 8)]
        elif meaning("span", part) != "and":
            return ()
    return tuple(dict.fromkeys(days))


def month_comes_first(texts: Collection[str]) -> bool:
    """For dates such as 05/10/2027: the order in which most exist, then lie closest together."""

    def awkwardness(month_first: bool) -> tuple[int, int]:
        days = [day for text in texts if (day := parse_date(text, month_first=month_first))]
        return -len(days), (max(days) - min(days)).days if days else 0

    return awkwardness(True) < awkwardness(False)
