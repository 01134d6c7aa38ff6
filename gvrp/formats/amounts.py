"""Numbers, durations and times of day as people write them."""

import re
from collections.abc import Callable
from functools import lru_cache

from gvrp.formats.dates import split_date
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError

DAY = 24 * 60.0
NOON = DAY / 2
DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−﹘﹣－", "-"))
LOAD_UNIT = r"[^\W\d_]{1,12}[3³]?\.?"

_DECIMAL = r"\d+(?:[.,]\d+)?"
_HOURS = r"(?:h|hs|hrs?|hours?|horas?|heures?|std|stunden?|uhr|ore|ora|u|uur)\.?"
_MINUTES = r"(?:m|mn|mins?|minut[a-z]{0,2}|')\.?"
_CLOCK = re.compile(
    rf"(\d{{1,3}})(?: ?(?::|{_HOURS}|\.(?=\d\d ?{_HOURS})) ?([0-5]\d)"
    rf"(?::([0-5]\d(?:[.,]\d+)?))?)? ?(?:{_HOURS}|(?<=[:h]\d\d){_MINUTES})?"
)
_HALF_DAY = re.compile(r"(\d\d?)(?:[:.]?([0-5]\d)(?::([0-5]\d))?)? ?([ap])\.? ?m?\.?")
_SPAN = re.compile(
    rf"(?:pt)?(?:({_DECIMAL}) ?{_HOURS} ?)?"
    rf"(?:({_DECIMAL}) ?(?:{_MINUTES})?\.? ?)??"
    rf"(?:({_DECIMAL}) ?(?:s|se[ck]s?|seconde?s?|sekunden|seg|segundos?))?"
)
_ZONE = re.compile(r"(?<=\d) ?(?:z|utc|gmt|(?:utc|gmt)?([-+])([01]\d):?([0-5]\d)?)$")
_NEXT_DAY = re.compile(r"([^+]+?) ?\(?(?:[dj]?\+ ?1 ?[dj]?|next day)\)?")
_NAMED_TIMES = dict.fromkeys(("noon", "midday", "mediodía", "midi", "mittag"), NOON)
_NAMED_TIMES |= dict.fromkeys(("midnight", "medianoche", "minuit", "mitternacht"), 0.0)


def parsed(parse: Callable[[str], float], text: str) -> float | None:
    """None where the parser refuses the text."""
    try:
        return parse(text)
    except InputError:
        return None


def _tidy(text: str) -> str:
    return " ".join(text[:60].lower().translate(DASHES).split())


def parse_amount(text: str, unit: str = "", decimal_mark: str | None = None) -> float:
    """`unit` is a pattern that may follow. 1,200 is read by the file's own decimal mark."""
    bare = re.sub(rf" ?({unit})$", "", _tidy(text))
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", bare):
        if decimal_mark is None:
            raise InputError(
                f"“{bare}” may hold a thousands mark or decimals; add a digit or drop it"
            )
        if bare[-4] != decimal_mark:
            return float(bare[:-4] + bare[-3:])
    elif match := re.fullmatch(r"([1-9]\d{0,2}([ ,.'’])\d{3}(?:\2\d{3})*)(?!\2)([.,]\d+)?", bare):
        bare = match[1].replace(match[2], "") + (match[3] or "")
    if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?", bare):
        raise InputError(f"“{shortened(text)}” is not a number")
    return float(bare.replace(",", "."))


def parse_duration(text: str) -> float:
    """Minutes, from `45`, `45 min`, `1 h 30`, `1.5 h` or `0:45`."""
    tidy = split_date(_tidy(text))[1]
    if ":" in tidy and (match := _CLOCK.fullmatch(tidy)):
        return _minutes(*match.groups())
    if tidy and (match := _SPAN.fullmatch(tidy)):
        return _minutes(*match.groups())
    return parse_amount(text)


@lru_cache(maxsize=4096)
def parse_clock(text: str) -> float:
    """Minutes after midnight, from `8:30`, `08:30:00`, `2 PM`, `14h30` or a spreadsheet's cell."""
    tidy = _time_and_zone(text)[0]
    if later := _NEXT_DAY.fullmatch(tidy):
        return parse_clock(later[1]) + DAY
    if tidy in _NAMED_TIMES:
        return _NAMED_TIMES[tidy]
    if (match := _HALF_DAY.fullmatch(tidy)) and 1 <= int(match[1]) <= 12:
        return _minutes(*match.groups()[:3]) % 720 + (720 if match[4] == "p" else 0)
    if re.fullmatch(r"0[.,]\d+", tidy):
        return round(float(tidy.replace(",", ".")) * 24 * 3600) / 60
    if match := re.fullmatch(rf"([01]\d|2[0-4])([0-5]\d)([0-5]\d)? ?(?:{_HOURS})?", tidy):
        return _minutes(*match.groups())
    if (match := _CLOCK.fullmatch(tidy)) and (match[2] or int(match[1]) <= 24):
        return _minutes(*match.groups())
    raise InputError(f"“{shortened(text)}” is not clearly a time of day; write 8:30 or 2 PM")


def utc_offset(text: str) -> float | None:
    """In minutes, where a time names its zone as ISO 8601 does."""
    return _time_and_zone(text)[1]


@lru_cache(maxsize=4096)
def _time_and_zone(text: str) -> tuple[str, float | None]:
    day, time = split_date(_tidy(text))
    time = re.sub(r"^t(?=\d)", "", time)
    zone = _ZONE.search(time)
    # Without a date or a T, 08:00-10:00 is a window rather than a time west of Greenwich.
    if not zone or (zone[1] == "-" and not (day and re.search(r"\dt\d|:\d\d:", text.lower()))):
        return time, None
    offset = _minutes(zone[2], zone[3], None)
    return time[: zone.start()], -offset if zone[1] == "-" else offset


def _minutes(*hours_minutes_seconds: str | None) -> float:
    hours, minutes, seconds = (
        float((part or "0").replace(",", ".")) for part in hours_minutes_seconds
    )
    return 60 * hours + minutes + seconds / 60


@lru_cache(maxsize=4096)
def exact_clock(minutes: float) -> str:
    """The text that `parse_clock` reads back, with seconds only where there are some."""
    whole, seconds = divmod(round(minutes * 60, 3), 60)
    text = f"{whole // 60:02.0f}:{whole % 60:02.0f}"
    return f"{text}:{seconds:06.3f}".removesuffix(".000") if seconds else text


def exact_number(number: float) -> str:
    return repr(float(number)).removesuffix(".0")


def unambiguous_number(number: float) -> str:
    """With a fourth decimal where there are three, so that 1.234 is never read as thousands."""
    return re.sub(r"^([1-9]\d{0,2}\.\d{3})$", r"\g<1>0", exact_number(number))
