"""Coordinates in the spellings that people use."""

import re
import unicodedata
from contextlib import suppress

from gvrp.formats.text import shortened
from gvrp.model.errors import InputError

LIMITS = {"latitude": 90, "longitude": 180}

_SIDES = {
    word: (axis, sign)
    for words, axis, sign in (
        ("n north norte nord noord", "latitude", 1),
        ("s south sur sul sud zuid", "latitude", -1),
        ("e east este est ost oost leste", "longitude", 1),
        ("w o west oeste ouest ovest", "longitude", -1),
    )
    for word in words.split()
}
_SIDE = "|".join(_SIDES)
_PLAIN = re.compile(r"[-+]?\d{1,3}\.\d+")
_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)"
_ANGLE = re.compile(
    rf"(?P<before>{_SIDE})? ?(?P<sign>[-+])? ?(?P<degrees>{_NUMBER}(?:e[-+]?\d+)?)"
    rf"(?:(?: ?(?:°|deg|d|:) ?| )(?P<minutes>{_NUMBER})"
    rf"(?:(?: ?[':] ?| )(?P<seconds>{_NUMBER}))?)?"
    rf" ?(?:°|deg|''|'|\")? ?(?P<after>{_SIDE})?"
)
_NAMED_AXIS = re.compile(r"""\b(lat|lon|lng)[a-z]*["']? ?[:=] ?["']?(-?\d+\.?\d*)""")
_WITH_HEIGHT = re.compile(r"^(-?\d+\.\d+(, ?| )-?\d+\.\d+)\2-?\d+(\.\d+)?$")
_PLAIN_PAIR = re.compile(r"[(\[ ]*([-+]?\d+(?:[.,]\d+)?) ?[,;/| ] ?([-+]?\d+(?:[.,]\d+)?)[)\] ]*")
_SYMBOLS = str.maketrans("−–—‐º˚′’‘´″”“", "----°°''''\"\"\"")


def _tidy(text: str) -> str:
    tidy = " ".join(
        unicodedata.normalize("NFKC", text[:200].translate(_SYMBOLS)).lower().split()
    ).lstrip("'")
    return re.sub(r"(\d) ?m ?([\d.,]+) ?s", r"\1'\2" + '"', tidy)


def _angle(text: str) -> tuple[float, str | None] | None:
    """Degrees, and the axis if a compass point gives it away."""
    match = _ANGLE.fullmatch(text.strip().replace(",", "."))
    if not match or (match["before"] and match["after"]):
        return None
    parts = [part for part in match.group("degrees", "minutes", "seconds") if part]
    if not all(map(str.isdigit, parts[:-1])) or any(float(part) >= 60 for part in parts[1:]):
        return None
    axis, sign = _SIDES.get(match["before"] or match["after"], (None, 0))
    if match["sign"] == "-" and sign > 0:
        return None
    size = sum(float(part) / 60**power for power, part in enumerate(parts))
    return (-size if match["sign"] == "-" or sign < 0 else size), axis


def parse_coordinate(text: str, axis: str) -> float:
    """`-33.45`, `-33,45`, `33.45 S`, `W70.667`, `33°27'00"S` and the like."""
    if _PLAIN.fullmatch(text):
        return _within_limits(float(text), axis, text)
    if not text:
        raise InputError(f"the {axis} is empty")
    tidy = _tidy(text)
    if re.fullmatch(r"-?\d{1,3}([.,]\d{3}){2,}", tidy):
        raise _lost_point(axis, text)
    if (angle := _angle(tidy)) is None:
        raise InputError(f"the {axis} “{shortened(text)}” is not a coordinate")
    if angle[1] not in (None, axis):
        raise InputError(f"the {axis} “{shortened(text)}” is a {angle[1]}: are the two swapped?")
    return _within_limits(angle[0], axis, text)


def _within_limits(degrees: float, axis: str, text: str) -> float:
    if abs(degrees) <= LIMITS[axis]:
        return degrees
    if abs(degrees) > 360 and degrees.is_integer():
        raise _lost_point(axis, text)
    message = f"the {axis} {shortened(text)} is beyond ±{LIMITS[axis]}"
    if abs(degrees) <= 180:
        message += ": are latitude and longitude swapped?"
    elif abs(degrees) > 1000:
        message += ": coordinates must be degrees, not metres on a grid"
    raise InputError(message)


def _lost_point(axis: str, text: str) -> InputError:
    return InputError(
        f"the {axis} {shortened(text)} is beyond ±{LIMITS[axis]}: "
        "a spreadsheet has probably lost its decimal point"
    )


def parse_pair(text: str, *, longitude_first: bool = False) -> tuple[float, float]:
    """(latitude, longitude) from one cell: a pair, a web map's link or a WKT point."""
    if not text:
        raise InputError("the coordinates are empty")
    tidy = _tidy(text).strip("()[] ").removeprefix("srid=4326;")
    if point := re.fullmatch(r"""\{.*coordinates["']: ?\[([^\[\]]+)\].*""", tidy):
        tidy = f"point {point[1]}"
    # In a link to a place, the pair after the @ is only the middle of the view.
    if pin := re.search(r"!3d(-?[\d.]+)!4d(-?[\d.]+)", text[:2000]):
        tidy = f"geo:{pin[1]},{pin[2]}"
    if link := re.search(r"(?:@|[?&](?:q|ll|query)=|^geo:)(-?[\d.]+)(?:,|%2c)(-?[\d.]+)", tidy):
        tidy, longitude_first = f"{link[1]};{link[2]}", False
    elif tidy.startswith("point"):
        tidy, longitude_first = tidy.removeprefix("point").strip("z( "), True
    elif named := _NAMED_AXIS.findall(tidy):
        tidy, longitude_first = ";".join(number for _, number in named), named[0][0] != "lat"
    tidy = _WITH_HEIGHT.sub(r"\1", tidy)
    for separator in (r"[;/|]", r", ", r" ", r",", r"(?<=[nsew])"):
        cuts = [(tidy[: cut.start()], tidy[cut.end() :]) for cut in re.finditer(separator, tidy)]
        cuts = [halves for halves in cuts if all(map(_angle, halves))]
        if len(cuts) > 1:
            cuts = [(a, b) for a, b in cuts if _shape(a) == _shape(b)]
        if len(cuts) != 1 or re.fullmatch(r"-?\d+,\d+", tidy):
            continue
        first, second = cuts[0]
        axis = (_angle(first) or (0, None))[1]
        if axis == "longitude" or (longitude_first and axis is None):
            first, second = second, first
        return parse_coordinate(first, "latitude"), parse_coordinate(second, "longitude")
    raise InputError(f"“{shortened(text)}” is not clearly a latitude and a longitude")


def _shape(half: str) -> tuple[int, bool]:
    """The two halves of a pair are spelled alike."""
    return len(re.findall(r"\d+", half)), bool(re.search("[a-z]", half))


def pair_or_none(text: str, *, longitude_first: bool = False) -> tuple[float, float] | None:
    with suppress(InputError):
        return parse_pair(text, longitude_first=longitude_first)
    return None


def numbers_in_pair(text: str) -> tuple[float, float] | None:
    """Two bare numbers as they stand; None where the cell itself says which is which."""
    match = _PLAIN_PAIR.fullmatch(_WITH_HEIGHT.sub(r"\1", _tidy(text).strip("()[] ")))
    if not match:
        return None
    return float(match[1].replace(",", ".")), float(match[2].replace(",", "."))
