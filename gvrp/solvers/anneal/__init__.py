"""Simulated annealing over ruin-and-recreate moves, with the exact choice of refuelling stops."""

from importlib import import_module

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.unserved import required_customers
from gvrp.solvers.anneal.defaults import fit
from gvrp.solvers.anneal.problem import Problem
from gvrp.solvers.anneal.search import Search
from gvrp.solvers.anneal.warming import warm_up
from gvrp.solvers.monitor import Monitor

__all__ = ["SUMMARY", "TITLE", "USES", "fit", "greedy_plan", "objection", "run", "warm_up"]

TITLE = "Simulated annealing"
SUMMARY = "The strongest method: it takes any size and every rule."
USES = frozenset(
    {"seconds", "iterations", "seed", "threads", "initial", "start"}
    | {"temperature", "cooling", "schedule", "reheats"}
)


class _Stopped(Exception):
    """The run was stopped before it had a plan of its own."""


def objection(instance: Instance) -> str | None:
    return None


def greedy_plan(instance: Instance) -> Plan:
    if not required_customers(instance):
        return Plan()
    warm_up()
    problem = Problem(instance)
    return problem.plan(problem.greedy())


def run(monitor: Monitor, start: Plan | None) -> None:
    instance, initial = monitor.instance, monitor.settings.initial

    def stopped(phase: str = "preparing") -> bool:
        monitor.tick(phase)
        return monitor.stopped

    def check(phase: str = "preparing") -> None:
        if stopped(phase):
            raise _Stopped

    if start is not None:
        monitor.offer(start)
    if not required_customers(instance):
        monitor.offer(Plan())
        return
    try:
        warm_up(lambda: check("compiling"))
        monitor.restart_clock()
        problem = Problem(instance, check)
        if start is None and initial != "greedy":
            start = import_module(f"gvrp.solvers.{initial}").build(instance, stopped)
            monitor.offer(start)
        orders = problem.greedy(stopped) if start is None else problem.repaired(start)
    except _Stopped:
        monitor.notes.append("The run was stopped before it had made a plan.")
        if monitor.initial is None:
            monitor.offer(Plan())
        return
    monitor.offer(problem.plan(orders))
    Search(problem, orders, monitor).run()
