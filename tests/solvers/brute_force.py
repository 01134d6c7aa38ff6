"""The optimum of a tiny instance by trying everything, judged by the evaluator alone."""

import math
from itertools import combinations

from gvrp import Plan, evaluate
from gvrp.model.faults import Cause
from gvrp.model.tour import drive
from gvrp.model.unserved import required_customers


def _shortest_tour(instance, customers):
    """Depth first over every order and every chain of distinct stations, the depot among them."""
    depot, best = instance.depot, [math.inf, None]

    def extend(stops, waiting, chain):
        tour = drive(instance, stops)
        if any(fault.cause is not Cause.OPEN_ENDED for fault in tour.faults):
            return
        here = stops[-1]
        onward = max(
            instance.distance(here, c) + instance.distance(c, depot) for c in {*waiting, depot}
        )
        if tour.distance + onward >= best[0]:
            return
        if not waiting:
            whole = drive(instance, [*stops, depot])
            if whole.feasible and whole.distance < best[0]:
                best[:] = whole.distance, whole.stops
        for customer in waiting:
            extend([*stops, customer], waiting - {customer}, frozenset())
        for pump in set(instance.refuelling_places) - chain:
            extend([*stops, pump], waiting, chain | {pump})

    extend([depot], frozenset(customers), frozenset())
    return best[1]


def _packings(customers):
    """Every way to put some of the customers into groups."""
    if not customers:
        yield []
        return
    first, *rest = customers
    yield from _packings(rest)
    for size in range(len(rest) + 1):
        for others in combinations(rest, size):
            for groups in _packings([each for each in rest if each not in others]):
                yield [(first, *others), *groups]


def optimum(instance):
    packings = list(_packings(required_customers(instance)))
    tours = {group: _shortest_tour(instance, group) for group in set().union(*packings)}
    plans = (Plan(map(tours.get, groups)) for groups in packings if all(map(tours.get, groups)))
    return min((evaluate(instance, plan) for plan in plans), key=lambda judged: judged.rank)
