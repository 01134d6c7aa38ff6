"""Seeded random instances around any depot."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gvrp.formats.figures import override
from gvrp.model.distances import Floats, convert
from gvrp.model.errors import InputError, require_choice, require_count, require_number
from gvrp.model.instance import MAX_PLACES, MAX_STATIONS, Instance
from gvrp.model.place import Kind, Place
from gvrp.model.rules import UNITS
from gvrp.model.vehicle import Vehicle

LAYOUTS = ("uniform", "clustered")
VEHICLE = Vehicle(300.0, 60.0, shift_hours=10.0, service_minutes=20.0, refuel_minutes=15.0)
"""In kilometres, like the radii."""
RADIUS, MAX_RADIUS = 180.0, 10_000.0
CLUSTER_WIDTH = 0.08
"""The standard deviation of a cluster, as a share of the radius."""


@dataclass(frozen=True)
class Recipe:
    customers: int = 50
    stations: int = 8
    layout: str = "uniform"
    latitude: float = 37.54
    longitude: float = -77.44
    radius: float | None = None
    """How far from the depot the places lie, in the instance's unit."""
    seed: int = 1

    def __post_init__(self) -> None:
        require_count("Stations", self.stations, least=0, most=MAX_STATIONS)
        require_count("Customers", self.customers, most=MAX_PLACES - 1 - self.stations)
        require_choice("Layout", self.layout, LAYOUTS)
        require_count("Seed", self.seed, least=0)
        if self.radius is not None:
            require_number("Radius", self.radius, positive=True)
        if not (abs(self.latitude) <= 90 and abs(self.longitude) <= 180):
            raise InputError(
                "The depot needs a latitude within ±90 and a longitude within ±180, "
                f"not {self.latitude:g}, {self.longitude:g}."
            )

    @property
    def name(self) -> str:
        return f"{self.layout}-{self.customers}c-{self.stations}s-seed{self.seed}"


def generate(recipe: Recipe, **figures: Any) -> Instance:
    """With one seed, asking for more stations keeps the customers and the earlier stations."""
    from geopy.distance import great_circle

    unit = figures.get("unit") or "km"
    require_choice("Unit", unit, UNITS)
    radius = RADIUS if recipe.radius is None else convert(recipe.radius, unit, "km")
    if radius > MAX_RADIUS:
        raise InputError(f"Radius must be at most {convert(MAX_RADIUS, 'km', unit):,.0f} {unit}.")

    def place(name: str, kind: Kind, east: float, north: float) -> Place:
        point = great_circle(radius * math.hypot(east, north)).destination(
            (recipe.latitude, recipe.longitude), math.degrees(math.atan2(east, north))
        )
        return Place(name, kind, round(point.latitude, 6), round(point.longitude, 6))

    for_stations, for_customers = np.random.default_rng(recipe.seed).spawn(2)
    scatter = _in_disc if recipe.layout == "uniform" else _in_clusters
    stations = _in_disc(for_stations, recipe.stations)
    customers = scatter(for_customers, recipe.customers)
    places = (
        Place("D", Kind.DEPOT, recipe.latitude, recipe.longitude),
        *(place(f"S{number}", Kind.STATION, *at) for number, at in enumerate(stations, start=1)),
        *(place(f"C{number}", Kind.CUSTOMER, *at) for number, at in enumerate(customers, start=1)),
    )
    return override(Instance(places, VEHICLE, name=recipe.name), figures)


def _in_disc(random: np.random.Generator, count: int) -> Floats:
    area, turn = random.random((count, 2)).T
    angle = 2 * np.pi * turn
    return np.sqrt(area)[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])


def _in_clusters(random: np.random.Generator, count: int) -> Floats:
    centres = (1 - 2 * CLUSTER_WIDTH) * _in_disc(random, max(2, round(math.sqrt(count) * 0.7)))
    points = random.choice(centres, count) + random.normal(0, CLUSTER_WIDTH, (count, 2))
    return np.asarray(points / np.maximum(1.0, np.hypot(*points.T))[:, None])
