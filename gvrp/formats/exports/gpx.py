"""GPX 1.1: a route a vehicle, and a waypoint for each unserved customer."""

import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from gvrp.formats.colours import tour_colour
from gvrp.formats.exports.route_sheets import Row, stop_rows, tour_rows
from gvrp.model.evaluation import Evaluation
from gvrp.model.place import Place

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLE = "http://www.topografix.com/GPX/gpx_style/0/2"
_SAID_ELSEWHERE = ("Tour", "Stop", "Place", "Type", "Latitude", "Longitude")


def gpx_bytes(evaluation: Evaluation) -> bytes:
    instance = evaluation.instance
    root = Element("gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="gvrp")
    _add_texts(SubElement(root, "metadata"), name=instance.name)
    for each in evaluation.unserved:
        _add_point(root, "wpt", instance.places[each.place], f"Unserved: {each.reason}")
    for number, summary in enumerate(tour_rows(evaluation)):
        tour, route = evaluation.tours[number], SubElement(root, "rte")
        _add_texts(route, name=f"Tour {summary['Tour']}", desc=_description(summary))
        style = SubElement(SubElement(route, "extensions"), "line", xmlns=_STYLE)
        _add_texts(style, color=tour_colour(number).removeprefix("#"))
        for stop, row in zip(tour.stops, stop_rows(instance, tour), strict=True):
            _add_point(route, "rtept", instance.places[stop], _description(row))
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)


def _description(row: Row) -> str:
    return "; ".join(
        f"{column}: {value}"
        for column, value in row.items()
        if column not in _SAID_ELSEWHERE and value not in ("", None)
    )


def _add_point(parent: Element, tag: str, place: Place, description: str) -> None:
    # GPX allows neither exponents nor a longitude of 180.
    longitude = (round(place.longitude, 7) + 180) % 360 - 180
    point = SubElement(parent, tag, lat=f"{place.latitude:.7f}", lon=f"{longitude:.7f}")
    _add_texts(point, name=place.id, desc=description, type=place.kind.value)


def _add_texts(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        SubElement(parent, tag).text = _NOT_IN_XML.sub("\ufffd", text)
