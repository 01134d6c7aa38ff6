import pytest
from hypothesis import given
from hypothesis import strategies as st

from gvrp import InputError
from gvrp.formats.amounts import exact_clock, parse_amount, parse_clock, parse_duration
from gvrp.formats.coordinates import parse_coordinate, parse_pair


@pytest.mark.parametrize(
    "text",
    [
        *("-33.45", "-33,45", "−33.45", "33.45 S", "S33.45", "s 33,45°", "-33.45 S", "33.45º sur"),
        *("33°27'S", "33° 27′ 00″ S", "33°27’0.0”S", "33 27 00 S", "-33:27:00", "33d27m00s S"),
        *("S 33° 27.000'", "33°27'00''S", "'-33.45", "-3.345E1", "－３３．４５"),
    ],
)
def test_a_latitude_is_read_in_any_usual_spelling(text):
    assert parse_coordinate(text, "latitude") == pytest.approx(-33.45)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("-33450", "decimal point"),
        ("-33.450.000", "decimal point"),
        ("70.6 W", "swapped"),
        ("120.5", "swapped"),
        ("6298000.5", "metres"),
        ("-33.45 N", "not a coordinate"),
        ("33°75'S", "not a coordinate"),
        ("nan", "not a coordinate"),
    ],
)
def test_a_bad_latitude_is_refused_with_its_likely_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_coordinate(text, "latitude")


@pytest.mark.parametrize(
    "text",
    [
        *("-33.45, -70.5", "-33.45,-70.5", "(-33.45 -70.5)", "-33,45; -70,5", "-33,45, -70,5"),
        *("-33,45 -70,5", "-33,45,-70,5", "33°27'S 70°30'W", "70.5 O, 33.45 S", "33.45S70.5W"),
        *("33 27 S 70 30 W", "S 33.45 W 70.5", "POINT (-70.5 -33.45)", "geo:-33.45,-70.5"),
        "https://maps.example/@-33.45,-70.5,12z",
    ],
)
def test_a_pair_is_read_from_one_cell(text):
    assert parse_pair(text) == pytest.approx((-33.45, -70.5))


@pytest.mark.parametrize("text", ["-33,45", "33,45,70", "-33.45"])
def test_half_a_pair_is_not_taken_for_a_whole_one(text):
    with pytest.raises(InputError, match="not clearly"):
        parse_pair(text)


@pytest.mark.parametrize(
    ("text", "minutes"),
    {
        **{"8:30": 510, "08:30:00": 510, "2 PM": 840, "2:30 p. m.": 870, "12 AM": 0, "12pm": 720},
        **{"14h30": 870, "9": 540, "0830": 510, "0.354166667": 510, "1899-12-30 08:30:00": 510},
    }.items(),
)
def test_a_time_of_day_is_read_in_any_usual_spelling(text, minutes):
    assert parse_clock(text) == minutes


@pytest.mark.parametrize("text", ["8.30", "510", "8:75", "13 PM", "soon"])
def test_an_unclear_time_of_day_is_refused(text):
    with pytest.raises(InputError, match="time of day"):
        parse_clock(text)


@given(st.integers(0, 200_000))
def test_a_written_time_reads_back(seconds):
    assert parse_clock(exact_clock(seconds / 60)) == pytest.approx(seconds / 60)


@pytest.mark.parametrize("text", ["90", "90 min", "1:30", "01:30:00", "1h30", "1,5 h", "5400 s"])
def test_a_duration_is_read_in_any_usual_spelling(text):
    assert parse_duration(text) == 90


def test_a_thousands_mark_is_told_by_the_files_decimal_mark_and_never_guessed():
    assert parse_amount("1,200", decimal_mark=".") == 1200
    assert parse_amount("1,200", decimal_mark=",") == 1.2
    assert parse_amount("1.200,5 kg", "kg") == parse_amount("1 200.5") == 1200.5
    with pytest.raises(InputError, match="thousands"):
        parse_amount("1,200")
