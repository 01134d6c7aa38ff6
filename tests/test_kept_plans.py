import subprocess
import sys

import gvrp
from benchmarks.keep_plans import KEPT, beats_known
from gvrp.formats.plan_file import read_plan


def test_every_kept_plan_beats_its_known_value_and_passes_the_independent_checker(shared):
    files = sorted(KEPT.glob("*.json"))
    assert files
    for file in files:
        source = next((shared / "instances").glob(f"[ae]*/{file.stem}.*"))
        instance = gvrp.read(source)
        assert beats_known(gvrp.evaluate(instance, read_plan(instance, file.read_bytes()))), file
        checker = shared / ("check_evrptw.py" if instance.planar else "check_plan.py")
        subprocess.run([sys.executable, checker, source, file], check=True, capture_output=True)
