"""One problem to solve: places, a vehicle, a fleet and rules."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from gvrp.model.curve import Curve, curve_of, flat
from gvrp.model.distances import Floats, Metric, convert
from gvrp.model.errors import InputError, require_choice
from gvrp.model.figure import Figure, figures_in
from gvrp.model.objective import Objective
from gvrp.model.outlet import Outlet, outlets_at
from gvrp.model.place import Kind, Place
from gvrp.model.roads import Roads
from gvrp.model.rules import PLANE_UNIT, UNITS, Rules
from gvrp.model.travel import Matrices, MatrixTravel, StraightTravel, Travel
from gvrp.model.vehicle import Fleet, Vehicle

MAX_PLACES = 12_000
"""The search keeps every distance in memory: 1.2 GB at this size."""
MAX_STATIONS = 2_000
DAY = 24 * 60

FIGURES = {figure.name: figure for part in (Vehicle, Fleet, Rules) for figure in figures_in(part)}


@dataclass(frozen=True)
class Instance:
    """Immutable. Plans and evaluations refer to places by their position in `places`."""

    places: tuple[Place, ...] = field(repr=False)
    vehicle: Vehicle
    unit: str = "km"
    """`mi`, `km`, or `units` for places on a plane."""
    rules: Rules = field(default_factory=Rules)
    fleet: Fleet = field(default_factory=Fleet)
    left_out: frozenset[int] | None = None
    """The customers that an AB file excludes; it stands in for the published one-stop rule."""
    closed: frozenset[int] = frozenset()
    """Stations that give no fuel."""
    name: str = field(default="instance", compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    """What the reader wants the user to know: assumptions, doubts, stations dropped."""
    matrices: Matrices | None = None
    """The figures of each leg, where they do not follow from the coordinates."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "places", tuple(self.places))
        require_choice("Unit", self.unit, (*UNITS, PLANE_UNIT))
        self._check_counts()
        if not self.planar:
            self._check_coordinates()
        if self.matrices is not None and self.matrices.size != len(self.places):
            size = self.matrices.size
            raise InputError(f"The matrices are for {size} places, not {len(self.places)}.")
        if not self.closed <= set(self.stations):
            raise InputError("Only a station can be closed.")
        if not (self.left_out or set()) <= set(self.customers):
            raise InputError("Only a customer can be left out.")
        if self.vehicle.consumption is None and self.charges_by_amount:
            raise InputError("A charging power needs the vehicle's consumption as well.")

    def _check_counts(self) -> None:
        depots = [self.places[index].id for index in self._of_kind(Kind.DEPOT)]
        if not depots:
            raise InputError("There is no depot.")
        if len(depots) > 1:
            raise InputError(f"There must be one depot, not {len(depots)}: {', '.join(depots)}.")
        if not self.customers:
            raise InputError("There are no customers.")
        for what, count, most in (
            ("places", len(self.places), MAX_PLACES),
            ("stations", len(self.stations), MAX_STATIONS),
        ):
            if count > most:
                raise InputError(f"There are {count:,} {what}; the limit is {most:,}.")

    def _check_coordinates(self) -> None:
        for place in self.places:
            for axis, value, most in (
                ("latitude", place.latitude, 90),
                ("longitude", place.longitude, 180),
            ):
                if abs(value) > most:
                    raise InputError(f"The {axis} of {place.id}, {value:g}, is beyond ±{most}.")

    def _of_kind(self, kind: Kind) -> tuple[int, ...]:
        return tuple(index for index, place in enumerate(self.places) if place.kind is kind)

    @cached_property
    def depot(self) -> int:
        return self._of_kind(Kind.DEPOT)[0]

    @cached_property
    def customers(self) -> tuple[int, ...]:
        return self._of_kind(Kind.CUSTOMER)

    @cached_property
    def stations(self) -> tuple[int, ...]:
        return self._of_kind(Kind.STATION)

    @cached_property
    def refuelling_places(self) -> tuple[int, ...]:
        """The depot, unless the rules forbid that, then the stations that are not closed."""
        stations = tuple(index for index in self.stations if index not in self.closed)
        return (self.depot, *stations) if self.rules.depot_refuels else stations

    @property
    def planar(self) -> bool:
        return self.unit == PLANE_UNIT

    @property
    def in_minutes(self) -> bool:
        """Whether its times are real minutes. On most planes they have no unit."""
        return not self.planar or self.rules.in_minutes

    @cached_property
    def has_windows(self) -> bool:
        return any(place.has_window for place in self.places)

    @cached_property
    def windows_bind(self) -> bool:
        """Whether any window is narrower than the working day."""
        departure, deadline = self.departure, self.deadline
        return any(place.opens > departure or place.closes < deadline for place in self.places)

    @property
    def timed(self) -> bool:
        """Whether time means anything. In `.vrp` and `.evrp` files it only repeats the distance."""
        return not self.planar or self.has_windows or self.vehicle.shift_hours < math.inf

    @cached_property
    def has_demands(self) -> bool:
        return any(place.demand for place in self.places)

    @cached_property
    def has_loads(self) -> bool:
        return self.vehicle.capacity < math.inf and self.has_demands

    @cached_property
    def charges_by_amount(self) -> bool:
        """Whether a refuelling stop takes longer the emptier the tank is."""
        return (
            self.vehicle.power is not None
            or any(self.places[index].peak_power for index in self.refuelling_places)
            or self._taper != flat(None)
        )

    @cached_property
    def sockets(self) -> tuple[int, ...]:
        """The customers at which this vehicle can charge."""
        if self.vehicle.consumption is None or self.vehicle.range == math.inf:
            return ()
        return tuple(c for c in self.customers if self.places[c].power or self.places[c].chargers)

    @cached_property
    def has_prices(self) -> bool:
        prices = [self.vehicle.fuel_price, *(place.price for place in self.places)]
        prices += [each.price for place in self.places for each in place.chargers]
        return any(price is not None for price in prices)

    @cached_property
    def has_charger_choice(self) -> bool:
        return any(len(place.chargers) > 1 for place in self.places)

    @cached_property
    def rules_by_amount(self) -> tuple[str, ...]:
        """The rules in force under which amounts must be chosen, or cost is not distance."""
        vehicle, limited = self.vehicle, self.vehicle.range < math.inf
        timed = self.charges_by_amount and limited
        outlets = (each for at in self.refuelling_places for each in self.outlets(at))
        in_force = {
            "partial charging": timed and vehicle.charging == "partial",
            "a starting charge": limited and vehicle.start_charge < 1,
            "a highest charge": limited and vehicle.max_charge < 1,
            "a charging curve": timed and any(len(each.curve) > 1 for each in outlets),
            "charging at customers": bool(self.sockets),
            f"the {self.objective.measure} objective": not self.objective.is_distance,
        }
        return tuple(rule for rule, applies in in_force.items() if applies)

    @property
    def shift_start(self) -> float:
        """The clock, in minutes, when the first shift may start."""
        return max(self.vehicle.start_minutes, self.places[self.depot].opens)

    @property
    def latest_start(self) -> float:
        """The clock when the last shift may start."""
        return max(self.shift_start, self.vehicle.latest_start_minutes or 0.0)

    @property
    def depot_minutes(self) -> float:
        """From the start of a shift until its vehicle leaves."""
        if self.rules.depot_minutes is not None:
            return self.rules.depot_minutes
        return self.vehicle.refuel_minutes if self.rules.published else 0.0

    @property
    def departure(self) -> float:
        """The clock when the first vehicle may leave the depot."""
        return self.shift_start + self.depot_minutes

    @cached_property
    def latest_departure(self) -> float:
        """The latest that is of use: once every place has opened, a later one saves no wait."""
        all_open = max(place.opens for place in self.places)
        return max(self.departure, min(self.latest_start + self.depot_minutes, all_open))

    @property
    def shift_end(self) -> float:
        """The clock when the shift of the latest departure ends."""
        start = self.shift_start + (self.latest_departure - self.departure)
        return start + 60 * self.vehicle.shift_hours

    @property
    def deadline(self) -> float:
        """The clock by which every vehicle is back."""
        return min(self.shift_end, self.places[self.depot].closes)

    @property
    def minutes_on_the_road(self) -> float:
        """The most that a tour may take from its departure to its return."""
        shift = 60 * self.vehicle.shift_hours - self.depot_minutes
        return min(shift, self.deadline - self.departure)

    def stop_minutes(self, index: int) -> float:
        """The service time of a customer, or the fixed part of a refuelling stop."""
        place = self.places[index]
        if place.minutes is not None:
            return place.minutes
        if place.kind is Kind.CUSTOMER:
            return self.vehicle.service_minutes
        return self.vehicle.refuel_minutes

    def fuel_price(self, index: int) -> float | None:
        price = self.places[index].price
        return self.vehicle.fuel_price if price is None else price

    def outlets(self, index: int) -> tuple[Outlet, ...]:
        """What this vehicle gets from each of a place's chargers, the quickest first."""
        if index not in self._outlets:
            self._outlets[index] = self._find_outlets(index)
        return self._outlets[index]

    @cached_property
    def _outlets(self) -> dict[int, tuple[Outlet, ...]]:
        return dict.fromkeys({*self.customers} - {*self.sockets}, ())

    def _find_outlets(self, index: int) -> tuple[Outlet, ...]:
        return outlets_at(self.places[index], self.fuel_price(index), self.vehicle, self._taper)

    @cached_property
    def _taper(self) -> Curve:
        """The vehicle's curve. A preset peaks at its power, or else at the strongest charger's."""
        if self.vehicle.charge_curve is None:
            return flat(None)
        powers = filter(None, (place.peak_power for place in self.places))
        return curve_of(self.vehicle.charge_curve, self.vehicle.power or max(powers, default=None))

    def charge_rate(self, index: int) -> float:
        """The minutes that refuelling takes for each unit of distance, on the quickest outlet."""
        return (self.outlets(index) or self._find_outlets(index))[0].rates[0][1]

    @cached_property
    def travel(self) -> Travel:
        rules = self.rules
        pace = self.vehicle.minutes_per_distance * rules.time_factor
        straight = StraightTravel(
            Metric.of(rules, self.unit), self.coordinates, pace, rules.rounded
        )
        if self.matrices is None:
            return straight
        return MatrixTravel(self.matrices, straight, rules.time_factor)

    @property
    def roads(self) -> Roads | None:
        return self.matrices.roads if self.matrices else None

    @property
    def has_given_distances(self) -> bool:
        """Whether a matrix gives them, so that the detour factor does not apply."""
        return self.matrices is not None and self.matrices.distances is not None

    @property
    def on_great_circles(self) -> bool:
        return not self.planar and not self.has_given_distances

    @property
    def has_given_durations(self) -> bool:
        """Whether a matrix gives them, so that the speed does not apply."""
        return self.matrices is not None and self.matrices.minutes is not None

    @cached_property
    def objective(self) -> Objective:
        return Objective.of(self.fleet, self.unit, self.in_minutes)

    @cached_property
    def coordinates(self) -> Floats:
        """A (latitude, longitude) row for each place."""
        return np.array([(place.latitude, place.longitude) for place in self.places], dtype=float)

    def distance(self, origin: int, destination: int) -> float:
        return self.travel.leg(origin, destination)[0]

    def distances(self, origins: Sequence[int], destinations: Sequence[int]) -> Floats:
        return self.travel.distances(origins, destinations)

    def with_figures(self, **figures: Any) -> "Instance":
        """A copy with other figures. A figure given as None is left as it is.

        The names are `unit`, `rules`, and the other fields of `Vehicle`, `Fleet` and `Rules`. A new
        unit converts the old figures; the new ones are taken to be in it. A start time with no
        latest start fixes a departure that was free. An objective given alone replaces
        `fewest_vehicles` too.
        """
        given = {name: value for name, value in figures.items() if value is not None}
        base = self._in_unit(given.pop("unit", self.unit))
        if unknown := [name for name in given if name not in FIGURES]:
            raise InputError(f"There is no figure called {', '.join(unknown)}.")
        for name, value in given.items():
            FIGURES[name].check(value)
        if "objective" in given:
            by_count = given["objective"] == "vehicles" or given.get("fewest_vehicles", False)
            given["fewest_vehicles"] = by_count
        return _with_values(base, given | {"latest_start_minutes": base._latest_start_after(given)})

    def _latest_start_after(self, given: Mapping[str, Any]) -> float | None:
        start = given.get("start_minutes", self.vehicle.start_minutes)
        if (latest := given.get("latest_start_minutes")) is not None:
            depot = self.places[self.depot]
            first = max(start, depot.opens if DAY < depot.closes < math.inf else 0.0)
            return latest + DAY if latest < first else latest  # 01:00 comes after 22:00.
        latest = self.vehicle.latest_start_minutes
        if "start_minutes" in given and latest is not None and not start <= latest < math.inf:
            return None
        return latest

    def _in_unit(self, unit: str) -> "Instance":
        if unit == self.unit:
            return self
        if self.planar:
            raise InputError("These places lie on a plane, so their distances have no unit.")
        require_choice("Unit", unit, UNITS)
        scale = convert(1.0, self.unit, unit)
        values = {
            name: each.converted(each.value_in(self), scale, self.objective.is_distance)
            for name, each in FIGURES.items()
        }
        matrices = self.matrices and self.matrices.scaled(scale)
        return replace(_with_values(self, values), unit=unit, matrices=matrices)


def figures_overruled(instance: Instance) -> set[str]:
    """The names of those that have no effect, because a matrix gives what they would."""
    given = {"detour": instance.has_given_distances, "speed": instance.has_given_durations}
    return {name for name, overruled in given.items() if overruled}


def with_value(instance: Instance, figure: Figure, value: Any) -> Instance:
    """Unlike `with_figures`, this can set a figure to None."""
    return _with_values(instance, {figure.name: value})


def _with_values(instance: Instance, values: Mapping[str, Any]) -> Instance:
    parts: dict[str, Any] = {}
    if "power" in values:  # A power that is set now is a limit, even on an old file.
        values = {"power_is_limit": True, **values}
    for name, value in values.items():
        parts.setdefault(FIGURES[name].part, {})[FIGURES[name].field] = value
    changed = {part: replace(getattr(instance, part), **fields) for part, fields in parts.items()}
    return replace(instance, **changed)
