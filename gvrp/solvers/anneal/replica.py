"""One annealing chain, steered from Python between slices of compiled moves."""

from collections.abc import Sequence

import numpy as np

from gvrp.solvers.anneal.building import adopt
from gvrp.solvers.anneal.problem import Order, Problem
from gvrp.solvers.anneal.tours import new_tours

Rank = tuple[int, int, float]


class Replica:
    def __init__(self, problem: Problem, orders: Sequence[Order], seed: Sequence[int]) -> None:
        self._problem, fleet = problem, problem.instance.fleet
        self.plan = new_tours(problem.nodes)
        status = self.status = self.plan.status
        status["random"] = np.random.default_rng(seed).integers(1, 2**63)
        status["removed"], status["longest_string"] = 10, 10
        status["tail_rate"], status["split_rate"] = 0.1, 0.01
        status["pool_margin"] = -1
        dearest = 1 + problem.network.nodes["alone"].max()
        status["fewest"] = fleet.fewest_vehicles
        status["vehicle_cost"] = fleet.vehicle_cost + 10 * dearest * fleet.fewest_vehicles
        status["absence_cost"] = 100 * (dearest + status["vehicle_cost"])
        status["limit"] = min(fleet.max_vehicles or problem.nodes, problem.nodes)
        self.adopt(orders)

    def adopt(self, orders: Sequence[Order]) -> None:
        customers = np.array([node for order in orders for node in (*order, 0)], dtype=np.int32)
        adopt(self._problem.network, self.plan, self._problem.pricer, customers)

    @property
    def rank(self) -> Rank:
        """Of its best plan; lower is better."""
        status, fleet = self.status, self._problem.instance.fleet
        vehicles = int(status["best_vehicles"])
        cost = float(status["best_length"]) + vehicles * fleet.vehicle_cost
        return int(status["best_absent"]), vehicles if fleet.fewest_vehicles else 0, cost

    def best(self) -> list[Order]:
        following, firsts = self.plan.links["best_next"].tolist(), self.plan.tours["best_first"]
        orders = []
        for node in firsts[firsts > 0].tolist():
            order = []
            while node:
                order.append(node)
                node = following[node]
            orders.append(tuple(order))
        return orders
