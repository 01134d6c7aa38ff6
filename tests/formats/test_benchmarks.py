import math
import runpy

import pytest

import gvrp
from gvrp import InputError
from gvrp.formats.benchmarks.emh import emh_bytes
from gvrp.formats.reading import read_bytes
from tests.inputs import AB, EMH, EVRP, EVRPTW, SOLOMON, VRP, benchmark, delimited, table, xlsx


def test_an_emh_file_has_longitude_first_and_a_fleet_that_is_only_listed():
    instance = benchmark(EMH)
    assert (instance.places[0].latitude, instance.places[0].longitude) == (40, -83)
    assert (instance.vehicle.range, instance.vehicle.speed, instance.unit) == (200, 45, "mi")
    assert (instance.fleet.listed_vehicles, instance.fleet.max_vehicles) == (1, None)
    assert instance.rules.published and instance.left_out is None


def test_an_ab_file_leaves_out_the_customers_it_lists_even_if_none():
    instance = benchmark(AB)
    assert (instance.vehicle.speed, instance.vehicle.shift_hours) == (45, 10)
    assert instance.left_out == {5}
    assert benchmark(AB.removesuffix("3\n")).left_out == frozenset()


def test_an_evrptw_file_lies_on_a_plane_and_charges_by_the_energy_missing():
    instance = benchmark(EVRPTW)
    assert instance.places[2] == gvrp.Place("C1", "customer", 22, 45, 15, 7, 60, 200)
    assert (instance.vehicle.range, instance.vehicle.capacity, instance.deadline) == (60, 40, 500)
    assert instance.charge_rate(1) == pytest.approx(2 * 0.5)
    assert instance.vehicle.minutes_per_distance == pytest.approx(1 / 1.5)
    assert instance.planar and instance.fleet.fewest_vehicles


def cells(text):
    return [line.split() for line in text.splitlines()]


@pytest.mark.parametrize(
    "text",
    [EMH, AB, EVRPTW, VRP, EVRP, SOLOMON],
    ids=["emh", "ab", "evrptw", "vrp", "evrp", "solomon"],
)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "  \r\n").encode("utf-16"),
        lambda text: ("My copy\n\n" + text.replace("\t", "   ").upper()).encode(),
        lambda text: delimited([[*row, "", ""] for row in cells(text)]).encode("utf-8-sig"),
        lambda text: delimited(cells(text.replace(".", ",")), ";").encode(),
        lambda text: delimited([[f'"{cell}"' for cell in row] for row in cells(text)]).encode(),
        lambda text: xlsx(Sheet1=cells(text)),
    ],
    ids=["utf-16", "title", "commas", "decimal-commas", "quotes", "xlsx"],
)
def test_a_benchmark_file_survives_an_editor_or_a_spreadsheet(text, save):
    assert read_bytes(save(text), "copy.bin") == benchmark(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (EMH[: EMH.index("TL")], r"no shift \(TL\), speed \(v\).*cut short"),
        (EMH[: EMH.index("5/\nm")], "Line 10.*cut short"),
        (EMH[: EMH.index("Q t")], "cut short before its figures"),
        (EMH.replace("/45/", "/0/"), "Line 10: the speed.*more than zero"),
        (EMH.replace("/50/", "/-50/"), "Line 7: the tank.*more than zero"),
        (EMH.replace("41.1", "141.1"), "Line 4: the latitude of C1"),
        (EMH.replace("\t41.1", "").replace("39.8", "x"), "2 lines(.|\n)*Line 4(.|\n)*Line 5"),
        (EMH.replace("\td\t", "\tf\t"), "no depot"),
        (AB[: AB.index("3 c")], "states 3 customers.*has 2.*cut short"),
        (AB.replace(" 250 ", " 0 "), "Line 1: Range"),
        (EVRPTW[: EVRPTW.index("Q b")], "battery capacity.*cut short"),
    ],
)
def test_a_broken_benchmark_file_is_refused_with_the_line_and_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        benchmark(text)


