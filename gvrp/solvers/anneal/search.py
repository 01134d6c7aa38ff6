"""Run replicas on threads, a slice at a time, and report between slices."""

from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from gvrp.solvers.anneal.metropolis import anneal
from gvrp.solvers.anneal.move import new_move
from gvrp.solvers.anneal.pool import new_pool
from gvrp.solvers.anneal.problem import Order, Problem
from gvrp.solvers.anneal.replica import Replica
from gvrp.solvers.monitor import Monitor
from gvrp.solvers.schedule import Schedule


def search(problem: Problem, orders: list[Order], monitor: Monitor) -> None:
    settings = monitor.settings
    threads = settings.threads or 1
    replicas = [Replica(problem, orders, (settings.seed, k)) for k in range(threads)]
    spaces = [(new_move(problem.nodes), new_pool()) for _ in replicas]
    schedule, halt, accepted = Schedule(settings), np.zeros(1, np.int32), 0
    with ThreadPoolExecutor(threads) as executor:
        while not monitor.finished:
            schedule.apply(monitor.take_changes(), monitor.fraction)
            temperature = schedule.temperature(monitor.fraction)
            moves = max(1, min(2000, (settings.iterations or 10**9) // 100 // threads))
            for replica in replicas:
                replica.status["temperature"] = temperature
            wait(
                [
                    executor.submit(anneal, problem.network, replica.plan, *space, moves, halt)
                    for replica, space in zip(replicas, spaces, strict=True)
                ]
            )
            monitor.iterations += moves * threads
            leader = min(replicas, key=lambda replica: replica.rank)
            monitor.offer(problem.plan(leader.best()))
            before, accepted = accepted, sum(int(each.status["accepted"]) for each in replicas)
            monitor.tick(
                "annealing",
                current_distance=float(leader.status["length"]),
                temperature=temperature,
                acceptance=(accepted - before) / (moves * threads),
            )
