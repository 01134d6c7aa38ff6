"""Numbers, durations and times of day as people write them."""

import re

from gvrp.formats.text import shortened
from gvrp.model.errors import InputError

_DECIMAL = r"\d+(?:[.,]\d+)?"
_DATE = re.compile(r"^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{2,4})[ t]+")
_CLOCK = re.compile(r"(\d{1,3})(?: ?[:h] ?([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?)? ?(?:h|hrs?\.?)?")
_HALF_DAY = re.compile(r"(\d\d?)(?:[:.]([0-5]\d)(?::([0-5]\d))?)? ?([ap])\.? ?m?\.?")
_SPAN = re.compile(
    rf"(?:({_DECIMAL}) ?(?:h|hrs?|hours?|horas?)\.? ?)?"
    rf"(?:({_DECIMAL}) ?(?:m|mins?|minutes?|minutos?|')?\.? ?)??"
    rf"(?:({_DECIMAL}) ?(?:s|secs?|seconds?|seg|segundos?))?"
)
_NAMED_TIMES = {"noon": 720.0, "mediodía": 720.0, "midnight": 0.0, "medianoche": 0.0}


def _tidy(text: str) -> str:
    return " ".join(text[:60].lower().replace("−", "-").split())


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
    tidy = _DATE.sub("", _tidy(text))
    if ":" in tidy and (match := _CLOCK.fullmatch(tidy)):
        return _minutes(*match.groups())
    if tidy and (match := _SPAN.fullmatch(tidy)):
        return _minutes(*match.groups())
    return parse_amount(text)


def parse_clock(text: str) -> float:
    """Minutes after midnight, from `8:30`, `08:30:00`, `2 PM`, `14h30` or a spreadsheet's cell."""
    tidy = _DATE.sub("", _tidy(text))
    if tidy in _NAMED_TIMES:
        return _NAMED_TIMES[tidy]
    if (match := _HALF_DAY.fullmatch(tidy)) and 1 <= int(match[1]) <= 12:
        return _minutes(*match.groups()[:3]) % 720 + (720 if match[4] == "p" else 0)
    if re.fullmatch(r"0[.,]\d+", tidy):
        return round(float(tidy.replace(",", ".")) * 24 * 3600) / 60
    if re.fullmatch(r"0\d[0-5]\d", tidy):
        return _minutes(tidy[:2], tidy[2:], None)
    if (match := _CLOCK.fullmatch(tidy)) and (match[2] or int(match[1]) <= 24):
        return _minutes(*match.groups())
    raise InputError(f"“{shortened(text)}” is not clearly a time of day; write 8:30 or 2 PM")


def _minutes(*hours_minutes_seconds: str | None) -> float:
    hours, minutes, seconds = (
        float((part or "0").replace(",", ".")) for part in hours_minutes_seconds
    )
    return 60 * hours + minutes + seconds / 60


def exact_clock(minutes: float) -> str:
    """The text that `parse_clock` reads back, with seconds only where there are some."""
    whole, seconds = divmod(round(minutes * 60, 3), 60)
    text = f"{whole // 60:02.0f}:{whole % 60:02.0f}"
    return f"{text}:{seconds:06.3f}".removesuffix(".000") if seconds else text


def exact_number(number: float) -> str:
    return repr(float(number)).removesuffix(".0")
