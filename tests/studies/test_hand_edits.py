import pytest

from gvrp.formats.route import parse_route, route_text
from gvrp.studies.hand_edits import move_customer
from tests.plans import valley


@pytest.mark.parametrize(
    ("route", "customer", "tour", "after", "expected"),
    [
        ("D-A-S-B-D-C-D", "A", 0, 2, "D-S-B-A-D-C-D"),
        ("D-A-S-B-D-C-D", "B", 1, 0, "D-A-S-D-B-C-D"),
        ("D-A-S-B-D-C-D", "B", 2, None, "D-A-S-D-C-D-B-D"),
        ("D-A-S-D-B-C-D", "A", 1, 0, "D-A-B-C-D"),
        ("D-S-B-D-C-D", "A", 0, None, "D-A-S-B-D-C-D"),
        ("D-A-C-D-C-B-D", "C", 1, 1, "D-A-D-B-C-D"),
    ],
    ids=["in its tour", "to another", "to a new one", "emptied tour", "missing", "repeated"],
)
def test_a_moved_customer_ends_up_once_where_it_was_sent(route, customer, tour, after, expected):
    instance = valley()
    position = [place.id for place in instance.places].index(customer)
    moved = move_customer(instance, parse_route(instance, route), position, tour, after)
    assert route_text(instance, moved) == expected
