"""GeoJSON (RFC 7946): a line a tour, a point a stop, and a point an unserved customer."""

import json
import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from gvrp.formats.colours import tour_colour
from gvrp.formats.exports.route_sheets import stop_rows, tour_rows
from gvrp.model.evaluation import Evaluation
from gvrp.model.place import Place


def geojson_bytes(evaluation: Evaluation) -> bytes:
    instance, features = evaluation.instance, []
    for number, summary in enumerate(tour_rows(evaluation)):
        tour = evaluation.tours[number]
        places = [instance.places[stop] for stop in tour.stops]
        if len(places) > 1:
            # "stroke" is the simplestyle property by which viewers colour a line.
            features.append(_feature(_line(places), summary | {"stroke": tour_colour(number)}))
        for place, row in zip(places, stop_rows(instance, tour), strict=True):
            del row["Latitude"], row["Longitude"]
            features.append(_feature(_point(place), {"Tour": summary["Tour"], **row}))
    for each in evaluation.unserved:
        about = {"Place": each.id, "Type": "customer", "Unserved": each.reason}
        features.append(_feature(_point(instance.places[each.place]), about))
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def _feature(geometry: object, properties: Mapping[str, object]) -> dict[str, object]:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _point(place: Place) -> dict[str, object]:
    return {"type": "Point", "coordinates": [place.longitude, place.latitude]}


def _line(places: Sequence[Place]) -> dict[str, object]:
    """Cut in pieces where it crosses the date line, as the standard asks."""
    pieces = [[[places[0].longitude, places[0].latitude]]]
    for here, there in pairwise(places):
        if abs(there.longitude - here.longitude) > 180:
            edge = math.copysign(180, here.longitude)
            span = there.longitude + 2 * edge - here.longitude
            share = (edge - here.longitude) / span if span else 0.0
            latitude = here.latitude + share * (there.latitude - here.latitude)
            pieces[-1].append([edge, latitude])
            pieces.append([[-edge, latitude]])
        pieces[-1].append([there.longitude, there.latitude])
    if len(pieces) == 1:
        return {"type": "LineString", "coordinates": pieces[0]}
    return {"type": "MultiLineString", "coordinates": pieces}
