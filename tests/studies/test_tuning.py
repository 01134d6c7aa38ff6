from dataclasses import replace

import pytest

from gvrp.model.settings import Settings
from gvrp.model.yardstick import Yardstick
from gvrp.studies import tuning

MILES = Yardstick("distance", "mi")
FITTED = Settings("plain", temperature=30.0, cooling=0.1**0.01)


def test_the_sliders_meaning_is_the_metropolis_chance_of_one_move_whatever_they_are_set_to():
    assert tuning.meaning(FITTED, FITTED, MILES) == (
        "A move 9 mi longer is accepted 74% of the time at first, and 5% at the end."
    )
    assert tuning.meaning(replace(FITTED, temperature=2.0, cooling=1e-9), FITTED, MILES) == (
        "A move 9 mi longer is accepted 1% of the time at first, and under 0.1% at the end."
    )


@pytest.mark.parametrize("fitted", [0.0031, 7.7, 310.0, 45_000.0])
def test_every_preset_is_a_step_of_the_slider(fitted):
    assert set(tuning.preset_temperatures(fitted).values()) < set(tuning.ladder(fitted))


def test_one_unit_of_a_plane_is_singular():
    fitted, plane = replace(FITTED, temperature=3.2), Yardstick("distance", "units")
    assert tuning.meaning(fitted, fitted, plane).startswith("A move 1 unit longer")
    assert tuning.meaning(FITTED, FITTED, plane).startswith("A move 9 units longer")
