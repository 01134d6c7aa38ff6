"""A program written for the released API keeps working. It passes on commit ccdcc39 too.

`test_stored_files.py` reads every attribute of an instance, a result and an evaluation.
"""

import inspect
import json
import math
import threading
from dataclasses import replace
from pathlib import Path

import pytest

import gvrp

FILES = Path(__file__).parent / "files"
SIGNATURES = json.loads((FILES / "signatures.json").read_text())
FIGURES = {
    "vehicle": {
        "range": 300.0, "speed": 50.0, "shift_hours": 9.0, "service_minutes": 12.0,
        "refuel_minutes": 6.0, "consumption": 0.2, "fuel_unit": "kWh", "reserve": 0.1,
        "capacity": 40.0, "power": 60.0, "start_minutes": 420.0,
    },
    "fleet": {"max_vehicles": 5, "vehicle_cost": 3, "fewest_vehicles": True, "listed_vehicles": 2},
    "rules": {"depot_minutes": 4.0, "detour": 1.2},
}  # fmt: skip


@pytest.fixture
def day():
    places = [
        gvrp.Place("D", "depot", 0.0, 0.0),
        gvrp.Place("S", "station", 0.0, 30.0, power=120.0),
        gvrp.Place("A", "customer", 0.0, 40.0, 10.0, 2.0, 60.0, 400.0, None),
        gvrp.Place(id="B", kind="customer", latitude=15.0, longitude=0.0, demand=3.0),
    ]
    vehicle = gvrp.Vehicle(60.0, 60.0, 8.0, 5.0, 2.0, 0.5, "kWh", 0.0, 10.0, None, 0.0)
    return gvrp.Instance(places, vehicle, "units", name="day", notes=("by hand",))


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_call_that_was_possible_still_is(name, day):
    owner, _, method = name.partition(".")
    example = {"Instance": day, "Control": gvrp.Control()}
    function = getattr(example[owner], method) if method else getattr(gvrp, name)
    now = list(inspect.signature(function).parameters.values())
    assert owner in gvrp.__all__
    for position, (argument, kind, required) in enumerate(SIGNATURES[name]):
        if kind == "VAR_KEYWORD":
            assert now[-1].kind.name == kind
            continue
        parameter = next(each for each in now if each.name == argument)
        assert required or parameter.default is not parameter.empty
        if kind == "POSITIONAL_OR_KEYWORD":
            assert (now[position], parameter.kind.name) == (parameter, kind)
    old = {argument for argument, *_ in SIGNATURES[name]}
    added = [each for each in now if each.name not in old and each.kind is not each.VAR_KEYWORD]
    assert all(each.default is not each.empty for each in added)


def test_an_instance_built_in_code_answers_as_before(day):
    assert (day.distance(0, 2), day.distance(origin=3, destination=0)) == (40, 15)
    assert day.distances([0, 1], [2]).tolist() == [[40], [10]]
    assert [day.stop_minutes(at) for at in (1, 2, 3)] == [2, 10, 5]
    assert (day.charge_rate(1), day.charge_rate(0)) == (0.25, 0)
    parts = (day.places, day.vehicle, day.unit, day.rules, day.fleet, None, frozenset(), "x", ())
    assert gvrp.Instance(*parts) == day and hash(gvrp.Instance(*parts)) == hash(day)
    assert replace(day, closed=frozenset({1})).refuelling_places == (0,)
    assert replace(day, rules=replace(day.rules, detour=2.0)).distance(0, 2) == 80
    moved = (*day.places[:3], replace(day.places[3], latitude=20.0))
    assert replace(day, places=moved).distance(0, 3) == 20
    usual = gvrp.Vehicle(range=1, speed=1, shift_hours=1)
    assert usual == gvrp.Vehicle(1, 1, 1, 30, 15, None, "L", 0, math.inf, None, 0)


def test_a_plan_written_by_hand_is_driven_and_judged(day):
    good = gvrp.evaluate(day, gvrp.Plan([[0, 1, 2, 1, 0], [0, 3, 0]]))
    assert (good.feasible, good.distance, good.vehicles, good.served) == (True, 110, 2, 2)
    assert good.instance == day and good.plan.tours == ((0, 1, 2, 1, 0), (0, 3, 0))
    assert [leg.ends for leg in good.tours[0].legs] == [39.5, 70, 87, 117]
    dry = gvrp.evaluate(instance=day, plan=gvrp.Plan(tours=[[0, 2, 0]]))
    assert [fault.cause for fault in dry.faults] == ["fuel", "missing"]
    assert str(dry.faults[0]).startswith("tour 1: ") and good.rank < dry.rank
    assert gvrp.Plan().tours == ()


