"""GeoJSON (RFC 7946): a line a tour, a point a stop, and a point an unserved customer."""

import json
import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from gvrp.formats.colours import FAULT_COLOUR, tour_colour
from gvrp.formats.credits import attribution
from gvrp.formats.exports.road_faults import broken_legs
from gvrp.formats.exports.route_sheets import stop_rows, tour_rows
from gvrp.model.evaluation import Evaluation
from gvrp.model.roads import Spot
from gvrp.roads.shapes import course, leg_shapes


def geojson_bytes(evaluation: Evaluation) -> bytes:
    instance, features = evaluation.instance, []
    shapes = leg_shapes(instance, evaluation.plan.tours)
    for number, summary in enumerate(tour_rows(evaluation)):
        tour = evaluation.tours[number]
        places = [instance.places[stop] for stop in tour.stops]
        if len(places) > 1:
            # "stroke" is the simplestyle property by which viewers colour a line.
            line = _line(course(instance, shapes, tour.stops))
            features.append(_feature(line, summary | {"stroke": tour_colour(number)}))
        for place, row in zip(places, stop_rows(instance, tour), strict=True):
            del row["Latitude"], row["Longitude"]
            features.append(_feature(_point(place.spot), {"Tour": summary["Tour"], **row}))
    for each in evaluation.unserved:
        about = {"Place": each.id, "Type": "customer", "Unserved": each.reason}
        features.append(_feature(_point(instance.places[each.place].spot), about))
    for leg in broken_legs(evaluation, shapes):
        fault = {"Tour": leg.tour, "Infeasible leg": leg.text}
        features.append(_feature(_line(leg.spots), fault | {"stroke": FAULT_COLOUR}))
        if leg.dry_spot:
            features.append(_feature(_point(leg.dry_spot), fault | {"Type": "tank empty"}))
    credit = {"attribution": owed} if (owed := attribution(instance)) else {}
    return json.dumps({"type": "FeatureCollection", **credit, "features": features}).encode()


def _feature(geometry: object, properties: Mapping[str, object]) -> dict[str, object]:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _point(spot: Spot) -> dict[str, object]:
    return {"type": "Point", "coordinates": spot[::-1]}


def _line(spots: Sequence[Spot]) -> dict[str, object]:
    """Cut in pieces where it crosses the date line, as the standard asks."""
    pieces = [[spots[0][::-1]]]
    for (last_y, last_x), (y, x) in pairwise(spots):
        if abs(x - last_x) > 180:
            edge = math.copysign(180, last_x)
            span = x + 2 * edge - last_x
            share = (edge - last_x) / span if span else 0.0
            latitude = last_y + share * (y - last_y)
            pieces[-1].append((edge, latitude))
            pieces.append([(-edge, latitude)])
        pieces[-1].append((x, y))
    if len(pieces) == 1:
        return {"type": "LineString", "coordinates": pieces[0]}
    return {"type": "MultiLineString", "coordinates": pieces}
