"""The arc model (Erdoğan and Miller-Hooks, 2012), with loads, windows and charging added.

x is 1 on the arcs driven. The clock, the range used and the load each grow along those arcs.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from gvrp.engine.encoding import tours_of
from gvrp.engine.network import DEPOT
from gvrp.engine.records import FAR, Floats
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.unserved import shut_out
from gvrp.solvers.milp.graph import HOME, START, Arc, Graph, Vertex
from gvrp.solvers.milp.program import Program
from gvrp.solvers.runtime.monitor import Stopped
from gvrp.solvers.runtime.proof import Weights

STEPS_A_CHECK = 2_000

Limits = Callable[[int], tuple[float, float]]
"""The least and the most that a quantity can be at a node."""
Growth = Callable[[Vertex, Vertex], float]


class ArcModel:
    def __init__(self, instance: Instance) -> None:
        graph = Graph(instance)
        self._instance, self._graph, self._network = instance, graph, graph.network
        self.program = Program()
        self._x: dict[Arc, int] = {}
        self._into: dict[Vertex, list[int]] = defaultdict(list)
        self._out_of: dict[Vertex, list[int]] = defaultdict(list)
        self._used: dict[Vertex, int] = {}
        network, limits = graph.network, graph.network.limits
        # Between two customers a tour calls at each station once at most.
        self._most_legs = (len(graph.customers) + 1) * (len(network.nodes) - len(graph.customers))
        self._longest_leg = float(network.distance[network.distance <= limits.range].max())
        self._shift = float(limits.shift) if limits.shift < FAR else math.inf
        longest = self._most_legs * self._longest_leg
        longest = min(longest, self._shift / pace) if (pace := instance.travel.pace) else longest
        self.weights = Weights.of(instance, longest)

    def build(self, stopped: Stopped) -> bool:
        """False if stopped first. Each part yields after each arc."""
        parts = (self._arcs, self._visits, self._fuel, self._clock, self._load, self._order)
        steps = chain.from_iterable(part() for part in parts)
        return not any(stopped() for _ in islice(steps, 0, None, STEPS_A_CHECK))

    def _arcs(self) -> Iterator[None]:
        name = self._graph.name
        for customer in self._graph.customers:
            for tail, head in self._graph.arcs(customer):
                cost = self._leg(tail, head) + self.weights.vehicle * (tail == START)
                x = self._x[tail, head] = self.program.binary(f"x_{name(tail)}_{name(head)}", cost)
                self._out_of[tail].append(x)
                self._into[head].append(x)
                yield

    def _visits(self) -> Iterator[None]:
        """Each customer once, each copy once at most, as many arcs out as in, and the fleet."""
        require, limit = self.program.require, self._instance.fleet.max_vehicles
        optional, places = shut_out(self._instance), self._network.nodes["place"].tolist()
        for vertex in dict.fromkeys([*self._vertices(), *self._graph.customers]):
            if vertex.node == DEPOT:
                continue
            arrivals = [(x, 1.0) for x in self._into[vertex]]
            require([*arrivals, *((x, -1.0) for x in self._out_of[vertex])], 0, 0)
            if (limit or places[vertex.node] in optional) and not vertex.side:
                name = f"unserved_{self._graph.name(vertex)}"
                arrivals.append((self.program.variable(name, 0, 1, self.weights.unserved), 1.0))
            require(arrivals, -math.inf if vertex.side else 1, 1)
        if limit:
            require(((x, 1.0) for x in self._out_of[START]), upper=limit)
        for (tail, head), x in self._x.items():
            if tail < head and (head, tail) in self._x:
                require([(x, 1.0), (self._x[head, tail], 1.0)], upper=1)
            yield

    def _fuel(self) -> Iterator[None]:
        """The range used on arrival. It starts again from zero at every station."""
        graph, most = (
            self._graph,
            min(self._network.limits.range, self._most_legs * self._longest_leg),
        )
        if self._network.limits.range < FAR or self._network.nodes["rate"].any():
            self._used = self._variables(
                "used", lambda at: (graph.least_used[at], most - graph.least_needed[at])
            )
            for (tail, head), x in self._x.items():
                leg = self._leg(tail, head)
                if graph.is_customer(tail.node):
                    self._grows(self._used, (tail, head), leg)
                else:
                    self.program.require([(self._used[head], 1.0), (x, -leg)], lower=0)
                yield

    def _clock(self) -> Iterator[None]:
        """When service or refuelling starts."""
        graph, nodes, limits = self._graph, self._network.nodes, self._network.limits
        if (nodes["closes"] == FAR).all():
            return
        minutes, rates = nodes["minutes"].tolist(), nodes["rate"].tolist()
        drive = graph.minutes[np.isfinite(graph.minutes)].max()
        a_leg = drive + self._longest_leg * max(rates) + max(minutes)
        horizon = graph.earliest[np.isfinite(graph.earliest)].max() + self._most_legs * a_leg
        latest = np.minimum(graph.latest, horizon)

        def takes(tail: Vertex, head: Vertex) -> float:
            return float(minutes[tail.node] + graph.minutes[tail.node, head.node])

        clock = self._variables("clock", lambda at: (graph.earliest[at], latest[at]))
        free = limits.latest_departure > limits.departure and self._shift < math.inf
        # With a free departure, each stop also knows when its tour left.
        left = (
            self._variables("left", lambda at: (limits.departure, limits.latest_departure))
            if free
            else {}
        )
        for arc in self._x:
            tail, head = arc
            charging = [(self._used[tail], -rates[tail.node])] if rates[tail.node] else []
            before = left[head] if free and tail == START else clock[tail]
            self._if_driven(arc, [(clock[head], 1.0), (before, -1.0), *charging], takes(*arc))
            if free and head == HOME:
                terms = [(left[tail], 1.0), (clock[tail], -1.0), *charging]
                self._if_driven(arc, terms, takes(*arc) - self._shift)
            elif free and tail != START:
                self._if_driven(arc, [(left[tail], 1.0), (left[head], -1.0)], 0.0)
            yield
        self._fleet_holds(takes, self._shift)

    def _load(self) -> Iterator[None]:
        """What has been delivered, this stop included."""
        if self._instance.has_loads:
            demand, capacity = self._network.nodes["demand"].tolist(), self._network.limits.capacity
            yield from self._sums("load", demand, capacity)
            self._fleet_holds(lambda tail, head: demand[head.node], capacity)

    def _order(self) -> Iterator[None]:
        """The customers served so far. It forbids loops apart from the depot if no clock does."""
        nodes, first = self._network.nodes, self._network.limits.first_station
        if (nodes["closes"] == FAR).all() or (nodes["minutes"][1:first] < 1).any():
            ones = [float(self._graph.is_customer(node)) for node in range(len(nodes))]
            yield from self._sums("order", ones, len(self._graph.customers))

    def _sums(self, name: str, amounts: Sequence[float], most: float) -> Iterator[None]:
        total = self._variables(name, lambda at: (amounts[at], most))
        for tail, head in self._x:
            self._grows(total, (tail, head), amounts[head.node])
            yield

    def _variables(self, name: str, limits: Limits) -> dict[Vertex, int]:
        return {
            vertex: self.program.variable(
                f"{name}_{self._graph.name(vertex)}", *limits(vertex.node)
            )
            for vertex in self._vertices()
        }

    def _grows(self, at: dict[Vertex, int], arc: Arc, by: float) -> None:
        self._if_driven(arc, [(at[arc[1]], 1.0), (at[arc[0]], -1.0)], by)

    def _if_driven(self, arc: Arc, terms: list[tuple[int, float]], least: float) -> None:
        """sum(terms) >= least - M (1 - x), with the least M that will do."""
        big = least - self.program.least(terms)
        if big > 0:
            self.program.require([*terms, (self._x[arc], -big)], lower=least - big)

    def _fleet_holds(self, growth: Growth, each: float) -> None:
        """Implied by the rest, but it tightens the bound: all tours together fit their vehicles."""
        if each < math.inf:
            terms = ((x, growth(*arc) - each * (arc[0] == START)) for arc, x in self._x.items())
            self.program.require(terms, upper=0)

    def _vertices(self) -> list[Vertex]:
        return list(dict.fromkeys([*self._into, *self._out_of]))

    def _leg(self, tail: Vertex, head: Vertex) -> float:
        return self._network.distance.item(tail.node, head.node)

    def start_from(self, plan: Plan) -> tuple[int, NDArray[np.int32], Floats]:
        """The values of x for a plan, as HiGHS takes them."""
        tours = tours_of(self._network, plan)
        driven = {arc for tour in tours for arc in self._graph.arcs_of(tour)}
        values = np.array([arc in driven for arc in self._x], float)
        return len(values), np.array(list(self._x.values()), np.int32), values

    def tours_from(self, values: Sequence[float]) -> list[list[int]]:
        driven = [arc for arc, x in self._x.items() if values[x] > 0.5]
        following, tours = dict(driven), []
        for vertex in (head for tail, head in driven if tail == START):
            tour = []
            while vertex != HOME:
                tour.append(vertex.node)
                vertex = following[vertex]
            tours.append(tour)
        return tours
