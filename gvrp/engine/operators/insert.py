"""Put the removed customers back one by one, each where it costs least.

The bounds here take it that no insertion saves, as on metric travel. Elsewhere they may pass over
a good position now and then, but every route that is written has had its true `route_cost`.
"""

from gvrp.engine.charging import Charging
from gvrp.engine.compiling import inlined
from gvrp.engine.extend import can_go_on, carries, in_range, join, then_drive, visit
from gvrp.engine.network import DEPOT, Network, distance_to, has_free_departure, minutes_between
from gvrp.engine.operators.move import AT_ONCE, Insertion, Move, touch
from gvrp.engine.records import EPSILON, NEVER, Ints
from gvrp.engine.rng import below, uniform
from gvrp.engine.route_cost import least_cost, route_cost
from gvrp.engine.route_cost.workspace import Workspace
from gvrp.engine.routes import (
    NO_ROUTE,
    Route,
    Routes,
    absence_cost,
    cost_of,
    read_route,
    spare_route,
    write_route,
)

NEAR_CUSTOMERS = 20
OTHER_ROUTES = 12
"""A route that only passes by has no customer near. Among very many, chance would not find it."""
MANY_ROUTES = 200
MAX_ROUTE_COSTS = 8
"""For one customer."""
LEAST_SHARE = 0.5
"""Where amounts are chosen, bounds are loose and route costs dear. So an insertion is taken to cost
at least this share of what its distance does elsewhere in the route."""


@inlined
def insert_removed(
    network: Network, plan: Routes, move: Move, threshold: float, halt: Ints
) -> bool:
    """False as soon as the move has added `threshold` to the cost, or `halt` says `AT_ONCE`."""
    status, tally = plan.status, move.tally
    _sort_removed(network, plan, move)
    for index in range(tally.removed):
        if halt[0] == AT_ONCE:
            return False
        customer = move.removed[index].customer
        alone = network.nodes[customer].alone
        can_open = status.vehicles < status.limit and alone < NEVER
        fallback = alone + status.vehicle_cost if can_open else absence_cost(plan, customer)
        allowance = threshold - tally.change
        if _insert(network, plan, move, customer, min(fallback, allowance)):
            continue
        if fallback >= allowance:
            return False
        tally.change += fallback
        if can_open:
            number = spare_route(plan)
            touch(plan, move, number)
            move.work.visits[1].node = customer
            write_route(network, plan, number, move.work.visits, 1, alone, 0.0)
        else:
            move.removed[index].customer = move.removed[tally.failed].customer
            move.removed[tally.failed].customer = customer
            tally.failed += 1
    return tally.change < threshold


@inlined
def _sort_removed(network: Network, plan: Routes, move: Move) -> None:
    """At random, far first, near first, or the hardest to fit first."""
    removed, luck = move.removed, uniform(plan.random)
    for index in range(move.tally.removed):
        customer = removed[index].customer
        node, order = network.nodes[customer], uniform(plan.random)
        if luck < 0.25:
            order = -network.distance[DEPOT, customer]
        elif luck < 0.35:
            order = network.distance[DEPOT, customer]
        elif luck < 0.5 or (luck < 0.65 and not network.limits.windows):
            order = order * 1e-7 - node.demand
        elif luck < 0.65:
            closes = min(node.closes, network.nodes[DEPOT].closes, 1e9)
            order += closes - max(node.opens, network.limits.departure)
        while index and removed[index - 1].order > order:
            removed[index] = removed[index - 1]
            index -= 1
        removed[index].order, removed[index].customer = order, customer


@inlined
def _insert(network: Network, plan: Routes, move: Move, customer: int, best: float) -> bool:
    """Cost the insertions from the lowest bound up, and make the cheapest under `best`."""
    status, work, insertions = plan.status, move.work, move.insertions
    _list_insertions(network, plan, move, customer, best)
    chosen, unbent, overrun = insertions[0], NEVER, 0.0
    for _ in range(MAX_ROUTE_COSTS):
        lowest, bound = -1, best - 1e-7
        for index in range(move.tally.insertions):
            if insertions[index].bound < bound:
                lowest, bound = index, insertions[index].bound
        if lowest < 0:
            break
        insertion = insertions[lowest]
        insertion.bound = NEVER
        before = cost_of(status, plan.routes[insertion.route])
        cost = _cost_with(network, plan, work, insertion, customer, before + best)
        if cost < NEVER:
            best, chosen = cost - before, insertion
            unbent, overrun = work.answer.cost, work.answer.overrun
    if unbent == NEVER:
        return False
    touch(plan, move, chosen.route)
    if plan.general is None:
        _splice(network, plan, chosen, customer, unbent, overrun)
    else:
        size = read_route(plan, chosen.route, work.visits, customer, chosen.position)
        write_route(network, plan, chosen.route, work.visits, size, unbent, overrun)
    move.tally.change += best
    return True


@inlined
def _cost_with(
    network: Network,
    plan: Routes,
    work: Workspace,
    insertion: Insertion,
    customer: int,
    budget: float,
) -> float:
    """The `route_cost` after an insertion. Without a stop or an overrun, it is the distance."""
    limits, bare = network.limits, insertion.bare
    if plan.general is None and network.matrix is None and in_range(limits, bare):
        service = plan.routes[insertion.route].service + network.nodes[customer].minutes
        if bare * limits.pace + service <= limits.shift:
            work.answer.cost, work.answer.overrun = bare, 0.0
            return bare if bare < budget else NEVER
    size = read_route(plan, insertion.route, work.visits, customer, insertion.position)
    return route_cost(network, work, size, plan.status.penalty, budget)


