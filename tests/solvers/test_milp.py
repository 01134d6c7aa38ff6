import subprocess
import sys

import highspy
import pytest

import gvrp
from gvrp.solvers.milp import lp_text
from gvrp.solvers.runtime.highs import new_highs
from tests.support import random_instance


def test_the_exported_model_has_the_optimum_of_the_instance(tmp_path):
    instance = random_instance(5, 4, 2, ("loads", "charging"))
    (tmp_path / "model.lp").write_text(lp_text(instance))
    highs = new_highs()
    assert highs.readModel(str(tmp_path / "model.lp")) == highspy.HighsStatus.kOk
    highs.run()
    best = gvrp.solve(instance, method="exact").best
    assert best.served > 1
    assert highs.getInfo().objective_function_value == pytest.approx(best.distance)


def test_a_run_cut_short_claims_no_optimum_and_any_bound_is_true():
    instance = random_instance(2, 30, 2, range=400, shift_hours=10)
    result = gvrp.solve(instance, method="milp", seconds=1)
    assert result.best.feasible and not result.optimal
    assert "may not be optimal" in result.notes[0]
    assert (result.bound or 0) <= gvrp.solve(instance, iterations=20_000).best.distance


def test_a_process_that_stops_highs_at_work_exits_cleanly():
    script = """
import gvrp
from gvrp.studies.generator import Recipe, generate
reports = []
def soon_after_the_start(progress):
    reports.append(progress.phase)
    return reports.count("branching") > 2
gvrp.solve(generate(Recipe(40, 8)), method="milp", on_progress=soon_after_the_start)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
