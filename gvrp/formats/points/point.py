"""A point with its fields, and a file's points as a sheet."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from gvrp.formats.limits import MAX_ROWS
from gvrp.formats.tables.columns import POSITION_ROLES, role_of
from gvrp.formats.tables.sheet import Row, Sheet
from gvrp.model.errors import InputError
from gvrp.model.wording import counted

_MOST_FIELDS = 490
_DEEPEST = 5


@dataclass(frozen=True, slots=True)
class Point:
    number: int
    """Its place in the file, from 1."""
    longitude: object
    latitude: object
    """As the file has them. A point with none is kept, so that it can be reported."""
    fields: Mapping[str, str]


def point_sheet(points: Sequence[Point], word: str, notes: Sequence[str] = ()) -> Sheet:
    """`word` is what the format calls a point."""
    if len(points) > MAX_ROWS:
        raise InputError(f"The file has more than the limit of {MAX_ROWS:,} points.")
    uses = Counter(name for point in points for name in point.fields)
    commonest = {name for name, _ in uses.most_common(_MOST_FIELDS)}
    if rare := len(uses) - len(commonest):
        notes = (*notes, f"Not read, being the rarest of very many: {counted(rare, 'field')}.")
    # A field that repeats the position would be a rival to the point's own.
    names = [name for name in uses if name in commonest and role_of(name) not in POSITION_ROLES]

    def rows() -> Iterator[Row]:
        yield 0, ["longitude", "latitude", *map(text_of, names)]
        for point in points:
            spot, cell = map(text_of, (point.longitude, point.latitude)), point.fields.get
            yield point.number, [*spot, *[cell(name, "") for name in names]]

    return Sheet("", rows, word, tuple(notes))


def passed_over(count: int, noun: str) -> list[str]:
    return [f"Only points are read: {counted(count, noun)} passed over."] if count else []


def flattened(record: Any, path: str = "", depth: int = 0) -> dict[str, str]:
    """Nested JSON as fields named by their paths, such as `AddressInfo.Title`.

    A list's items share a field, in order and between semicolons, so that the third power
    still belongs to the third connector.
    """
    if not isinstance(record, dict | list):
        return {} if record is None else {path: text_of(record)}
    fields: dict[str, str] = {}
    if depth < _DEEPEST and isinstance(record, dict):
        for key, value in record.items():
            fields |= flattened(value, f"{path}.{key}" if path else key, depth + 1)
    elif depth < _DEEPEST:
        items = [flattened(item, path, depth + 1) for item in record[:_MOST_FIELDS]]
        for name in list(dict.fromkeys(name for item in items for name in item))[:_MOST_FIELDS]:
            fields[name] = ";".join(item.get(name, "").replace(";", ",") for item in items)
    return fields


def text_of(value: object) -> str:
    if value is None or isinstance(value, list | dict):
        return ""
    text = str(value)
    return text if text.isascii() else text.encode(errors="replace").decode()
