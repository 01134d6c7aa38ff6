"""What a column's cells look like, whatever its heading says."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations

from gvrp.formats.amounts import LOAD_UNIT, parse_amount, parse_clock, parse_duration, parsed
from gvrp.formats.coordinates import numbers_in_pair, pair_or_none, parse_coordinate
from gvrp.formats.dates import parse_date, split_date, weekdays_in
from gvrp.formats.land import longitude_comes_first, share_on_land
from gvrp.formats.tables.columns import kind_of
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.windows import is_all_day, window_spans

NOTHING = {"-", "–", "—", "n/a", "na", "none", "null", "nan", "nat", "any"}
"""What people put in a cell that does not apply."""
Values = Sequence[str]
"""The cells of a column that hold something."""

_ERROR = re.compile(r"#(N/[ABD]|NV|I/T|[¡¿]?[^\W\d]{3,9}(/0)?[!?]|GETTING_DATA)|Err:\d{3}")
_FIGURE = re.compile(r"(?i)[-+.,]?\d|noon|midnight|mediodía|medianoche")
_MOST_TRIED = 200


def is_error(cell: str) -> bool:
    """`#N/A`, `#¡DIV/0!`, `#WERT!` and their like."""
    return bool(_ERROR.fullmatch(cell))


def column_values(rows: Sequence[Sequence[str]], column: int) -> list[str]:
    cells = (row[column].strip() for row in rows if column < len(row))
    return [cell for cell in cells if cell and cell.lower() not in NOTHING]


def share(values: Values, test: Callable[[str], object]) -> float:
    """Of the different values, errors apart."""
    tried = [value for value in list(dict.fromkeys(values))[:_MOST_TRIED] if not is_error(value)]
    return sum(bool(test(value)) for value in tried) / len(tried) if tried else 0.0


def mostly(values: Values, test: Callable[[str], object]) -> bool:
    return share(values, test) >= 0.6


def is_number(cell: str) -> bool:
    return parsed(lambda text: parse_amount(text, "", "."), cell) is not None


def is_load(cell: str) -> bool:
    return parsed(lambda text: parse_amount(text, LOAD_UNIT, "."), cell) is not None


def is_duration(cell: str) -> bool:
    return not is_date(cell) and parsed(parse_duration, cell) is not None


def is_date(cell: str) -> bool:
    """With no time of day but midnight."""
    return split_date(cell)[1].strip("0:. ") == "" and day_in(cell) != ""


def day_in(cell: str) -> str:
    """The date as written, or the weekdays' English names."""
    dated = parse_date(cell) or parse_date(cell, month_first=True)
    return (
        split_date(cell)[0] if dated else meaning("weekday", cell) or ", ".join(weekdays_in(cell))
    )


def is_clock(cell: str) -> bool:
    """A time of day that could be nothing else, as a bare number could."""
    plain = not is_number(cell) or re.fullmatch(r"0\d[0-5]\d", cell)
    return bool(plain) and not is_date(cell) and parsed(parse_clock, cell) is not None


def is_window(cell: str) -> bool:
    return is_all_day(cell) or (not is_date(cell) and bool(window_spans(cell)))


def is_clear_window(cell: str) -> bool:
    """Not "10-12", which could be a house number."""
    return is_all_day(cell) or any(is_clock(end) for span in window_spans(cell) for end in span)


def is_figure(cell: str) -> bool:
    return bool(_FIGURE.match(cell)) and not is_date(cell)


def is_words(cell: str) -> bool:
    return bool(re.search(r"[^\W\d_]{2}", cell)) and not (is_clock(cell) or is_clear_window(cell))


def is_answer(cell: str) -> bool:
    return answer_in(cell) is not None


def answer_in(cell: str) -> bool | None:
    answer = meaning("answer", cell) or dict.fromkeys("✓✔☑✅", "yes").get(cell)
    return None if answer is None else answer == "yes"


def says_skip(cell: str) -> bool:
    return meaning("visit", cell) == "skipped"


def holds_kinds(values: Values) -> bool:
    """Words for a depot, a customer or a station: two of them at least, and little else."""
    kinds = [kind_of(value) for value in list(dict.fromkeys(values))[:_MOST_TRIED]]
    return len(set(kinds) - {None}) > 1 and kinds.count(None) <= len(kinds) // 3


def holds_pairs(values: Values) -> bool:
    def is_pair(cell: str) -> bool:
        return bool(pair_or_none(cell) or pair_or_none(cell, longitude_first=True))

    decimals = any(re.search(r"\d[.,]\d|°", value) for value in values[:_MOST_TRIED])
    return decimals and share(values, is_pair) > 0.8


def pair_order(values: Values, *, headed_xy: bool = False) -> tuple[bool, str]:
    """Whether a column's pairs start with the longitude, and why if that is not plain."""
    pairs = [pair for value in values[:_MOST_TRIED] if (pair := numbers_in_pair(value))]
    if not pairs:
        return False, ""
    if all(abs(second) <= 90 for _, second in pairs) and mostly_beyond([a for a, _ in pairs], 90):
        return True, "the first numbers are too large for latitudes"
    if (first := longitude_comes_first(pairs)) is not None:
        return first, "only that order puts the places on settled land" if first else ""
    if mostly_beyond([second for _, second in pairs], 90):
        return False, ""
    if headed_xy:
        return True, "its heading puts x before y"
    if values[0].startswith("["):
        return True, "pairs in square brackets are written so in GeoJSON"
    return False, "that is the usual order, though the other is possible too"


def mostly_beyond(numbers: Sequence[float], limit: float) -> bool:
    return 2 * sum(abs(number) > limit for number in numbers) > len(numbers)


def coordinate_columns(
    columns: Mapping[int, Values], *, sure: bool = False, longitude_first: bool = False
) -> dict[str, int]:
    """The columns that hold coordinates. Unless one is `sure` that there are some, two columns
    of numbers must have the decimals of coordinates, lie close together and be on land."""
    angles = {}
    for column, values in columns.items():
        decimals = r"\d[.,]\d|°" if sure else r"\d[.,]\d{3}|°"
        if holds_pairs(values):
            return {"coordinates": column}
        degrees = _degrees(values) if any(re.search(decimals, v) for v in values[:50]) else []
        middle = sorted(degrees)[len(degrees) // 10 : len(degrees) - len(degrees) // 10]
        if degrees and (sure or middle[-1] - middle[0] < 60):
            angles[column] = degrees
    for one, other in combinations(list(angles)[:10], 2):
        pairs = list(zip(angles[one], angles[other], strict=False))
        swap = longitude_comes_first(pairs)
        if swap is None and not sure and share_on_land(pairs) < 0.75:
            continue
        if _only_longitudes(columns[one]) or (longitude_first if swap is None else swap):
            one, other = other, one
        return {"latitude": one, "longitude": other}
    return {}


def _degrees(values: Values) -> list[float]:
    """Empty unless nearly all are angles."""
    tried = values[:_MOST_TRIED]
    angles = [_angle(value, "latitude") or _angle(value, "longitude") for value in tried]
    known = [angle for angle in angles if angle is not None]
    return known if len(known) > 0.8 * len(tried) else []


def _only_longitudes(values: Values) -> bool:
    return mostly(values, lambda value: _angle(value, "latitude") is None)


def _angle(value: str, axis: str) -> float | None:
    return parsed(lambda text: parse_coordinate(text, axis), value)
