"""Chargers, prices and sockets in tables and station lists, and the lines for their rules."""

import pytest

import gvrp
from gvrp import Charger, InputError
from gvrp.dashboard.data.draft import Draft
from gvrp.formats.benchmarks.emh import objection
from gvrp.formats.problems import is_warning
from gvrp.formats.reading import read_bytes
from gvrp.formats.stations.listing import read_listing
from gvrp.formats.tables.writing import csv_table, xlsx_table
from gvrp.model.vehicle import Fleet
from tests.inputs import EMH, FILES, FORT, NONLINEAR, benchmark, gvrp_command

DEPOT, STATION = "D,depot,40.4,-3.7,", "S,station,40.5,-3.2,"
FIRST, SECOND = "A,customer,40.6,-4.7,", "B,customer,39.8,-4.0,"


def table(headings, *rows, lines=(), **options):
    header = f"name,type,latitude,longitude,{headings}"
    text = "\n".join([*lines, header, *rows])
    return read_bytes(text.encode(), "day.csv", **{"range": 200} | options)


def warnings(instance):
    return " ".join(n for n in instance.notes if is_warning(n) and not n.startswith("Assumed"))


def offers(instance, at):
    return [(each.name, each.power, each.price) for each in instance.outlets(at)]


LAYOUTS = {
    "rows": (
        "technology,power,price",
        *(DEPOT + ",11,0.1", STATION + "slow,22,0.3", STATION + "fast,150,0.6"),
        *(FIRST + ",7,0.2", SECOND),
    ),
    "numbers": (
        "Charger 1,Power 1 (kW),Price 1,Charger 2,Power 2 (W),Price 2 (ct/kWh)",
        *(DEPOT + ",11,0.1,,0", STATION + "slow,22,€0.30,fast,150000,60", FIRST + ",7,0.2", SECOND),
    ),
    "chargers": (
        "charger1_name,charger1_kw,charger1_price,charger2_name,charger2_kw,charger2_price",
        *(DEPOT + ",11,0.1", STATION + "slow,22,0.3,fast,150,0.6", FIRST + ",7,0.2,,,0.6", SECOND),
    ),
    "words": (
        "slow_kw,slow_price,fast_kw,fast_price",
        *(DEPOT + "11,0.1", STATION + "22,0.3,150,0.60 EUR/kWh", FIRST + "7,20p", SECOND),
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_sites_chargers_may_be_rows_or_columns(layout):
    instance = table(*LAYOUTS[layout])
    assert offers(instance, 1) == [("fast", 150, 0.6), ("slow", 22, 0.3)]
    assert [offer[1:] for offer in offers(instance, 2)] == [(7, 0.2)]
    assert (instance.sockets, instance.fuel_price(0), warnings(instance)) == ((2,), 0.1, "")


def test_a_charger_is_known_by_its_columns_number_and_takes_the_sites_price():
    instance = table("power1,power2,power3,€/kWh", DEPOT, STATION + "22,,150,0.5", FIRST)
    assert offers(instance, 1) == [("3", 150, 0.5), ("1", 22, 0.5)]


def test_a_depot_of_several_rows_refills_at_its_cheapest_charger():
    instance = table("power,price", DEPOT + "50,0.3", DEPOT + "11,0.1", FIRST)
    assert instance.fuel_price(0) == 0.1 and len(instance.outlets(0)) == 2


def test_a_price_with_no_power_is_no_charger_beside_those_that_have_one():
    rows = table("power,price", DEPOT + ",0.1", DEPOT + "50,0.3", FIRST)
    assert (rows.fuel_price(0), offers(rows, 0)) == (0.1, [("1", 50, 0.3)])
    columns = table("power 1,price 1,power 2,price 2", DEPOT, STATION + "22,0.3,,0.6", FIRST)
    assert offers(columns, 1) == [(None, 22, 0.3)]
    assert read_bytes(csv_table(rows), "copy") == rows


def test_a_customers_rows_are_joined_only_if_nothing_but_the_charger_differs():
    rows = DEPOT + "50", FIRST + "7,5", FIRST + "22,", SECOND + "7,5", SECOND + "22,8"
    instance = table("power,demand", *rows, capacity=50)
    assert [place.demand for place in instance.places] == [0, 5, 5, 8]
    assert "one customer: A." in warnings(instance)
    apart = table("power,demand", *rows, lines=["# join rows: no"])
    assert len(apart.customers) == 4 and read_bytes(csv_table(apart), "copy") == apart


@pytest.mark.parametrize("heading", ["price", "Cost", "Order price", "Precio (EUR)", "total cost"])
def test_the_value_of_an_order_is_no_price_of_fuel(heading):
    instance = table(f"power,{heading}", DEPOT + "50", STATION, FIRST + "7,120", SECOND + ",85")
    assert [place.price for place in instance.places] == [None] * 4
    assert any(heading in note for note in instance.notes)


def test_a_column_of_both_prices_and_orders_counts_at_stations_only_until_it_is_chosen():
    rows = "power,price", DEPOT, STATION + "50,0.4", FIRST + "7,120", SECOND + ",85"
    instance = table(*rows)
    assert [place.price for place in instance.places] == [None, 0.4, None, None]
    assert "value of an order" in warnings(instance)
    assert table(*rows, columns={"price": "price"}).places[2].price == 120
    assert table(*rows[:-1]).places[2].price is None


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("0.1/min", "not a price for a unit"),
        ("ask", "not an amount"),
        ("-1", "zero or more"),
        ('"1,759"', "thousands mark"),
    ],
)
def test_a_bad_price_is_refused_with_its_row(cell, cause):
    with pytest.raises(InputError, match=rf"Row 3 \(S\).*{cause}"):
        table("fuel price", DEPOT + "0.2", STATION + cell, FIRST)


