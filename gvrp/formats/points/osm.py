"""What OpenStreetMap's Overpass service returns, as JSON or as XML."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import Element

from gvrp.formats.points.point import Point, flattened, point_sheet, text_of
from gvrp.formats.tables.sheet import Sheet
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError


def is_station(tags: Mapping[str, str]) -> bool:
    return tags.get("amenity", tags.get("tags.amenity")) in ("charging_station", "fuel")


def middle(corners: Iterable[Sequence[Any]]) -> list[Any]:
    """The centre of the box round these (x, y) corners; None twice if they are no numbers."""
    try:
        xs, ys = zip(*((float(x), float(y)) for x, y in corners), strict=True)
    except (TypeError, ValueError, OverflowError):
        return [None, None]
    return [round((min(axis) + max(axis)) / 2, 7) for axis in (xs, ys)]


def overpass_sheet(document: Mapping[str, Any]) -> Sheet:
    elements = [each for each in document["elements"] if isinstance(each, dict)]
    nodes = {text_of(each.get("id")): each for each in elements if "lat" in each}
    # The nodes of an outline come along without tags, and are no places.
    corners = {text_of(node) for each in elements for node in _items(each, "nodes")}
    points = []
    for number, element in enumerate(elements, start=1):
        tags, name = element.get("tags"), text_of(element.get("id"))
        if tags or ("lat" in element and name not in corners):
            fields = {"id": f"{text_of(element.get('type'))}/{name}"}
            fields |= flattened(tags) if isinstance(tags, dict) else {}
            longitude, latitude = _spot(element, nodes)
            points.append(Point(number, longitude, latitude, fields))
    remark = shortened(text_of(document.get("remark")).strip(), 200)
    notes = [f"OpenStreetMap's reply may be incomplete. It says: “{remark}”"] if remark else []
    if not points:
        raise InputError(" ".join(["The OpenStreetMap file holds no places.", *notes]))
    return point_sheet(points, "Element", notes)


def _items(element: Mapping[str, Any], key: str) -> list[Any]:
    return items if isinstance(items := element.get(key), list) else []


def _spot(element: Mapping[str, Any], nodes: Mapping[str, Any]) -> list[Any]:
    """A node's own position; for an area, whatever the query asked to be told of it."""
    for spot in (element, element.get("center")):
        if isinstance(spot, dict) and "lat" in spot:
            return [spot.get("lon"), spot["lat"]]
    if isinstance(box := element.get("bounds"), dict):
        return middle((box.get(f"{end}lon"), box.get(f"{end}lat")) for end in ("min", "max"))
    outline = _items(element, "geometry") or map(nodes.get, map(text_of, _items(element, "nodes")))
    return middle((each.get("lon"), each.get("lat")) for each in outline if isinstance(each, dict))


def osm_sheet(root: Element) -> Sheet:
    elements = [
        {
            **each.attrib,
            **{part.tag: part.attrib for part in each if part.tag in ("center", "bounds")},
            "type": each.tag,
            "tags": {tag.get("k", ""): tag.get("v") for tag in each.findall("tag")},
            "nodes": [node.get("ref") for node in each.findall("nd")],
        }
        for each in root
        if each.tag in ("node", "way", "relation")
    ]
    return overpass_sheet({"elements": elements, "remark": root.findtext("remark")})
