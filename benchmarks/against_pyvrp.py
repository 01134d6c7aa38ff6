"""PyVRP, which cannot refuel, against the annealer. Both get unlimited range."""

import math
from typing import Any

import numpy as np

from benchmarks.peers import compare, parser_for
from gvrp import Instance, Plan
from gvrp.engine.encoding import build_network, plan_of
from gvrp.engine.network import DEPOT
from gvrp.model.settings import Settings
from gvrp.model.unserved import required_customers

SCALE = 1_000
"""PyVRP takes integers. Times are rounded up and the shift down, so its plans stay feasible."""


def solve(instance: Instance, settings: Settings) -> Plan:
    import pyvrp

    network = build_network(instance, required_customers(instance), ())
    nodes = network.nodes
    # Time is counted as the distance driven in it, so that its penalties start at a fair weight.
    service = np.ceil(nodes["minutes"] / network.limits.pace * SCALE)
    shift = math.floor(network.limits.shift / network.limits.pace * SCALE)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for y, x in instance.coordinates[nodes["place"]]],
        clients=[
            pyvrp.Client(at, service_duration=int(service[at])) for at in range(1, len(nodes))
        ],
        depots=[pyvrp.Depot(DEPOT)],
        vehicle_types=[pyvrp.VehicleType(len(nodes) - 1, shift_duration=shift)],
        distance_matrices=[_whole(np.rint(network.distance * SCALE))],
        duration_matrices=[_whole(np.ceil(network.distance * SCALE))],
    )
    stop = pyvrp.stop.MaxRuntime(settings.seconds or 30)
    best = pyvrp.solve(data, stop, seed=settings.seed, collect_stats=False).best
    tours = ([at.idx + 1 for at in tour.schedule() if at.is_client()] for tour in best.routes())
    return plan_of(network, tours)


def _whole(matrix: Any) -> Any:
    return matrix.astype(np.int64)


if __name__ == "__main__":
    options = parser_for("pyvrp", __doc__, our_seconds=30.0).parse_args()
    compare("pyvrp", solve, options.seeds, options, range=math.inf)
