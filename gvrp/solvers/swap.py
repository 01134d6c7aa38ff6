"""The annealer of Chacón's report (2017), with the Metropolis rule.

The greedy plan is laid out in one array, and every pair of positions is swapped in turn. A swap
that breaks a rule is undone. The array never changes its length, so no station or tour is added.
"""

from dataclasses import replace

import numpy as np

from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.settings import Settings
from gvrp.model.unserved import required_customers
from gvrp.solvers.anneal import greedy_plan
from gvrp.solvers.classic.network import (
    DEPOT,
    Integers,
    Network,
    network_of,
    plan_of,
    too_large,
    tours_of,
)
from gvrp.solvers.classic.swapping import STATE, Chain, try_swaps
from gvrp.solvers.monitor import REPORT_SECONDS, Monitor
from gvrp.solvers.waiting import begin

TITLE = "Swap annealing (2017 report)"
SUMMARY = "Anneals by swapping two stops. It cannot add a station, so it sticks early."
USES = frozenset({"seconds", "iterations", "seed", "temperature", "cooling", "reheats"})

TEMPERATURE, COOLING, ITERATIONS = 100.0, 1.0, 10_000
SLICES_A_CYCLE, LARGEST_SLICE = 40, 5_000

objection = too_large


def fit(instance: Instance, settings: Settings) -> Settings:
    return replace(
        settings,
        threads=1,
        temperature=settings.temperature or TEMPERATURE,
        cooling=settings.cooling or COOLING,
        iterations=settings.iterations or (None if settings.seconds else ITERATIONS),
    )


def run(monitor: Monitor, start: Plan | None) -> None:
    if not begin(monitor, _rehearse):
        return
    instance, settings = monitor.instance, monitor.settings
    network, plan = network_of(instance), greedy_plan(instance)
    monitor.offer(plan)
    chain = _chain(instance, network, plan)
    if len(chain.stops) < 4:
        return
    state, random = chain.state[0], np.random.default_rng(settings.seed)
    hottest, cycles, cycle, offered = settings.temperature, settings.reheats + 1, 0, 0
    state["temperature"], state["cooling"] = hottest, settings.cooling
    limit, shown = settings.iterations or 2**62, 0.0
    size = min(max(1, limit // (SLICES_A_CYCLE * cycles)), LARGEST_SLICE)
    monitor.tick("swapping", temperature=hottest)
    while not monitor.finished:
        changes, due = monitor.take_changes(), int(monitor.fraction * cycles)
        hottest = changes.temperature or hottest
        state["cooling"] = changes.cooling or state["cooling"]
        if changes.reheat or changes.temperature or due > cycle:
            state["temperature"], cycle = hottest, due
        count = min(size, limit - monitor.iterations)
        kept = try_swaps(network, chain, random.random(count))
        monitor.iterations += count
        if state["best_iteration"] > offered:
            offered = int(state["best_iteration"])
            monitor.offer(_plan(network, chain.best), offered)
        if monitor.seconds >= shown + REPORT_SECONDS / 2:
            monitor.current, shown = _plan(network, chain.stops), monitor.seconds
        monitor.tick(
            "swapping",
            current_distance=float(state["distance"]),
            temperature=float(state["temperature"]),
            acceptance=kept / count,
        )


def _chain(instance: Instance, network: Network, plan: Plan) -> Chain:
    tours = tours_of(network, plan)
    stops = np.array([DEPOT, *(node for tour in tours for node in (*tour, DEPOT))], np.int32)
    state = np.zeros(1, STATE)
    state["left"] = state["right"] = 1
    state["distance"] = network.distance[stops[:-1], stops[1:]].sum()
    longest_plan = len(stops) * network.distance.max()
    state["vehicle_cost"] = (
        instance.fleet.vehicle_cost + longest_plan * instance.fleet.fewest_vehicles
    )
    if (stops >= network.first_customer).sum() < len(required_customers(instance)):
        # The fleet limit leaves customers out, so no vehicle may stay at home.
        state["vehicle_cost"] = -longest_plan
    return Chain(stops, stops.copy(), state)


def _plan(network: Network, stops: Integers) -> Plan:
    pieces = np.split(stops, np.flatnonzero(stops == DEPOT))
    return plan_of(network, (piece[1:].tolist() for piece in pieces))


def _rehearse(instance: Instance) -> None:
    network = network_of(instance)
    try_swaps(network, _chain(instance, network, greedy_plan(instance)), np.zeros(1))
