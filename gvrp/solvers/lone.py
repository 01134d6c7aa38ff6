"""A tour of its own for each customer, through as many stations as it takes."""

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.reach import Reach
from gvrp.model.unserved import required_customers


def lone_tours(instance: Instance) -> Plan:
    """Each as short as can be. The fleet limit is not applied."""
    from gvrp.solvers.anneal.problem import Problem

    if not required_customers(instance):
        return Plan()
    problem = Problem(instance)
    return problem.plan(
        [(n,) for n in sorted(range(1, problem.nodes), key=problem.places.__getitem__)]
    )


def hasty_lone_tours(instance: Instance) -> Plan:
    """Feasible, within the fleet limit, and found at once with no compiled code."""
    customers = required_customers(instance)[: instance.fleet.max_vehicles]
    return Plan(filter(None, Reach(instance).tours(customers)))


def within_fleet_limit(instance: Instance, plan: Plan) -> Plan:
    """Keep the tours that serve the most customers."""
    limit, customers = instance.fleet.max_vehicles, set(instance.customers)
    if limit is None or len(plan.tours) <= limit:
        return plan
    return Plan(sorted(plan.tours, key=lambda tour: -len(customers.intersection(tour)))[:limit])
