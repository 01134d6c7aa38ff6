import pytest

from gvrp.model.settings import Settings
from gvrp.solvers.runtime.control import Changes
from gvrp.solvers.runtime.schedule import Schedule, preview

END = 40 * 0.95**100


def settings(**more):
    return Settings(temperature=40, cooling=0.95, **more)


@pytest.mark.parametrize(
    ("shape", "middle"), [("geometric", 40 * 0.95**50), ("linear", (40 + END) / 2)]
)
def test_both_shapes_share_their_ends(shape, middle):
    curve = [temperature for _, temperature in preview(settings(schedule=shape), points=2)]
    assert curve == pytest.approx([40, middle, END])


def test_reheats_split_the_run_into_equal_cycles():
    curve = [temperature for _, temperature in preview(settings(reheats=1), points=4)]
    assert curve == pytest.approx([40, 40 * 0.95**50, 40, 40 * 0.95**50, END])


@pytest.mark.parametrize(
    ("changes", "now", "end"),
    [
        (Changes(temperature=100), 100, 100 * 0.95**50),
        (Changes(cooling=0.9), 40 * 0.95**50, 40 * 0.95**50 * 0.9**50),
        (Changes(reheat=True), 40, END),
    ],
)
def test_a_change_acts_from_the_moment_it_is_made(changes, now, end):
    schedule = Schedule(settings())
    schedule.apply(changes, 0.5)
    assert [schedule.temperature(0.5), schedule.temperature(1)] == pytest.approx([now, end])
