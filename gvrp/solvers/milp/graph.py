"""The vertices and arcs of the model, with enough station copies for any optimal plan.

Each customer has a copy of every station for the way on from it, and one for the way to it from
the depot. Calling at a station twice between two customers never helps, so no plan that matters
is lost and the model's bound holds for the problem itself.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gvrp.solvers.classic.network import DEPOT, Network


class Vertex(NamedTuple):
    node: int
    side: str = ""
    """`before` or `after` its owner for a station copy; `home` for the end of every tour."""
    owner: int = DEPOT


START, HOME = Vertex(DEPOT), Vertex(DEPOT, "home")
Arc = tuple[Vertex, Vertex]


class Graph:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.customers = [
            Vertex(node) for node in range(network.first_customer, len(network.nodes))
        ]
        self._stations = range(1, network.first_customer)
        nodes, distance = network.nodes, network.distance
        self.least_used = distance[: network.first_customer].min(axis=0)
        """On arrival at each node, which is also the least range needed to get on from it."""
        self.earliest = np.maximum(
            nodes["opens"], network.departure + distance[DEPOT] * network.pace
        )
        back = nodes["closes"][DEPOT] - distance[DEPOT] * network.pace - nodes["minutes"]
        self.latest = np.minimum(nodes["closes"], back)
        self._possible = self._possible_legs()

    def _possible_legs(self) -> list[list[bool]]:
        network, nodes = self.network, self.network.nodes
        used = self.least_used[:, None] + network.distance + self.least_used
        arrival = (self.earliest + nodes["minutes"])[:, None] + network.distance * network.pace
        possible = (used <= network.range) & (np.maximum(arrival, self.earliest) <= self.latest)
        possible &= nodes["demand"][:, None] + nodes["demand"] <= network.capacity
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
        first = self.network.first_customer
        owner, side = next(node for node in tour if node >= first), "before"
        path = [START]
        for node in tour:
            if node >= first:
                owner, side = node, "after"
            path.append(Vertex(node) if node >= first else Vertex(node, side, owner))
        return list(pairwise([*path, HOME]))

    def name(self, vertex: Vertex) -> str:
        if vertex.node == DEPOT:
            return vertex.side or "depot"
        place, owner = self.network.nodes["place"][[vertex.node, vertex.owner]]
        return f"s{place}{vertex.side}c{owner}" if vertex.side else f"c{place}"
