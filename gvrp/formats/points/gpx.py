"""GPX: a GPS's waypoints, or the stops of its routes."""

from xml.etree.ElementTree import Element

from gvrp.formats.points.point import Point, point_sheet
from gvrp.formats.points.xml_tree import texts
from gvrp.formats.tables.columns import kind_of
from gvrp.formats.tables.sheet import Sheet
from gvrp.model.errors import InputError
from gvrp.model.place import Kind
from gvrp.model.wording import counted


def gpx_sheet(root: Element) -> Sheet:
    """Beside waypoints, a route's points only shape the route, unless they have a type."""
    waypoints, tracks = root.findall("wpt"), len(root.findall("trk"))
    listed = set(map(_identity, waypoints))
    # A round trip names its first stop twice, and routes share their stops.
    stops = {_identity(stop): stop for stop in root.findall("rte/rtept")}
    unlisted = [stop for identity, stop in stops.items() if identity not in listed]
    places = [stop for stop in unlisted if not waypoints or kind_of(stop.findtext("type", ""))]
    if not waypoints and not places:
        only = ", only a recorded track" if tracks else ""
        raise InputError(f"The GPX file holds no waypoints and no route{only}.")
    points = [
        Point(number, each.get("lon"), each.get("lat"), _fields(each))
        for number, each in enumerate([*waypoints, *places], start=1)
    ]
    others = {"track": tracks, "route point": len(unlisted) - len(places)}
    unread = " and ".join(counted(count, noun) for noun, count in others.items() if count)
    return point_sheet(points, "Waypoint", [f"Passed over: {unread}."] if unread else [])


def _identity(point: Element) -> tuple[str | None, ...]:
    return point.findtext("name"), point.get("lat"), point.get("lon")


def _fields(point: Element) -> dict[str, str]:
    fields = texts(point, name="name", type="type", description="desc", comment="cmt")
    if fields.get("type") == "user":  # Garmin's word for any waypoint that its owner made.
        del fields["type"]
    if "type" not in fields and kind_of(point.findtext("sym", "")) is Kind.STATION:
        fields["type"] = Kind.STATION.value
    extensions = (leaf for each in point.findall("extensions") for leaf in each.iter())
    more = {leaf.tag: text for leaf in extensions if (text := (leaf.text or "").strip())}
    return fields | more | fields
