import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gvrp import InputError, Instance, Place, Plan, Vehicle
from gvrp.formats.route import parse_route, route_text
from tests.inputs import AB, EMH, benchmark


def named(*names):
    kinds = ["depot", "station", *["customer"] * len(names)]
    places = [Place(name, kind, 0, 0) for name, kind in zip(names, kinds, strict=False)]
    return Instance(places, Vehicle(100, 50, 8))


@pytest.mark.parametrize(
    "text", ["D-F1-C1-D-C2-D", "D → F1 → C1 → D\nD, C2, D\n", ' "D" - F1 - "C1"-D-C2-D-']
)
def test_the_depot_ends_a_tour_whatever_separates_the_ids(text):
    assert parse_route(benchmark(EMH), text) == Plan([[0, 1, 2, 0], [0, 3, 0]])


def test_an_id_may_hold_hyphens_and_blanks():
    instance = named("D", "Llay-Llay", "San Felipe")
    assert parse_route(instance, "D-Llay-Llay-San Felipe-D") == Plan([[0, 1, 2, 0]])


def test_a_route_that_can_be_cut_two_ways_says_so_and_quotes_settle_it():
    instance = named("D", "A", "B", "A-B")
    with pytest.raises(InputError, match="ambiguous"):
        parse_route(instance, "D-A-B-D")
    assert parse_route(instance, 'D-"A-B"-D') == Plan([[0, 3, 0]])


def test_a_number_shared_by_a_station_and_a_customer_needs_its_type():
    with pytest.raises(InputError, match="station:1 or customer:1"):
        parse_route(benchmark(AB), "0-1-2-0")
    assert parse_route(benchmark(AB), "0-station:1-customer:1-2-0") == Plan([[0, 2, 3, 4, 0]])


def test_an_unknown_id_is_named():
    with pytest.raises(InputError, match="“C9”"):
        parse_route(benchmark(EMH), "D-C1-C9-D")


@settings(max_examples=200)
@given(st.lists(st.text('AB- "\\,', min_size=1, max_size=3), min_size=5, max_size=5), st.data())
def test_a_written_route_reads_back_whatever_the_names(names, data):
    middles = st.lists(st.integers(0, 4), min_size=1, max_size=4).filter(any)
    plan = Plan([0, *middle, 0] for middle in data.draw(st.lists(middles, min_size=1, max_size=3)))
    assert parse_route(named(*names), route_text(named(*names), plan)) == plan
