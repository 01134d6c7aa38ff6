"""Route sheets for drivers: a row a stop, as CSV or as a workbook with a sheet a vehicle."""

import math
from collections.abc import Sequence

from gvrp.formats.colours import tour_colour
from gvrp.formats.credits import attribution
from gvrp.formats.sheets import csv_bytes, xlsx_bytes
from gvrp.model.breakdown import breakdowns, socket_charges
from gvrp.model.charger_words import charge_text, charger_used
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.leg import Leg
from gvrp.model.place import Kind
from gvrp.model.tour import Tour
from gvrp.model.wording import clock_text, duration_text, window_text
from gvrp.roads.shapes import travel_caveat

Row = dict[str, object]


def stop_rows(instance: Instance, tour: Tour) -> list[Row]:
    """The start and every stop. Columns that mean nothing for this instance are left out."""
    if not tour.stops:
        return []
    first, clock = tour.stops[0], tour.start + instance.depot_minutes
    fuel = instance.vehicle.range * instance.vehicle.start_charge
    start = Leg(first, first, 0.0, clock, clock, clock, clock, fuel, fuel, False, tour.load)
    rows, driven = [], 0.0
    for number, leg in enumerate((start, *tour.legs)):
        place, driven = instance.places[leg.destination], driven + leg.distance
        north, east = ("y", "x") if instance.planar else ("Latitude", "Longitude")
        rows.append(
            {
                "Stop": number,
                "Place": place.id,
                "Type": place.kind.value,
                **_times(instance, leg, first=number == 0, last=number == len(tour.legs)),
                f"Leg ({instance.unit})": round(leg.distance, 2),
                f"Driven ({instance.unit})": round(driven, 2),
                **_fuel(instance, leg),
                **_refuelling(instance, leg),
                **_load(instance, leg),
                "Faults": "; ".join(f.message for f in tour.faults if f.leg == number - 1),
                north: place.latitude,
                east: place.longitude,
            }
        )
    return rows


def _times(instance: Instance, leg: Leg, *, first: bool, last: bool) -> Row:
    if not instance.timed:
        return {}
    row: Row = {"Arrives": "" if first else clock_text(instance, leg.arrives)}
    if instance.has_windows:
        row["Window"] = window_text(instance, instance.places[leg.destination])
        row["Waits (min)" if instance.in_minutes else "Waits"] = round(leg.starts - leg.arrives, 1)
    return row | {"Leaves": "" if last else clock_text(instance, leg.ends)}


def _fuel(instance: Instance, leg: Leg) -> Row:
    vehicle = instance.vehicle
    if vehicle.range == math.inf:
        return {}
    row: Row = {f"Range left ({instance.unit})": round(leg.range_left, 2)}
    if vehicle.consumption is not None:
        left = max(0.0, leg.range_left) * vehicle.consumption
        added = leg.refill * vehicle.consumption
        label = vehicle.fuel_word.capitalize()
        row[f"{label} left ({vehicle.fuel_unit})"] = round(left, 2)
        row[f"{label} added ({vehicle.fuel_unit})"] = round(added, 2) if leg.outlet else None
    return row


def refuelling_column(instance: Instance) -> str:
    return "Charging" if instance.vehicle.fuel_word == "charge" else "Refuelling"


def _refuelling(instance: Instance, leg: Leg) -> Row:
    if not (instance.refuelling_places or instance.sockets):
        return {}
    row: Row = {refuelling_column(instance): charge_text(instance, leg)}
    if instance.has_charger_choice:
        row["Charger"] = charger_used(instance, leg)
    if instance.has_prices:
        row["Paid"] = round(leg.paid, 2) if leg.outlet and leg.outlet.price is not None else None
    return row


def _load(instance: Instance, leg: Leg) -> Row:
    if not instance.has_demands:
        return {}
    place = instance.places[leg.destination]
    delivered = place.demand if place.kind is Kind.CUSTOMER else 0.0
    after = max(0.0, leg.load - delivered)
    return {"Delivers": _load_figure(delivered) or None, "Load after": _load_figure(after)}


