"""Writes `files/`. It was run once, in a checkout of the released commit, ccdcc39:

    PYTHONPATH=. python path/to/write_files.py

Never run it on newer code: the point of the files is that they are old.
"""

import inspect
import json
import shutil
import tempfile
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
from gvrp.dashboard.runs.shelf import Shelf
from typer.testing import CliRunner

import gvrp
from gvrp.cli import app
from gvrp.studies.journal import read_table

FILES = Path(__file__).parent / "files"
signatures = {}


def public_names(value):
    return [name for name in dir(value) if not name.startswith("_")]


def note_signature(name, function):
    signatures[name] = [
        [each.name, each.kind.name, each.default is each.empty]
        for each in inspect.signature(function).parameters.values()
    ]


def described(value, skip=()):
    """Every public attribute, all the way down. Methods go into `signatures`."""
    if isinstance(value, np.ndarray | frozenset | tuple | list):
        items = sorted(value) if isinstance(value, frozenset) else value
        return [described(item, skip) for item in items]
    if value is None or isinstance(value, str | int | float):
        return value
    attributes = {}
    for name in public_names(value):
        if inspect.ismethod(attribute := getattr(value, name)):
            note_signature(f"{type(value).__name__}.{name}", attribute)
        elif name not in skip:
            attributes[name] = described(attribute, {*skip, "instance"})
    return attributes


def command(*words):
    done = CliRunner().invoke(app, list(map(str, words)))
    assert done.exit_code == 0, done.output


def part_of(sample, places):
    instance = gvrp.read(f"data/samples/{sample}.csv")
    return replace(instance, places=instance.places[:places])


def write_files():
    chile = part_of("2-central-chile", 11)
    melbourne = part_of("3-melbourne-electric", 15)
    fleet = chile.with_figures(
        unit="mi", rules="published", depot_minutes=7, detour=1.1, reserve=0.05,
        max_vehicles=2, vehicle_cost=12.5, fewest_vehicles=True, listed_vehicles=3,
    )  # fmt: skip
    gvrp.save(gvrp.solve(fleet, method="exact"), FILES / "fleet.json")
    windows = gvrp.solve(melbourne, method="savings")
    gvrp.save(windows, FILES / "windows.json")
    broken = replace(melbourne, closed=frozenset({1})).with_figures(range=60, capacity=50)
    gvrp.save(
        gvrp.evaluate(broken, gvrp.Plan([(0, 12, 1, 9, 10, 0, 11, 0)])), FILES / "faults.json"
    )
    run = gvrp.solve(chile, iterations=60, threads=1, reheats=1, schedule="linear")
    with tempfile.TemporaryDirectory() as folder:
        saved = Shelf(Path(folder)).add(run, "Monday, first try")
        shutil.copy(saved.path, FILES / "saved-run.json")
    for name in ("fleet", "windows"):
        for ending in ("csv", "xlsx"):
            command("convert", FILES / f"{name}.json", FILES / f"{name}.{ending}")
    command(
        "sweep", FILES / "fleet.csv", "--method", "savings,swap", "--iterations", 50,
        "--seeds", 2, "--cores", 1, "--output", FILES / "sweep.csv",
    )  # fmt: skip


def write_expectations():
    plans = ("fleet.json", "windows.json", "faults.json", "saved-run.json")
    tables = ("fleet.csv", "fleet.xlsx", "windows.csv", "windows.xlsx")
    expected = {
        **{name: described(gvrp.load(FILES / name)) for name in plans},
        **{name: described(gvrp.read(FILES / name)) for name in tables},
        "sweep.csv": [asdict(row) for row in read_table((FILES / "sweep.csv").read_bytes())],
    }
    described(gvrp.Control())
    for name in set(gvrp.__all__) - {"InputError"}:
        note_signature(name, getattr(gvrp, name))
    for name, content in (("expected", expected), ("signatures", dict(sorted(signatures.items())))):
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in content.items())
        (FILES / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    write_files()
    write_expectations()
