"""GPX 1.1: a route a vehicle, and a waypoint for each unserved customer.

On roads there is also a track for each tour and each infeasible leg.
"""

import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from gvrp.formats.amounts import exact_number
from gvrp.formats.colours import FAULT_COLOUR, tour_colour
from gvrp.formats.credits import attribution
from gvrp.formats.exports.road_faults import broken_legs
from gvrp.formats.exports.route_sheets import Row, stop_rows, tour_rows
from gvrp.model.evaluation import Evaluation
from gvrp.model.place import Place
from gvrp.model.roads import Spot
from gvrp.roads.shapes import course, leg_shapes

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLE = "http://www.topografix.com/GPX/gpx_style/0/2"
_SAID_ELSEWHERE = ("Tour", "Stop", "Place", "Type", "Latitude", "Longitude")


def gpx_bytes(evaluation: Evaluation) -> bytes:
    instance = evaluation.instance
    shapes = leg_shapes(instance, evaluation.plan.tours)
    broken, credit = (
        list(broken_legs(evaluation, shapes)),
        {"desc": owed} if (owed := attribution(instance)) else {},
    )
    root = Element("gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="gvrp")
    _add_texts(SubElement(root, "metadata"), name=instance.name, **credit)
    for each in evaluation.unserved:
        _add_point(root, "wpt", instance.places[each.place], f"Unserved: {each.reason}")
    for leg in broken:
        if leg.dry_spot:
            _add_texts(
                _at(root, "wpt", leg.dry_spot), name=f"Tour {leg.tour} runs dry", desc=leg.text
            )
    for number, summary in enumerate(tour_rows(evaluation)):
        tour, route = evaluation.tours[number], SubElement(root, "rte")
        _add_texts(route, name=f"Tour {summary['Tour']}", desc=_description(summary))
        _add_colour(route, tour_colour(number))
        for stop, row in zip(tour.stops, stop_rows(instance, tour), strict=True):
            _add_point(route, "rtept", instance.places[stop], _description(row))
    for number, stops in enumerate(evaluation.plan.tours if shapes else ()):
        _add_track(root, f"Tour {number + 1}", tour_colour(number), course(instance, shapes, stops))
    for leg in broken:
        _add_track(root, f"Tour {leg.tour}, infeasible from {leg.text}", FAULT_COLOUR, leg.spots)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)


def _description(row: Row) -> str:
    return "; ".join(
        f"{column}: {exact_number(value) if isinstance(value, float) else value}"
        for column, value in row.items()
        if column not in _SAID_ELSEWHERE and value not in ("", None)
    )


def _add_point(parent: Element, tag: str, place: Place, description: str) -> None:
    _add_texts(_at(parent, tag, place.spot), name=place.id, desc=description, type=place.kind.value)


def _at(parent: Element, tag: str, spot: Spot) -> Element:
    # GPX allows neither exponents nor a longitude of 180.
    longitude = (round(spot[1], 7) + 180) % 360 - 180
    return SubElement(parent, tag, lat=f"{spot[0]:.7f}", lon=f"{longitude:.7f}")


def _add_track(root: Element, name: str, colour: str, spots: list[Spot]) -> None:
    track = SubElement(root, "trk")
    _add_texts(track, name=name)
    _add_colour(track, colour)
    segment = SubElement(track, "trkseg")
    for spot in spots:
        _at(segment, "trkpt", spot)


def _add_colour(line: Element, colour: str) -> None:
    style = SubElement(SubElement(line, "extensions"), "line", xmlns=_STYLE)
    _add_texts(style, color=colour.removeprefix("#"))


def _add_texts(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        SubElement(parent, tag).text = _NOT_IN_XML.sub("\ufffd", text)
