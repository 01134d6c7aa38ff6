"""What an instance needs before it can use a list's powers and hours, and how to say so."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from gvrp.formats.amounts import DAY
from gvrp.formats.stations.chargers import LEVEL_POWER
from gvrp.formats.stations.listing import Listing
from gvrp.formats.stations.sites import UNSTATED
from gvrp.formats.tables.building import USUAL_KWH
from gvrp.model.instance import Instance
from gvrp.model.place import Place
from gvrp.model.wording import counted


def fitted(
    instance: Instance, stations: Sequence[Place], listing: Listing
) -> tuple[Instance, list[Place]]:
    """The instance with the figures that these stations call for, and the stations on its clock."""
    vehicle = instance.vehicle
    powered = [station for station in stations if station.peak_power]
    if vehicle.consumption is None and all(
        listing.levels.get(each) == "DC fast" and not each.chargers for each in powered
    ):
        # Nothing is known that would say more than the vehicle's own refuelling time does.
        stations, powered = [replace(station, power=None) for station in stations], []
    if powered and vehicle.consumption is None:
        instance = instance.with_figures(consumption=USUAL_KWH.get(instance.unit, 1.0))
    if powered and listing.electric and vehicle.fuel_unit == "L":
        instance = instance.with_figures(fuel_unit="kWh")
    if any(station.has_window for station in stations) and not _has_a_clock(instance):
        instance = instance.with_figures(latest_start_minutes=math.inf)
    return instance, [_next_opening(station, instance) for station in stations]


def _has_a_clock(instance: Instance) -> bool:
    """With no start time and no window, the clock only counts the time on the road."""
    vehicle = instance.vehicle
    set_start = vehicle.start_minutes or vehicle.latest_start_minutes is not None
    return bool(set_start) or instance.has_windows or instance.planar


def _next_opening(station: Place, instance: Instance) -> Place:
    """A station that closes before a night shift starts is of use when it opens again."""
    if instance.planar or station.closes > instance.departure:
        return station
    return replace(station, opens=station.opens + DAY, closes=station.closes + DAY)


def notes_on(
    before: Instance, after: Instance, stations: Sequence[Place], listing: Listing
) -> list[str]:
    old, new, added = before.vehicle, after.vehicle, after.places[len(before.places) :]
    notes = []
    if any(station.peak_power for station in added):
        notes += _power_notes(stations, listing, new.power)
        if old.consumption is None:
            notes.append(
                f"Assumed, to time the charging: consumption {new.consumption:g} kWh/{after.unit} "
                "(--consumption)."
            )
        if not new.power_is_limit:
            notes.append(
                "Chargers give their full power, even above the vehicle's, as when this file was "
                "saved. Set the vehicle's charging power again to make it the limit (--power)."
            )
        if listing.electric and new.fuel_word != "charge":
            notes.append(
                f"The list's powers are in kW, but the vehicle's fuel is in {new.fuel_unit}. "
                "Check that its consumption is in kWh."
            )
    if limited := sum(station.has_window for station in added):
        free = old.latest_start_minutes != new.latest_start_minutes
        notes.append(
            f"Opening hours limit {counted(limited, 'station')}. Where they differ by day, the "
            "hours that hold from Monday to Friday are used."
            + (
                " With no start time, each tour leaves when it suits (--start-time)."
                if free
                else ""
            )
        )
    return notes


def _power_notes(stations: Sequence[Place], listing: Listing, most: float | None) -> list[str]:
    counts, notes = Counter(listing.levels.get(station) for station in stations), []
    for level, power in LEVEL_POWER.items():
        if counts[level]:
            notes.append(
                f"The list shows {counted(counts[level], 'station')} as {level}, with no "
                f"figure for the power: planned at {min(power, most or power):g} kW."
            )
    if counts[UNSTATED]:
        notes.append(
            f"The list gives no power or level for {counted(counts[UNSTATED], 'station')}: "
            f"planned as Level 2, at {LEVEL_POWER['Level 2']:g} kW."
        )
    if blank := sum(station.peak_power is None for station in stations):
        rate = "the vehicle's power" if most else "the vehicle's refuelling time alone"
        notes.append(f"The list gives no power for {counted(blank, 'station')}: planned at {rate}.")
    return notes
