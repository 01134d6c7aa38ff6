"""What a chain keeps about its routes, move after move."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gvrp.engine.operators.move import new_move
from gvrp.engine.problem import Problem
from gvrp.solvers.anneal.chain import Chain
from tests.support import on_one_way_streets, on_random_travel, random_instance


def route_figures(chain):
    routes = chain._plan.routes
    driven = np.sort(routes[routes["size"] > 0], order="first")
    return np.array([driven[name] for name in ("first", "size", "bare", "driving", "service")])


@given(st.integers(0, 10_000), st.sampled_from([None, on_one_way_streets, on_random_travel]))
def test_figures_kept_up_by_insertions_are_those_of_the_routes_written_afresh(seed, travel):
    instance = random_instance(seed, customers=15, stations=4)
    problem = Problem(travel(instance, seed) if travel else instance)
    move, rng = new_move(problem.new_workspace()), np.random.default_rng(seed)
    searched, afresh = Chain(problem, move, rng), Chain(problem, move, rng)
    searched.restart(problem.greedy())
    searched.cool(100.0, 100.0, 200, linear=False)
    searched.anneal(200, np.zeros(1, np.int32))
    afresh.restart(searched.current())
    assert route_figures(searched) == pytest.approx(route_figures(afresh))