@pytest.mark.parametrize("change", ["read", "with_figures"])
def test_every_figure_can_be_given_by_name(change):
    given = {"unit": "mi", "rules": "published"}
    given |= {name: value for part in FIGURES.values() for name, value in part.items()}
    if change == "read":
        instance = gvrp.read(FILES / "windows.csv", **given)
    else:
        instance = gvrp.read(str(FILES / "windows.csv")).with_figures(**given)
    assert (instance.unit, instance.rules.name) == ("mi", "published")
    for part, figures in FIGURES.items():
        assert {name: getattr(getattr(instance, part), name) for name in figures} == figures
    assert instance.with_figures(range=None) == instance


def test_read_takes_a_tank_a_depot_sheets_columns_and_a_station_list(tmp_path):
    (table := tmp_path / "day.csv").write_text("who,up,along\nYard,45,5\nShop,45.1,5\n")
    (stations := tmp_path / "stations.csv").write_text(
        "Fuel Type Code,Station Name,Status Code,Access Code,Latitude,Longitude\n"
        "CNG,Open,E,public,45.2,5\nCNG,Private,E,private,45.3,5\nLPG,Other,E,public,45.4,5\n"
    )
    asked = {
        "tank": 40, "consumption": 0.2, "depot": "Yard", "stations": stations, "fuel": "CNG",
        "columns": {"name": "who", "latitude": "up", "longitude": "along"},
    }  # fmt: skip
    instance = gvrp.read(path=table, **asked)
    assert [place.id for place in instance.places] == ["Yard", "Shop", "Open"]
    assert instance.vehicle.range == 200 and instance.notes
    assert len(gvrp.read(table, all_stations=True, **asked).stations) == 2
    assert gvrp.read(FILES / "windows.xlsx", sheets=["Places"]) == gvrp.read(FILES / "windows.csv")


@pytest.mark.parametrize("method", ["anneal", "swap", "savings", "clusters", "exact", "milp"])
def test_every_method_solves(method):
    instance = gvrp.read(FILES / "fleet.csv", rules="real", max_vehicles=6)
    seconds = 0.5 if method == "milp" else None  # It counts no iterations.
    result = gvrp.solve(instance, method=method, iterations=50, seconds=seconds, threads=1)
    assert result.best.feasible and result.best.served
    assert (result.settings.method, result.instance) == (method, instance)


def test_a_run_takes_every_setting_reports_and_is_saved(tmp_path):
    instance, reports = gvrp.read(FILES / "fleet.csv"), []
    settings = {
        "method": "anneal", "seconds": 60, "iterations": 300, "seed": 4, "threads": 1,
        "temperature": 9.0, "cooling": 0.9, "schedule": "linear", "reheats": 1, "initial": "greedy",
    }  # fmt: skip
    result = gvrp.solve(instance, on_progress=reports.append, **settings)
    assert {name: getattr(result.settings, name) for name in settings} == settings
    last = reports[-1]
    assert isinstance(last, gvrp.Progress) and isinstance(result, gvrp.Result)
    assert (last.phase, last.fraction, last.iterations) == ("done", 1, 300)
    assert last.seconds > 0 and last.history[-1].best_distance == result.best.distance
    assert last.current.distance == last.best.distance == result.best.distance
    assert last.initial.plan == result.initial.plan
    for start in (result.best, result.best.plan):
        assert gvrp.solve(instance, start=start, iterations=1).initial.plan == result.best.plan
    for saved in (result, result.best):
        gvrp.save(result=saved, path=tmp_path / "plan.json")
        assert gvrp.load(path=tmp_path / "plan.json").best == result.best


def test_a_run_is_steered_paused_and_stopped():
    instance, control = gvrp.read(FILES / "fleet.csv"), gvrp.Control()

    def steer(progress):
        if control.stopped:
            return
        if progress.history and (progress.history[-1].temperature or 0) > 1e5:
            control.pause()
            assert control.paused
            control.reheat()
            threading.Thread(target=lambda: (control.resume(), control.stop())).start()
        elif progress.iterations:
            control.set_cooling(1.0)
            control.set_temperature(1e6)

    result = gvrp.solve(instance, seconds=60, threads=1, control=control, on_progress=steer)
    assert result.stopped and control.stopped and not control.paused
    assert gvrp.solve(instance, seconds=60, on_progress=lambda progress: True).stopped


def test_bad_input_raises_the_one_error(day, tmp_path):
    assert "InputError" in gvrp.__all__ and issubclass(gvrp.InputError, ValueError)
    for mistake in (
        lambda: gvrp.read(tmp_path / "none.csv"),
        lambda: gvrp.load(FILES / "fleet.csv"),
        lambda: gvrp.Vehicle(-1, 60, 8),
        lambda: day.with_figures(colour="green"),
        lambda: gvrp.solve(day, method="magic"),
    ):
        with pytest.raises(gvrp.InputError):
            mistake()
