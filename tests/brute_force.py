"""The optimum of a tiny instance by trying everything, judged by the evaluator alone."""

import math
from itertools import combinations

from gvrp import Plan, evaluate
from gvrp.model.faults import Cause
from gvrp.model.tour import drive
from gvrp.model.travel import least_sums


def shortest_tour(instance, customers, in_order=False):
    """Depth first over every order and every series of distinct stations, the depot among them.

    Returns its distance and its stops, or inf and None. It assumes nothing about travel.
    """
    depot, best = instance.depot, [math.inf, None]
    everywhere = range(len(instance.places))
    least = least_sums(instance.distances(everywhere, everywhere))

    def extend(stops, rest, stations):
        tour = drive(instance, stops)
        if any(fault.cause is not Cause.OPEN_ENDED for fault in tour.faults):
            return
        onward = max(least[stops[-1], each] + least[each, depot] for each in (*rest, depot))
        if tour.distance + onward >= best[0]:
            return
        if not rest:
            whole = drive(instance, [*stops, depot])
            if whole.feasible and whole.distance < best[0]:
                best[:] = whole.distance, whole.stops
        for customer in rest[: 1 if in_order else None]:
            extend([*stops, customer], [each for each in rest if each != customer], set())
        for station in set(instance.refuelling_places) - stations:
            extend([*stops, station], rest, stations | {station})

    extend([depot], list(customers), set())
    return tuple(best)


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


def optimum(instance, customers):
    packings = list(_packings(customers))
    tours = {group: shortest_tour(instance, group)[1] for group in set().union(*packings)}
    plans = (Plan(map(tours.get, groups)) for groups in packings if all(map(tours.get, groups)))
    return min((evaluate(instance, plan) for plan in plans), key=lambda judged: judged.rank)
