"""OR-Tools on the full problem: stations as optional copies, guided local search."""

import math
from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

import gvrp
from benchmarks.peers import Peer, compare, parser_for, vehicles_for_loads
from gvrp import Instance, Plan
from gvrp.cli.instances import read_instances
from gvrp.engine.encoding import build_network, plan_of, tours_of
from gvrp.engine.network import DEPOT, Network
from gvrp.engine.variant import useful_stations
from gvrp.model.settings import Settings
from gvrp.model.unserved import required_customers

SCALE = 10_000
"""OR-Tools takes integers. Use is rounded up and limits down, so its plans stay feasible."""


def solve(instance: Instance, settings: Settings, start: Plan | None = None) -> Plan:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    network = build_network(instance, required_customers(instance), useful_stations(instance))
    tours = tours_of(network, start or Plan())
    customers = range(1, network.limits.first_station)
    visits, copies = Counter(node for tour in tours for node in tour), 3 + len(customers) // 50
    stations = [
        s for s in range(customers.stop, len(network.nodes)) for _ in range(copies + visits[s])
    ]
    nodes = [DEPOT, *stations, *customers]
    only_loads = instance.vehicle.range == instance.minutes_on_the_road == math.inf
    # Vehicles that stand idle slow its search, so it gets enough and not many more.
    for_loads = 3 * vehicles_for_loads(instance) // 2 + 2
    enough = for_loads if only_loads else max(for_loads, len(customers) // 4 + 8)
    vehicles = max(len(tours), min(len(customers), enough))
    manager = pywrapcp.RoutingIndexManager(len(nodes), vehicles, 0)
    routing = pywrapcp.RoutingModel(manager)
    distance = network.distance[np.ix_(nodes, nodes)]
    routing.SetArcCostEvaluatorOfAllVehicles(_transit(routing, np.rint(distance * SCALE)))
    if instance.has_loads:
        demands = np.ceil(network.nodes["demand"][nodes] * SCALE).astype(np.int64).tolist()
        capacity = math.floor(network.limits.capacity * SCALE)
        routing.AddVectorDimension(demands, capacity, True, "load")
    if not only_loads:
        _add_shift_and_range(routing, manager, network, nodes)

    search = pywrapcp.DefaultRoutingSearchParameters()
    search.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.SAVINGS
    search.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    search.time_limit.FromMilliseconds(round(1000 * (settings.seconds or 30)))
    if tours:
        free = {node: [at for at, each in enumerate(nodes) if each == node] for node in visits}
        routes = [[manager.NodeToIndex(free[node].pop()) for node in tour] for tour in tours]
        routing.CloseModelWithParameters(search)
        first = routing.ReadAssignmentFromRoutes(routes, True)
        solution = routing.SolveFromAssignmentWithParameters(first, search)
    else:
        solution = routing.SolveWithParameters(search)
    if solution is None:
        return start or Plan()

    def tour_of(vehicle: int) -> list[int]:
        tour, index = [], routing.Start(vehicle)
        while not routing.IsEnd(index := solution.Value(routing.NextVar(index))):
            tour.append(nodes[manager.IndexToNode(index)])
        return tour

    return plan_of(network, map(tour_of, range(vehicles)))


def _transit(routing: Any, matrix: Any) -> int:
    return int(routing.RegisterTransitMatrix(matrix.astype(np.int64).tolist()))


def _add_shift_and_range(routing: Any, manager: Any, network: Network, nodes: list[int]) -> None:
    distance = network.distance[np.ix_(nodes, nodes)]
    refuels = np.array([node >= network.limits.first_station for node in nodes])
    minutes = network.nodes["minutes"][nodes, None] + distance * network.limits.pace
    shift = math.floor(network.limits.shift * SCALE)
    routing.AddDimension(_transit(routing, np.ceil(minutes * SCALE)), 0, shift, True, "time")
    # Slack pads the range used to a whole tank at a station, and leaving takes a tank off. That
    # needs no side constraint, which OR-Tools' quick move filters would not see.
    tank = math.floor(network.limits.range * SCALE)
    used = np.ceil(distance * SCALE) - tank * refuels[:, None]
    routing.AddDimension(_transit(routing, used), tank, tank, True, "fuel")
    fuel, left_out = routing.GetDimensionOrDie("fuel"), int(20 * SCALE * distance.max())
    for position in range(1, len(nodes)):
        index = manager.NodeToIndex(position)
        routing.AddDisjunction([index], 0 if refuels[position] else left_out)
        if refuels[position]:
            fuel.CumulVar(index).SetValue(tank)


def objection(instance: Instance) -> str | None:
    by_amount = instance.charges_by_amount or instance.rules_by_amount
    if instance.has_windows or by_amount:
        return "holds range, shift and loads only"
    return None


ORTOOLS = Peer("ortools", solve, objection, seeded=False)


def _from_given(starts: dict[Instance, Plan], instance: Instance, settings: Settings) -> Plan:
    return solve(instance, settings, starts[instance])


def main() -> None:
    parser = parser_for("ortools", __doc__, our_seconds=0.3)
    parser.add_argument(
        "--warm", action="store_true", help="hand OR-Tools our savings plan, which serves everyone"
    )
    options = parser.parse_args()
    if not options.warm:
        compare(ORTOOLS, options)
        return
    instances = read_instances(options.paths, {})
    starts = {each: gvrp.solve(each, method="savings").best.plan for each in instances}
    compare(replace(ORTOOLS, name="ortools-warm", solve=partial(_from_given, starts)), options)


if __name__ == "__main__":
    main()
