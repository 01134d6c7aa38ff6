"""Moving one customer by hand. Refuelling stops stay where they are."""

from gvrp.model.instance import Instance
from gvrp.model.place import Kind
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
    shortest. A tour that the move leaves with no customer is dropped.
    """
    stops = stops_without(instance, plan, tour, customer)

    def inserted(position: int) -> tuple[int, ...]:
        return (*stops[: position + 1], customer, *stops[position + 1 :])

    def badness(position: int) -> tuple[int, float]:
        driven = drive(instance, inserted(position))
        return len(driven.faults), driven.distance

    if after is None:
        after = min(range(max(1, len(stops) - 1)), key=badness)
    tours = []
    for number in range(max(len(plan.tours), tour + 1)):
        rest = (
            inserted(after) if number == tour else stops_without(instance, plan, number, customer)
        )
        serves = any(instance.places[stop].kind is Kind.CUSTOMER for stop in rest)
        if serves or rest == plan.tours[number]:
            tours.append(rest)
    return Plan(tours)
