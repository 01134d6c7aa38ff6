"""An order of customers goes in; its best refuelling stops and its cost come out."""

import numpy as np

from gvrp.engine.compiling import inlined, kernel
from gvrp.engine.extend import carries, in_range
from gvrp.engine.network import DEPOT, Limits, Network
from gvrp.engine.records import HARD, NEVER
from gvrp.engine.route_cost.fixed_stops import fixed_stops_cost
from gvrp.engine.route_cost.full_tank import full_tank_cost
from gvrp.engine.route_cost.workspace import General, Workspace

_MIXER, _32 = np.uint64(0x9E3779B97F4A7C15), np.uint64(32)


@inlined
def route_cost(
    network: Network,
    work: Workspace,
    size: int,
    penalty: float,
    budget: float,
    traced: bool = False,
) -> float:
    """The cost of the `size` customers in `work.visits[1:]`, or `NEVER` unless under `budget`.

    It is the distance, plus `penalty` for each minute over the shift; `work.answer` has the two
    parts, and if `traced` the stops. Only the fast path bends the shift; none bends another rule.
    """
    limits, visits, answer = network.limits, work.visits, work.answer
    visits[size + 1].node = DEPOT
    bare = service = load = 0.0
    for position in range(1, size + 2):
        visit = visits[position]
        bare += network.distance[visits[position - 1].node, visit.node]
        service += network.nodes[visit.node].minutes
        load += network.nodes[visit.node].demand
        visit.along = bare
    if not carries(limits, load):
        return NEVER
    bounded = work.general is None or limits.metric
    if bounded and least_cost(limits, work.general, bare, service, penalty) >= budget:
        return NEVER
    answer.distance, answer.overrun, answer.trail, answer.refuellings = bare, 0.0, -1, 0
    if work.general:
        return _general_cost(network, work, work.general, size, budget, traced)
    spare = limits.shift - bare * limits.pace - service
    if not in_range(limits, bare):
        return bare + fixed_stops_cost(network, work, size, spare, penalty, budget - bare)
    answer.overrun = max(0.0, -spare)
    return bare + penalty * answer.overrun


@kernel
def feasible_cost(network: Network, work: Workspace, size: int) -> float:
    """The `route_cost`, with its stops, of a route that may bend no rule."""
    return route_cost(network, work, size, HARD, NEVER, True)


@inlined
def _general_cost(
    network: Network, work: Workspace, general: General, size: int, budget: float, traced: bool
) -> float:
    """numba skips compiling a branch only when it tests an argument for None."""
    if general is None:
        return NEVER
    key = _MIXER
    for position in range(1, size + 1):
        key = (key ^ key >> _32 ^ np.uint64(work.visits[position].node)) * _MIXER
    known = work.known[np.int64(key >> _32) & (len(work.known) - 1)]
    if traced or known.key != key or not (known.exact or known.cost >= budget):
        cost = full_tank_cost(network, work, size, budget)
        known.key, known.cost, known.exact = key, min(cost, budget), cost < NEVER  # type: ignore[assignment]
    work.answer.distance = known.cost
    return known.cost if known.cost < budget else NEVER


@inlined
def least_cost(
    limits: Limits, general: General, distance: float, service: float, penalty: float
) -> float:
    """A lower bound, in constant time, on the cost of a route at least this long.

    It needs ceil(distance / range) tanks, so one stop fewer, and takes on all but one tank.
    """
    minutes = distance * limits.least_pace + service
    if not in_range(limits, distance):
        minutes += (np.ceil(distance / limits.range) - 1) * limits.least_stop
        if general:
            minutes += (distance - limits.range) * limits.least_rate
    return distance + penalty * max(0.0, minutes - limits.shift)
