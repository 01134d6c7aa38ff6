"""The real OSRM, on a made-up town and on Andorra."""

import subprocess
import sys

import numpy as np
import psutil
import pytest

import gvrp
from gvrp.formats.route import parse_route
from gvrp.roads import programs
from gvrp.roads.progress import reporting_to
from gvrp.roads.shapes import course, leg_shapes, travel_caveat
from gvrp.roads.sources import open_roads
from tests import town

DEPOT, BAKER = 0, 2


def engines(parent=None):
    children = psutil.Process(parent).children(recursive=True)
    return [child for child in children if child.name().startswith("osrm")]


def test_a_leg_goes_round_by_the_bridge(day, extract):
    instance = gvrp.read(day(), roads=extract)
    assert instance.distance(DEPOT, BAKER) == pytest.approx(19 * 0.2217, rel=0.01)
    line = course(instance, leg_shapes(instance, [(DEPOT, BAKER)]), (DEPOT, BAKER))
    assert town.spot(0, 4) in line and town.spot(0, 5) in line
    assert len(instance.roads.backdrop) == 3 and not instance.notes
    assert not engines()


def test_an_extract_is_prepared_once_and_again_if_its_files_are_damaged(
    day, extract, prepared_cache
):
    def steps():
        said = []
        with reporting_to(lambda done, text: said.append(text)):
            gvrp.read(day(), roads=extract)
        return " ".join(said)

    steps()
    assert "preparing" not in steps()
    for path in prepared_cache.rglob("*.hsgr"):
        path.unlink()
    assert "preparing town.osm.pbf" in steps()


def test_andorra_agrees_with_its_matrices_and_notes_the_far_shop(shared, extract):
    folder = shared / "roads"
    measured = gvrp.read(folder / "andorra.csv", roads=folder / "andorra.osm.pbf")
    files = {"distances": folder / "andorra-km.csv", "durations": folder / "andorra-minutes.csv"}
    given = gvrp.read(folder / "andorra.csv", **files).matrices
    np.testing.assert_allclose(measured.matrices.distances, given.distances, rtol=0.02)
    np.testing.assert_allclose(measured.matrices.minutes, given.minutes, rtol=0.02, atol=0.006)
    assert ["Shop 46 (941 m)" in note for note in measured.notes] == [True]


@pytest.mark.parametrize("damage", [lambda b: b[: len(b) // 2], lambda b: b"<html>404</html>"])
def test_a_damaged_extract_is_named_and_leaves_nothing(
    day, extract, prepared_cache, tmp_path, damage
):
    before = set(prepared_cache.glob("*/*"))
    (broken := tmp_path / "broken.osm.pbf").write_bytes(damage(extract.read_bytes()))
    with pytest.raises(gvrp.InputError, match=r"broken\.osm\.pbf is damaged or cut short"):
        gvrp.read(day(), roads=broken)
    assert set(prepared_cache.glob("*/*")) == before


@pytest.mark.parametrize(
    ("name", "cause"),
    [("none.osm.pbf", "Cannot read"), ("day.csv", "no map extract"), ("host:5000", "with http://")],
)
def test_what_is_no_extract_is_refused(day, tmp_path, name, cause):
    with pytest.raises(gvrp.InputError, match=cause):
        gvrp.read(day(), roads=tmp_path / name)


def test_a_customer_outside_the_map_is_refused_and_a_station_only_noted(day, extract):
    with pytest.raises(gvrp.InputError, match=r"no road within 3 km of Far \(20\.\d km\)"):
        gvrp.read(day(Far=("customer", 100, 0)), roads=extract)
    instance = gvrp.read(day(Far=("station", 100, 0)), roads=extract)
    assert "none leads from the depot to Far" in instance.notes[0]


def test_an_island_without_a_link_is_not_served_from_the_shore(day, extract):
    instance = gvrp.read(day(Hermit=("customer", *town.LONE_ISLAND)), roads=extract)
    assert "none leads from the depot to Hermit" in instance.notes[0]
    verdict = gvrp.evaluate(instance, parse_route(instance, "Depot-Hermit-Depot"))
    assert "no road leads from Depot to Hermit" in str(verdict.faults[0])
    left = {each.id: each.reason for each in gvrp.evaluate(instance, gvrp.Plan([])).unserved}
    assert left["Hermit"] == "no road leads there and back"


def test_a_ferry_is_mentioned_beside_the_verdict(day, extract):
    instance = gvrp.read(day(Kiosk=("customer", *town.FERRY_ISLAND)), roads=extract)
    afloat, ashore = (
        travel_caveat(gvrp.evaluate(instance, parse_route(instance, f"Depot-{name}-Depot")))
        for name in ("Kiosk", "Baker")
    )
    assert afloat.startswith("4.5 km are by ferry") and not ashore


def test_without_the_extra_the_message_says_what_to_install(day, extract, monkeypatch):
    monkeypatch.setattr(programs, "find_spec", lambda name: None)
    with pytest.raises(gvrp.InputError, match=r'pip install "\.\[roads\]"'):
        gvrp.read(day(), roads=extract)


def test_osrm_listens_on_loopback_alone(extract):
    with open_roads(extract).connected():
        (engine,) = engines()
        assert {each.laddr.ip for each in engine.net_connections()} == {"127.0.0.1"}


def test_osrm_ends_when_gvrp_is_killed(extract, monkeypatch, prepared_cache):
    monkeypatch.setenv("GVRP_CACHE_DIR", str(prepared_cache))
    script = (
        "import sys, time\nfrom gvrp.roads.sources import open_roads\n"
        "with open_roads(sys.argv[1]).connected():\n print(flush=True); time.sleep(600)"
    )
    with subprocess.Popen([sys.executable, "-c", script, extract], stdout=subprocess.PIPE) as host:
        host.stdout.readline()
        (engine,) = engines(host.pid)
        host.kill()
    assert not psutil.wait_procs([engine], timeout=30)[1]
