"""Simulated annealing over ruin-and-recreate moves, with the exact choice of refuelling stops."""

from importlib import import_module

import numpy as np

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.unserved import required_customers
from gvrp.solvers.anneal.defaults import fit
from gvrp.solvers.anneal.problem import Problem
from gvrp.solvers.anneal.search import Search
from gvrp.solvers.anneal.worker import Worker
from gvrp.solvers.monitor import Monitor
from gvrp.solvers.waiting import begin, compiled, needs_clock, never, offer_lone_tours

__all__ = ["SUMMARY", "TITLE", "USES", "fit", "greedy_plan", "objection", "run", "warm_up"]

TITLE = "Simulated annealing"
SUMMARY = "The strongest method: it takes any size and every rule."
USES = frozenset(
    {"seconds", "iterations", "seed", "threads", "initial", "start"}
    | {"temperature", "cooling", "schedule", "reheats"}
)


class _Stopped(Exception):
    """The run was stopped while the network was being built."""


def objection(instance: Instance) -> str | None:
    return None


def warm_up(timed: bool = False) -> None:
    """Compile the kernels, or load them from the cache, ahead of a run."""
    compiled(_rehearse, never, timed)


def greedy_plan(instance: Instance) -> Plan:
    if not required_customers(instance):
        return Plan()
    warm_up(needs_clock(instance))
    problem = Problem(instance)
    return problem.plan(problem.greedy())


def run(monitor: Monitor, start: Plan | None) -> None:
    instance, initial = monitor.instance, monitor.settings.initial

    def stopped() -> bool:
        monitor.tick("preparing")
        return monitor.stopped

    def check() -> None:
        if stopped():
            raise _Stopped

    if start is not None:
        monitor.offer(start)
    if not required_customers(instance):
        monitor.offer(Plan())
        return
    if not begin(monitor, _rehearse):
        return
    if start is None and initial != "greedy":
        start = import_module(f"gvrp.solvers.{initial}").build(instance, stopped)
        monitor.offer(start)
    try:
        problem = Problem(instance, check)
        orders = problem.greedy(stopped) if start is None else problem.repaired(start)
    except _Stopped:
        offer_lone_tours(monitor)
        return
    monitor.offer(problem.plan(orders))
    if not monitor.stopped:
        Search(problem, orders, monitor).run()


def _rehearse(instance: Instance) -> None:
    problem = Problem(instance)
    chain = Worker(problem, seed=(0,)).chain
    chain.restart(problem.greedy())
    chain.anneal(1, np.zeros(1, np.int32))
