import random
from dataclasses import replace

import pytest

from gvrp import InputError, Place
from gvrp.formats.stations import choosing
from gvrp.formats.stations.choosing import add_stations
from gvrp.formats.stations.listing import Listing, read_listing, survey
from gvrp.model.unserved import required_customers
from tests.inputs import afdc, delimited, table
from tests.support import random_instance

DOWNLOAD = [
    ("CNG", "Fill, Inc.", "E", "public", 40.5, -3.9),
    ("CNG", "Fill, Inc.", "E", "public", 40.1, -3.1),
    ("CNG", "Fleet yard", "E", "private", 40.2, -3.2),
    ("CNG", "Planned", "P", "public", 40.3, -3.3),
    ("CNG", "Overseas", "E", "public", 21.3, -157.8),
    ("CNG", "Beyond the last tank", "E", "public", 42.5, -3.7),
    ("CNG", "Unmapped", "E", "public", "", ""),
    ("ELEC", "Charger", "E", "public", 40.4, -3.4),
]


def added(tmp_path, content, **options):
    (tmp_path / "list.csv").write_text(content)
    instance = table(delimited(), stations=tmp_path / "list.csv", **options)
    return [place.id for place in instance.places[4:]], " ".join(instance.notes)


def test_a_download_keeps_the_open_public_stations_of_one_fuel_within_reach(tmp_path):
    names, notes = added(tmp_path, afdc(DOWNLOAD), fuel="cng")
    assert names == ["Fill, Inc.", "Fill, Inc."]
    for part in ("Kept 2 of the list's 8", "1 not public", "1 not open", "1 not CNG", "2 out of"):
        assert part in notes
    assert "Unmapped" in notes
    assert len(added(tmp_path, afdc(DOWNLOAD), fuel="CNG", all_stations=True)[0]) == 4


def test_an_older_download_tells_access_by_its_groups(tmp_path):
    groups = {"public": "Public - Credit card at all times", "private": "Private"}
    rows = [(*row[:3], groups[row[3]], *row[4:]) for row in DOWNLOAD[:3]]
    assert len(added(tmp_path, afdc(rows, "Groups With Access Code"))[0]) == 2


def test_the_fuel_is_asked_for_where_there_are_several(tmp_path):
    assert survey(afdc(DOWNLOAD).encode()).fuels == {"CNG": 7, "ELEC": 1}
    with pytest.raises(InputError, match=r"list.csv.*CNG \(7\), ELEC \(1\).*--fuel"):
        added(tmp_path, afdc(DOWNLOAD))
    with pytest.raises(InputError, match="no HY stations"):
        added(tmp_path, afdc(DOWNLOAD), fuel="HY")


def test_a_plain_list_needs_no_type_and_is_refused_only_if_no_row_can_be_read(tmp_path):
    names, notes = added(tmp_path, "nombre;lat;lon\nUno;40,1;-3,1\nDos;;-3,2\n")
    assert names == ["Uno"] and "Row 3 (Dos)" in notes
    with pytest.raises(InputError, match=r"Row 2 \(Dos\)"):
        added(tmp_path, "nombre;lat;lon\nDos;;-3,2\n")


def test_a_chargers_power_is_used_even_where_the_consumption_must_be_assumed(tmp_path):
    assert "consumption 0.25 kWh/km" in added(tmp_path, "name,lat,lon,kW\nA,40.1,-3.1,150\n")[1]


def test_thinning_keeps_every_fast_site_among_thousands_of_slow_ones():
    rng = random.Random(2)
    stations = [
        Place(f"S{at}", "station", rng.gauss(40.4, 0.2), rng.gauss(-3.7, 0.2), power=power)
        for at, power in enumerate([7.2] * 1500 + [50] * 466)
    ]
    day = add_stations(table(delimited(), consumption=0.2), Listing(stations, 1966, {}, []))
    kept = [day.places[at].power for at in day.stations]
    assert kept.count(50) == 466 and 0 < kept.count(7.2) <= choosing.ENOUGH


@pytest.mark.parametrize("seed", range(30))
def test_thinning_makes_no_customer_unservable(seed, monkeypatch):
    monkeypatch.setattr(choosing, "ENOUGH", 4)
    rng = random.Random(seed)
    extras = ("windows", "charging") if seed % 2 else ()
    instance = random_instance(
        seed, 25, 0, extras, range=rng.uniform(25, 70), shift_hours=rng.uniform(3, 8)
    )
    spots = [(45 + rng.uniform(-1, 1), 5 + rng.uniform(-1.4, 1.4)) for _ in range(250)]
    stations = [
        Place("S", "station", *spot, power=rng.choice([11, 22]) if extras else None)
        for spot in spots
    ]
    thinned = add_stations(instance, Listing(stations, len(stations), {}, []))
    whole = replace(instance, places=(*instance.places, *stations))
    assert required_customers(thinned) == required_customers(whole)
    assert len(thinned.stations) < 100


def test_a_lone_bridge_survives_in_a_list_too_long_to_search(monkeypatch):
    monkeypatch.setattr(choosing, "MOST_SEARCHED", 500)
    rng = random.Random(1)
    rows = [
        ("CNG", "City", "E", "public", rng.gauss(40, 0.05), rng.gauss(0, 0.05)) for _ in range(3000)
    ]
    rows += [("CNG", "Bridge", "E", "public", 40.85, 0), ("CNG", "Far", "E", "public", 41.7, 0)]
    day = table(
        "name,type,lat,lon\nD,depot,40.0,0.0\nC,customer,42.0,0.0", range=100, shift_hours=12
    )
    instance = add_stations(day, read_listing(afdc(rows).encode()))
    assert required_customers(day) == () and required_customers(instance) == (1,)
    assert len(instance.stations) <= choosing.ENOUGH + 4 and "thinned" in " ".join(instance.notes)
