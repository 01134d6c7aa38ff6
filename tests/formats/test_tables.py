import datetime
import json
import math

import pytest

import gvrp
from gvrp import InputError
from gvrp.formats.problems import Question
from gvrp.formats.reading import read_bytes
from gvrp.formats.tables.writing import csv_table, template_bytes, xlsx_table
from tests.inputs import (
    AB,
    DAY,
    EVRPTW,
    FILES,
    ROWS,
    benchmark,
    delimited,
    geojson,
    ods,
    table,
    xlsx,
)
from tests.support import EXTRAS, random_instance

PLACES = tuple(gvrp.Place(*row) for row in ROWS[1:])
CSV = delimited()
UNTYPED = [[name, *spot] for name, _, *spot in ROWS]
KINDS_OF_FILE = {
    "tabs": delimited(separator="\t"),
    "bars": delimited(separator=" | "),
    "aligned": delimited(separator="    "),
    "blanks": delimited(separator=" "),
    "decimal commas": "sep=;\n" + delimited(separator=";").replace(".", ","),
    "old Mac": CSV.replace("\n", "\r").encode("mac_roman"),
    "DOS": CSV.encode("cp850") + b"\x1a",
    "UTF-16 without a mark": CSV.encode("utf-16-be"),
    "UTF-32": CSV.encode("utf-32"),
    "titles and gaps": "Monday, north\n\n,,,\n" + CSV.replace("\n", "\n,,,\n") + "Total,4\n",
    "repeated header": delimited([*ROWS[:3], ROWS[0], *ROWS[3:]]),
    "other order": delimited([[row[3], "x1", *row[:3]] for row in ROWS]),
    "long headings": delimited(
        [["Customer Name", "TIPO", "Lat (deg)", "GPS_Longitude"], *ROWS[1:]]
    ),
    "no header": delimited(ROWS[1:], "\t"),
    "unquoted pair": CSV.replace("latitude,longitude", "coordinates"),
    "lon, lat pair": delimited([[*row[:2], f'"{row[3]}, {row[2]}"'] for row in ROWS]),
    "xlsx": xlsx(Notes=[["Ring Ana first"]], Day=[["Monday"], [], *ROWS]),
    "a sheet a kind": xlsx(
        Depot=UNTYPED[:2], Estaciones=UNTYPED[:3:2], Customers=[UNTYPED[0], *UNTYPED[3:]]
    ),
    "ods": ods(ROWS),
    "xls": (FILES / "places.xls").read_bytes(),
    "geojson": geojson(),
}


@pytest.mark.parametrize("kind", KINDS_OF_FILE)
def test_the_same_places_are_read_from_every_kind_of_file(kind):
    assert table(KINDS_OF_FILE[kind]).places == PLACES


def test_cyrillic_names_are_read_from_their_code_page():
    names = ["Склад на Тверской", "Заправка у моста", "Магазин продуктов", "Городская аптека"]
    rows = [ROWS[0], *([name, *row[1:]] for name, row in zip(names, ROWS[1:], strict=True))]
    assert [place.id for place in table(delimited(rows).encode("cp1251")).places] == names


def test_one_damaged_byte_spoils_no_other_name():
    instance = table(CSV.encode().replace(b"Toledo", b"Tol\xe9do"))
    assert instance.places[:3] == PLACES[:3] and "damaged" in instance.notes[0]


def test_odd_names_are_read_as_typed():
    names = {place.id for place in gvrp.read(FILES / "odd-names.csv", **DAY).places}
    assert {"007", "NA", "=1+1", "<img src=x onerror=alert(1)>", "back\\slash </script>"} <= names


def test_namesakes_at_one_spot_stay_distinct():
    assert len(table(delimited([*ROWS, ROWS[-1], ROWS[-1]])).customers) == 4


def test_all_bad_rows_are_reported_at_once():
    rows = [["A", "customer", "", 3], ["B", "boat", 40, 3], ["C", "customer", "40,5", "3,5"]]
    with pytest.raises(InputError) as refusal:
        table(delimited([*ROWS, *rows]))
    count, empty, kind, commas = str(refusal.value).splitlines()
    assert count.startswith("3 rows") and "Row 6 (A): the latitude is empty" in empty
    assert "Row 7 (B)" in kind and "boat" in kind and "decimal comma" in commas


def test_a_stray_quote_cannot_swallow_rows_in_silence():
    notes = ["notes", "", "", '"fragile', ""]
    with pytest.raises(InputError, match=r"Row 4.*quote"):
        table(delimited([[*row, note] for row, note in zip(ROWS, notes, strict=True)]))


def test_a_table_without_types_asks_for_the_depot_by_name_or_position():
    with pytest.raises(Question, match="Where is the depot"):
        table(delimited(UNTYPED))
    assert table(delimited(UNTYPED), depot="avila").depot == 2
    assert len(table(delimited(UNTYPED), depot="40.1, -3.5").customers) == 4
    with pytest.raises(InputError, match="neither"):
        table(delimited(UNTYPED), depot="Lugo")


