import io

import openpyxl
import pandas as pd
import pytest

from gvrp.formats.exports.route_sheets import sheets_csv, sheets_xlsx
from tests.plans import (
    ODD_NAMES,
    electric_day_plan,
    electric_plan,
    judged,
    odd_plan,
    valley,
    valley_plan,
)


def read_csv(evaluation):
    return pd.read_csv(io.BytesIO(sheets_csv(evaluation)), dtype={"Place": str})


def test_the_csv_has_every_stop_with_clock_times_and_legs_that_add_up():
    plan = valley_plan()
    table = read_csv(plan)
    assert "".join(table["Place"]) == "DASBDDCD"
    assert list(table["Tour"]) == [1] * 5 + [2] * 3
    assert (table["Leaves"][0], table["Arrives"][1], table["Leaves"][1]) == (
        "08:00",
        "09:51",
        "10:21",
    )
    assert table["Leg (km)"].sum() == pytest.approx(plan.distance, abs=0.03)
    assert table["Fuel left (L)"][2] + table["Fuel added (L)"][2] == pytest.approx(20)


def test_sheets_carry_windows_waiting_load_and_charge():
    table = read_csv(electric_plan())
    assert list(table["Load after"]) == [7, 4, 4, 0, 0]
    assert (table["Window"][1], table["Waits"][1]) == ("100.0 to 120.0", 60)
    assert table["Charge added (kWh)"][2] == 16
    assert table["Leaves"][2] - table["Arrives"][2] == 30


def test_a_fault_is_on_the_row_of_its_leg_and_no_customer_is_dropped_in_silence():
    table = read_csv(judged(valley(), "D-A-D"))
    assert list(table["Faults"].fillna("")[:3]) == ["", "", "runs dry 22.4 km before D"]
    assert list(table["Place"][3:]) == ["B", "C"]
    assert table["Faults"][3].startswith("unserved: ")


def test_the_workbook_has_a_sheet_a_tour_and_names_stay_text():
    book = openpyxl.load_workbook(io.BytesIO(sheets_xlsx(odd_plan())))
    cells = [*book["Tour 1"]["B"][2:-1], book["Unserved"]["A2"]]
    assert book.sheetnames == ["Tours", "Unserved", "Faults", "Tour 1"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in ODD_NAMES]


def test_no_name_in_the_csv_runs_as_a_formula():
    names = list(read_csv(odd_plan())["Place"])
    assert names[1:8] == [name.replace("=1", "'=1") for name in ODD_NAMES[:7]]


def test_every_sheet_says_that_it_rests_on_great_circles_and_a_plane_does_not():
    table = read_csv(valley_plan())
    assert list(table["Note"][table["Stop"] == 0].str[:23]) == ["Judged on great circles"] * 2
    book = openpyxl.load_workbook(io.BytesIO(sheets_xlsx(valley_plan())))
    assert all("great circles" in sheet[2][-1].value for sheet in book)
    assert "Note" not in read_csv(electric_plan())


def test_a_sheet_has_the_starting_charge_and_each_stops_amount_charger_and_price():
    tour = read_csv(electric_day_plan())[:6].astype(object).fillna("")
    assert tour["Charge left (kWh)"][0] == 40
    assert list(tour["Charging"]) == [
        "",
        "charge 55% → 65%, 30 min, 10 kW, 0.50",
        "charge 40% → 80%, 29 min, 50 kW, 10.00",
        "",
        "charge 30% → 60%, 50 min, 20 kW, 4.50",
        "",
    ]
    assert list(tour["Charger"]) == ["", "", "fast", "", "slow", ""]
    assert list(tour["Charge added (kWh)"]) == ["", 5, 20, "", 15, ""]
    assert list(tour["Paid"]) == ["", 0.5, 10, "", 4.5, ""]


def test_the_workbook_breaks_the_cost_down_by_part_and_by_tour():
    file = io.BytesIO(sheets_xlsx(electric_day_plan()))
    book = pd.read_excel(file, sheet_name=None, engine="openpyxl")
    assert dict(book["Costs"][["Part", "Amount"]].values) == {
        "Charge on the road": 15,
        "Refill at the depot": 12,
        "Stops": 3,
        "Total": 30,
    }
    assert list(book["Tours"]["Cost"]) == [25, 5]


def test_whole_loads_are_written_without_decimals():
    table = pd.read_csv(io.BytesIO(sheets_csv(electric_plan())), dtype=str)
    assert table["Load after"].dropna().str.isdecimal().all()
