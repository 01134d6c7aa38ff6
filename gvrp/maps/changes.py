"""The legs that two plans share, and those that only one of them drives."""

from collections import Counter
from itertools import pairwise

from gvrp.model.plan import Plan

Ends = tuple[int, int]


def leg_changes(before: Plan, after: Plan, *, one_way: bool = False) -> dict[str, list[Ends]]:
    """Legs kept, removed and added. The way back is the same leg, unless `one_way`."""
    old, new = _legs(before, one_way), _legs(after, one_way)
    groups = {"kept": old & new, "removed": old - new, "added": new - old}
    return {change: list(legs.elements()) for change, legs in groups.items()}


def _legs(plan: Plan, one_way: bool) -> Counter[Ends]:
    legs = (leg for tour in plan.tours for leg in pairwise(tour))
    return Counter(leg if one_way else (min(leg), max(leg)) for leg in legs)
