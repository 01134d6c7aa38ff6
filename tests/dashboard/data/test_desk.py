import re

import pytest

import gvrp
from gvrp import InputError
from gvrp.dashboard.data.desk import Desk
from gvrp.dashboard.data.editor import edited
from gvrp.dashboard.data.upload import open_on_desk
from gvrp.dashboard.runs.shelf import Shelf
from gvrp.dashboard.runs.visitor import Visitor
from gvrp.studies.samples import samples
from tests.inputs import AB, DAY, EMH, FILES, REFUSED, SAME_DAY, delimited


@pytest.fixture
def visitor(tmp_path):
    return Visitor(Shelf(tmp_path), samples()[0].read(), lambda: True)


def uploaded(visitor, name):
    desk = Desk(visitor)
    open_on_desk(desk, (FILES / name).read_bytes(), name)
    return desk


@pytest.mark.parametrize("name", SAME_DAY)
def test_an_upload_gives_the_days_result_once_its_vehicle_is_set(visitor, name):
    uploaded(visitor, name)
    best = gvrp.solve(visitor.instance.with_figures(**DAY), iterations=2000, threads=1).best
    assert (round(best.distance, 2), best.vehicles, best.served) == (802.83, 3, 10)


@pytest.mark.parametrize("name", REFUSED)
def test_a_bad_upload_waits_for_correction_and_the_visitor_keeps_their_instance(visitor, name):
    before, desk = visitor.instance, uploaded(visitor, name)
    assert re.search(REFUSED[name], str(desk.problem)) and visitor.instance is before
    assert len(desk.draft.preview().customers) == 9
    desk.undo()
    assert desk.problem is None and visitor.instance == before


def test_an_upload_with_a_swapped_row_carries_the_warning(visitor):
    assert "swapped" in " ".join(uploaded(visitor, "one-row-swapped.csv").instance.notes)


@pytest.mark.parametrize("text", ["Dear all", EMH[: EMH.index("Q t")]], ids=["prose", "cut"])
def test_a_file_with_nothing_to_correct_is_refused_outright(visitor, text):
    with pytest.raises(InputError):
        open_on_desk(Desk(visitor), text.encode(), "file.txt")


def test_the_vehicle_that_was_set_survives_edits_undo_and_the_next_table(visitor):
    desk = uploaded(visitor, "clean.csv")
    desk.change(desk.draft.with_entries(desk.draft.entries[:-1]))
    visitor.set_instance(visitor.instance.with_figures(range=123, reserve=0.1))
    desk.follow_visitor()
    desk.undo()
    assert (len(visitor.instance.customers), visitor.instance.vehicle.range) == (10, 123)
    open_on_desk(desk, delimited().encode(), "next.csv")
    assert (visitor.instance.name, visitor.instance.vehicle.range) == ("next", 123)
    assert visitor.instance.vehicle.reserve == 0.1


def test_a_table_after_a_refused_one_does_not_take_the_samples_vehicle(visitor):
    desk = uploaded(visitor, "lost-decimal-point.csv")
    open_on_desk(desk, delimited().encode(), "next.csv")
    assert visitor.instance.unit == "km" and "an example" in " ".join(visitor.instance.notes)


def test_editing_a_benchmark_keeps_its_rules_and_whom_it_leaves_out(visitor):
    desk = Desk(visitor)
    open_on_desk(desk, AB.encode(), "tiny.dat")
    changes = {
        "edited_rows": {4: {"demand": "5", "name": "Two"}},
        "deleted_rows": [1],
        "added_rows": [{"name": "New", "latitude": "40,2", "longitude": "83 W"}, {}],
    }
    desk.change(desk.draft.with_entries(edited(desk.draft.entries, changes)))
    instance = visitor.instance
    assert [place.id for place in instance.places] == ["0", "1", "1", "Two", "3", "New"]
    assert instance.left_out == {4} and instance.rules.published
    assert instance.name == "tiny (edited)" and "tiny" in visitor.recent
