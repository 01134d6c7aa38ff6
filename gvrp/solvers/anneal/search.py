"""The course of a run: remove vehicles if they count, then anneal, and recombine now and then."""

from concurrent.futures import ThreadPoolExecutor

from gvrp.engine.problem import Order, Problem
from gvrp.engine.route_pool import RoutePool
from gvrp.solvers.anneal.arrangements import Apart, Arrangement, arrangement_for
from gvrp.solvers.anneal.beside_bound import BoundLink
from gvrp.solvers.anneal.fleet import remove_vehicles
from gvrp.solvers.anneal.recombining import Recombiner
from gvrp.solvers.anneal.reporting import Reporter
from gvrp.solvers.anneal.run import Run
from gvrp.solvers.anneal.worker import Worker
from gvrp.solvers.runtime.monitor import Monitor
from gvrp.solvers.runtime.schedule import Schedule
from gvrp.solvers.runtime.threads import Threads

TRIAL_SHARE = 0.01
"""After this much of the annealing, its speed says how many moves there will be."""
MOVES_FOR_A_POOL = 1_000
"""For each customer. A shorter run is over before a round of recombining would be."""


def search(problem: Problem, orders: list[Order], monitor: Monitor) -> None:
    settings = monitor.settings
    workers = [
        Worker(problem, (settings.seed, n), share_paths=n == 0)
        for n in range(settings.threads or 1)
    ]
    workers[0].chain.restart(orders)
    first = workers[0].chain.best()
    reporter = Reporter(problem, monitor, first)
    with ThreadPoolExecutor(len(workers), "gvrp-anneal") as executor:
        threads = Threads(workers, executor, monitor)
        run = Run(problem, monitor, threads, Schedule(settings), reporter, best=first, origin=first)
        remove_vehicles(run)
        with Recombiner(run) as recombiner:
            _anneal(run, recombiner)
    reporter.offer(run.best)


def _anneal(run: Run, recombiner: Recombiner) -> None:
    monitor, began, moves_before = run.monitor, run.monitor.fraction, run.monitor.iterations
    arrangement: Arrangement = Apart(run)
    arrangement.go_on_from(run.origin)
    expected_moves, recombines = 0.0, False
    link = monitor.exchange and BoundLink(run, monitor.exchange)
    while not monitor.finished:
        progress = min(1.0, (monitor.fraction - began) / (1 - began))
        temperature = run.set_temperature(progress)
        if not expected_moves and progress >= TRIAL_SHARE:
            expected_moves = (monitor.iterations - moves_before) / progress
            arrangement = arrangement_for(run, expected_moves)
            recombines = expected_moves >= MOVES_FOR_A_POOL * len(run.problem.customers)
            run.pool = RoutePool() if recombines or link else None
        arrangement.work(progress, temperature)
        if recombines and (better := recombiner.step(progress)):
            arrangement.go_on_from(better)
        if link and (better := link.step(progress)):
            arrangement.go_on_from(better)
        run.reporter.report("annealing", run.best, arrangement.shown, temperature)