@pytest.mark.parametrize(
    ("line", "figures"),
    [
        ("# start charge: 80%", {"start_charge": 0.8}),
        ("# Max charge: 80", {"max_charge": 0.8}),
        ("# highest charge = 0.9", {"max_charge": 0.9}),
        ("# Charging: Partial", {"charging": "partial"}),
        ("# charge curve: 50%:150, 80%:60", {"charge_curve": "50%:150,80%:60"}),
        ("# fuel price: €0,39/kWh", {"fuel_price": 0.39}),
        ("# price: 39 ct", {"fuel_price": 0.39}),
        ("# cost per hour: $25", {"hour_cost": 25}),
        ("# distance cost: 0.2 EUR per km", {"distance_cost": 0.2}),
        ("# vehicle cost: £1,200", {"vehicle_cost": 1200}),
        ("# objective: time", {"objective": "time"}),
        ("# price: see the invoice", {}),
    ],
)
def test_a_line_is_read_as_people_write_it(line, figures):
    rows = "power", DEPOT + "50", FIRST
    assert table(*rows, lines=[line]) == table(*rows, **figures)


def test_a_cost_in_another_unit_is_refused():
    with pytest.raises(InputError, match="Row 1: the cost of time is per hour"):
        table("power", DEPOT, FIRST, lines=["# hour cost: 0.50 €/min"])


def test_minimising_money_warns_of_fuel_without_a_price():
    rows = "power,price", DEPOT, STATION + "50,0.4", FIRST
    assert "free at D:" in warnings(table(*rows, objective="money"))
    assert not warnings(table(*rows, objective="money", fuel_price=0.2))


def test_flags_state_the_rules(tmp_path):
    flags = "--range 200 --power 50 --consumption 0.2 --charging partial --start-charge 90% "
    flags += "--max-charge 80 --charge-curve typical --objective money --fewest-vehicles "
    flags += "--fuel-price 0.3 --stop-cost 2 --hour-cost 25 --distance-cost 0.1"
    gvrp_command("convert", FILES / "clean.csv", tmp_path / "day.csv", *flags.split())
    instance = gvrp.read(tmp_path / "day.csv")
    vehicle, fleet = instance.vehicle, instance.fleet
    assert (vehicle.charging, vehicle.start_charge, vehicle.max_charge) == ("partial", 0.9, 0.8)
    assert (vehicle.charge_curve, vehicle.fuel_price) == ("typical", 0.3)
    assert fleet == Fleet(None, 0, True, None, "money", 2, 0.1, 25)


@pytest.mark.parametrize("source", [*LAYOUTS, FORT, NONLINEAR], ids=[*LAYOUTS, "fort", "nonlinear"])
def test_a_saved_table_and_the_editors_draft_keep_everything(source):
    instance = table(*LAYOUTS[source]) if source in LAYOUTS else benchmark(source)
    for content in (csv_table(instance), xlsx_table(instance)):
        copy = read_bytes(content, "copy")
        assert copy == instance and not copy.notes
    assert Draft.of(instance).build() == instance


def test_the_emh_format_says_what_it_cannot_hold():
    instance = benchmark(EMH)
    assert "prices" in objection(instance.with_figures(fuel_price=3))
    assert "a starting charge" in objection(instance.with_figures(start_charge=0.5))


def test_a_table_saved_by_the_first_release_has_no_sockets_and_a_station_for_each_row():
    lines = ["# unit: km", "# rules: real", "# range: 200", "# speed: 60", "# shift_hours: 8"]
    lines += ["# service_minutes: 30", "# refuel_minutes: 15", "# consumption: 0.2"]
    lines += ["# fuel_unit: kWh", "# capacity: unlimited", "# start_time: 00:00"]
    rows = "power", DEPOT, STATION + "22", STATION + "50", FIRST + "7"
    old, new = table(*rows, lines=lines), table(*rows, lines=[*lines, "# charging: full"])
    assert [place.power for place in old.places] == [None, 22, 50, None]
    assert warnings(old).count("gvrp 0.1") == 2 and (new.sockets, new.stations) == ((2,), (1,))
    assert [read_bytes(csv_table(each), "copy") for each in (old, new)] == [old, new]


