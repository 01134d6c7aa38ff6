import numpy as np
import pytest

from gvrp import InputError
from gvrp.studies.generator import LAYOUTS, Recipe, generate


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("depot", [(37.5, -77.4), (-17.0, 179.9), (89.9, 0.0)])
def test_places_lie_within_the_radius_of_any_depot(layout, depot):
    instance = generate(Recipe(200, 9, layout, *depot, radius=50), unit="mi")
    assert (len(instance.customers), len(instance.stations)) == (200, 9)
    assert 35 < instance.distances([0], range(210)).max() <= 50.001


def test_a_seed_fixes_the_places_and_more_stations_only_add_to_them():
    few, many = generate(Recipe(stations=3)), generate(Recipe(stations=6))
    assert set(few.places) < set(many.places)
    assert generate(Recipe(stations=3, seed=2)).places != few.places


def test_clustered_customers_are_nearer_to_each_other():
    def spacing(layout):
        instance = generate(Recipe(100, 0, layout))
        return np.sort(instance.distances(instance.customers, instance.customers))[:, 1].mean()

    assert spacing("clustered") < 0.6 * spacing("uniform")


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"customers": 0}, "Customers"),
        ({"stations": -1}, "Stations"),
        ({"latitude": float("nan")}, "latitude"),
        ({"radius": 1e6}, "Radius"),
        ({"layout": "ring"}, "Layout"),
    ],
)
def test_a_bad_recipe_is_refused_with_its_cause(wrong, cause):
    with pytest.raises(InputError, match=cause):
        generate(Recipe(**wrong))
