"""Catch a wrong unit or order by comparison with the great circle.

A matrix is refused only where another unit would explain it. Anything else odd is a warning,
since its figures may be costs, or made up.
"""

import numpy as np

from gvrp.formats.matrices.layouts import Matrix
from gvrp.formats.matrices.quantities import KM_PER_MILE
from gvrp.model.distances import Floats, Metric, convert
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.rules import Rules

_MOST_COMPARED = 300
_LIKELY_KMH = (8, 140)
_CREDIBLE_KMH = (3, 300)


def distance_doubts(instance: Instance, matrix: Matrix) -> list[str]:
    ratios, unit = _ratios(instance, matrix.values), instance.unit
    if not len(ratios):
        return []
    least, low, median, high = np.percentile(ratios, [5, 25, 50, 75])
    times = f"Its distances are about {median:,.{2 if median < 100 else 0}f} times the great circle"
    per_metre = convert(0.001, "km", unit)
    if not matrix.unit_is_stated and 0.9 < median * per_metre < 3.5 and high < 2 * low:
        raise _wrong_unit(times, "metres", unit)
    if median > 4:
        return [f"{times}. Check that they are in {unit}."]
    if (short := np.mean((ratios > 0) & (ratios < 0.95))) > 0.1:
        other = "Are they miles, or is" if unit == "km" else "Is"
        return [
            f"{short:.0%} of its distances are shorter than the great circle, which no road is. "
            f"{other} the order of its places wrong?"
        ]
    if unit == "mi" and least > KM_PER_MILE and not matrix.unit_is_stated:
        return [f"{times}, and hardly any is under {KM_PER_MILE:.1f} times. Are they kilometres?"]
    return _zero_doubts(ratios)


def duration_doubts(instance: Instance, distances: Floats | None, matrix: Matrix) -> list[str]:
    if not len(paces := _ratios(instance, matrix.values, distances)) or not paces.any():
        return []
    speed = 60 / float(np.median(paces[paces > 0]))
    kmh = convert(speed, instance.unit, "km")
    if _CREDIBLE_KMH[0] < kmh < _CREDIBLE_KMH[1]:
        return _zero_doubts(paces)
    finding = f"As minutes, its durations mean a speed of about {speed:.4g} {instance.unit}/h"
    low, high = np.percentile(paces, [25, 75])
    for unit, minutes in (("seconds", 1 / 60), ("hours", 60)):
        explained = _LIKELY_KMH[0] < kmh / minutes < _LIKELY_KMH[1] and high < 2.5 * low
        if explained and not matrix.unit_is_stated:
            raise _wrong_unit(finding, unit, "minutes")
    return [f"{finding}. Check their unit."]


def _wrong_unit(finding: str, likely: str, expected: str) -> InputError:
    return InputError(
        f"{finding}, so they look like {likely}. Convert them to {expected}, or write their "
        f"unit, “{likely}” or “{expected}”, in the corner cell or the column's heading."
    )


def _zero_doubts(ratios: Floats) -> list[str]:
    doubt = "It gives 0 between places that lie well apart. If there is no road, write “no road”."
    return [doubt] if (ratios == 0).any() else []


def _ratios(instance: Instance, values: Floats, distances: Floats | None = None) -> Floats:
    """Over the distance, or the great circle, for the pairs that are not close neighbours."""
    if instance.planar:
        return np.empty(0)
    chosen = np.arange(0, len(values), -(-len(values) // _MOST_COMPARED))
    spots, block = instance.coordinates[chosen], np.ix_(chosen, chosen)
    straight = Metric.of(Rules(), instance.unit).matrix(spots, spots)
    given, base = values[block], straight if distances is None else distances[block]
    apart = straight > max(convert(0.05, "km", instance.unit), np.percentile(straight, 25))
    usable = apart & np.isfinite(given + base) & (base > 0)
    return given[usable] / base[usable]
