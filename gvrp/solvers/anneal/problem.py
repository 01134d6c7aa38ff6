"""The bridge between an instance with its plans and the kernels with their nodes."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.unserved import required_customers
from gvrp.solvers.anneal.building import extend_greedily
from gvrp.solvers.anneal.chains import pumps_along
from gvrp.solvers.anneal.labels import new_pricer
from gvrp.solvers.anneal.network import build_network, node_places, pump_places
from gvrp.solvers.anneal.pricing import feasible_length
from gvrp.solvers.anneal.records import NEVER

Order = tuple[int, ...]
"""A tour as its customers' nodes."""


class Problem:
    """For one thread at a time. `check` is called often, and may raise to abandon the work."""

    def __init__(self, instance: Instance, check: Callable[[], None] = lambda: None) -> None:
        self.instance, self._check = instance, check
        self.places = node_places(instance, required_customers(instance))
        self._pumps = pump_places(instance)
        self._stops: dict[Order, tuple[int, ...]] = {}
        self.nodes = len(self.places)
        self.network = build_network(instance, self.places, check)
        self.pricer = new_pricer(self.nodes)
        for node in range(1, self.nodes):
            check()
            self.network.nodes["alone"][node] = self.length((node,))

    def length(self, order: Sequence[int]) -> float:
        """With the best refuelling stops, or `NEVER`."""
        self.pricer.visits["node"][1 : len(order) + 1] = order
        return feasible_length(self.network, self.pricer, len(order))

    def greedy(self, stopped: Callable[[], bool] = lambda: False) -> list[Order]:
        """Nearest neighbour, with each tour repaired for fuel and closed before it breaks a rule.

        It ends because each node can be served alone, which is what the rest get on Stop.
        """
        free, orders = np.ones(self.nodes, dtype=np.int8), []
        while free[1:].any() and not stopped():
            size = most = 0
            while size == most and not (size and stopped()):
                most += 20
                size = extend_greedily(self.network, self.pricer, size, most, free)
            if size == 0:
                raise RuntimeError("A customer that can be served alone was refused a tour.")
            orders.append(tuple(self.pricer.visits["node"][1 : size + 1].tolist()))
        return self._within_limit(orders + [(int(node) + 1,) for node in free[1:].nonzero()[0]])

    def repaired(self, plan: Plan) -> list[Order]:
        """Any plan made feasible: tours are split where they break a rule."""
        waiting = {place: node for node, place in enumerate(self.places) if node}
        orders: list[Order] = []
        for stops in plan.tours:
            order = tuple(waiting.pop(stop) for stop in stops if stop in waiting)
            while order:
                self._check()
                size = self._feasible_part(order)
                orders.append(order[:size])
                order = order[size:]
        return self._within_limit(orders + [(node,) for node in waiting.values()])

    def _feasible_part(self, order: Order) -> int:
        fits, fails = 1, len(order) + 1
        size = len(order)
        while fails - fits > 1:
            fits, fails = (size, fails) if self.length(order[:size]) < NEVER else (fits, size)
            size = (fits + fails) // 2
        return fits

    def _within_limit(self, orders: list[Order]) -> list[Order]:
        limit = self.instance.fleet.max_vehicles
        if limit is None or len(orders) <= limit:
            return orders
        return sorted(orders, key=len, reverse=True)[:limit]

    def plan(self, orders: Sequence[Order]) -> Plan:
        """These tours with their stations. Most are known from the calls before."""
        if len(self._stops) > 8 * len(orders):
            self._stops.clear()
        for order in orders:
            if order not in self._stops:
                self._stops[order] = self._with_stations(order)
        return Plan(self._stops[order] for order in orders)

    def least_vehicles(self) -> int:
        """No plan that serves everyone has fewer."""
        nodes, limits = self.network.nodes, self.network.limits
        by_load = nodes["demand"].sum() / limits["capacity"]
        by_time = nodes["service"].sum() / (limits["deadline"] - limits["departure"])
        return max(1, math.ceil(max(by_load, by_time)))

    def _with_stations(self, order: Order) -> tuple[int, ...]:
        self.length(order)
        stops = [self.places[node] for node in (0, *order, 0)]
        trail = self.pricer.quote["trail"]
        while trail >= 0:
            stop = self.pricer.stops[trail]
            pumps = pumps_along(self.network.stations.chains, stop["chain"])
            after = stop["position"] + 1
            stops[after:after] = [self._pumps[pump] for pump in pumps]
            trail = stop["previous"]
        return tuple(stops)
