"""Travel figures through edits, added stations, plan files and the command line."""

import json
from dataclasses import replace

import gpxpy
import numpy as np
import pytest
from typer.testing import CliRunner

import gvrp
from gvrp.cli import app
from gvrp.dashboard.data.page_state import DataState
from gvrp.dashboard.runs.store import RunStore
from gvrp.dashboard.runs.visitor import Visitor
from gvrp.formats import packing, plan_file
from gvrp.formats.exports.geojson import geojson_bytes
from gvrp.formats.exports.gpx import gpx_bytes
from gvrp.formats.travel_edits import travelling_like
from gvrp.maps.frames import plan_frame
from gvrp.model.travel import Matrices
from gvrp.roads.shapes import leg_shapes
from gvrp.studies.known import fingerprint
from gvrp.studies.samples import samples
from gvrp.studies.station_saving import with_station
from tests import town

TOUR = gvrp.Plan([(0, 2, 3, 4, 0)])


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def close_sources(monkeypatch):
    monkeypatch.setattr("gvrp.roads.sources._opened", {})


def test_a_moved_and_an_added_place_get_the_figures_of_a_fresh_reading(day, extract):
    earlier = gvrp.read(day(), roads=extract)
    path = day(Baker=("customer", 2, 2), Cobbler=("customer", 11, 7))
    edited, fresh = travelling_like(earlier, gvrp.read(path)), gvrp.read(path, roads=extract)
    assert (edited, edited.notes) == (fresh, fresh.notes)
    assert "Cobbler" in edited.notes[0]


def test_matrices_survive_removing_reordering_and_renaming_but_not_moving(day, server):
    measured = gvrp.read(day(), roads=server.address)
    earlier = replace(measured, matrices=measured.matrices.among(range(5)))
    depot, _, baker, butcher, _ = earlier.places
    plain = replace(gvrp.read(day()), places=(replace(butcher, id="Deli"), depot, baker))
    assert travelling_like(earlier, plain).travel.leg(0, 2) == earlier.travel.leg(3, 2)
    with pytest.raises(gvrp.InputError, match=r"new or moved Baker: .* Give new matrices"):
        travelling_like(earlier, gvrp.read(day(Baker=("customer", 2, 2))))


def test_a_plan_file_has_its_shapes_and_its_backdrop_with_no_source(day, extract, monkeypatch):
    instance = gvrp.read(day(), roads=extract)
    text = plan_file.dumps(gvrp.evaluate(instance, TOUR))
    close_sources(monkeypatch)
    opened = plan_file.loads(text).instance
    assert opened == instance and opened.roads.backdrop == instance.roads.backdrop
    assert len(leg_shapes(opened, TOUR.tours)) == 4
    with pytest.raises(gvrp.InputError, match=r"town\.osm\.pbf are not at hand"):
        travelling_like(opened, gvrp.read(day(Baker=("customer", 2, 2))))


@pytest.mark.parametrize(
    "shapes", [3, [{"from": 0, "to": 99, "polyline": ""}], [{"from": 0, "to": 1, "polyline": "_"}]]
)
def test_damaged_shapes_are_refused(day, server, shapes):
    text = plan_file.dumps(gvrp.evaluate(gvrp.read(day(), roads=server.address), TOUR))
    with pytest.raises(gvrp.InputError, match="damaged"):
        plan_file.result_of(json.loads(text) | {"shapes": shapes})


@pytest.mark.parametrize("decimals", [3, 12])
def test_a_large_matrix_is_packed_without_loss(decimals):
    matrix = np.random.default_rng(1).uniform(0, 90, (210, 210)).round(decimals)
    matrix[3, 4] = np.inf
    record = packing.packed(matrix)
    assert len(json.dumps(record)) < 0.65 * len(json.dumps(matrix.tolist()))
    np.testing.assert_array_equal(packing.unpacked(record), matrix)
    assert packing.unpacked(record | {"packed": record["packed"][:-8]}) is None


def test_listed_stations_are_measured_too(day, extract, tmp_path):
    stations = tmp_path / "stations.csv"
    stations.write_text("name,latitude,longitude\nEast,{},{}\n".format(*town.spot(8, 9)))
    instance = gvrp.read(day(), roads=extract, stations=stations)
    assert instance.places[5].id == "East" and instance.distance(0, 5) > 4
    gvrp.save(gvrp.evaluate(gvrp.read(day(), roads=extract), TOUR), plan := tmp_path / "plan.json")
    assert gvrp.read(plan, stations=stations) == instance


