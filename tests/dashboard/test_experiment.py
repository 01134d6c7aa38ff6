import threading

from gvrp.dashboard import visitors
from gvrp.dashboard.experiments import experiment as module
from gvrp.dashboard.experiments.experiment import Experiment
from gvrp.dashboard.runs import attendance
from gvrp.dashboard.runs.cores import Cores
from gvrp.studies.sweep import Sweep
from tests.browser.server import wait_until
from tests.support import random_instance


def sweep(*iterations):
    axes = {"method": ["swap"], "iterations": iterations}
    return Sweep([random_instance(4, 12, range=300)], axes)


def test_it_waits_in_the_queue_and_gives_its_cores_back():
    cores = Cores(1, runs_per_core=1)
    other = cores.request(1)
    experiment = Experiment(sweep(10, 20), lambda: True, cores=cores)
    wait_until(lambda: experiment.queue_position == 1)
    assert not experiment.finished
    other.release()
    experiment.join()
    assert experiment.complete and cores.request(1).has_turn


def test_runs_that_finished_before_a_cancel_are_not_repeated():
    first = Experiment(sweep(10, 10**15), lambda: True, cores=Cores(1))
    wait_until(lambda: first.finished)
    first.cancel()
    first.join()
    (kept,) = first.finished.values()
    second = Experiment(sweep(10, 20), lambda: True, first.finished)
    second.join()
    assert second.complete and second.finished[kept.row.key] is kept


def test_it_ends_once_its_browser_has_gone(monkeypatch):
    monkeypatch.setattr(attendance, "GRACE_SECONDS", 0.2)
    experiment = Experiment(sweep(10**15), lambda: False)
    experiment.join(120)
    assert not experiment.live and not experiment.complete


def test_it_ends_with_the_server_though_its_browser_is_still_there(monkeypatch):
    ending = threading.Event()
    for each in (visitors, module):
        monkeypatch.setattr(each, "SERVER_ENDING", ending)
    experiment = Experiment(sweep(10**15), lambda: True)
    visitors._stop_all_runs()
    experiment.join(120)
    assert not experiment.live
