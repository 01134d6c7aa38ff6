"""The shapes of a run's legs, as a plan file keeps them."""

import math
from typing import Any

import polyline

from gvrp.formats.records import from_record, to_record
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.result import Result
from gvrp.model.roads import Shape
from gvrp.roads.shapes import leg_shapes


def shape_records(result: Result) -> list[dict[str, Any]]:
    shapes = leg_shapes(result.instance, (*result.best.plan.tours, *result.initial.plan.tours))
    return [{"from": a, "to": b, **to_record(shape)} for (a, b), shape in shapes.items()]


def restore_shapes(instance: Instance, records: Any) -> None:
    if instance.roads is None:
        return
    spots = {at: place.spot for at, place in enumerate(instance.places)}
    try:
        for record in records:
            shape = from_record(Shape, record, "shapes")
            points = polyline.decode(shape.polyline)
            if shape.ferry_metres == math.inf or any(
                abs(y) > 90 or abs(x) > 180 for y, x in points
            ):
                raise ValueError("a shape off the Earth")
            instance.roads.shapes[spots[record["from"]], spots[record["to"]]] = shape
    except (TypeError, ValueError, LookupError, OverflowError):
        raise InputError("“shapes” does not hold the shapes of this instance's legs.") from None
