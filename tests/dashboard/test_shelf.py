import json
import signal
import subprocess
import sys

import pytest

import gvrp
from gvrp.dashboard.runs.shelf import Shelf
from tests.support import random_instance


@pytest.fixture(scope="module")
def result():
    return gvrp.solve(random_instance(3), method="savings")


def names(shelf):
    return [run.name for run in shelf.runs()]


def test_runs_come_back_whole_named_and_newest_first_after_a_restart(tmp_path, result):
    shelf = Shelf(tmp_path)
    first, doomed = shelf.add(result, "Monday"), shelf.add(result)
    shelf.add(result, "Monday")
    shelf.rename(first, "../Año <b>")
    shelf.delete(doomed.path)
    again = Shelf(tmp_path)
    assert names(again) == ["Monday (2)", "../Año <b>"]
    reopened = again.get(first.id)
    assert reopened.instance == result.instance
    assert reopened.result.best.plan == result.best.plan
    assert len(reopened.result.history) == len(result.history) > 0


def test_an_empty_name_is_refused(tmp_path, result):
    shelf = Shelf(tmp_path)
    with pytest.raises(gvrp.InputError, match="empty"):
        shelf.rename(shelf.add(result, "kept"), "  ")
    assert names(shelf) == ["kept"]


def test_a_damaged_or_newer_file_gets_a_message_and_hides_no_other_run(tmp_path, result):
    whole = Shelf(tmp_path).add(result, "whole").path.read_text()
    (tmp_path / "cut.json").write_text(whole[: len(whole) // 2])
    (tmp_path / "newer.json").write_text(json.dumps({**json.loads(whole), "version": 99}))
    (tmp_path / "folder.json").mkdir()
    shelf = Shelf(tmp_path)
    assert names(shelf) == ["whole"]
    assert {path.stem for path in shelf.unreadable} == {"cut", "newer", "folder"}
    assert "version" in shelf.unreadable[tmp_path / "newer.json"]


def test_a_file_removed_behind_the_server_is_set_aside(tmp_path, result):
    shelf = Shelf(tmp_path)
    run = shelf.add(result)
    run.path.unlink()
    assert not shelf.is_readable(run)
    assert (names(shelf), list(shelf.unreadable)) == ([], [run.path])


def test_runs_that_cannot_be_written_are_held_and_saved_once_they_can_be(tmp_path, result):
    (obstacle := tmp_path / "data").touch()
    shelf = Shelf(obstacle / "runs")
    assert shelf.add(result, "held").result is result
    assert shelf.save_error
    obstacle.unlink()
    shelf.add(result, "later")
    assert shelf.save_error is None
    assert names(Shelf(shelf.folder)) == ["later", "held"]


def test_a_server_killed_during_a_save_leaves_the_run_as_it_was(tmp_path, result):
    Shelf(tmp_path).add(result, "before")
    script = """
import os, pathlib, signal, sys
from gvrp.dashboard.runs.shelf import Shelf

def die_half_way(descriptor):
    os.ftruncate(descriptor, 100)
    os.kill(os.getpid(), signal.SIGKILL)

os.fsync = die_half_way
shelf = Shelf(pathlib.Path(sys.argv[1]))
shelf.rename(shelf.runs()[0], "after")
"""
    assert subprocess.run([sys.executable, "-c", script, tmp_path]).returncode == -signal.SIGKILL
    shelf = Shelf(tmp_path)
    assert (names(shelf), shelf.unreadable) == (["before"], {})
