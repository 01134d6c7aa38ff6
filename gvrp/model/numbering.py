"""A tour's number is its position in the plan. These keep that position from plan to plan."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan


def renumbered(instance: Instance, plan: Plan, *earlier: Plan) -> Plan:
    """The same tours, each where an earlier plan had the tour it shares most customers with.

    Numbers leave no gaps, so a new tour, or one whose number is past the last, takes a free one.
    """
    customers, count = set(instance.customers), len(plan.tours)
    overlaps: Counter[tuple[int, int]] = Counter()
    for other in earlier:
        was_in = {stop: old for old, stops in enumerate(other.tours[:count]) for stop in stops}
        overlaps |= Counter(
            (tour, was_in[stop])
            for tour, stops in enumerate(plan.tours)
            for stop in stops
            if stop in customers and stop in was_in
        )
    tour_at: dict[int, int] = {}
    unplaced = set(range(count))
    for (tour, number), _ in overlaps.most_common():
        if tour in unplaced and number not in tour_at:
            tour_at[number] = tour
            unplaced.remove(tour)
    rest = iter(sorted(unplaced))
    return with_tours(plan, [tour_at[n] if n in tour_at else next(rest) for n in range(count)])


def with_tours(plan: Plan, chosen: Sequence[int]) -> Plan:
    """These of the plan's tours, in this order, each with its start and its charges."""
    position = {tour: number for number, tour in enumerate(chosen)}
    return Plan(
        (plan.tours[tour] for tour in chosen),
        map(plan.start_of, chosen),
        (replace(each, tour=position[each.tour]) for each in plan.charges if each.tour in position),
    )
