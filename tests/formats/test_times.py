"""Time windows, dates and nights in a table."""

import math

import pytest

from gvrp import InputError
from gvrp.formats.problems import Question
from gvrp.formats.reading import read_bytes
from gvrp.formats.tables.writing import csv_table
from gvrp.model.unserved import shut_out
from tests.inputs import ROWS, read_with, warnings_of, windows_of


def minutes(*spans):
    return [(60 * opens, 60 * closes) for opens, closes in spans]


@pytest.mark.parametrize(
    "cell",
    [
        *("8:30 to 14:00", "08:30–14:00", "8:30 — 14:00", "8:30‑14:00", "8:30−14", "8:30~14:00"),
        *("8h30-14h", "de 8h30 à 14h", "0830-1400", "830-1400", "8:30am-2pm", "8.30-14.00"),
        *("8.30 - 14.00 Uhr", "von 8:30 bis 14 Uhr", "dalle 8:30 alle 14", "8u30 tot 14u"),
        *("between 8:30 and 14:00", "de 8:30 a 14:00 hrs", "das 08h30 às 14h00", "[08:30, 14:00]"),
        *("2027-05-10T08:30/2027-05-10T14:00", "10/05/2027 08:30 - 14:00", "08:30:00-14:00:00"),
        *("2027-05-10 08:30-14:00", "2027-05-10T08:30:00-03:00/2027-05-10T14:00:00-03:00"),
        "8:30-14:00; 16:00-18:00",
    ],
)
def test_a_window_is_read_in_any_usual_spelling(cell):
    assert windows_of(read_with(["Delivery slot", cell])) == [(510, 840)]


@pytest.mark.parametrize(
    ("cell", "window"),
    [("before 10:00", (0, 600)), ("ab 14 Uhr", (840, math.inf)), ("9-5", (540, 1020))],
)
def test_a_window_may_lack_an_end_or_its_half_of_the_day(cell, window):
    assert windows_of(read_with(["window", cell])) == [window]


@pytest.mark.parametrize(
    ("opens", "closes"),
    [
        *(("8h30", "14h"), ("0830", "1400"), (830, 1400), ("8:30am", "2pm"), ("8.30", "14.00")),
        *(
            (8.5, 14),
            (510, 840),
            (30600, 50400),
            (0.3541666667, 0.5833333333),
            ("T08:30", "T14:00"),
        ),
        (46517.3541666667, 46517.5833333333),
        ("2027-05-10T08:30:00.000+02:00", "2027-05-10T12:00:00Z"),
        ("10.05.2027 08:30", "10.05.2027 14:00"),
        ("5/10/27 8:30 AM", "5/10/27 2:00 PM"),
        ("10 May 2027 08:30", "May 10, 2027 2 PM"),
        ("20270510T083000Z", "20270510T140000Z"),
        ("08:30Z", "14:00Z"),
    ],
)
def test_two_columns_of_times_are_read_in_any_usual_spelling(opens, closes):
    assert windows_of(read_with(["opens", opens], ["closes", closes])) == [(510, 840)]


def test_a_reading_of_bare_numbers_is_said_and_one_that_is_unclear_is_refused():
    assert "minutes after midnight" in warnings_of(read_with(["opens", 510], ["closes", 840]))
    with pytest.raises(InputError, match=r"Toledo.*time of day"):
        read_with(["opens", 577], ["closes", 891])


def test_windows_without_a_start_time_let_tours_leave_freely():
    window = ["window", "9:00-10:00"]
    assert read_with(window).vehicle.latest_start_minutes == math.inf
    assert read_with().vehicle.latest_start_minutes is None
    for start in (0, 480):
        fixed = read_with(window, start_minutes=start)
        assert fixed.vehicle.latest_start_minutes is None
        assert read_bytes(csv_table(fixed), "copy") == fixed


