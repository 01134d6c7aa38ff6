"""Small plans with known figures, for the tests of maps, exports and the pages that show them."""

import gvrp
from gvrp import Instance, Place, Result, Vehicle
from gvrp.formats.route import parse_route
from gvrp.model.settings import Settings

REPORT_ROUTE = "D-C16-C15-BD12-C17-D-C2-C4-BD13-C6-C5-C3-C1-D-C9-C11-C7-BD20-C13-C8-C12-C10-D"
"""The best route of Chacón Ossa's 2017 report for 20c3sC1, which is not feasible."""

ODD_NAMES = (
    "<img src=x onerror=alert(1)>",
    "=1+1",
    "O'Higgins `${x}`",
    "{{ 7*7 }} {% x",
    "**bold** :red[x]",
    "back\\slash </script><!--",
    "007",
    "Viña_div map_div2 {{'a'}}",
)


def judged(instance, route):
    return gvrp.evaluate(instance, parse_route(instance, route))


def result_of(best, initial=None):
    return Result(Settings(), initial or best, best)


def valley(**figures):
    """Its best plan is D-A-S-B-D-C-D. A is 111.2 km north of the depot, and S just beyond."""
    places = [
        Place("D", "depot", 45, 5),
        Place("S", "station", 46.1, 5.2),
        Place("T", "station", 45.9, 4.6),
        Place("A", "customer", 46, 5),
        Place("B", "customer", 45.8, 5.6),
        Place("C", "customer", 44.6, 4.4),
    ]
    vehicle = Vehicle(range=200, speed=60, shift_hours=7, consumption=0.1, start_minutes=480)
    return Instance(places, vehicle, name="valley").with_figures(**figures)


def valley_plan(**figures):
    return judged(valley(**figures), "D-A-S-B-D-C-D")


def electric_plan():
    """On a plane, so that every figure is whole: it waits at A and charges 16 kWh at S."""
    places = [
        Place("D", "depot", 0, 0, closes=400),
        Place("S", "station", 40, 30),
        Place("A", "customer", 40, 0, demand=3, opens=100, closes=120),
        Place("B", "customer", 0, 30, demand=4),
    ]
    vehicle = Vehicle(
        100, 60, 10, 10, 0, consumption=16 / 70, fuel_unit="kWh", capacity=9, power=32
    )
    return judged(Instance(places, vehicle, unit="units"), "D-A-S-B-D")


def date_line_plan():
    places = [
        Place("D", "depot", -17, 179),
        Place("East", "customer", -16, -179),
        Place("West", "customer", -18, 178.5),
    ]
    return judged(Instance(places, Vehicle(900, 80, 14)), "D-East-West-D")


def odd_plan():
    """One tour of all the odd names but the last, which is missing."""
    places = [Place("D", "depot", -33.4, -70.6)]
    places += [
        Place(name, "customer", -33 - 0.1 * number, -71 - 0.2 * (number % 2))
        for number, name in enumerate(ODD_NAMES)
    ]
    instance = Instance(places, Vehicle(900, 80, 14), name=ODD_NAMES[0])
    return gvrp.evaluate(instance, gvrp.Plan([[*range(len(ODD_NAMES)), 0]]))
