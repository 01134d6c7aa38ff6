import os
import signal
import subprocess
import sys
import threading

import pytest

import gvrp
from gvrp.solvers.runtime.thinned import Thinned
from tests.support import random_instance


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ({"seconds": 0}, "Seconds must be more than zero"),
        ({"iterations": -5}, "Iterations must be at least 1"),
        ({"threads": 0}, "Threads must be at least 1"),
        ({"temperature": float("nan")}, "Temperature must be a number"),
        ({"cooling": 1.5}, "at most 1"),
        ({"method": "magic"}, "Method must be one of"),
    ],
)
def test_a_bad_setting_is_named(setting, message):
    with pytest.raises(gvrp.InputError, match=message):
        gvrp.solve(random_instance(1), **setting)


def test_ctrl_c_stops_the_run_and_keeps_its_plan():
    def interrupt(progress):
        if progress.phase == "annealing":
            signal.raise_signal(signal.SIGINT)

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        result = gvrp.solve(random_instance(1, 30), seconds=3600, on_progress=interrupt)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, usual)
    assert result.stopped and result.best.feasible


def test_a_paused_run_makes_no_move_until_it_is_resumed():
    control, paused, reports = gvrp.Control(), threading.Event(), []

    def watch(progress):
        reports.append(progress)
        if paused.is_set():
            return True
        if progress.phase == "annealing":
            control.pause()
            paused.set()
        return False

    settings = {"seconds": 3600, "control": control, "on_progress": watch}
    runner = threading.Thread(target=gvrp.solve, args=[random_instance(1, 30)], kwargs=settings)
    runner.start()
    assert paused.wait(120)
    count = len(reports)
    runner.join(0.5)
    held = runner.is_alive() and len(reports) == count
    control.resume()
    runner.join()
    assert held and reports[-1].iterations > reports[count - 1].iterations


def test_a_thinned_record_is_bounded_and_keeps_both_ends():
    record = Thinned(20)
    for item in range(10_000):
        record.add(item)
        assert len(record.items()) <= 20
        assert (record.items()[0], record.items()[-1]) == (0, item)


def python(code, **environment):
    command = [sys.executable, "-c", code]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_importing_gvrp_loads_nothing_heavy():
    heavy = "{'streamlit', 'folium', 'numba', 'pandas'}"
    assert python(f"import sys, gvrp; print(sorted({heavy} & set(sys.modules)))") == "[]"


SMALL_KERNEL = """
import numpy as np
from gvrp.engine import encoding, stop_lists
from tests.support import random_instance
network = encoding.build_network(random_instance(1), [4], [])
stop_lists.drop_redundant_stations(network, np.ones(1, np.int32))
print(stop_lists.drop_redundant_stations.stats.cache_path)
"""


def test_compiled_code_is_kept_outside_the_package(tmp_path):
    assert python(SMALL_KERNEL, GVRP_CACHE_DIR=str(tmp_path)).startswith(str(tmp_path))
    assert list(tmp_path.rglob("*.nbc"))


def test_kernels_still_run_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    assert python(SMALL_KERNEL, GVRP_CACHE_DIR=str(tmp_path / "file")) == "None"
