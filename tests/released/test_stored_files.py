"""What users stored with the released version opens whole, with the same figures and times.

`files/expected.json` holds every public attribute that the released version gave for each file.
"""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest
from typer.testing import CliRunner

import gvrp
from gvrp.cli import app
from gvrp.studies.journal import read_table

FILES = Path(__file__).parent / "files"
EXPECTED = json.loads((FILES / "expected.json").read_text())
PLANS = ("fleet.json", "windows.json", "faults.json", "saved-run.json")
TABLES = ("fleet.csv", "fleet.xlsx", "windows.csv", "windows.xlsx")
FREE_TO_CHANGE = ("message", "reason", "rank")
"""These must exist, but sentences may be reworded, and ranks are only for comparing."""


def assert_same(found, expected, where="it"):
    if isinstance(expected, dict):
        for name, value in expected.items():
            attribute = getattr(found, name)
            if name not in FREE_TO_CHANGE:
                assert_same(attribute, value, f"{where}.{name}")
    elif isinstance(expected, list):
        items = sorted(found) if isinstance(found, frozenset) else found
        assert len(items) == len(expected), where
        for at, (item, value) in enumerate(zip(items, expected, strict=True)):
            assert_same(item, value, f"{where}[{at}]")
    elif isinstance(expected, float):
        assert found == pytest.approx(expected, rel=1e-9, abs=1e-9), where
    else:
        assert found == expected, where


@pytest.mark.parametrize("name", PLANS)
def test_a_plan_file_opens_whole_and_survives_being_saved_again(name, tmp_path):
    assert_same(gvrp.load(FILES / name), EXPECTED[name])
    gvrp.save(gvrp.load(FILES / name), tmp_path / name)
    assert_same(gvrp.load(tmp_path / name), EXPECTED[name])


@pytest.mark.parametrize("name", TABLES)
def test_a_saved_table_gives_the_same_instance_and_its_plan_the_same_times(name):
    instance, plan_file = gvrp.read(FILES / name), f"{Path(name).stem}.json"
    # Later versions point out that such a table keeps its rule for the charging power.
    notes = tuple(note for note in instance.notes if "# power_is_limit" not in note)
    assert_same(replace(instance, notes=notes), EXPECTED[name])
    driven = gvrp.evaluate(instance, gvrp.load(FILES / plan_file).best.plan)
    assert_same(driven, EXPECTED[plan_file]["best"])


def saved_runs():
    import streamlit as st

    from gvrp.dashboard import state

    st.session_state["found"] = [(run.name, run.created, run.result) for run in state.runs()]


def test_the_dashboard_finds_a_saved_run_with_its_name_and_date(tmp_path, monkeypatch):
    visitor = "0123456789abcdef" * 2
    (folder := tmp_path / "runs" / visitor).mkdir(parents=True)
    shutil.copy(FILES / "saved-run.json", folder)
    monkeypatch.setenv("GVRP_DATA_DIR", str(tmp_path))
    page = AppTest.from_function(saved_runs, default_timeout=60)
    page.session_state["gvrp_visitor"] = visitor
    ((name, created, result),) = page.run().session_state["found"]
    saved = json.loads((FILES / "saved-run.json").read_text())["saved"]
    assert (name, created.isoformat()) == ("Monday, first try", saved["created"])
    assert_same(result, EXPECTED["saved-run.json"])


def test_a_sweep_journal_opens_whole():
    assert_same(read_table((FILES / "sweep.csv").read_bytes()), EXPECTED["sweep.csv"])


def test_sweeping_again_into_an_old_journal_loses_none_of_its_rows(tmp_path):
    journal = shutil.copy(FILES / "sweep.csv", tmp_path)
    flags = ["--method", "savings", "--cores", "1", "--output", journal]
    assert CliRunner().invoke(app, ["sweep", str(FILES / "fleet.csv"), *flags]).exit_code == 0
    kept = [row for path in tmp_path.glob("sweep*.csv") for row in read_table(path.read_bytes())]
    assert all(row in kept for row in read_table((FILES / "sweep.csv").read_bytes()))
