"""The arc model of the G-VRP with station copies, solved by HiGHS."""

import math
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import highspy

from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.settings import Settings
from gvrp.model.unserved import required_customers
from gvrp.solvers import savings
from gvrp.solvers.classic import construction
from gvrp.solvers.classic.highs import run_highs
from gvrp.solvers.classic.network import network_of, too_large, useful_pumps
from gvrp.solvers.classic.proof import Weights, conclude
from gvrp.solvers.milp.graph import Graph
from gvrp.solvers.milp.model import ArcModel
from gvrp.solvers.monitor import Monitor
from gvrp.solvers.waiting import begin, never, watch

TITLE = "Integer program (arc model)"
SUMMARY = "The textbook model on HiGHS. Gives a lower bound; proves only a handful of customers."
USES = frozenset({"seconds"})

SECONDS = 30.0
MAX_CUSTOMERS, MAX_STATIONS, MAX_ARCS = 120, 100, 120_000


def objection(instance: Instance) -> str | None:
    if size := too_large(instance, customers=MAX_CUSTOMERS, stations=MAX_STATIONS):
        return size
    customers, pumps = len(required_customers(instance)), len(useful_pumps(instance))
    arcs = customers * (pumps + 1) * (customers + 2 * pumps + 1)
    if arcs > MAX_ARCS:
        return f"the instance is too large, with up to {arcs:,} arcs; the limit is {MAX_ARCS:,}."
    return None


def fit(instance: Instance, settings: Settings) -> Settings:
    return replace(settings, threads=1, seconds=settings.seconds or SECONDS)


def run(monitor: Monitor, start: Plan | None) -> None:
    if not begin(monitor, construction.rehearse):
        return
    instance, building = monitor.instance, watch(monitor, "building the model")
    first = savings.build(instance, building)
    monitor.offer(first)
    if not first.tours:
        conclude(monitor, Weights(0, 0), 0.0)
        return
    model = ArcModel(instance, Graph(network_of(instance)))
    bound = _branch(monitor, model, first) if model.build(building) else -math.inf
    conclude(monitor, model.weights, bound)


def lp_text(instance: Instance) -> str:
    """The model as an LP file, for any solver. Variables name places by their position."""
    if reason := objection(instance):
        raise InputError(f"The milp method has no model to export: {reason}")
    model = ArcModel(instance, Graph(network_of(instance)))
    model.build(never)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.lp")
        model.program.highs(named=True).writeModel(str(path))
        return path.read_text()


def _branch(monitor: Monitor, model: ArcModel, first: Plan) -> float:
    """Offer each plan that HiGHS finds, and return its last bound."""
    highs, finished = model.program.highs(), watch(monitor, "branching")
    found: list[Plan] = []
    bounds = [-math.inf]

    def improved(event: Any) -> None:
        found.append(model.plan_from(event.data_out.mip_solution))

    def looked_up(event: Any) -> None:
        bounds[0] = max(bounds[0], event.data_out.mip_dual_bound)

    def offer_found() -> None:
        while found:
            monitor.offer(found.pop(0))

    def keep_going() -> bool:
        offer_found()
        return not finished()

    highs.cbMipImprovingSolution.subscribe(improved)
    highs.cbMipInterrupt.subscribe(looked_up)
    # The default lets a big-M constraint slip by more than the evaluator allows.
    highs.setOptionValue("mip_feasibility_tolerance", 1e-8)
    highs.setOptionValue("time_limit", monitor.settings.seconds or SECONDS)
    highs.setSolution(*model.start_from(first))
    if run_highs(highs, keep_going):
        info = highs.getInfo()
        if info.primal_solution_status == highspy.kSolutionStatusFeasible:
            found.append(model.plan_from(highs.getSolution().col_value))
            bounds[0] = max(bounds[0], info.mip_dual_bound)
    offer_found()
    return bounds[0]
