"""Odd but ordinary things that planners' programs and public registers write."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gvrp import InputError
from gvrp.formats.reading import read_bytes, read_tables
from gvrp.formats.source import open_source
from gvrp.formats.stations.listing import read_listing
from gvrp.formats.tables.writing import csv_table, table_rows
from tests.inputs import (
    ROWS,
    delimited,
    read_with,
    table,
    warnings_of,
    windows_of,
    with_columns,
    xlsx,
)


def of_customers(instance, figure):
    return [getattr(instance.places[at], figure) for at in instance.customers]


@pytest.mark.parametrize(
    ("columns", "demands", "unit"),
    [
        ([["Load", "2 t", "80 kg"]], [2000, 80], "kg"),
        ([["Gewicht (kg)", "1.5 to", "80"]], [1500, 80], "kg"),
        ([["Peso (t)", "2", "1234 kg"]], [2, 1.234], "t"),
        ([["Menge", "0.3", "80"], ["Einheit", "T", "KG"]], [300, 80], "kg"),
        ([["Volume", "2 m3", "500 litres"]], [2000, 500], "l"),
    ],
)
def test_loads_in_several_units_are_brought_to_one(columns, demands, unit):
    instance = read_with(*columns, capacity=5000)
    assert of_customers(instance, "demand") == demands
    assert f"brought to {unit}." in warnings_of(instance) and len(instance.notes) == 1


def test_saved_rows_keep_the_unit_that_their_heading_gave():
    text = delimited(with_columns(["Gewicht (kg)", "1.5 t", "80"]))
    saved = table_rows(read_tables(open_source(text.encode())).entries, {})
    assert [row[-1] for row in saved[-2:]] == [1500, 80]


def test_tonnes_among_bare_numbers_get_a_warning():
    assert "no unit" in warnings_of(read_with(["Load", "2 t", "80"], capacity=500))


@pytest.mark.parametrize(
    ("columns", "windows"),
    [
        ([["Slot", "9-5", "2-4"]], [(540, 1020), (840, 960)]),
        ([["Opens", "9:00", "2:00"], ["Closes", "5:00", "4:00"]], [(540, 1020), (840, 960)]),
        ([["Slot", "7:00-11:00", "4:00-6:00"]], [(420, 660), (240, 360)]),
        ([["From", "23:00", "00:30 (+1)"], ["To", "1:00+1", "2h J+1"]],
         [(1380, 1500), (1470, 1560)]),
        ([["Öffnungszeiten", "Mo-Fr 8:00-10:00", "täglich 9-17 Uhr"]], [(480, 600), (540, 1020)]),
        ([["Von 1", "08:00", ""], ["Bis 1", "10:00", ""]], [(480, 600)]),
        ([["Venstertijd van", "08:00", ""], ["Venstertijd tot", "10:00", ""]], [(480, 600)]),
        ([["Hora mín.", "0800", ""], ["Hora máx.", "1000", ""]], [(480, 600)]),
        ([["Ready (min)", "500", ""], ["Due (min)", "1020", ""]], [(500, 1020)]),
    ],
)  # fmt: skip
def test_windows_in_more_spellings(columns, windows):
    assert windows_of(read_with(*columns)) == windows


def test_a_customer_may_have_several_weekdays():
    column = ["Liefertage", "Mo, Mi und Fr", "Di-Do"]
    assert of_customers(read_with(column, day="Wednesday"), "id") == ["Ávila", "Toledo"]
    assert of_customers(read_with(column, day="Friday"), "id") == ["Ávila"]
    with pytest.raises(InputError, match="5 days"):
        read_with(column)


def test_hours_that_miss_a_working_day_are_not_taken_for_every_day():
    with pytest.raises(InputError, match="Toledo"):
        read_with(["Window", "8:00-10:00", "Mon, Fri 9:00-11:00"], columns={"window": "Window"})


@pytest.mark.parametrize(
    "column", [["Service time", "0.006944444", "0.0625"], ["Service (mm:ss)", "10:00", "90:00"]]
)
def test_durations_as_parts_of_a_day_or_with_seconds(column):
    assert of_customers(read_with(column), "minutes") == [10, 90]


@pytest.mark.parametrize(
    ("heading", "cell", "spot"),
    [
        ("GPS", "48.14 N 11.58 O", (48.14, 11.58)),
        ("GPS", "33.45 S 70.66 O", (-33.45, -70.66)),
        ("Koordinaten", "53.08 N 8.2 O", (53.08, 8.2)),
        ("Coordenadas", "53.08 N 8.2 O", (53.08, -8.2)),
        ("the_geom", "SRID=4326;POINT(8.68 50.11)", (50.11, 8.68)),
        ("where", '{"lat": 50.11, "lng": 8.68}', (50.11, 8.68)),
        ("Map", "https://maps.example/@50.5,8.5,12z/data=!8m2!3d50.11!4d8.68", (50.11, 8.68)),
    ],
)
def test_positions_in_more_spellings(heading, cell, spot):
    rows = [["name", "type", heading], ["A", "depot", cell], ["B", "customer", cell]]
    assert table(delimited(rows, "\t")).places[1].spot == spot


def test_a_placemarks_description_may_hold_its_figures():
    marks = "".join(
        f"<Placemark><name>{name}</name><description><![CDATA[{text}]]></description>"
        "<Point><coordinates>-3.7,40.4</coordinates></Point></Placemark>"
        for name, text in (
            ("A", "Ring twice"),
            ("B", "Gewicht: 120<br>Tel: 555"),
            ("C", "<table><tr><td>Gewicht</td><td>80</td></tr></table>"),
        )
    )
    instance = table(f"<kml>{marks}</kml>", depot="A", capacity=500)
    assert of_customers(instance, "demand") == [120, 80] and not warnings_of(instance)


def test_a_line_may_give_its_unit():
    lines = "# range: 120 mi\n# speed: 40 mph\n# shift_hours: 9h30\n# capacity = 800 kg\n"
    instance = read_bytes((lines + delimited()).encode(), "day")
    vehicle = instance.vehicle
    assert (vehicle.range, vehicle.speed, vehicle.shift_hours) == (120, 40, 9.5)
    assert (instance.unit, vehicle.capacity) == ("mi", 800)
    with pytest.raises(InputError, match="earlier one is in km"):
        table("# unit: km\n" + lines + delimited())


def test_a_line_chooses_a_sheet_but_never_opens_a_file(tmp_path):
    book = xlsx(Monday=[["# sheet: Tuesday"], *ROWS], Tuesday=ROWS[:-1])
    assert len(table(book).places) == 3 and not warnings_of(table(book))
    assert len(table(book, sheets=["Monday"]).places) == 4
    assert "names no sheet" in warnings_of(table("# sheet: Friday\n" + delimited()))
    (tmp_path / "list.csv").write_text("name,lat,lon\nPump,40.4,-3.6\n")
    instance = table(f"# stations: {tmp_path / 'list.csv'}\n" + delimited())
    assert len(instance.stations) == 1 and "(--stations)" in warnings_of(instance)


def test_a_column_far_to_the_right_or_filled_far_down_is_named():
    rows = [*ROWS, *[ROWS[-1]] * 300]
    blank = [[f"Note {at}"] for at in range(510)]
    late = with_columns(["Bahía", "9:00-10:00"], *blank, ["Last", "x y"], rows=rows)
    instance = table(delimited(late))
    assert "“Bahía”" in warnings_of(instance) and "“Last”" in " ".join(instance.notes)


def test_a_start_at_midnight_stays_when_stations_bring_hours(tmp_path):
    stations = tmp_path / "list.csv"
    stations.write_text("name,lat,lon,opening_hours\nPump,40.4,-3.6,02:00-20:00\n")
    fixed = table(delimited(), stations=stations, start_minutes=0)
    assert fixed.vehicle.latest_start_minutes is None and len(fixed.stations) == 2
    assert table(delimited(), stations=stations).vehicle.latest_start_minutes == math.inf


def test_a_list_drops_stations_closed_by_date_and_doubts_a_lone_yes_or_no():
    rows = "A,40,-3,{}\nB,41,-3,{}\nC,42,-3,{}\n".format
    dated = read_listing(
        f"name,lat,lon,Fecha de baja\n{rows('', '1/3/2021', '9999-12-31')}".encode()
    )
    assert [station.id for station in dated.stations] == ["A", "C"]
    flagged = read_listing(f"name,lat,lon,Werkt\n{rows('ja', 'nee', 'ja')}".encode())
    assert "status=4" in flagged.notes[0]


def test_a_table_taken_for_one_of_the_first_release_says_so():
    lines = (
        "unit: km|rules: real|range: 200|speed: 60|shift_hours: 8|service_minutes: 30|"
        "refuel_minutes: 15|fuel_unit: kWh|capacity: unlimited|start_time: 00:00|power: 50|"
        "consumption: 0.2"
    )
    text = "".join(f"# {line}\n" for line in lines.split("|"))
    text += delimited(with_columns(["power", 150, "", ""]))
    assert "# power_is_limit: yes" in warnings_of(table(text))
    assert not warnings_of(table("# power_is_limit: yes\n" + text))


_CLOCKS = st.one_of(st.just(""), st.integers(0, 60).map(lambda n: f"{n // 2:02}:{n % 2 * 30:02}"))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    opens=st.lists(_CLOCKS, min_size=4, max_size=4),
    closes=st.lists(_CLOCKS, min_size=4, max_size=4),
    start=st.sampled_from([None, None, 0, 120, 480, 1320]),
    latest=st.sampled_from([None, None, 1380, math.inf]),
)
def test_a_saved_table_reads_back_whatever_its_windows(opens, closes, start, latest):
    columns = ["opens", *opens], ["closes", *closes]
    try:
        instance = read_with(*columns, start_minutes=start, latest_start_minutes=latest)
    except InputError:
        return
    assert read_bytes(csv_table(instance), "saved") == instance
