"""The work of preparing a search is bounded, however many stations there are."""

from dataclasses import replace

import pytest

import gvrp
from gvrp import Instance, Place, Vehicle
from gvrp.engine import station_choice
from gvrp.engine.problem import Problem
from gvrp.model.unserved import required_customers
from gvrp.studies.generator import Recipe, generate


def chosen(instance, seconds=None):
    return station_choice.choose_stations(instance, seconds, lambda: None)


def test_dense_stations_are_thinned_and_the_run_says_so():
    assert len(chosen(generate(Recipe(50, 499)))) == 500
    result = gvrp.solve(generate(Recipe(50, 2000)), iterations=300, threads=1)
    assert result.best.feasible and result.best.served == 50
    used = int(result.notes[0].split("the search used ")[1].split()[0])
    assert 400 < used < 600 and "of the 2,001" in result.notes[0]


def test_a_long_run_takes_more_stations_only_where_they_are_sparse():
    assert len(chosen(generate(Recipe(50, 2000)), seconds=60)) < 600
    assert len(chosen(generate(Recipe(50, 2000), range=60), seconds=60)) > 1000


@pytest.fixture
def few_stations(monkeypatch):
    monkeypatch.setattr(station_choice, "MOST_STATIONS", 20)
    monkeypatch.setattr(station_choice, "MOST_GENERAL", 20)


def test_a_customer_keeps_the_stations_that_it_cannot_do_without(few_stations):
    road = [Place(f"R{k}", "station", 0, 9 * k) for k in range(1, 40)]
    town = [Place(f"T{k}", "station", 1 + k % 8, k // 8) for k in range(64)]
    customers = [Place("Near", "customer", 3, 3), Place("Far", "customer", 0, 355)]
    vehicle = Vehicle(range=10, speed=60, shift_hours=100)
    instance = Instance([Place("D", "depot", 0, 0), *town, *road, *customers], vehicle, "units")
    problem = Problem(instance)
    assert len(problem.stations) < len(instance.stations)
    assert len(problem.servable_alone) == len(required_customers(instance)) == 2


def test_fast_chargers_outlast_slow_ones(few_stations):
    instance = generate(Recipe(20, 200), consumption=0.2)
    fast = set(instance.stations[::50])
    places = [
        replace(place, power=150 if at in fast else 11) if place.kind != "customer" else place
        for at, place in enumerate(instance.places)
    ]
    kept = chosen(replace(instance, places=places))
    assert len(kept) < 30 and len(fast.intersection(kept)) >= 3
