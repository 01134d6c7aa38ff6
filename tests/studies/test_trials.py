import shutil
import subprocess
import sys

from tests.support import ROOT

PRINT_KEY = """
import gvrp
from gvrp.model.settings import Settings
from gvrp.studies.trials import Trial
print(Trial(gvrp.read("data/samples/2-central-chile.csv"), Settings()).key)
"""


def test_a_sweep_resumes_only_while_all_that_its_results_rest_on_is_unchanged(tmp_path):
    for folder in ("gvrp", "data"):
        shutil.copytree(ROOT / folder, tmp_path / folder)

    def key_after_editing(name):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        with (tmp_path / name).open("a") as file:
            file.write("\n\n")
        return subprocess.check_output([sys.executable, "-c", PRINT_KEY], cwd=tmp_path)

    first = key_after_editing("gvrp/dashboard/charts.py")
    assert key_after_editing("gvrp/cli/report.py") == first
    sources = ("gvrp/model/tour.py", "gvrp/engine/added.py", "data/best-known.csv")
    assert len({first, *map(key_after_editing, sources)}) == 1 + len(sources)
