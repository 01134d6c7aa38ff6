import json
import signal
import subprocess
import sys

import pytest

import gvrp
from gvrp.dashboard.runs.store import RunStore
from tests.support import random_instance


@pytest.fixture(scope="module")
def result():
    return gvrp.solve(random_instance(3), method="savings")


def names(store):
    return [run.name for run in store.runs()]


def test_runs_come_back_whole_named_and_newest_first_after_a_restart(tmp_path, result):
    store = RunStore(tmp_path)
    first, doomed = store.add(result, "Monday"), store.add(result)
    store.add(result, "Monday")
    store.rename(first, "../Año <b>")
    store.delete(doomed.path)
    again = RunStore(tmp_path)
    assert names(again) == ["Monday (2)", "../Año <b>"]
    reopened = again.get(first.id)
    assert reopened.instance == result.instance
    assert reopened.result.best.plan == result.best.plan
    assert len(reopened.result.history) == len(result.history) > 0


def test_an_empty_name_is_refused(tmp_path, result):
    store = RunStore(tmp_path)
    with pytest.raises(gvrp.InputError, match="empty"):
        store.rename(store.add(result, "kept"), "  ")
    assert names(store) == ["kept"]


def test_a_damaged_or_newer_file_gets_a_message_and_hides_no_other_run(tmp_path, result):
    whole = RunStore(tmp_path).add(result, "whole").path.read_text()
    (tmp_path / "cut.json").write_text(whole[: len(whole) // 2])
    (tmp_path / "newer.json").write_text(json.dumps({**json.loads(whole), "version": 99}))
    (tmp_path / "folder.json").mkdir()
    store = RunStore(tmp_path)
    assert names(store) == ["whole"]
    assert {path.stem for path in store.unreadable} == {"cut", "newer", "folder"}
    assert "version" in store.unreadable[tmp_path / "newer.json"]


def test_a_file_removed_behind_the_server_is_set_aside(tmp_path, result):
    store = RunStore(tmp_path)
    run = store.add(result)
    run.path.unlink()
    assert not store.is_readable(run)
    assert (names(store), list(store.unreadable)) == ([], [run.path])


def test_runs_that_cannot_be_written_are_held_and_saved_once_they_can_be(tmp_path, result):
    (obstacle := tmp_path / "data").touch()
    store = RunStore(obstacle / "runs")
    assert store.add(result, "held").result is result
    assert store.save_error
    obstacle.unlink()
    store.add(result, "later")
    assert store.save_error is None
    assert names(RunStore(store.folder)) == ["later", "held"]


def test_a_server_killed_during_a_save_leaves_the_run_as_it_was(tmp_path, result):
    RunStore(tmp_path).add(result, "before")
    script = """
import os, pathlib, signal, sys
from gvrp.dashboard.runs.store import RunStore

def die_half_way(descriptor):
    os.ftruncate(descriptor, 100)
    os.kill(os.getpid(), signal.SIGKILL)

os.fsync = die_half_way
store = RunStore(pathlib.Path(sys.argv[1]))
store.rename(store.runs()[0], "after")
"""
    assert subprocess.run([sys.executable, "-c", script, tmp_path]).returncode == -signal.SIGKILL
    store = RunStore(tmp_path)
    assert (names(store), store.unreadable) == (["before"], {})
