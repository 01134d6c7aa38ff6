import pytest

from gvrp import Plan
from gvrp.formats.route import parse_route, route_text
from gvrp.model.numbering import renumbered
from gvrp.model.plan import Charge
from tests.plans import valley


@pytest.mark.parametrize(
    ("earlier", "later", "expected"),
    [
        ("D-A-B-D-C-D", "D-C-D-B-A-D", "D-B-A-D-C-D"),
        ("D-A-B-C-D", "D-A-D-B-C-D", "D-B-C-D-A-D"),
        ("D-A-D-B-D-C-D", "D-A-B-D-C-D", "D-A-B-D-C-D"),
        ("D-A-S-T-D-B-D", "D-B-S-T-D-A-D", "D-A-D-B-S-T-D"),
    ],
    ids=["swapped", "split", "merged", "stations do not count"],
)
def test_a_tour_takes_the_number_of_the_one_it_shares_most_customers_with(earlier, later, expected):
    instance = valley()
    plan = renumbered(instance, parse_route(instance, later), parse_route(instance, earlier))
    assert route_text(instance, plan) == expected


def test_when_a_tour_goes_only_the_last_one_changes_its_number():
    earlier = Plan([[0, 3, 0], [0, 4, 0], [0, 5, 0]])
    plan = renumbered(valley(), Plan(earlier.tours[1:]), earlier)
    assert plan.tours == ((0, 5, 0), (0, 4, 0))


def test_starts_and_charges_go_with_their_tour():
    plan = Plan([[0, 3, 1, 0], [0, 5, 0]], [480, 540], [Charge(0, 2, 0.8)])
    moved = renumbered(valley(), plan, Plan([[0, 5, 0], [0, 3, 0]]))
    assert moved == Plan([[0, 5, 0], [0, 3, 1, 0]], [540, 480], [Charge(1, 2, 0.8)])
