import pytest

import gvrp
from tests.inputs import DAY, DAY_FLAGS, FILES, gvrp_command


@pytest.mark.parametrize("name", ["day.csv", "day.xlsx"])
def test_a_converted_table_needs_no_flags(tmp_path, name):
    gvrp_command("convert", FILES / "excel-spanish.csv", tmp_path / name, *DAY_FLAGS)
    assert gvrp.read(tmp_path / name) == gvrp.read(FILES / "clean.csv", **DAY)


def test_converting_to_emh_warns_of_the_change_of_rules(tmp_path):
    done = gvrp_command("convert", FILES / "clean.csv", tmp_path / "day.txt", *DAY_FLAGS)
    assert "--rules real" in done.stderr and len(gvrp.read(tmp_path / "day.txt").customers) == 10
