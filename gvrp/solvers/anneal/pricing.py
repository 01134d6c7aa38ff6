"""The one seam between the search and the rules: customers in order go in, a cost comes out."""

import math

from gvrp.solvers.anneal.fuel_pricing import price_fuel
from gvrp.solvers.anneal.labels import Pricer
from gvrp.solvers.anneal.network import Network
from gvrp.solvers.anneal.records import HARD, NEVER
from gvrp.solvers.anneal.timed_pricing import price_timed
from gvrp.solvers.compiling import inlined, kernel


@inlined
def price(network: Network, pricer: Pricer, size: int, penalty: float, budget: float) -> float:
    """Price the `size` customers in `pricer.visits[1:]`, with the best refuelling stops.

    The cost is the length plus `penalty` for each minute over the shift. It is `NEVER` unless it
    is under `budget`; otherwise `pricer.quote` has the details. Windows and loads are never bent.
    """
    limits, visits, quote = network.limits, pricer.visits, pricer.quote
    visits[size + 1].node = 0
    bare = service = load = 0.0
    for position in range(1, size + 2):
        visit = visits[position]
        bare += network.distance[visits[position - 1].node, visit.node]
        service += network.nodes[visit.node].service
        load += network.nodes[visit.node].demand
        visit.along = bare
    if load > limits.capacity or least_cost(network, bare, service, penalty) >= budget:
        return NEVER
    quote.length, quote.overrun, quote.trail, quote.stops = bare, 0.0, -1, 0
    if network.timed:
        return bare + _price_if_timed(network, network.timed, pricer, size, budget - bare)
    spare = limits.deadline - limits.departure - bare * limits.pace - service
    if bare > limits.range:
        return bare + price_fuel(network, pricer, size, spare, penalty, budget - bare)
    quote.overrun = max(0.0, -spare)
    return bare + penalty * quote.overrun


@kernel
def feasible_length(network: Network, pricer: Pricer, size: int) -> float:
    """The `price` of a tour that may bend no rule."""
    return price(network, pricer, size, HARD, NEVER)


@inlined
def _price_if_timed(
    network: Network, timed: bool | None, pricer: Pricer, size: int, budget: float
) -> float:
    """numba skips compiling a branch only when it tests an argument for None."""
    if timed is None:
        return NEVER
    return price_timed(network, pricer, size, budget)


@inlined
def least_cost(network: Network, length: float, service: float, penalty: float) -> float:
    """A lower bound, in constant time, on the cost of a tour at least this long."""
    limits = network.limits
    minutes = length * limits.pace + service
    if length > limits.range:
        minutes += (math.ceil(length / limits.range) - 1) * limits.least_stop
        if network.timed:
            minutes += (length - limits.range) * limits.least_rate
    return length + penalty * max(0.0, limits.departure + minutes - limits.deadline)
