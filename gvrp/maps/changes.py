"""The legs that two plans share, and those that only one of them drives."""

from collections import Counter
from itertools import pairwise

from gvrp.model.plan import Plan

Ends = tuple[int, int]


def leg_changes(before: Plan, after: Plan) -> dict[str, list[Ends]]:
    """Legs kept, removed and added. A leg driven the other way is the same leg."""
    old, new = _legs(before), _legs(after)
    groups = {"kept": old & new, "removed": old - new, "added": new - old}
    return {change: list(legs.elements()) for change, legs in groups.items()}


def _legs(plan: Plan) -> Counter[Ends]:
    return Counter((min(leg), max(leg)) for tour in plan.tours for leg in pairwise(tour))
