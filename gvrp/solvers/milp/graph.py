"""The vertices and arcs of the model, with enough station copies for any optimal plan.

Each customer has a copy of every station for the way on from it, and one for the way to it from
the depot. Calling at a station twice between two customers never helps, so no plan that matters
is lost and the model's bound holds for the problem itself.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gvrp.engine.encoding import build_network
from gvrp.engine.network import DEPOT
from gvrp.engine.records import FAR
from gvrp.engine.variant import useful_stations
from gvrp.model.instance import Instance
from gvrp.model.travel import least_sums
from gvrp.model.unserved import possible_customers


class Vertex(NamedTuple):
    node: int
    side: str = ""
    """`before` or `after` its owner for a station copy; `home` for the end of every tour."""
    owner: int = DEPOT


START, HOME = Vertex(DEPOT), Vertex(DEPOT, "home")
Arc = tuple[Vertex, Vertex]


class Graph:
    def __init__(self, instance: Instance) -> None:
        network = build_network(instance, possible_customers(instance), useful_stations(instance))
        self.network, nodes, limits = network, network.nodes, network.limits
        self.customers = [Vertex(node) for node in range(1, limits.first_station)]
        self._stations = range(limits.first_station, len(nodes))
        self.minutes = instance.travel.legs(nodes["place"], nodes["place"])[1]
        # Bounds go by way of any places, so they hold without the triangle inequality.
        shortest, quickest = least_sums(network.distance), least_sums(self.minutes)
        self.least_used = shortest[[DEPOT, *self._stations]].min(axis=0)
        """On arrival at each node."""
        self.least_needed = shortest[:, [DEPOT, *self._stations]].min(axis=1)
        """To get on from it."""
        self.earliest = np.maximum(nodes["opens"], limits.departure + quickest[DEPOT])
        closes = np.where(nodes["closes"] < FAR, nodes["closes"], np.inf)
        self.latest = np.minimum(
            closes, closes[DEPOT] - np.minimum(quickest[:, DEPOT], FAR) - nodes["minutes"]
        )
        self._possible = self._possible_legs()

    def is_customer(self, node: int) -> bool:
        return DEPOT < node < self._stations.start

    def _possible_legs(self) -> list[list[bool]]:
        network, nodes = self.network, self.network.nodes
        used = self.least_used[:, None] + network.distance + self.least_needed
        arrival = (self.earliest + nodes["minutes"])[:, None] + self.minutes
        possible = used <= network.limits.range
        possible &= np.maximum(arrival, self.earliest) <= np.minimum(self.latest, FAR)
        possible &= nodes["demand"][:, None] + nodes["demand"] <= network.limits.capacity
        possible &= (self.earliest <= self.latest)[:, None]
        np.fill_diagonal(possible, False)
        return list(possible.tolist())

    def arcs(self, customer: Vertex) -> Iterator[Arc]:
        """Those from the depot to this customer, and from it to the next or home."""
        before, after = (
            [Vertex(station, side, customer.node) for station in self._stations]
            for side in ("before", "after")
        )
        onward = [other for other in self.customers if other != customer]
        for tails, heads in (
            ([START, *before], [*before, customer]),
            ([customer, *after], [*after, *onward, HOME]),
        ):
            for tail in tails:
                possible = self._possible[tail.node]
                yield from ((tail, head) for head in heads if possible[head.node])

    def arcs_of(self, tour: Sequence[int]) -> list[Arc]:
        """The arcs that a tour of nodes drives."""
        owner, side = next(filter(self.is_customer, tour)), "before"
        path = [START]
        for node in tour:
            if self.is_customer(node):
                owner, side = node, "after"
            path.append(Vertex(node) if self.is_customer(node) else Vertex(node, side, owner))
        return list(pairwise([*path, HOME]))

    def name(self, vertex: Vertex) -> str:
        if vertex.node == DEPOT:
            return vertex.side or "depot"
        place, owner = self.network.nodes["place"][[vertex.node, vertex.owner]]
        return f"s{place}{vertex.side}c{owner}" if vertex.side else f"c{place}"