def test_the_time_factor_stretches_every_kind_of_duration(day, server):
    straight, measured = gvrp.read(day()), gvrp.read(day(), roads=server.address)
    distances, minutes = measured.matrices.distances, measured.matrices.minutes
    halves = [replace(straight, matrices=m) for m in (Matrices(distances), Matrices(None, minutes))]
    for instance in (straight, measured, *halves):
        distance, usual = instance.travel.leg(0, 2)
        slower = instance.with_figures(time_factor=1.5)
        assert slower.travel.leg(0, 2) == pytest.approx((distance, 1.5 * usual))
        assert fingerprint(slower) != fingerprint(instance)


def test_a_great_circle_plan_is_checked_and_repaired_on_roads(day, extract, tmp_path):
    table, plan = day(range_km=5.5), tmp_path / "plan.json"
    assert run("solve", table, "--iterations", 300, "--output", plan).exit_code == 0
    straight, driven = run("check", table, plan), run("check", table, plan, "--roads", extract)
    assert straight.exit_code == 0 and "Judged on great circles" in straight.stdout
    assert driven.exit_code == 1 and "runs dry" in driven.stdout
    flags = ("--roads", extract, "--start", plan, "--iterations", 300)
    plan = tmp_path / "repaired.json"
    assert run("solve", table, *flags, "--output", plan).exit_code == 0
    repaired = run("check", table, plan, "--roads", extract)
    assert repaired.exit_code == 0 and "great circles" not in repaired.stdout
    assert "made on the roads of town.osm.pbf" in run("check", table, plan).stderr


def test_convert_writes_the_matrices_beside_the_table(day, server, tmp_path):
    assert run("convert", day(), tmp_path / "out.csv", "--roads", server.address).exit_code == 0
    files = {flag: tmp_path / f"out-{flag}.csv" for flag in ("distances", "durations")}
    assert gvrp.read(tmp_path / "out.csv", **files) == gvrp.read(day(), roads=server.address)


def test_maps_and_exports_follow_the_roads_to_where_the_tank_runs_dry(day, extract):
    instance = gvrp.read(day(range_km=2.2), roads=extract)
    verdict = gvrp.evaluate(instance, gvrp.Plan([(0, 2, 0)]))
    # Ten blocks of the nineteen: just over the bridge, far from the straight line.
    bridge = pytest.approx(town.spot(0, 5)[::-1], abs=0.0003)
    frame = plan_frame(verdict)
    assert frame["dry"][0]["point"] == bridge
    assert bridge in frame["broken"][0]["geometry"]["coordinates"]
    assert len(plan_frame(verdict, straight=True)["tours"][0]["geometry"]["coordinates"]) == 3
    features = json.loads(geojson_bytes(verdict))["features"]
    (dry,) = (each for each in features if each["properties"].get("Type") == "tank empty")
    assert dry["geometry"]["coordinates"] == bridge
    assert bridge in features[0]["geometry"]["coordinates"]
    gpx = gpxpy.parse(gpx_bytes(verdict).decode())
    assert (gpx.waypoints[-1].longitude, gpx.waypoints[-1].latitude) == bridge
    assert bridge in [(at.longitude, at.latitude) for at in gpx.tracks[0].segments[0].points]
    assert len(gpx.tracks) == 3


def test_a_tried_station_is_measured_on_the_roads(day, extract):
    station = gvrp.Place("New", "station", *town.spot(8, 9))
    assert with_station(gvrp.read(day(), roads=extract), station, "more").distance(0, 5) > 4


def test_a_draft_keeps_its_roads_through_an_edit_and_a_restart(day, server, tmp_path):
    def visit():
        visitor = Visitor(RunStore(tmp_path / "runs"), samples()[0].read(), lambda: True)
        return DataState(visitor)

    page = visit()
    page.adopt(gvrp.read(day(), roads=server.address))
    page.change(page.draft.with_places([gvrp.Place("Mill", "customer", *town.spot(3, 3))]))
    assert page.instance.roads and len(page.instance.places) == 6
    assert visit().instance == page.instance


def test_the_helsinki_sample_breaks_a_plan_made_on_great_circles(extract):
    (sample,) = (each for each in samples() if each.extract)
    measured, straight = sample.read(), gvrp.read(sample.path)
    assert measured.roads and not measured.notes and sample.extract.stat().st_size < 2e6
    plan = gvrp.solve(straight, iterations=2000, threads=1).best.plan
    assert not gvrp.evaluate(measured, plan).feasible
    best = gvrp.solve(measured, start=plan, iterations=2000, threads=1).best
    assert best.feasible and not best.unserved and best.refuelling_stops
