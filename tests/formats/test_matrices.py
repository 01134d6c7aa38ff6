import json
import math

import numpy as np
import pytest
from hypothesis import given

import gvrp
from gvrp.formats.matrices import MatrixFile, with_matrices
from gvrp.formats.reading import read_bytes
from gvrp.formats.sheets import xlsx_bytes
from tests import town
from tests.damage import damaged

DAY = read_bytes(town.day_table().encode(), "day.csv")
NAMES = list(town.PLACES)
KM = (town.mock_metres(DAY.coordinates, DAY.coordinates) / 1000).round(3)
MINUTES = (2 * KM).round(3)


def text(rows, separator=","):
    return "\n".join(separator.join(map(str, row)) for row in rows)


def square(values=KM, names=NAMES, corner="", order=range(5)):
    rows = [[names[a], *(values[a][b] for b in order)] for a in reversed(order)]
    return [[corner, *(names[b] for b in order)], *rows]


def pairs(*values):
    legs = ((a, b) for a in range(5) for b in range(5) if a != b)
    return [[NAMES[a], NAMES[b], *(each[a, b] for each in values)] for a, b in legs]


def with_cell(cell):
    rows = square()
    rows[1][1] = cell
    return text(rows)


def read(distances=None, durations=None, instance=DAY):
    files = (
        each and MatrixFile("m.csv", each if isinstance(each, bytes) else each.encode())
        for each in (distances, durations)
    )
    return with_matrices(instance, *files)


