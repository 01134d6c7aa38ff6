"""A JSON list of records with a position each, as Open Charge Map and the registers serve."""

from typing import Any

from gvrp.formats.points.point import Point, flattened, point_sheet
from gvrp.formats.problems import some
from gvrp.formats.tables.sheet import Sheet
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError

_AXES = {"longitude": ("longitude", "lon", "lng"), "latitude": ("latitude", "lat")}


def list_sheet(document: Any) -> Sheet:
    """The list may be the document, or lie under one of its keys, or have a single record."""
    parts = document if isinstance(document, dict) else {"": document}
    lists = {
        key: points
        for key, part in parts.items()
        if isinstance(part, list) and (points := _points(part))
    }
    if len(lists) > 1:
        names = some([f"“{shortened(key)}”" for key in lists])
        raise InputError(f"The JSON file has several lists of places, {names}. Save them as one.")
    points = next(iter(lists.values()), None) or _points([document])
    if not points:
        raise InputError(
            "The file is JSON, but neither GeoJSON features, a list of places with their latitude "
            "and longitude, nor a plan file."
        )
    beside = [key for key, part in parts.items() if isinstance(part, dict) and _points([part])]
    notes = [
        f"“{shortened(key)}” is outside the list of places and was not read." for key in beside
    ]
    return point_sheet(points, "Record", notes if lists else ())


def _points(records: list[Any]) -> list[Point] | None:
    points = []
    for number, record in enumerate(records, start=1):
        fields = flattened(record) if isinstance(record, dict) else {}
        longitude, latitude = (_take(fields, names) for names in _AXES.values())
        points.append(Point(number, longitude, latitude, fields))
    return points if any(point.longitude and point.latitude for point in points) else None


def _take(fields: dict[str, str], names: tuple[str, ...]) -> str | None:
    """Remove the outermost field with one of these names, and return it."""
    paths = [path for path in fields if path.rpartition(".")[2].lower() in names]
    return fields.pop(min(paths, key=lambda path: path.count("."))) if paths else None