def test_an_emh_files_columns_may_be_moved_or_added_to():
    rows = cells(EMH)
    moved = [[*row[::-1], "checked"] for row in rows[:5]] + rows[5:]
    assert benchmark(delimited(moved, "\t")) == benchmark(EMH)


def test_figures_override_the_file_and_a_new_consumption_keeps_the_tank():
    assert benchmark(EMH, unit="km").vehicle.range == pytest.approx(321.8688)
    assert benchmark(EMH, unit="km", range=100).vehicle.range == 100
    assert benchmark(EMH, tank=10).vehicle.range == 40
    assert benchmark(EMH, consumption=0.5).vehicle.range == 100
    with pytest.raises(InputError, match="not both"):
        benchmark(EMH, tank=10, range=10)


def test_an_instance_saved_as_emh_reads_back_unless_the_format_cannot_hold_it():
    assert read_bytes(emh_bytes(benchmark(EMH)), "copy") == benchmark(EMH)
    day = table(delimited().replace("Toledo", "Q / Toledo Sur"))
    copy = read_bytes(emh_bytes(day), "copy", rules="real", unit="km")
    assert (copy.coordinates == day.coordinates).all()
    assert copy.vehicle.range == pytest.approx(200)
    with pytest.raises(InputError, match="unlimited range"):
        emh_bytes(day.with_figures(range=math.inf))
    with pytest.raises(InputError, match="loads; time windows"):
        emh_bytes(benchmark(EVRPTW))


@pytest.mark.parametrize(("folder", "count"), [("emh", 52), ("ab", 40), ("course", 9)])
def test_every_public_file_gives_a_plan_that_the_independent_checker_accepts(
    shared, tmp_path, folder, count
):
    check = runpy.run_path(str(shared / "check_plan.py"))["check"]
    paths = sorted((shared / "instances" / folder).iterdir())
    assert len(paths) == count
    for path in paths:
        result = gvrp.solve(gvrp.read(path), iterations=50, threads=1)
        gvrp.save(result, tmp_path / "plan.json")
        _, served, faults = check(path, str(tmp_path / "plan.json"))
        assert (served, faults) == (result.best.served, []), path.name


def test_every_small_evrptw_file_gives_a_plan_that_the_independent_checker_accepts(
    shared, tmp_path
):
    check = runpy.run_path(str(shared / "check_evrptw.py"))["check"]
    paths = sorted((shared / "instances" / "evrptw").glob("*C*.txt"))
    assert len(paths) == 36
    for path in paths:
        gvrp.save(gvrp.solve(gvrp.read(path), iterations=50, threads=1), tmp_path / "plan.json")
        assert check(path, tmp_path / "plan.json")[-1] == [], path.name


@pytest.mark.parametrize(
    "row",
    [
        "Q Park,customer,52.2,5.2,https://example.org/a",
        "R Augusta 10/2/B,customer,52.2,5.2,",
        "V Ltd c/o Smith a/c,customer,52.2,5.2,",
    ],
)
def test_a_row_with_slashes_does_not_make_a_table_an_emh_file(row):
    day = table(f"name,type,lat,lon,web\nD,depot,52.1,5.1,\n{row}\n")
    assert day.places[1].id == row.partition(",")[0]


def test_a_row_of_seven_figures_does_not_make_a_table_an_ab_file():
    header = "name;lat;lon;demand;minutes;opens;closes;power"
    day = table(f"{header}\nD;52.1;5.1;0;0;8;17;22\nB;52.3;5.3;10;;;;\n", depot="D")
    assert day.places[1].demand == 10


def test_a_benchmark_as_a_station_list_must_lie_where_the_places_do(tmp_path):
    (plane := tmp_path / "plane.txt").write_text(EVRPTW)
    (earth := tmp_path / "earth.txt").write_text(EMH)
    with pytest.raises(InputError, match="stations lie on a plane"):
        gvrp.read(earth, stations=plane)
    with pytest.raises(InputError, match="stations lie on the Earth"):
        gvrp.read(plane, stations=earth)
    with pytest.raises(InputError, match="only for a table of stations"):
        gvrp.read(earth, stations=earth, fuel="CNG")
