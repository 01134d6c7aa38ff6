"""Coordinates in a national grid or a web map's projection, as degrees on WGS 84."""

import math
import re
from contextlib import suppress
from dataclasses import replace

from gvrp.formats.points.point import Point, text_of
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError

# Only a registered code is taken: a definition in PROJ's own language could name files to open.
_CODE = re.compile(r"(?i)\b(EPSG|ESRI)\b.*?(\d{4,6})(/\w*/?)?$")
_WGS_84 = re.compile(r"(?i)(CRS:?8[34]h?|WGS[ _]?84)$")
_AS_GOOD = {"4326", "4979", "4258", "4171", "4269", "4617", "4283", "7844", "4674"}
"""WGS 84, and the continents' own systems of degrees, which lie within two metres of it."""
_WEB_MERCATOR = {"900913": "3857", "102100": "3857"}


def in_degrees(points: list[Point], system: str | None) -> tuple[list[Point], list[str]]:
    """The points in longitude and latitude, and a note if they were in something else."""
    system = (system or "").strip()[:200]
    code = _CODE.search(system)
    if not system or _WGS_84.search(system) or (code and code[2] in _AS_GOOD):
        return points, []
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    transformer = None
    if code:
        authority = "EPSG" if code[2] in _WEB_MERCATOR else code[1].upper()
        with suppress(ProjError):
            source = CRS.from_authority(authority, _WEB_MERCATOR.get(code[2], code[2]))
            if source.is_projected or source.is_geographic:
                transformer = Transformer.from_crs(source, "EPSG:4326", always_xy=True)
    if transformer is None:
        raise InputError(
            f"The coordinate system “{shortened(system, 80)}” cannot be converted. "
            "Export the points in WGS 84 (EPSG:4326)."
        )
    name = f"{source.name} ({source.srs})"
    xs = [_number(point.longitude) for point in points]
    ys = [_number(point.latitude) for point in points]
    if source.is_projected and not any(
        abs(x) > 180 or abs(y) > 90 for x, y in zip(xs, ys, strict=True)
    ):
        return points, [f"The file names {name}, but holds degrees, and was read as degrees."]
    converted = [
        replace(point, longitude=round(x, 7), latitude=round(y, 7)) if math.isfinite(x) else point
        for point, x, y in zip(points, *transformer.transform(xs, ys), strict=True)
    ]
    return converted, [f"The coordinates were converted from {name} to latitude and longitude."]


def _number(value: object) -> float:
    try:
        return float(text_of(value))
    except ValueError:
        return math.nan
