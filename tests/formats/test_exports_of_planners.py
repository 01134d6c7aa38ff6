"""One day of work as planners' programs export it, each file with its right result."""

import pytest

import gvrp
from tests.inputs import CASES, DAY, DAY_FLAGS, FILES, gvrp_command

SAME, LOADED, TIMED = (802.83, 3), (926.46, 4), (885.51, 3)


@pytest.mark.parametrize(
    ("name", "options", "result"),
    [
        ("01-loads-unread.csv", {"capacity": 800}, LOADED),
        ("02-windows-unread.csv", {}, TIMED),
        ("03-wrong-demand-column.csv", {"capacity": 800, "columns": {"demand": 6}}, LOADED),
        ("07-longitude-first.csv", {}, SAME),
        ("08-vehicle-per-depot-customer.csv", {}, SAME),
        ("09-start-guessed-badly.csv", {}, SAME),
        ("10-no-later-departure.csv", {}, SAME),
        ("11-over-midnight.csv", {}, SAME),
        ("12-workbook-time-from-24h.xlsx", {}, SAME),
        ("13-types-unknown.csv", {"types": {1: "depot", 2: "customer", 3: "station"}}, SAME),
        ("17-sent-to-geocoder.csv", {}, SAME),
        ("18-time-spellings.csv", {}, TIMED),
        ("19-names-lost.csv", {}, SAME),
        ("20-figure-line-ignored.csv", {}, (535.24, 2)),
        ("21-rows-marked-skip.xlsx", {}, SAME),
        ("25-merged-cells.xlsx", {}, TIMED),
    ],
)
def test_a_file_gives_its_right_result(name, options, result):
    instance = gvrp.read(CASES / name, **DAY, **options)
    best = gvrp.solve(instance, iterations=2000, threads=1).best
    assert (round(best.distance, 2), best.vehicles) == result
    assert instance.places[instance.depot].id == "Santiago"


@pytest.mark.parametrize(
    ("name", "flags", "refused", "words"),
    [
        (
            "03-wrong-demand-column.csv",
            ["--capacity", 800],
            False,
            ["Warning", "demand=Peso total"],
        ),
        ("04-dates-dropped.csv", [], True, ["2027-05-10", "2027-05-13", "--day"]),
        ("04-dates-dropped.csv", ["--day", "2027-05-10"], False, ["9 customers"]),
        ("07-longitude-first.csv", [], False, ["longitude, then latitude"]),
        ("13-types-unknown.csv", ["--depot", "Santiago"], True, ["--type"]),
        (
            "13-types-unknown.csv",
            ["--depot", "Santiago", "--type", "2=customer", "--type", "3=station"],
            False,
            ["10 customers, 3 stations"],
        ),
        ("21-rows-marked-skip.xlsx", [], False, ["Must be visited?", "Rengo"]),
        ("22-plane-read-as-degrees.csv", [], False, ["on a plane"]),
        ("22-plane-read-as-degrees.csv", ["--no-plane"], False, ["great-circle"]),
        ("26-error-cells.xlsx", ["--capacity", 800], True, ["San Antonio", "#N/A"]),
    ],
)
def test_the_command_says_what_it_made_of_a_file(name, flags, refused, words, tmp_path):
    done = gvrp_command("convert", CASES / name, tmp_path / "copy.csv", *DAY_FLAGS, *flags)
    assert bool(done.exit_code) == refused
    assert all(word in done.output for word in words)


@pytest.mark.parametrize("name", ["clean.csv", "unicode-text.txt", "one-cell.csv", "odd-names.csv"])
def test_a_clean_file_gives_no_note(name):
    assert gvrp.read(FILES / name, **DAY).notes == ()
