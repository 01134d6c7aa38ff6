import gpxpy
import pytest

from gvrp import Instance, Place, Plan, Vehicle, evaluate
from gvrp.formats.exports.gpx import gpx_bytes
from tests.plans import ODD_NAMES, odd_plan, valley_plan


def read(evaluation):
    return gpxpy.parse(gpx_bytes(evaluation).decode())


def test_there_is_a_route_a_vehicle_as_long_as_its_tour():
    plan = valley_plan()
    routes = read(plan).routes
    assert [[point.name for point in route.points] for route in routes] == [
        list("DASBD"),
        list("DCD"),
    ]
    assert routes[0].length() / 1000 == pytest.approx(plan.tours[0].distance, rel=0.005)
    assert "Arrives: 09:51" in routes[0].points[1].description


def test_names_stay_as_typed_and_the_unserved_are_waypoints():
    file = read(odd_plan())
    points = [*file.routes[0].points[1:-1], *file.waypoints]
    assert tuple(point.name for point in points) == ODD_NAMES


def test_what_xml_and_gpx_forbid_is_written_another_way():
    places = [Place("D", "depot", 1e-9, 180), Place("bell\x07", "customer", 0, 179.9)]
    route = read(evaluate(Instance(places, Vehicle(99, 60, 8)), Plan([[0, 1, 0]]))).routes[0]
    assert (route.points[0].longitude, route.points[1].name) == (-180, "bell\ufffd")


def test_a_whole_number_has_no_decimals():
    assert "Leg (km): 0;" in read(valley_plan()).routes[0].points[0].description
