"""The density-based clustering algorithm, DBCA (Erdoğan and Miller-Hooks, 2012).

Customers are clustered by density, the savings method runs within each cluster, and the best plan
over a grid of radii (epsilon) and least neighbour counts (minPts) is kept.
"""

from collections.abc import Iterator

import numpy as np

from gvrp.engine.problem import Problem
from gvrp.engine.records import Floats, Ints
from gvrp.model.plan import Plan
from gvrp.solvers import savings
from gvrp.solvers.runtime.monitor import Monitor, Stopped
from gvrp.solvers.savings.construction import best_plan, offer_plans

TITLE = "Clusters (DBCA)"
SUMMARY = "Runs the savings method within clusters of customers, and keeps the best clustering."
USES: frozenset[str] = frozenset()

RADII = (1.0, *np.linspace(0.4, 0.04, 19))
"""As shares of the widest distance between customers: about 15 to 150 miles on the EMH files.
The first makes one cluster, so the plan is never worse than that of `savings`."""
LEAST_NEIGHBOURS = range(1, 11)

objection, fit = savings.objection, savings.fit


def build(problem: Problem, stopped: Stopped) -> Plan:
    return best_plan(problem, _clusterings, stopped)


def run(monitor: Monitor, start: Plan | None) -> None:
    offer_plans(monitor, _clusterings)


def cluster(distance: Floats, radius: float, least: int) -> Ints:
    """Cores within `radius` of each other share a cluster; the rest join the nearest core's.

    A core has at least `least` customers within the radius, itself included. A cluster is known
    by its first customer.
    """
    near = distance <= radius
    cores = near.sum(axis=1) >= least
    labels, waiting = np.zeros(len(distance), np.int32), cores.copy()
    if not cores.any():
        return labels
    while waiting.any():
        first = waiting.argmax()
        frontier = np.array([first])
        while len(frontier):
            labels[frontier], waiting[frontier] = first, False
            frontier = np.flatnonzero(near[frontier].any(axis=0) & waiting)
    labels[~cores] = labels[cores][distance[~cores][:, cores].argmin(axis=1)]
    _, firsts, members = np.unique(labels, return_index=True, return_inverse=True)
    return firsts[members].astype(np.int32)


def _clusterings(problem: Problem, stopped: Stopped) -> Iterator[Ints]:
    distance = problem.network.distance[np.ix_(problem.customers, problem.customers)]
    distance = np.minimum(distance, distance.T)
    widest, seen = distance[np.isfinite(distance)].max(), set[bytes]()
    for radius in RADII:
        for least in LEAST_NEIGHBOURS:
            labels = cluster(distance, radius * widest, least)
            if labels.tobytes() not in seen:
                seen.add(labels.tobytes())
                yield labels
            if stopped():
                return