@inlined
def _splice(
    network: Network, plan: Routes, insertion: Insertion, customer: int, cost: float, overrun: float
) -> None:
    """`write_route` in constant time, where a route keeps no timings."""
    route, link, node = plan.routes[insertion.route], plan.links[customer], network.nodes[customer]
    plan.status.cost += cost - route.cost
    plan.status.overrunning += (overrun > 0) - (route.overrun > 0)
    if insertion.previous == DEPOT:
        link.next, route.first = route.first, customer
    else:
        ahead = plan.links[insertion.previous]
        link.next, ahead.next = ahead.next, customer
        ahead.leg = distance_to(network, customer, insertion.previous)
    link.route, link.leg = insertion.route, network.distance[customer, link.next]
    if network.matrix is not None:
        route.driving += _added_minutes(network, insertion.previous, customer, link.next)
    route.size, route.bare, route.cost, route.overrun = (
        route.size + 1,
        insertion.bare,
        cost,
        overrun,
    )
    route.service, route.load = route.service + node.minutes, route.load + node.demand


@inlined
def _added_minutes(network: Network, previous: int, customer: int, following: int) -> float:
    there = minutes_between(network, previous, customer)
    onward = minutes_between(network, customer, following)
    return there + onward - minutes_between(network, previous, following)


@inlined
def _list_insertions(
    network: Network, plan: Routes, move: Move, customer: int, best: float
) -> None:
    """Look in the touched routes, the neighbours' and a few others, however many there are."""
    status, touched = plan.status, move.tally.touched
    status.insertions += 1
    move.tally.insertions = 0
    others, near, slot = status.vehicles, 0, 0
    if others > OTHER_ROUTES + NEAR_CUSTOMERS // 2:
        others = OTHER_ROUTES if others < MANY_ROUTES else 1
        near = min(NEAR_CUSTOMERS, network.neighbours.shape[1])
        slot = below(plan.random, status.vehicles - others + 1)
    for index in range(touched + near + others):
        if index < touched:
            number = move.touched[index].route
        elif index < touched + near:
            number = plan.links[network.neighbours[customer, index - touched]].route
        else:
            number = plan.in_use[slot + index - touched - near]
        if number != NO_ROUTE and plan.routes[number].scanned != status.insertions:
            plan.routes[number].scanned = status.insertions
            best = _scan_route(network, plan, move, customer, number, best)


@inlined
def _scan_route(
    network: Network, plan: Routes, move: Move, customer: int, number: int, best: float
) -> float:
    """List the insertions whose bound is under `best`, and return a cost that one surely meets.

    With one more customer, a route is no shorter than it was, nor than its new legs without
    stations. The bound is the `least_cost` of the longer of the two.
    """
    limits, status, route = network.limits, plan.status, plan.routes[number]
    node, general = network.nodes[customer], plan.general
    service, before = route.service + node.minutes, cost_of(status, route)
    length, per_distance, sure_within = _by_distance(network, network.charging, route)
    usual = 0.0 if network.charging is None else before / max(route.bare, EPSILON)
    if route.size == 0 or not carries(limits, route.load + node.demand):
        return best
    if (
        least_cost(network, general, length, route.driving, service, status.penalty) - before
        >= best
    ):
        return best
    way_out = network.distance[customer]
    previous, following = DEPOT, route.first
    inward, leg = distance_to(network, customer, DEPOT), network.distance[DEPOT, following]
    for position in range(1, route.size + 2):
        outward = way_out[following]
        bare = route.bare + inward + outward - leg
        if bare * per_distance - before < best and (
            general is None or _keeps_time(network, plan, previous, customer, following)
        ):
            least, driving = max(bare, length), route.driving
            if network.matrix is not None:
                driving += _added_minutes(network, previous, customer, following)
            bound = least_cost(network, general, least, driving, service, status.penalty) - before
            if network.charging is not None:
                bound = max(bound, LEAST_SHARE * (bare - route.bare) * usual)
            if bound < best and uniform(plan.random) >= status.blink_rate:
                insertion = move.insertions[move.tally.insertions]
                # Among equal bounds, the shorter bare route is the likelier.
                insertion.bound = bound + (bare - length) * 1e-10
                insertion.route, insertion.position = number, position
                insertion.previous, insertion.bare = previous, bare
                move.tally.insertions += 1
                if bare <= sure_within:
                    best = bound
        link = plan.links[following]
        inward = outward if network.matrix is None else distance_to(network, customer, following)
        previous, following, leg = following, link.next, link.leg
    return best


@inlined
def _by_distance(
    network: Network, charging: Charging | None, route: Route
) -> tuple[float, float, float]:
    """The route's least length, the least cost of a unit of it, and up to what length the
    `least_cost` is the cost itself."""
    if charging is None:
        return route.cost, 1.0, network.limits.range
    terms = charging.terms
    if terms.cost_is_distance:
        return route.cost - 1e-5, 1.0, terms.start
    is_sure = terms.depot_premium == 0 and not network.limits.windows
    return route.bare, terms.detour_cost, terms.start if is_sure else -1.0


@inlined
def _keeps_time(
    network: Network, plan: Routes, previous: int, customer: int, following: int
) -> bool:
    """Stations aside, whether the customer fits between these two."""
    arrived = then_drive(plan.heads[previous], minutes_between(network, previous, customer))
    service = visit(network, customer, 0.0)
    if arrived.earliest > service.latest:
        return False
    left = then_drive(join(arrived, service), minutes_between(network, customer, following))
    if has_free_departure(network.limits):
        return can_go_on(network, left, plan.tails[following])
    return left.earliest <= plan.tails[following].latest
