import gvrp
from gvrp.cli.instances import read_instances
from gvrp.model.unserved import shut_out
from gvrp.studies.samples import samples
from tests.inputs import EMH


def test_the_samples_span_the_sizes_and_only_one_has_customers_out_of_reach(monkeypatch):
    monkeypatch.delenv("GVRP_INSTANCES", raising=False)
    instances = [sample.read() for sample in samples()]
    assert sorted(len(each.customers) for each in instances) == [20, 36, 40, 45, 80, 100, 500]
    assert [each.name for each in instances if shut_out(each)] == [samples()[3].title]
    assert sum(i.has_loads and i.has_windows and i.charges_by_amount for i in instances) == 1
    assert not any(each.notes for each in instances)


def test_the_first_sample_needs_refuelling_and_visibly_untangles():
    result = gvrp.solve(samples()[0].read(), iterations=3000, threads=1)
    assert result.best.refuelling_stops and result.best.distance < 0.85 * result.initial.distance


def test_partial_charging_pays_on_the_priced_sample():
    instance = samples()[6].read()
    partial, full = (
        gvrp.solve(instance.with_figures(charging=charging), iterations=moves, threads=1).best
        for charging, moves in (("partial", 3000), ("full", 5000))
    )
    assert instance.sockets and instance.has_charger_choice and partial.cost < 0.97 * full.cost


def test_a_setting_adds_a_folder_of_instances(tmp_path, monkeypatch):
    (tmp_path / "emh").mkdir()
    (tmp_path / "emh" / "mine.txt").write_text(EMH)
    (tmp_path / "README.md").write_text("Not an instance.")
    monkeypatch.setenv("GVRP_INSTANCES", str(tmp_path))
    (extra,) = samples()[7:]
    assert extra.title == "emh/mine.txt" and len(extra.read().customers) == 2


def test_only_the_dashboards_list_of_a_folder_is_limited(tmp_path, monkeypatch):
    for name in "abc":
        (tmp_path / f"{name}.txt").write_text(EMH)
    monkeypatch.setattr("gvrp.studies.samples._MOST_LISTED", 2)
    monkeypatch.setenv("GVRP_INSTANCES", str(tmp_path))
    assert len(samples()[7:]) == 2 and len(read_instances([tmp_path], {})) == 3
