import re

import pytest
import streamlit as st

from gvrp import evaluate, read, solve
from gvrp.dashboard.cost_bars import show_costs
from gvrp.dashboard.inspect.timeline import LOOKS
from gvrp.dashboard.inspect.verdict import show_faults
from gvrp.dashboard.solve.figures import _gap
from gvrp.dashboard.solve.run_table import _row
from gvrp.model.result import Result
from gvrp.model.settings import Settings
from tests.plans import electric_day_plan


@pytest.mark.parametrize("objective", ["time", "money"])
def test_a_costs_parts_differ_in_colour_and_agree_with_the_timeline(monkeypatch, objective):
    day, shown = electric_day_plan(), []
    monkeypatch.setattr(st, "html", shown.append)
    costs = dict.fromkeys(("vehicle_cost", "stop_cost", "distance_cost", "hour_cost"), 1)
    show_costs(evaluate(day.instance.with_figures(objective=objective, **costs), day.plan))
    keys = re.search('class="keys">(.*?)</div>', shown[0])[1]
    colours = {name: colour for colour, name in re.findall(r'(#\w+)"></i>(.*?) <b>', keys)}
    assert len(set(colours.values())) == len(colours) > 2
    if objective == "time":
        assert (colours["Driving"], colours["Charging"]) == (
            LOOKS["driving"][0],
            LOOKS["charging"][0],
        )


def test_the_run_table_names_a_method_as_the_list_of_methods_does():
    plan = electric_day_plan()
    assert "Neighbourhood search" in _row("red", Result(Settings(method="vns"), plan, plan))


def test_only_someone_who_has_chosen_no_tour_is_told_to_click_one(monkeypatch):
    hints = []
    monkeypatch.setattr(st, "caption", hints.append)
    show_faults(electric_day_plan(), tour_chosen=True)
    assert hints == []
    show_faults(electric_day_plan(), tour_chosen=False)
    assert "Click a tour" in hints[0]


@pytest.mark.parametrize(
    ("file", "gap", "note"),
    [
        ("cvrp/X-n101-k25.vrp", r"\+\d+\.\d\d%", "which is 27,591.00 units"),
        ("cec2020/E-n22-k4.evrp", r"\+\d+\.\d\d%", "which is 384.67 units"),
        ("solomon/R101.txt", r"\+\d+ vehicles", "which is 1,650.80 units, 19 vehicles"),
    ],
)
def test_the_gap_is_in_vehicles_where_those_rank_first_and_differ(shared, file, gap, note):
    instance = read(shared / "related" / file)
    plan = solve(instance, iterations=1, threads=1).initial
    shown = _gap(instance, plan)["Gap to best known"]
    assert re.fullmatch(gap, shown[0]) and shown[1] == note