def _load_figure(load: float) -> float:
    """560 parcels are not written as 560.0."""
    load = round(float(load), 6)
    return int(load) if load.is_integer() else load


def tour_rows(evaluation: Evaluation) -> list[Row]:
    instance = evaluation.instance
    return [
        {
            "Tour": number,
            f"Distance ({instance.unit})": round(tour.distance, 2),
            **{each.label: round(each.total, 2) for each in breakdowns(instance, [tour])},
            **_shift(instance, tour),
            "Customers": len(tour.customers),
            **({"Refuelling stops": tour.refuelling_stops} if instance.refuelling_places else {}),
            **({"Charges at customers": socket_charges([tour])} if instance.sockets else {}),
            **({"Load": _load_figure(tour.load)} if instance.has_demands else {}),
            "Faults": "; ".join(fault.message for fault in tour.faults),
        }
        for number, tour in enumerate(evaluation.tours, start=1)
    ]


def _shift(instance: Instance, tour: Tour) -> Row:
    if not instance.timed:
        return {}
    return {
        "Shift": duration_text(instance, tour.minutes),
        "Starts": clock_text(instance, tour.start),
        "Returns": clock_text(instance, tour.end),
    }


def _unserved_rows(evaluation: Evaluation) -> list[Row]:
    return [
        {"Place": each.id, "Type": Kind.CUSTOMER.value, "Faults": f"unserved: {each.reason}"}
        for each in evaluation.unserved
    ]


def _cost_rows(evaluation: Evaluation) -> list[Row]:
    rows: list[Row] = []
    for each in breakdowns(evaluation.instance, evaluation.tours):
        for name, part in (each.parts | {"Total": each.total}).items():
            rows.append({"Figure": each.label, "Part": name, "Amount": round(part, 2)})
        if each.caveat:
            rows[-1]["Note"] = each.caveat
    return rows


def _with_caveat(evaluation: Evaluation, rows: list[Row]) -> list[Row]:
    """In a column and not a row of its own, so that a sheet stays one table."""
    caveat = travel_caveat(evaluation) if evaluation.instance.on_great_circles else ""
    if rows and (note := f"{caveat} {attribution(evaluation.instance)}".strip()):
        rows[0]["Note"] = note
    return rows


def _table(rows: Sequence[Row]) -> list[list[object]]:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    return [[*columns], *([row.get(column) for column in columns] for row in rows)]


def sheets_csv(evaluation: Evaluation) -> bytes:
    """Every tour in one table, and then the unserved customers, with no tour."""
    rows: list[Row] = [
        {"Tour": number, **row}
        for number, tour in enumerate(evaluation.tours, start=1)
        for row in _with_caveat(evaluation, stop_rows(evaluation.instance, tour))
    ]
    return csv_bytes(_table(rows + _unserved_rows(evaluation)))


def sheets_xlsx(evaluation: Evaluation) -> bytes:
    sheets = {"Tours": _with_caveat(evaluation, tour_rows(evaluation))}
    if costs := _cost_rows(evaluation):
        sheets["Costs"] = costs
    if evaluation.unserved:
        sheets["Unserved"] = [{"Customer": u.id, "Reason": u.reason} for u in evaluation.unserved]
    if evaluation.faults:
        sheets["Faults"] = [{"Fault": str(fault)} for fault in evaluation.faults]
    for number, tour in enumerate(evaluation.tours, start=1):
        sheets[f"Tour {number}"] = _with_caveat(evaluation, stop_rows(evaluation.instance, tour))
    colours = {f"Tour {number + 1}": tour_colour(number) for number in range(evaluation.vehicles)}
    return xlsx_bytes({title: _table(rows) for title, rows in sheets.items()}, colours)
