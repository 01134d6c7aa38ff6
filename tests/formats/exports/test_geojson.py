import geojson

from gvrp.formats.exports.geojson import geojson_bytes
from tests.plans import ODD_NAMES, date_line_plan, odd_plan, valley_plan


def features(evaluation):
    collection = geojson.loads(geojson_bytes(evaluation))
    assert collection.errors() == []
    return collection.features


def test_there_is_a_line_a_tour_with_longitude_first():
    plan = valley_plan()
    lines = [each for each in features(plan) if each.geometry.type == "LineString"]
    assert lines[1].geometry.coordinates == [[5, 45], [4.4, 44.6], [5, 45]]
    assert [line.properties["Distance (km)"] for line in lines] == [
        round(tour.distance, 2) for tour in plan.tours
    ]


def test_a_tour_is_cut_where_it_crosses_the_date_line():
    assert features(date_line_plan())[0].geometry.coordinates == [
        [[179, -17], [180, -16.5]],
        [[-180, -16.5], [-179, -16], [-180, -16.8]],
        [[180, -16.8], [178.5, -18], [179, -17]],
    ]


def test_every_name_is_there_as_typed_served_or_not():
    points = features(odd_plan())[1:]
    assert {each.properties["Place"] for each in points} == {"D", *ODD_NAMES}
    assert "Unserved" in points[-1].properties