REPLY = json.dumps({"distances": (1000 * KM).tolist(), "durations": (60 * MINUTES).tolist()})
LAYOUTS = {
    "names in any order": text(square(order=(3, 0, 4, 2, 1))),
    "names on the right": text([*row[1:], row[0]] for row in square()),
    "no corner cell": text(square())[1:],
    "names on top only": text([NAMES, *KM]),
    "names in other case": text(square(names=[name.upper() for name in NAMES])),
    "title and decimal commas": "Legs\n\n" + text(square(), ";").replace(".", ","),
    "metres, so headed": text(square(1000 * KM, corner="metres")),
    "units in cells": text(square([[f"{1000 * v:.0f} m" for v in row] for row in KM])),
    "data frame": text([["", *range(5)], *([at, *row] for at, row in enumerate(KM))]),
    "pairs": text([["from", "to", "value"], *pairs(KM)]),
    "pairs without a header": text(pairs(KM)),
    "pairs, destination first": text([["to", "from", "km"], *pairs(KM.T)]),
    "pairs with both": text([["origin", "dest", "time_s", "distance_km"], *pairs(MINUTES, KM)]),
    "bare": text(KM),
    "bare with blanks": text(KM, "  "),
    "bare JSON": json.dumps(KM.tolist()),
    "OSRM reply": REPLY,
    "workbook": xlsx_bytes({"Minutes": square(MINUTES), "Distances": square()}),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_distances(layout):
    instance = read(LAYOUTS[layout])
    np.testing.assert_allclose(instance.matrices.distances, KM)
    assert not instance.notes
    assert instance.travel.leg(0, 2)[1] == pytest.approx(60 * KM[0, 2] / 25)


@pytest.mark.parametrize("content", [text(square(MINUTES)), REPLY, LAYOUTS["workbook"]])
def test_durations_alone_go_with_great_circles(content):
    instance = read(durations=content).with_figures(detour=1.3)
    assert instance.travel.leg(0, 2) == pytest.approx((1.3 * DAY.distance(0, 2), MINUTES[0, 2]))


def test_another_unit_converts_the_distances_and_keeps_the_minutes():
    miles = read(REPLY, REPLY).with_figures(unit="mi")
    assert miles.travel.leg(0, 2) == pytest.approx((KM[0, 2] / 1.609344, MINUTES[0, 2]))


def test_places_with_numbers_for_names():
    numbers = ["7", "3", "1", "2", "5"]
    table = town.day_table()
    for name, number in zip(NAMES, numbers, strict=True):
        table = table.replace(f"\n{name},", f"\n{number},")
    day = read_bytes(table.encode(), "day.csv")
    for rows in (square(names=numbers), square(names=numbers, corner="id"), KM):
        np.testing.assert_allclose(read(text(rows), instance=day).matrices.distances, KM)


def test_no_road_is_said_in_words():
    assert read(with_cell("no road")).distance(4, 0) == math.inf


@pytest.mark.parametrize(
    ("distances", "durations", "cause"),
    [
        (text(square()).replace("Baker", "Bakery"), None, "no column for “Baker”.*have “Bakery”"),
        (text(square(names=list("ABCDE"))), None, "no column for “Depot”"),
        (text(square()[:-1]), None, "no row for “Depot”"),
        (text([*square(), square()[1]]), None, "“Florist” names 2 of its rows"),
        (with_cell(""), None, "no figure from “Florist” to “Depot”"),
        (with_cell("far"), None, "Row 2 has “far”"),
        (with_cell(-1), None, "gives -1 from “Florist” to “Depot”"),
        (with_cell("1,5"), None, "Row 2 has 6 figures under 5 names"),
        (text(pairs(KM)[1:]), None, "no figure from “Depot” to “Charger”"),
        (text([*pairs(KM), ["Depot", "Baker", 9]]), None, "gives 9 from “Depot” to “Baker”"),
        (text(KM[:4]), None, "4 rows and 5 columns"),
        (text(KM[:4, :4]), None, "4 rows and 4 columns .* 5 places"),
        (text(square(1000 * KM)), None, "look like metres"),
        (text(square(MINUTES, corner="minutes")), None, "speaks of durations"),
        (None, text(square(60 * MINUTES)), "look like seconds"),
        (text(KM), text(MINUTES / 60), "look like hours"),
        ('{"code": "Ok", "durations": [[0]]}', None, "annotations=distance,duration"),
        (town.day_table(), None, "no matrix for these places"),
    ],
)
def test_a_faulty_matrix_is_refused_with_its_cause(distances, durations, cause):
    with pytest.raises(gvrp.InputError, match=f"m.csv: .*{cause}"):
        read(distances, durations)


@pytest.mark.parametrize(
    ("distances", "doubt"),
    [
        (text(KM / 1.9), "Are they miles"),
        (text(KM * 20), "Check that they are in km"),
        (text(square(np.where(np.tri(5), KM, None))).replace("None", ""), "one direction"),
        (text([*pairs(KM), ["Depot", "Mill", 9]]), "No place is called “Mill”"),
        (text(KM).replace(str(KM[1, 3]), "0"), "gives 0 between places"),
    ],
)
def test_an_odd_matrix_is_read_with_a_warning(distances, doubt):
    assert [doubt in note for note in read(distances).notes] == [True]


@given(
    damaged([LAYOUTS[name].encode() for name in ("pairs", "bare", "no corner cell", "OSRM reply")])
)
def test_damage_never_gets_past_as_another_error(data):
    try:
        instance = read(data or b" ")
    except gvrp.InputError:
        return
    assert instance.matrices.distances.shape == (5, 5)


@pytest.mark.parametrize("method", ["anneal", "exact"])
def test_the_optimum_of_a_small_day_in_malta(shared, method):
    day, km, minutes = (
        shared / "roads" / f"malta-small{part}.csv" for part in ("", "-km", "-minutes")
    )
    result = gvrp.solve(
        gvrp.read(day, distances=km, durations=minutes), method=method, iterations=5000
    )
    assert (round(result.best.distance, 3), result.best.served) == (57.924, 7)


def test_no_speed_is_said_to_be_assumed_once_durations_overrule_it():
    def assumed(*lines, **matrices):
        table = [line for line in town.day_table().splitlines() if not line.startswith("#")]
        day = read_bytes("\n".join([*lines, *table]).encode(), "day.csv", range=100)
        return [note for note in read(**matrices, instance=day).notes if "Assumed" in note]

    minutes = text(square(MINUTES))
    assert "speed 60 km/h, shift" in assumed(distances=text(square()))[0]
    assert "say: shift 8 h" in assumed(durations=minutes)[0]
    others = ("# shift_hours: 8", "# service_minutes: 5", "# refuel_minutes: 5")
    assert assumed(*others, durations=minutes) == []


def test_a_possessive_in_the_corner_is_not_seconds():
    measured = read(durations=text(square(MINUTES, corner="Driver's time")))
    assert measured.matrices.minutes == pytest.approx(MINUTES)
