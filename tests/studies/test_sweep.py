import math
from dataclasses import replace

import pytest

from gvrp import InputError
from gvrp.studies.presets import PRESETS, preset_axes
from gvrp.studies.sweep import Sweep, keep_stations, parse_axis
from tests.support import random_instance

INSTANCE = random_instance(1, 8, 6)


def test_a_sweep_has_every_combination_but_no_run_twice():
    axes = {"method": ["swap", "savings"], "temperature": [1, 2], "cooling": [3, 4]}
    methods = [trial.settings.method for trial in Sweep([INSTANCE], axes, seeds=3).trials()]
    assert (methods.count("swap"), methods.count("savings")) == (12, 1)


def test_two_instances_of_one_name_are_told_apart():
    trials = Sweep([INSTANCE, random_instance(2)]).trials()
    assert [trial.instance.name for trial in trials] == ["instance", "instance (2)"]


def test_a_key_changes_with_anything_that_changes_the_run():
    moved = (*INSTANCE.places[:-1], replace(INSTANCE.places[-1], latitude=45.0))
    others = [replace(INSTANCE, places=moved), INSTANCE.with_figures(max_vehicles=2), INSTANCE]
    assert len({t.key for each in others for t in Sweep([each], seeds=2).trials()}) == 6


def test_a_fleet_question_has_one_baseline_of_unlimited_range():
    trials = Sweep([INSTANCE], {"range": [100, math.inf], "stations": [0, 2]}).trials()
    assert [(t.instance.vehicle.range, len(t.instance.closed)) for t in trials] == [
        (math.inf, 0),
        (100, 6),
        (100, 4),
    ]


def test_keeping_more_stations_only_adds_to_those_kept():
    closed = [keep_stations(INSTANCE, count).closed for count in range(7)]
    assert all(closed[count + 1] < closed[count] for count in range(6))


@pytest.mark.parametrize("name", PRESETS)
def test_every_preset_makes_several_runs(name):
    assert len(Sweep([INSTANCE], preset_axes(name, [INSTANCE])).trials()) >= 3


@pytest.mark.parametrize(
    ("axis", "text", "cause"),
    [
        ("temperature", "10, hot", "not 'hot'"),
        ("temperature", "nan", "must be a number"),
        ("iterations", "10,000", "no thousands separator"),
        ("iterations", "1.5", "whole number"),
        ("stations", "7", "has 6 stations"),
        ("range", "-5", "more than zero"),
        ("method", "magic", "must be one of"),
        ("cooling", ",", "at least one value"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(axis, text, cause):
    with pytest.raises(InputError, match=cause):
        Sweep([INSTANCE], {axis: parse_axis(axis, text)}).trials()


def test_a_setting_that_no_method_reads_is_refused():
    with pytest.raises(InputError, match="no temperature to set for exact"):
        Sweep([INSTANCE], {"method": ["exact"], "temperature": [1, 2]}).trials()
