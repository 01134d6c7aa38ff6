import pytest

from scripts.import_contract import ScriptsContract


@pytest.mark.parametrize(
    ("line", "kept"),
    [
        ("from gvrp.dashboard.solve import live", True),
        ("from gvrp import dashboard", True),
        ("import functools", True),
        ("from gvrp.formats.colours import tour_colour", False),
        ("from gvrp import solve", False),
        ("def show():\n    import gvrp", False),
    ],
)
def test_a_page_may_import_the_dashboard_and_nothing_below_it(tmp_path, monkeypatch, line, kept):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "app.py").write_text(line)
    options = {"files": ["app.py"], "may_import": ["gvrp.dashboard"]}
    assert ScriptsContract("pages", {}, options).check(None, verbose=False).kept == kept
