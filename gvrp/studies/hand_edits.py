"""Moving one customer by hand. Refuelling stops stay where they are."""

from gvrp.model.instance import Instance
from gvrp.model.numbering import with_tours
from gvrp.model.plan import Plan
from gvrp.model.tour import drive


def stops_without(instance: Instance, plan: Plan, tour: int, customer: int) -> tuple[int, ...]:
    """The tour just past the last is a new, empty one."""
    if tour == len(plan.tours):
        return (instance.depot, instance.depot)
    return tuple(stop for stop in plan.tours[tour] if stop != customer)


def move_customer(
    instance: Instance, plan: Plan, customer: int, tour: int, after: int | None = None
) -> Plan:
    """Take a customer out of every tour, and put it in one.

    `after` counts along `stops_without`; None takes the place with the fewest faults, then the
    shortest. A tour that the move leaves with no customer is dropped, and the last takes its
    number. A changed tour starts at its best time and fills the tank at each stop.
    """
    stops = stops_without(instance, plan, tour, customer)

    def inserted(position: int) -> tuple[int, ...]:
        return (*stops[: position + 1], customer, *stops[position + 1 :])

    def badness(position: int) -> tuple[int, float]:
        driven = drive(instance, inserted(position))
        return len(driven.faults), driven.distance

    if after is None:
        after = min(range(max(1, len(stops) - 1)), key=badness)
    tours = [stops_without(instance, plan, n, customer) for n in range(len(plan.tours))]
    tours[tour : tour + 1] = [inserted(after)]
    same = {number for number, old in enumerate(plan.tours) if tours[number] == old}
    edited = Plan(
        tours,
        (plan.start_of(number) if number in same else None for number in range(len(tours))),
        (each for each in plan.charges if each.tour in same),
    )
    kept, customers = list(range(len(tours))), set(instance.customers)
    for number in reversed(range(len(tours))):
        if number not in same and customers.isdisjoint(tours[number]):
            kept[number] = kept[-1]
            kept.pop()
    return with_tours(edited, kept)
