"""GeoJSON points, as a sheet whose columns are their properties."""

from collections.abc import Iterator
from typing import Any

from gvrp.formats.tables.columns import POSITION_ROLES, role_of
from gvrp.formats.tables.sheet import Row, Sheet
from gvrp.model.errors import InputError
from gvrp.model.wording import counted

_MOST_PROPERTIES = 300


def geojson_sheet(document: Any) -> Sheet:
    features = document.get("features") if isinstance(document, dict) else document
    if not isinstance(features, list) or not all(
        isinstance(feature, dict) and "geometry" in feature for feature in features
    ):
        raise InputError("The file is JSON, but neither GeoJSON features nor a plan file.")
    points = [
        (number, spot, _properties(feature))
        for number, feature in enumerate(features, start=1)
        if (spot := _spot(feature["geometry"])) is not None
    ]
    if not points:
        raise InputError("The GeoJSON file holds no points.")
    names = list(dict.fromkeys(name for _, _, properties in points for name in properties))
    names = [name for name in names[:_MOST_PROPERTIES] if role_of(name) not in POSITION_ROLES]

    def rows() -> Iterator[Row]:
        yield 0, ["longitude", "latitude", *names]
        for number, spot, properties in points:
            yield number, [_text(value) for value in (*spot, *map(properties.get, names))]

    others = len(features) - len(points)
    notes = (f"Only points are read: {counted(others, 'other feature')} passed over.",)
    return Sheet("", rows, "Feature", notes if others else ())


def _spot(geometry: Any) -> list[Any] | None:
    """None for a line or an area. A point without coordinates is kept, to be reported."""
    if not isinstance(geometry, dict):
        return [None, None]
    spot = geometry.get("coordinates")
    if geometry.get("type") == "MultiPoint" and isinstance(spot, list) and len(spot) == 1:
        spot = spot[0]
    elif geometry.get("type") != "Point":
        return None
    return [*(spot if isinstance(spot, list) else []), None, None][:2]


def _properties(feature: dict[str, Any]) -> dict[str, Any]:
    own = {"id": feature["id"]} if "id" in feature else {}
    properties = feature.get("properties")
    return own | properties if isinstance(properties, dict) else own


def _text(value: Any) -> str:
    if value is None or isinstance(value, list | dict):
        return ""
    return str(value).encode(errors="replace").decode()
