import shutil
import subprocess
import sys

import gvrp
from gvrp.model.settings import Settings
from gvrp.studies import trials
from tests.support import ROOT

PRINT_KEY = """
import gvrp
from gvrp.model.settings import Settings
from gvrp.studies.trials import Trial
print(Trial(gvrp.read("data/samples/2-central-chile.csv"), Settings()).key)
"""


def test_a_sweep_resumes_only_while_all_that_its_results_rest_on_is_unchanged(
    tmp_path, monkeypatch
):
    for folder in ("gvrp", "data"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    instance = gvrp.read(tmp_path / "data/samples/2-central-chile.csv")
    monkeypatch.setattr(gvrp, "__file__", tmp_path / "gvrp/__init__.py")
    monkeypatch.setattr(trials, "KNOWN_FILE", tmp_path / "data/best-known.csv")
    monkeypatch.setattr(trials, "_code_digest", trials._code_digest.__wrapped__)

    def key_after_editing(name):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        with (tmp_path / name).open("a") as file:
            file.write("\n\n")
        return trials.Trial(instance, Settings()).key

    first = subprocess.check_output([sys.executable, "-c", PRINT_KEY], cwd=tmp_path, text=True)
    first = first.strip()
    assert key_after_editing("gvrp/dashboard/charts.py") == first
    assert key_after_editing("gvrp/cli/report.py") == first
    sources = ("gvrp/model/tour.py", "gvrp/engine/added.py", "data/best-known.csv")
    assert len({first, *map(key_after_editing, sources)}) == 1 + len(sources)
