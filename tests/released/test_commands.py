"""Every released command, flag and environment variable keeps working, as on commit ccdcc39."""

import json
import os
import shlex
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import gvrp
from gvrp.cli import app
from gvrp.studies import cluster
from gvrp.studies.journal import read_table
from tests.nominatim import nominatim

FILES = Path(__file__).parent / "files"
FIGURES = (
    "--unit mi --tank 60 --consumption 0.2 --fuel-unit kWh --reserve 10% --speed 50 "
    "--shift-hours 9 --start-time 7:30 --service-minutes 12 --refuel-minutes 6 --power 60 "
    "--capacity 40 --max-vehicles 5 --vehicle-cost 3 --objective vehicles --rules published "
    "--detour 1.2 --depot-minutes 4"
)
TABLE = (
    "day.csv --depot Yard --column name=who --column latitude=up --column longitude=along "
    "--stations stations.csv --fuel CNG --all-stations"
)
SEARCH = (
    "--method anneal --seconds 60 --iterations 200 --seed 4 --threads 1 --temperature 9 "
    "--cooling 0.9 --schedule linear --reheats 1 --initial savings"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(FILES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    Path("day.csv").write_text("who,up,along\nYard,45,5\nShop,45.1,5\nFarm,45.1,5.2\n")
    Path("stations.csv").write_text(
        "Fuel Type Code,Station Name,Status Code,Access Code,Latitude,Longitude\n"
        "CNG,Private,E,private,45.3,5\nLPG,Other,E,public,45.4,5\n"
    )


def command(line, status=0):
    done = CliRunner().invoke(app, shlex.split(line))
    assert done.exit_code == status, done.output
    return done


def assert_has_the_flags(instance):
    assert [place.id for place in instance.places] == ["Yard", "Shop", "Farm", "Private"]
    assert instance.vehicle == gvrp.Vehicle(300, 50, 9, 12, 6, 0.2, "kWh", 0.1, 40, 60, 450)
    fleet, rules = instance.fleet, instance.rules
    assert (fleet.max_vehicles, fleet.vehicle_cost, fleet.fewest_vehicles) == (5, 3, True)
    assert (instance.unit, rules.name) == ("mi", "published")
    assert (rules.detour, rules.depot_minutes) == (1.2, 4)


@pytest.mark.parametrize("name", ["solve", "bench", "sweep"])
def test_the_commands_that_solve_take_every_figure_and_setting(name):
    Path("plans").mkdir()
    study = "--seeds 1 --cores 1 --fresh --plans plans --output table.csv"
    output = "--output plans/plan.json" if name == "solve" else study
    command(f"{name} {TABLE} {FIGURES} {SEARCH} {output}")
    (result,) = map(gvrp.load, Path("plans").iterdir())
    assert_has_the_flags(result.instance)
    for flag, value in zip(SEARCH.split()[::2], SEARCH.split()[1::2], strict=True):
        assert str(getattr(result.settings, flag[2:])).removesuffix(".0") == value


def test_solve_continues_from_a_plan_and_writes_the_released_keys_and_the_model():
    command("solve fleet.xlsx --sheet Places --start fleet.json --iterations 9 --output new.json")
    old, new = (json.loads(Path(name).read_text()) for name in ("fleet.json", "new.json"))
    assert new["initial"]["tours"] == [[s["place"] for s in t["stops"]] for t in old["tours"]]
    assert new.keys() >= old.keys() and new["format"] == "gvrp-plan"
    assert new["tours"][0].keys() >= old["tours"][0].keys()
    assert new["tours"][0]["stops"][0].items() >= old["tours"][0]["stops"][0].items()
    for part in ("instance", "settings", "run"):
        assert new[part].keys() >= old[part].keys()
    done = command(f"solve {TABLE} --range inf --objective distance --method savings --lp a.lp")
    assert "Total: " in done.stdout and Path("a.lp").stat().st_size


def test_check_takes_a_plan_file_or_a_route_and_tells_by_its_exit_status():
    assert "Feasible" in command("check windows.csv windows.json").stdout
    assert "Fault: " in command("check windows.csv windows.json --range 20", status=1).stdout
    route = 'Yard-customer:Shop-station:Private-refuel:Yard-"Farm"-Yard'
    command(f"check {TABLE} '{route}' {FIGURES}")
    stops = [{"id": name} for name in ("Yard", "Shop", "Farm", "Yard")]
    Path("bare.json").write_text(json.dumps({"tours": [{"stops": stops}]}))
    command(f"check {TABLE} bare.json --range 100")
    command("check windows.csv windows.json --range -1", status=2)


def test_convert_writes_each_format():
    for name in ("saved.csv", "saved.xlsx"):
        command(f"convert {TABLE} {name} {FIGURES}")
        assert_has_the_flags(gvrp.read(name))
    command(f"convert {TABLE} saved.txt --unit mi --range 100")
    assert gvrp.read("saved.txt").vehicle.range == pytest.approx(100)


def test_export_writes_each_format():
    names = [f"out.{ending}" for ending in ("xlsx", "csv", "geojson", "gpx", "html", "json")]
    command(f"export windows.json {' '.join(names)}")
    assert all(Path(name).stat().st_size for name in names)
    assert gvrp.load("out.json").best == gvrp.load("windows.json").best


def test_generate_takes_every_flag():
    flags = (
        "--customers 7 --stations 3 --layout clustered --depot '48.1, 11.5' --radius 30 --seed 2 "
        "--unit mi --range 90 --speed 40 --shift-hours 7 --service-minutes 8 --refuel-minutes 9"
    )
    command(f"generate {flags} --output made.csv")
    made = gvrp.read("made.csv")
    assert (len(made.customers), len(made.stations), made.places[0].latitude) == (7, 3, 48.1)
    assert (made.unit, made.vehicle) == ("mi", gvrp.Vehicle(90, 40, 7, 8, 9))
    assert made.distances([0], made.customers).max() <= 30.01
    assert command(f"generate {flags}").stdout_bytes == Path("made.csv").read_bytes()


@pytest.mark.parametrize(
    "preset", ["temperature", "cooling", "iterations", "schedule", "methods", "range", "stations"]
)
def test_sweep_knows_every_preset(preset):
    few = "--method swap --temperature 5 --cooling 0.9 --iterations 10,20 --seeds 1 --cores 1"
    command(f"sweep {TABLE} --range 100 --preset {preset} {few}")
    assert len(read_table(Path("sweep.csv").read_bytes())) >= 2


def test_sweep_and_bench_ask_about_the_fleet_and_take_a_folder():
    command("sweep fleet.csv --method savings --ranges 150,200 --station-counts 1 --cores 1")
    rows = read_table(Path("sweep.csv").read_bytes())
    assert [(row.range, row.stations) for row in rows[1:]] == [(150, 1), (200, 1)]
    Path("many").mkdir()
    shutil.copy("fleet.csv", "many")
    command("bench many --method savings")
    assert [row.instance for row in read_table(Path("bench.csv").read_bytes())] == ["fleet"]


@pytest.mark.parametrize("name", ["bench", "sweep"])
def test_a_scheduler_is_asked_for(name, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.1)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        assert address in command(f"{name} fleet.csv --scheduler {address}", status=2).stderr


def test_geocode_takes_its_server_from_a_flag_or_the_environment(monkeypatch):
    monkeypatch.setenv("GVRP_CACHE_DIR", "cache")
    Path("streets.csv").write_text("name,type,address\nShop,customer,1 High Street\n")
    for flag in (True, False):
        with nominatim({"1 High Street": (45.5, 5.5)}) as (url, requests):
            monkeypatch.setenv("GVRP_GEOCODER", f"{url}/unused" if flag else url)
            server = f"--server {url}" if flag else ""
            command(f"geocode streets.csv found.csv --yes --column name=1 {server}")
            assert len(requests) == 1 and "45.5,5.5" in Path("found.csv").read_text()
            assert "Nope" in command("geocode fleet.xlsx x.csv --sheet Nope", status=2).stderr
    assert any(Path("cache").iterdir())


def test_the_dashboard_takes_its_flags_and_the_program_tells_its_version():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        for browser in ("--browser", "--no-browser"):
            done = command(f"dashboard --host 127.0.0.1 --port {port} {browser}", status=2)
            assert f"127.0.0.1, port {port}" in done.stderr
    assert command("--version").stdout.startswith("gvrp ")


SETTINGS_IN_FORCE = """
from collections import defaultdict
from gvrp.dashboard.runs.cores import CORES
from gvrp.maps.base import base_map
from gvrp.studies.samples import samples
print(f"{CORES.count} cores", samples()[-1].title)
print([vars(part) for part in base_map(False, defaultdict(str))._children.values()])
"""


def test_the_dashboard_reads_its_environment_variables():
    """`test_stored_files.py` has GVRP_DATA_DIR."""
    settings = {
        "GVRP_CORES": "37",
        "GVRP_INSTANCES": str(FILES),
        "GVRP_TILES": "own-tiles",
        "GVRP_TILES_CREDIT": "own-credit",
    }
    program = [sys.executable, "-c", SETTINGS_IN_FORCE]
    said = subprocess.check_output(program, env=os.environ | settings, text=True)
    assert all(each in said for each in ("37 cores", "windows.xlsx", "own-tiles", "own-credit"))
