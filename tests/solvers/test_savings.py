from statistics import fmean

import numpy as np
import pytest

import gvrp
from gvrp.solvers.clusters import cluster
from tests.support import random_instance

# The improved columns for 20c3sU1 to 20c3sU10 in Chacón's report (2017).
REPORTED = {
    "savings": "1818.35 1614.15 1969.64 1508.41 1752.73 1668.16 1730.45 1718.67 1714.43 1309.52",
    "clusters": "1787.51 1613.53 1964.57 1487.15 1752.73 1668.16 1730.45 1718.67 1714.43 1309.52",
}


@pytest.mark.parametrize("method", REPORTED)
def test_plans_are_on_average_within_one_per_cent_of_the_report(shared, method):
    ratios = []
    for number, reported in enumerate(REPORTED[method].split(), start=1):
        instance = gvrp.read(shared / f"instances/emh/20c3sU{number}.txt")
        best = gvrp.solve(instance, method=method).best
        assert best.feasible
        ratios.append(best.distance / float(reported))
    assert fmean(ratios) <= 1.01


def test_clusters_is_never_worse_than_savings_and_sometimes_better():
    ranks = [
        [gvrp.solve(random_instance(seed, 20), method=name).best.rank for name in REPORTED]
        for seed in range(6)
    ]
    assert all(clusters <= savings for savings, clusters in ranks)
    assert any(clusters < savings for savings, clusters in ranks)


def test_no_station_in_a_savings_plan_is_redundant():
    instance = random_instance(3, 25, 8, range=120)
    best = gvrp.solve(instance, method="savings").best
    assert best.refuelling_stops > 0
    for stops in best.plan.tours:
        for at in range(1, len(stops) - 1):
            if stops[at] not in instance.customers:
                without = gvrp.Plan([stops[:at] + stops[at + 1 :]])
                assert not gvrp.evaluate(instance, without).tours[0].feasible


def test_cores_in_reach_of_each_other_share_a_cluster_and_strays_join_the_nearest():
    spots = np.array([0.0, 1, 2, 3, 10, 11, 12, 8, 30])
    labels = cluster(np.abs(spots[:, None] - spots), radius=1.0, least=3)
    assert labels.tolist() == [0, 0, 0, 0, 4, 4, 4, 4, 4]


@pytest.mark.parametrize("method", REPORTED)
def test_either_can_build_the_annealers_initial_plan(method):
    instance = random_instance(2, 20)
    annealed = gvrp.solve(instance, initial=method, iterations=200, threads=1)
    assert annealed.initial.distance == pytest.approx(
        gvrp.solve(instance, method=method).best.distance
    )