@pytest.mark.parametrize(
    "rows",
    [
        "technology,power,price\nS,4.5,3.2,slow,22,0.3\nS,4.5,3.2,fast,150,0.6\nS,4.5,3.2,old,11,0.4",
        "charger 1,power 1,price 1,charger 2,power 2,price 2\nS,4.5,3.2,slow,22,0.3,fast,150,60 ct",
    ],
)
def test_a_list_keeps_each_charger_that_is_faster_or_cheaper_than_the_others(rows):
    (station,) = read_listing(f"name,latitude,longitude,{rows}".encode()).stations
    assert station.chargers == (Charger("fast", 150, 0.6), Charger("slow", 22, 0.3))


@pytest.mark.parametrize(
    "rows",
    [
        "power,price,power 2,price 2\nS,4.5,3.2,22,0.3,150,0.6",
        "CCS kW,CCS price,Type 2 kW,Type 2 price\nS,4.5,3.2,150,0.6,22,0.3",
        "connector,power,price\nS,4.5,3.2,Type 2;CCS,22;150,0.3;0.6",
    ],
)
def test_each_of_a_lists_chargers_gets_its_own_price(rows):
    (station,) = read_listing(f"name,latitude,longitude,{rows}".encode()).stations
    assert [(each.power, each.price) for each in station.chargers] == [(150, 0.6), (22, 0.3)]


def test_a_registers_tariff_gives_a_price_only_by_the_kwh():
    tariffs = ["Free", '"$0.43 per kWh, $0.10/min"', "$2 per hour", "45p/kWh", "5"]
    rows = [f"S{at},4{at}.5,3.2,50,{tariff}" for at, tariff in enumerate(tariffs)]
    listing = read_listing("\n".join(["name,latitude,longitude,kW,EV Pricing", *rows]).encode())
    assert [station.price for station in listing.stations] == [0, 0.43, None, 0.45, None]
    assert any("2 cells" in note for note in listing.notes)


def test_a_row_of_units_may_name_a_currency():
    instance = table("power,price", ",,deg,deg,kW,€/kWh", DEPOT + "22,0.2", FIRST)
    assert instance.fuel_price(0) == 0.2


@pytest.mark.parametrize(
    ("heading", "one", "other", "mixed"),
    [
        ("fuel price", "€0.30", "£0.40", "£, €"),
        ("fuel price", "0.30 USD", "0.40 CAD", "CAD, USD"),
        ("€/kWh", "0.30", "CHF 0.40", "CHF, €"),
        ("fuel price", "€0.30", "0.40 EUR", None),
        ("fuel price", "US$0.30", "0.40 USD", None),
        ("€/kWh", "30 ct", "free", None),
    ],
)
@pytest.mark.parametrize("in_the_table", [0, 1, 2])
def test_prices_in_several_currencies_get_a_warning(
    heading, one, other, mixed, in_the_table, tmp_path
):
    """Whether both stations are in the table, both in a list, or one in each."""
    header = f"name,type,latitude,longitude,power,{heading}"
    stations = [f"{STATION}50,{one}", f"T,station,40.1,-3.3,50,{other}"]
    listed = stations[in_the_table:] or ["U,station,40.2,-3.3,50,"]
    (tmp_path / "list.csv").write_text("\n".join([header, *listed]), encoding="utf-8")
    rows = "\n".join([header, DEPOT, FIRST, *stations[:in_the_table]])
    day = read_bytes(rows.encode(), "day.csv", range=200, stations=tmp_path / "list.csv")
    assert warnings(day).count(f"currencies: {mixed}." if mixed else "currencies") == bool(mixed)


def test_the_currency_of_a_line_above_the_table_counts_too():
    rows = f"name,type,latitude,longitude,power,fuel price\n{DEPOT}\n{FIRST}\n{STATION}50,€0.30"
    day = read_bytes(f"# cost per hour: $25\n{rows}".encode(), "day.csv", range=200)
    assert "currencies: $, €." in warnings(day)


def test_a_sites_second_charger_is_not_said_to_be_dropped():
    rows = "name,lat,lon,power,price per kWh\nS,40.5,-3.2,22,0.3\nS,40.5,-3.2,150,0.6"
    listing = read_listing(rows.encode())
    assert (len(listing.stations[0].chargers), listing.rows, listing.dropped) == (2, 1, {})
