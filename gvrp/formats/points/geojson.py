"""GeoJSON, and the like features of an ArcGIS server."""

from typing import Any

from gvrp.formats.points.osm import is_station, middle
from gvrp.formats.points.point import Point, flattened, passed_over, point_sheet
from gvrp.formats.points.projections import in_degrees
from gvrp.formats.tables.sheet import Sheet
from gvrp.model.errors import InputError

_GEOMETRIES = ("Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon")


def is_geojson(document: Any) -> bool:
    features = _features(document)
    return isinstance(features, list) and all(
        isinstance(each, dict) and ("geometry" in each or each.get("type") == "Feature")
        for each in features
    )


def _features(document: Any) -> Any:
    if not isinstance(document, dict):
        return document
    if isinstance(geometries := document.get("geometries"), list):
        return [{"geometry": geometry} for geometry in geometries]
    if document.get("type") in _GEOMETRIES:
        return [{"geometry": document}]
    return [document] if document.get("type") == "Feature" else document.get("features")


def geojson_sheet(document: Any) -> Sheet:
    features, points = _features(document), []
    for number, feature in enumerate(features, start=1):
        fields = _fields(feature)
        if spot := _spot(feature.get("geometry"), is_station(fields)):
            points.append(Point(number, spot[0], spot[1], fields))
    if not points:
        raise InputError("The GeoJSON file holds no points.")
    points, notes = in_degrees(points, _system(document))
    others = len(features) - len(points)
    return point_sheet(points, "Feature", [*notes, *passed_over(others, "other feature")])


def _fields(feature: dict[str, Any]) -> dict[str, str]:
    own = {"id": feature["id"]} if "id" in feature else {}
    properties = feature.get("properties", feature.get("attributes"))
    return flattened(own | properties if isinstance(properties, dict) else own)


def _spot(geometry: Any, station: bool) -> list[Any] | None:
    """None for a line or an area, unless it is the outline of a station."""
    if not isinstance(geometry, dict):
        return [None, None]
    kind, coordinates = geometry.get("type"), geometry.get("coordinates")
    if kind is None and "x" in geometry:
        return [geometry["x"], geometry.get("y")]
    if kind == "Point":
        return _pair(coordinates)
    if kind == "MultiPoint" and isinstance(coordinates, list) and len(coordinates) == 1:
        return _pair(coordinates[0])
    if kind == "GeometryCollection" and isinstance(parts := geometry.get("geometries"), list):
        points = [part for part in parts if isinstance(part, dict) and part.get("type") == "Point"]
        return _pair(points[0].get("coordinates")) if len(points) == 1 else None
    return middle(_outline(coordinates)) if station else None


def _outline(coordinates: Any) -> list[list[Any]]:
    """The corners of a line, or of an area's first ring."""
    ring = []
    while isinstance(coordinates, list) and coordinates and isinstance(coordinates[0], list):
        ring, coordinates = coordinates, coordinates[0]
    return [_pair(corner) for corner in ring]


def _pair(spot: Any) -> list[Any]:
    return [*(spot if isinstance(spot, list) else []), None, None][:2]


def _system(document: Any) -> str | None:
    """The coordinate system that the file names, if it does."""
    if not isinstance(document, dict):
        return None
    stated = flattened({key: document.get(key) for key in ("crs", "spatialReference")})
    for key in ("crs.properties.code", "spatialReference.latestWkid", "spatialReference.wkid"):
        if key in stated:
            return f"EPSG:{stated[key]}"
    names = ("crs.properties.name", "crs.properties.urn", "crs.properties.href", "crs")
    return next((stated[key] for key in names if key in stated), None)
