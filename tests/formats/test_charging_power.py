"""A stop charges at the lower of two powers, but files from before that rule keep their times."""

import pytest

import gvrp
from gvrp.formats.reading import read_bytes
from gvrp.formats.tables.writing import csv_table
from tests.inputs import table
from tests.support import ROOT

OLD = ROOT / "tests" / "released" / "files"
DAY = """# power: 50
name,type,lat,lon,power
Depot,depot,40.0,-3.0,
Slow,station,40.1,-3.0,11
Fast,station,40.2,-3.0,150
Shop,customer,40.3,-3.0,
"""


def powers(instance):
    rates = map(instance.charge_rate, instance.refuelling_places)
    return [round(60 * instance.vehicle.consumption / rate, 6) for rate in rates]


def test_a_stop_charges_at_the_lower_of_the_chargers_and_the_vehicles_power(tmp_path):
    instance = table(DAY)
    assert powers(instance) == [50, 11, 50] == powers(read_bytes(csv_table(instance), "copy"))
    gvrp.save(gvrp.evaluate(instance, gvrp.Plan([[0, 3, 0]])), tmp_path / "plan.json")
    assert powers(gvrp.load(tmp_path / "plan.json").instance) == [50, 11, 50]


@pytest.mark.parametrize("name", ["windows.csv", "windows.xlsx", "windows.json"])
def test_an_old_file_keeps_its_chargers_full_power_until_a_power_is_set(name):
    old = gvrp.read(OLD / name)
    assert (old.vehicle.power, max(powers(old))) == (50, 100)
    again = read_bytes(csv_table(old.with_figures(speed=40)), "copy")
    assert max(powers(again)) == 100
    assert max(powers(gvrp.read(OLD / name, power=50))) == 50
