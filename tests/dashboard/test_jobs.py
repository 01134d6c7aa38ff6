import gc
import sys
import threading

import pytest

from gvrp import InputError, solve
from gvrp.dashboard.runs import attendance
from gvrp.dashboard.runs import cores as cores_module
from gvrp.dashboard.runs import job as job_module
from gvrp.dashboard.runs.cores import Cores
from gvrp.dashboard.runs.job import Job, RunRequest
from gvrp.dashboard.runs.store import RunStore
from gvrp.dashboard.runs.visitor import MAX_LIVE_JOBS, Visitor
from gvrp.model.settings import Settings
from tests.browser.server import wait_until
from tests.support import random_instance

INSTANCE = random_instance(1, customers=12)
ENDLESS = RunRequest(INSTANCE, Settings(seconds=600, threads=1))


@pytest.fixture
def start(tmp_path):
    """Starts jobs on a server with room for one run, and ends them afterwards."""
    store, cores, jobs = RunStore(tmp_path), Cores(1, runs_per_core=1), []

    def start(request=ENDLESS, is_watched=lambda: True, cores=cores):
        jobs.append(Job(request, store.add, is_watched, cores))
        return jobs[-1]

    yield start
    stop(*jobs)


def stop(*jobs):
    for job in jobs:
        job.control.stop()
        job.join()


def has_plan(job):
    return wait_until(lambda: job.progress and job.progress.best, seconds=120)


def test_a_queued_run_starts_when_the_one_before_it_ends(start):
    first, second = start(), start()
    has_plan(first)
    assert (second.queue_position, second.progress) == (1, None)
    stop(first)
    assert first.run.result.stopped and first.run.result.best.feasible
    has_plan(second)


def test_two_runs_on_one_core_both_go_on_and_find_what_they_would_alone(start, monkeypatch):
    monkeypatch.setattr(cores_module, "TURN_SECONDS", 0)
    cores, short = Cores(1), RunRequest(INSTANCE, Settings(iterations=3000, threads=1))
    long = start(cores=cores)
    has_plan(long)
    second = start(short, cores=cores)
    wait_until(lambda: not second.live)
    iterations = long.progress.iterations
    wait_until(lambda: long.progress.iterations > iterations)
    alone = solve(INSTANCE, iterations=3000, threads=1)
    assert sorted(second.run.result.best.plan.tours) == sorted(alone.best.plan.tours)


def test_a_queued_run_is_told_what_is_left_of_the_one_before_it(start):
    first, second = start(), start()
    has_plan(first)
    assert second.control.ticket.seconds_to_wait() == pytest.approx(600, rel=0.2)


def test_a_run_stopped_in_the_queue_leaves_it_and_saves_nothing(start):
    _, second, third = start(), start(), start()
    stop(second)
    assert (second.run, second.error, third.queue_position) == (None, None, 1)


def test_a_paused_run_lends_its_core_and_queues_to_get_it_back(start):
    first, second = start(), start()
    has_plan(first)
    first.control.pause()
    has_plan(second)
    first.control.resume()
    wait_until(lambda: first.queue_position == 1)
    iterations = first.progress.iterations
    stop(second)
    wait_until(lambda: first.progress.iterations > iterations)


@pytest.mark.parametrize("paused", [False, True])
def test_a_run_whose_browser_has_gone_stops_and_keeps_its_plan(start, monkeypatch, paused):
    monkeypatch.setattr(attendance, "GRACE_SECONDS", 0.3)
    gone = threading.Event()
    job = start(is_watched=lambda: not gone.is_set())
    has_plan(job)
    if paused:
        job.control.pause()
    gone.set()
    wait_until(lambda: not job.live)
    assert "browser had gone" in job.run.result.notes[-1]


def test_a_refused_run_gives_its_cause_and_frees_its_core(start):
    plan = has_plan(first := start()).plan
    stop(first)
    refused = start(RunRequest(INSTANCE, Settings("savings"), plan))
    refused.join()
    assert "cannot continue" in refused.error
    assert start().queue_position == 0


def test_asking_twice_starts_one_run_and_one_visitor_cannot_fill_the_queue(tmp_path):
    visitor = Visitor(RunStore(tmp_path), INSTANCE, lambda: True)
    try:
        assert visitor.start(ENDLESS) is visitor.start(ENDLESS)
        with pytest.raises(InputError, match="runs going"):
            for seed in range(2, MAX_LIVE_JOBS + 2):
                visitor.start(RunRequest(INSTANCE, Settings(seconds=600, threads=1, seed=seed)))
        assert len(visitor.live_jobs()) == MAX_LIVE_JOBS
    finally:
        stop(*visitor.live_jobs())


def test_fifty_runs_in_a_row_leave_no_threads_and_next_to_no_memory(tmp_path):
    instance = random_instance(2, customers=30, range=400)
    visitor = Visitor(RunStore(tmp_path), instance, lambda: True)

    def after(seeds):
        for seed in seeds:
            job = visitor.start(
                RunRequest(instance, Settings(iterations=100, seed=seed, threads=2))
            )
            job.join()
            assert job.run.result.best.feasible
        gc.collect()
        return threading.active_count(), sys.getallocatedblocks()

    threads, blocks = after(range(20))
    later_threads, later_blocks = after(range(20, 50))
    assert later_threads <= threads
    # A line in the list of runs is kept for each. A whole result here is over 1,000 blocks.
    assert (later_blocks - blocks) / 30 < 100
    assert len(visitor.store.runs()) == 50


@pytest.mark.parametrize(
    ("method", "threads", "taken", "searching"),
    [("plain", None, 2, None), ("anneal", 2, 3, 2), ("anneal", 4, 4, 4), ("anneal", None, 4, 3)],
)
def test_the_bound_counts_as_a_core(start, monkeypatch, method, threads, taken, searching):
    asked = []

    def refuse(_, settings, **__):
        asked.append(settings.threads)
        raise InputError("Not today.")

    monkeypatch.setattr(job_module, "run", refuse)
    settings = Settings(method=method, threads=threads, bound=True)
    job = start(RunRequest(INSTANCE, settings), cores=Cores(4))
    job.join()
    assert (job.control.ticket.threads, asked) == (taken, [searching])


def test_a_steered_temperature_is_noted_in_the_objectives_unit(start):
    job = start(RunRequest(INSTANCE.with_figures(objective="time"), ENDLESS.settings))
    has_plan(job)
    job.set_temperature(2)
    stop(job)
    assert "temperature set to 2 h at" in job.run.result.notes[-1]