def test_two_sheets_of_places_are_not_merged_unasked():
    book = xlsx(Monday=ROWS, Tuesday=ROWS[:4])
    with pytest.raises(Question, match=r"Monday.*Tuesday"):
        table(book)
    assert table(book, sheets=["tuesday"]).places == PLACES[:3]


def test_rival_or_unknown_columns_are_a_question_that_a_choice_settles():
    rows = [[*row, 41.5, 2.5] for row in ROWS]
    rows[0] = ["name", "type", "drop lat", "drop lon", "pickup lat", "pickup lon"]
    with pytest.raises(Question, match=r"drop lat.*pickup lat"):
        table(delimited(rows))
    assert table(delimited(rows), columns={"latitude": "Drop Lat", "longitude": 4}).places == PLACES
    with pytest.raises(Question, match="Leveys"):
        table(CSV.replace("latitude", "Leveys").replace("40.", "forty."))


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (delimited(ROWS[1:]), "no header"),
        (CSV.encode("cp1252"), "cp1252"),
        (CSV + "Checked by Ana\n", "row 6"),
        (CSV + "Cuenca,,40.07,-2.13\n", "no type"),
        (CSV + "Lugo,customer,-3.9,40.1\n", "Lugo; latitude and longitude look swapped"),
        (CSV + "Lugo,customer,-40.1,-3.9\n", "Lugo; the latitude seems to have the wrong sign"),
        (CSV + "Lugo,customer,0,0\n", "Lugo; 0, 0"),
    ],
)
def test_what_was_guessed_or_looks_wrong_is_said(content, note):
    assert table(CSV).notes == ()
    assert note in " ".join(table(content).notes)


def test_a_table_needs_a_range_and_says_what_else_it_assumes():
    with pytest.raises(InputError, match="--range"):
        read_bytes(CSV.encode(), "day")
    instance = read_bytes(CSV.encode(), "day", tank=60, consumption=0.2)
    assert instance.vehicle.range == 300 and "shift 8 h" in instance.notes[0]


def test_loads_windows_and_power_are_read_from_spreadsheet_cells():
    more = [
        ["Servicio (h)", "Peso (kg)", "Desde", "Hasta", "Potencia (kW)"],
        [None, None, None, "6 PM", None],
        [None, None, None, None, "22 kW"],
        [0.5, 120, datetime.time(8, 30), datetime.timedelta(hours=14), None],
        ["20 min", "1,200", None, None, None],
    ]
    instance = table(xlsx(Day=[a + b for a, b in zip(ROWS, more, strict=True)]), capacity=2000)
    depot, station, first, second = instance.places
    assert (first.minutes, first.demand, first.opens, first.closes) == (30, 120, 510, 840)
    assert (second.minutes, second.demand, second.closes) == (20, 1200, math.inf)
    assert (depot.closes, station.power, instance.shift_start) == (1080, 22, 480)
    assert instance.vehicle.latest_start_minutes == math.inf and "kWh/km" in instance.notes[-1]


def test_an_extra_column_of_words_or_dates_is_passed_over_whatever_its_heading():
    rows = [[*row, "Express", datetime.date(2025, 3, 4), "Retail"] for row in ROWS]
    rows[0][4:] = ["Service", "Due date", "Category"]
    instance = table(xlsx(Day=rows))
    assert instance.places == PLACES and len(instance.notes) == 2


def test_a_window_may_be_one_cell():
    more = ["time window", "", "24/7", "8:30 - 12:00", "2-4 PM"]
    places = table(delimited([[*row, cell] for row, cell in zip(ROWS, more, strict=True)])).places
    assert [(p.opens, p.closes) for p in places[1:]] == [(0, math.inf), (510, 720), (840, 960)]


def test_geojson_lines_are_passed_over_and_points_without_a_position_are_named():
    document = json.loads(geojson())
    document["features"].append({"geometry": {"type": "LineString", "coordinates": []}})
    assert "1 other feature" in table(json.dumps(document)).notes[0]
    document["features"][2]["geometry"] = None
    with pytest.raises(InputError, match=r"Feature 3 \(Ávila\)"):
        table(json.dumps(document))


@pytest.mark.parametrize("write", [csv_table, xlsx_table])
def test_a_saved_table_reads_back_as_the_same_instance(write):
    odd = gvrp.read(FILES / "odd-names.csv", **DAY, reserve=0.1, max_vehicles=3, detour=1.25)
    for instance in (odd, benchmark(AB), benchmark(EVRPTW)):
        assert read_bytes(write(instance), "copy") == instance
    rich = random_instance(1, extras=EXTRAS)
    for place, copy in zip(rich.places, read_bytes(write(rich), "copy").places, strict=True):
        assert (copy.opens, copy.closes) == pytest.approx((place.opens, place.closes), abs=1e-4)
        assert (copy.demand, copy.power) == (place.demand, place.power)


def test_the_template_solves_as_it_comes():
    instance = read_bytes(template_bytes(), "template.csv")
    assert instance.notes == () and instance.has_loads and instance.has_windows
    assert gvrp.solve(instance, iterations=50, threads=1).best.served == 2
