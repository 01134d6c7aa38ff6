from types import SimpleNamespace

import pytest

from gvrp import InputError
from gvrp.formats import geocoding
from gvrp.formats.geocoding import Geocoder
from gvrp.formats.tables.entries import Entry
from tests.inputs import DAY_FLAGS, gvrp_command
from tests.nominatim import nominatim

KNOWN = {"1 High St": (40.1, -3.1), "2 Low Rd, Toledo": (39.9, -4.0)}


@pytest.fixture(autouse=True)
def clock(monkeypatch, tmp_path):
    """Time passes only in sleep, so pauses are recorded and cost nothing."""
    fake = SimpleNamespace(pauses=[])
    fake.sleep, fake.monotonic = fake.pauses.append, lambda: sum(fake.pauses)
    monkeypatch.setattr(geocoding, "time", fake)
    monkeypatch.setattr(geocoding._Pace, "last", -1.0)
    monkeypatch.setenv("GVRP_CACHE_DIR", str(tmp_path / "cache"))
    return fake


def look_up(url, *addresses):
    entries = [Entry("Row 1", {"address": address}) for address in addresses]
    return [each.failure or each.entry.cells["latitude"] for each in Geocoder(url).look_up(entries)]


def test_requests_name_the_program_come_a_second_apart_and_are_never_repeated(clock):
    with nominatim(KNOWN) as (url, requests):
        assert look_up(url, *KNOWN, "1 HIGH ST", "?", "?") == [
            "40.1",
            "39.9",
            "40.1",
            *["no match"] * 2,
        ]
        assert look_up(url, *KNOWN) == ["40.1", "39.9"]
    assert [address for address, _ in requests] == [*KNOWN, "?"]
    assert all(agent.startswith("gvrp/") for _, agent in requests)
    assert clock.pauses == [0, 1, 1]


@pytest.mark.parametrize(
    ("answer", "failure"),
    [("silence", "in time"), (b"", "no usable"), (b"[]", "no match"), (500, "no usable")],
)
def test_a_failure_loses_no_result_before_or_after_it(answer, failure, monkeypatch):
    monkeypatch.setattr(geocoding, "TIMEOUT_SECONDS", 1.0)
    with nominatim(KNOWN | {"bad": answer}) as (url, _):
        first, bad, last = look_up(url, "1 High St", "bad", "2 Low Rd, Toledo")
    assert (first, last) == ("40.1", "39.9") and failure in bad


def test_a_429_ends_the_requests_and_keeps_what_was_found():
    with nominatim(KNOWN | {"busy": 429}) as (url, requests):
        first, busy, last = look_up(url, "1 High St", "busy", "2 Low Rd, Toledo")
    assert first == "40.1" and "429" in busy and "not asked" in last and len(requests) == 2


def test_a_server_must_be_a_url():
    with pytest.raises(InputError, match="URL"):
        Geocoder("my server")


def test_the_command_sends_nothing_unasked_and_writes_a_table_to_correct(tmp_path):
    source, found = tmp_path / "day.csv", tmp_path / "found.csv"
    source.write_text(
        "name,type,address,city\nA,depot,1 High St,\nB,customer,2 Low Rd,Toledo\nC,customer,?,\n"
    )
    with nominatim(KNOWN) as (url, requests):
        assert "gvrp geocode" in gvrp_command("solve", source, *DAY_FLAGS).stderr
        declined = gvrp_command("geocode", source, found, "--server", url, input="n\n")
        assert declined.exit_code == 2 and "leave this machine" in declined.stderr and not requests
        done = gvrp_command("geocode", source, found, "--server", url, "--yes")
        assert "Found 2 of 3" in done.stdout and "Row 4 (C): “?”: no match" in done.stderr
        source.write_bytes(found.read_bytes().replace(b"?", b"1 High St"))
        assert (
            "Found 1 of 1"
            in gvrp_command("geocode", source, found, "--server", url, "--yes").stdout
        )
    assert gvrp_command("check", found, "A-B-C-A", *DAY_FLAGS, "--range", 900).exit_code == 0