@pytest.mark.parametrize(
    ("cells", "start", "spans"),
    [
        (["22:00-02:00"], None, [(22, 26)]),
        (["22:00-06:00", "", "23:00-23:30", "01:00-03:00"], None, [(22, 30), (23, 23.5), (25, 27)]),
        (["22:00-23:00", "01:00-03:00"], None, [(22, 23), (25, 27)]),
        (["21:00-23:00", "00:00-03:00"], 22, [(21, 23), (24, 27)]),
        (["after 01:00", "after 20:00"], 22, [(25, math.inf), (20, math.inf)]),
        (["00:00-23:59", "01:00-02:00"], 22, [(25, 26)]),
        (["22:00-06:00", "", "", "23:00-04:00"], 2, [(0, 6), (0, 4)]),
        (["22:00-10:00", "05:00-07:00"], 8, [(0, 10), (5, 7)]),
        (["08:00-10:00", "17:00-19:00"], None, [(8, 10), (17, 19)]),
    ],
)
def test_in_a_night_shift_the_small_hours_follow_the_evening(cells, start, spans):
    instance = read_with(["window", *cells], start_minutes=start and 60 * start)
    assert windows_of(instance) == minutes(*spans)
    assert read_bytes(csv_table(instance), "copy") == instance


@pytest.mark.parametrize(
    ("cells", "hour"),
    [
        (["9:00-17:00"], 8),
        (["6:30-17:00"], 6.5),
        (["8:00-8:30"], 7),
        (["before 5:00"], 3),
        (["0:00-24:00", "", "", "9:00-17:00"], 0),
    ],
)
def test_tours_leave_from_eight_unless_a_window_or_the_depot_asks_for_sooner(cells, hour):
    instance = read_with(["window", *cells])
    assert instance.shift_start == 60 * hour and not shut_out(instance)


def test_a_window_beside_opening_and_closing_times_is_not_dropped_in_silence():
    columns = ["opens", "8:00"], ["closes", "18:00"], ["slot", "9:00-10:00"]
    assert "overrule the window for Row 5" in warnings_of(read_with(*columns))


def test_times_that_look_swapped_are_doubted():
    assert "swapped" in warnings_of(read_with(["opens", "12:00"], ["closes", "10:00"]))


@pytest.mark.parametrize(
    ("column", "choice"),
    [
        (["Delivery date", "2027-05-10", "2027-05-13"], "2027-05-13"),
        (["Fecha de entrega", "10/05/2027", "11/05/2027"], "2027-05-11"),
        (["Date", "5/10/2027", "5/11/2027"], "2027-05-11"),
        (["Liefertermin", "10.05.2027", "13.05.2027"], "Donnerstag"),
        (["Jour", "Monday", "Tuesday"], "mardi"),
        (["Day", 1, 2], "2"),
    ],
)
def test_several_days_need_a_choice(column, choice):
    with pytest.raises(Question, match=f"{column[1]}.*{column[2]}"):
        read_with(column)
    for day in (choice, str(column[2])):
        assert [p.id for p in read_with(column, day=day).places[2:]] == ["Toledo"]
    with pytest.raises(Question, match="not one of"):
        read_with(column, day="2030-01-01")


def test_one_date_or_the_date_of_an_order_is_no_question():
    assert read_with(["Date", "2027-05-10", "2027-05-10"]).notes == ()
    assert len(read_with(["Order date", "2027-05-01", "2027-05-03"]).customers) == 2


@pytest.mark.parametrize(
    "columns",
    [
        [["window", "2027-05-10 22:00-23:00", "2027-05-11 01:00-02:00"]],
        [["date", "10/05/2027", "11/05/2027"], ["window", "22:00-23:00", "01:00-02:00"]],
        [["date", "10/05/2027", "10/05/2027"], ["window", "22:00-23:00", "01:00-02:00"]],
    ],
)
def test_one_night_is_one_shift(columns):
    assert windows_of(read_with(*columns)) == minutes((22, 23), (25, 26))


def test_dated_times_keep_their_order_within_a_day():
    instance = read_with(["window", "2027-05-10 22:00-23:00", "2027-05-10 04:00-05:00"])
    assert windows_of(instance) == minutes((22, 23), (4, 5))
    assert read_bytes(csv_table(instance), "copy") == instance


def test_a_depot_that_is_listed_day_by_day_is_one_depot():
    rows = [*ROWS[:2], *ROWS[1:]]
    days = ["day", "Mon", "Tue", "Mon", "Mon", "Tue"]
    places = read_with(days, rows=rows, day="Tuesday").places
    assert [place.id for place in places] == ["Almacén", "Peñíscola", "Toledo"]
