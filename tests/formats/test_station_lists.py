"""Public lists as their publishers lay them out. The rows are invented."""

import csv
import io
import json
import math

import pytest

import gvrp
from gvrp import InputError
from gvrp.formats.problems import UNUSED
from gvrp.formats.stations.chargers import kilowatts
from gvrp.formats.stations.hours import ALWAYS, NEVER, weekday_window
from gvrp.formats.stations.listing import read_listing
from tests.inputs import DAY, DAY_FLAGS, FILES, delimited, gvrp_command, table, xlsx

LISTS = FILES / "stations"
THE_DAY = LISTS / "day-without-stations.csv"


def solved(name, *flags):
    search = ("--iterations", 2000, "--threads", 1)
    return gvrp_command("solve", THE_DAY, "--stations", LISTS / name, *DAY_FLAGS, *flags, *search)


@pytest.mark.parametrize(
    ("name", "flags", "total", "note"),
    [
        ("dead-stations.csv", (), "802.83 km, 3 tours", "1 not open"),
        ("charger-power.csv", ("--consumption", 0.25), "926.46 km, 4 tours", "Kept 3"),
        ("bad-row.csv", (), "802.83 km, 3 tours", "Row 5 (Not yet surveyed)"),
        ("opening-hours.geojson", (), "802.83 km, 3 tours", "Kept 3"),
        ("german-columns.csv", (), "802.83 km, 3 tours", "Kept 3"),
    ],
)
def test_the_day_with_a_list_gives_its_right_result(name, flags, total, note):
    done = solved(name, *flags)
    assert f"Total: {total}" in done.stdout and note in done.stderr


def test_level_2_sites_are_planned_at_their_power_and_not_at_the_vehicles():
    day = gvrp.read(
        THE_DAY, stations=LISTS / "slow-chargers.csv", consumption=0.25, power=50, **DAY
    )
    assert [day.charge_rate(at) for at in day.stations] == pytest.approx([60 * 0.25 / 7.2] * 3)
    assert any("Level 2" in note and "7.2 kW" in note for note in day.notes)


def sheet(header, *rows, separator=",", above=""):
    """`header` is as published; each row gives only the cells that it fills."""
    file = io.StringIO()
    writer = csv.DictWriter(file, header.split(separator), delimiter=separator)
    writer.writeheader()
    writer.writerows(rows)
    return above + file.getvalue()


def read(content, fuel=None, **options):
    return read_listing(content.encode() if isinstance(content, str) else content, fuel, **options)


def powers(content, **options):
    return {station.id: station.power for station in read(content, **options).stations}


def warnings(content, **options):
    return [note for note in read(content, **options).notes if not note.startswith(UNUSED)]


def afdc_row(name, level_2, fast, plugs, **more):
    return {
        **{"Fuel Type Code": "ELEC", "Station Name": name, "Status Code": "E", "State": "OH"},
        **{"EV Level2 EVSE Num": level_2, "EV DC Fast Count": fast, "EV Connector Types": plugs},
        **{"Latitude": 40.1, "Longitude": -83.2, "Access Code": "public", "EV Network": "Tesla"},
        **{"Geocode Status": "GPS", "Open Date": "2020-01-01", "Restricted Access": "true"},
        **{"Access Days Time": "24 hours daily; pay lot", "Owner Type Code": "P", "ID": 7},
        **more,
    }


AFDC = sheet(
    "Fuel Type Code,Station Name,Street Address,City,State,ZIP,Status Code,Expected Date,"
    "Groups With Access Code,Access Days Time,NG Fill Type Code,EV Level1 EVSE Num,"
    "EV Level2 EVSE Num,EV DC Fast Count,EV Other Info,EV Network,Geocode Status,Latitude,"
    "Longitude,ID,Owner Type Code,Open Date,Hydrogen Status Link,EV Connector Types,Country,"
    "Access Days Time (French),Access Code,Access Detail Code,Facility Type,EV Pricing,"
    "Restricted Access",
    afdc_row("Fast", 2, 4, "CHADEMO J1772 J1772COMBO"),
    afdc_row("Slow", 2, "", "J1772", **{"Access Days Time": "7am-10pm M-F, 8am-5pm Sat"}),
    afdc_row("Hotel", 3, "", "TESLA"),
    afdc_row("Dead", "", 2, "J1772COMBO", **{"Status Code": "T"}),
    afdc_row("Private", "", 2, "J1772COMBO", **{"Access Code": "private"}),
)
AFDC_UNITS = sheet(
    "Fuel Type Code,Station Name,Status Code,Latitude,Longitude,EV Level2 EVSE Num,"
    "EV DC Fast Count,EV Connector Types,EV J1772 Connector Count,EV J1772 Power Output (kW),"
    "EV CCS Connector Count,EV CCS Power Output (kW)"
) + (
    "ELEC,Fast,E,40.1,-83.2,,1,J1772COMBO,0,,1,25\nELEC,Fast,E,40.1,-83.2,1,,J1772,1,6.5,0,\n"
    "ELEC,Slow,E,40.2,-83.2,1,,J1772,1,6.5,0,\nELEC,Dead,P,40.3,-83.2,1,,J1772,1,6.5,0,\n"
)


def uk_row(name, *plugs, **more):
    row = {"chargeDeviceID": "a1", "name": name, "latitude": 51.5, "longitude": -0.1}
    row |= {"chargeDeviceStatus": "In service", "publishStatus": "Published", "access24Hours": 1}
    row |= {"accessRestrictionFlag": 0, "locationType": "Public car park"}
    for number, plug in enumerate(plugs, start=1):
        parts = zip(("Type", "RatedOutputKW", "ChargeMethod", "Status"), plug, strict=True)
        row |= {f"connector{number}{part}": value for part, value in parts}
        row |= {f"connector{number}OutputCurrent": 125, f"connector{number}RatedVoltage": 400}
    return row | more


UK_CCS = ("CCS Type 2 Combo (IEC62196)", "150.0", "DC", "In service")
UK_AC = ("Type 2 Mennekes (IEC62196)", "22.0", "Three Phase AC", "In service")
UK_DAYS = [f"access{day}day" for day in ("Mon", "Tues", "Wednes", "Thurs", "Fri")]
UK_HOURS = {
    day + end: time for day in UK_DAYS for end, time in (("From", "07:00"), ("To", "22:00"))
}
UK = sheet(
    "chargeDeviceID,reference,name,latitude,longitude,street,town,postcode,deviceOwnerName,"
    "chargeDeviceStatus,publishStatus,dateCreated,subscriptionRequired,accessRestrictionFlag,"
    f"accessRestrictionDetails,physicalRestrictionFlag,locationType,access24Hours,{','.join(UK_HOURS)},"
    + ",".join(
        f"connector{number}{part}"
        for number in (1, 2, 3)
        for part in (
            *("ID", "Type", "RatedOutputKW", "OutputCurrent", "RatedVoltage", "ChargeMethod"),
            *("ChargeMode", "TetheredCable", "Status", "Description", "Validated"),
        )
    ),
    uk_row("Fast", UK_AC, UK_CCS),
    uk_row("Slow", (*UK_CCS[:3], "Out of service"), UK_AC, access24Hours=0, **UK_HOURS),
    uk_row("Dead", UK_CCS, chargeDeviceStatus="Out of service"),
    uk_row("Broken", (*UK_CCS[:3], "Out of service")),
    uk_row("Private", UK_CCS, accessRestrictionFlag=1),
)


def french_row(name, power, type_2, ccs, **more):
    return {
        **{"nom_amenageur": "Ville", "nom_enseigne": "Volt", "nom_station": name, "nbre_pdc": 2},
        **{"coordonneesXY": "[2.35, 48.85]", "puissance_nominale": power, "prise_type_ef": "false"},
        **{"prise_type_2": type_2, "prise_type_combo_ccs": ccs, "prise_type_autre": "false"},
        **{"condition_acces": "Accès libre", "horaires": "24/7", "station_deux_roues": "false"},
        **{"implantation_station": "Parking privé à usage public", "cable_t2_attache": "true"},
        **{"accessibilite_pmr": "Réservé PMR", "reservation": "true", **more},
    }


IRVE = sheet(
    "nom_amenageur,nom_enseigne,id_station_itinerance,nom_station,implantation_station,"
    "adresse_station,coordonneesXY,nbre_pdc,puissance_nominale,prise_type_ef,prise_type_2,"
    "prise_type_combo_ccs,prise_type_chademo,prise_type_autre,gratuit,condition_acces,reservation,"
    "horaires,accessibilite_pmr,restriction_gabarit,station_deux_roues,date_mise_en_service,"
    "cable_t2_attache",
    french_row("Fast", 7.4, "true", "false"),
    french_row("Fast", 150, "TRUE", "TRUE"),
    french_row("Slow", 22000, "1", "0", horaires="Mo-Fr 07:00-22:00,Sa 08:00-17:00"),
    french_row("Private", 150, "false", "true", condition_acces="Accès réservé"),
    french_row("Scooters", 3, "true", "false", station_deux_roues="true"),
)
WORKDAYS = "Montag; Dienstag; Mittwoch; Donnerstag; Freitag"
COMBO = "DC Fahrzeugkupplung Typ Combo 2 (CCS)"
GERMAN = (
    "Ladesäulenregister Bundesnetzagentur;;;\n;;;\nAllgemeine Informationen;;;1. Ladepunkt;;\n"
    "Ladeeinrichtungs-ID;Betreiber;Anzeigename (Karte);Status;Art der Ladeeinrichtung;"
    "Nennleistung Ladeeinrichtung [kW];Ort;Breitengrad;Längengrad;Informationen zum Parkraum;"
    "Öffnungszeiten;Öffnungszeiten: Wochentage;Öffnungszeiten: Tageszeiten;"
    "Steckertypen1;Nennleistung Stecker1;Public Key1;Steckertypen2;Nennleistung Stecker2\n"
    "1;Werke;Fast;In Betrieb;Schnellladeeinrichtung;172;Ulm;48,4;9,9;Keine Beschränkung;247;;;"
    f'"AC Typ 2 Steckdose; {COMBO}";"22; 150";AB12;AC Schuko;3,7\n'
    f'2;Slow;;In Betrieb;Normalladeeinrichtung;44;Ulm;48,5;9,9;;Eingeschränkt;"{WORKDAYS}";'
    f'"{"; ".join(["07:00-22:00"] * 5)}";AC Typ 2 Steckdose;22;;AC Typ 2 Steckdose;22\n'
    f"3;Werke;Dead;In Wartung;Schnellladeeinrichtung;50;Ulm;48,6;9,9;;Keine Angabe;;;{COMBO};50\n"
    f"4;Werke;Shop;In Betrieb;;50;Ulm;48,7;9,9;Nur für Kunden/Besucher;247;;;{COMBO};50\n"
)
OLD_GERMAN = (
    "Betreiber;Ort;Breitengrad;Längengrad;Anschlussleistung;Steckertypen1;P1 [kW];"
    "Steckertypen2;P2 [kW]\n"
    "Fast;Ulm;48,4;9,9;172;AC Kupplung Typ 2, DC Kupplung Combo;150;AC Schuko;3,7\n"
    "Slow;Ulm;48,5;9,9;44;AC Steckdose Typ 2;22;AC Steckdose Typ 2;22\n"
)


def charge_map_record(name, *plugs, status=50, usage=4):
    keys = ("ConnectionTypeID", "PowerKW", "StatusTypeID")
    return {
        "DataProvider": {"DataProviderStatusType": {"IsProviderEnabled": False}, "Title": "Them"},
        "OperatorInfo": {"Title": "Volt", "IsPrivateIndividual": True},
        **{"ID": 5, "UsageTypeID": usage, "StatusTypeID": status, "UsageCost": "Free"},
        "AddressInfo": {"ID": 6, "Title": name, "Latitude": 51.5, "Longitude": -0.1},
        "Connections": [{"ID": 8, **dict(zip(keys, plug, strict=True))} for plug in plugs],
    }


CHARGE_MAP = json.dumps(
    [
        charge_map_record("Fast", (25, 22, 50), (33, 150, 50)),
        charge_map_record("Slow", (33, 150, 100), (1036, 22, None)),
        charge_map_record("Dead", (33, 150, 50), status=150),
        charge_map_record("Private", (33, 150, 50), usage=6),
    ]
)
CHARGE_MAP_CSV = (
    "ID,UUID, LocationTitle,Town,Latitude,Longitude,Addr_AccessComments,ConnectionType,ChargerType,"
    "UsageType,NumberOfPoints,StatusType,DateLastStatusUpdate\n"
    '1,A,Fast,Ely,52.4,0.2,,"Type 2 (Socket Only); CCS (Type 2);",,Public - Pay At Location,2,'
    "Partly Operational (Mixed),\n"
    '2,B,Slow,Ely,52.5,0.2,Staff will help,"Type 2 (Socket Only);","Level 2 : Medium (Over 2kW);",'
    "(Unknown),2,Operational,\n"
    "3,C,Dead,Ely,52.6,0.2,,CHAdeMO;,,Public,2,Not Operational,\n"
    '4,D,Private,Ely,52.7,0.2,,CHAdeMO;,,"Private - For Staff, Visitors or Customers",2,Unknown,\n'
)
CHARGER = {"amenity": "charging_station", "socket:type2": "2", "socket:type2:output": "22 kW"}
OSM_TAGS = [
    CHARGER
    | {"name": "Fast", "socket:type2_combo": "yes", "socket:type2_combo:output": "150kW"}
    | {"socket:type2_combo:current": "500", "capacity": "4", "access": "yes"},
    CHARGER | {"operator": "Slow", "socket:chademo": "no", "opening_hours": "Mo-Sa 07:00-22:00"},
    CHARGER | {"name": "Private", "access": "customers"},
    CHARGER | {"name": "Bicycles", "motorcar": "no", "bicycle": "yes"},
    {"name": "Dead", "disused:amenity": "charging_station"},
]
OVERPASS = json.dumps(
    {"elements": [{"type": "node", "id": 1, "lat": 1.5, "lon": 2.5, "tags": t} for t in OSM_TAGS]}
)
POINT = {"type": "Point", "coordinates": [2.5, 1.5]}
OSM_GEOJSON = json.dumps({"features": [{"geometry": POINT, "properties": t} for t in OSM_TAGS]})
OSM_CSV = sheet(
    "\t".join(dict.fromkeys(["@id", "@lat", "@lon", *(key for tags in OSM_TAGS for key in tags)])),
    *({"@id": 1, "@lat": 1.5, "@lon": 2.5, **tags} for tags in OSM_TAGS),
    separator="\t",
)
STATED = {"Fast": 150, "Slow": 22}
REGISTERS = {
    "afdc": (AFDC, {"Fast": 50, "Slow": 7.2, "Hotel": 7.2}, ("J1772", 7.2)),
    "afdc units": (AFDC_UNITS, {"Fast": 25, "Slow": 6.5}, ("J1772", 6.5)),
    "uk": (UK, STATED, ("Type 2", 22)),
    "irve": (IRVE, STATED, ("Type 2", 22)),
    "germany": (GERMAN, STATED, ("Type 2", 22)),
    "germany before": (OLD_GERMAN, STATED, ("Type 2", 22)),
    "charge map": (CHARGE_MAP, STATED, ("Type 2", 22)),
    "charge map csv": (CHARGE_MAP_CSV, {"Fast": 50, "Slow": 7.2}, ("mennekes", 7.2)),
    "overpass": (OVERPASS, STATED, ("Type 2", 22)),
    "osm geojson": (OSM_GEOJSON, STATED, ("Type 2", 22)),
    "osm csv": (OSM_CSV, STATED, ("Type 2", 22)),
}


@pytest.mark.parametrize(("content", "best", "slow_plug"), REGISTERS.values(), ids=REGISTERS)
def test_a_register_gives_its_open_public_sites_at_the_power_that_fits(content, best, slow_plug):
    assert powers(content) == best
    assert powers(content, connectors=["ccs"]) == {"Fast": best["Fast"]}
    connector, power = slow_plug
    assert powers(content, connectors=[connector]) == {"Fast": power, "Slow": power}
    assert "--connector" in warnings(content)[-1]
    assert [n for n in warnings(content, connectors=["CCS"]) if "longitude" not in n] == []


@pytest.mark.parametrize("name", ["afdc", "uk", "irve", "germany", "overpass", "osm csv"])
def test_a_registers_opening_hours_become_windows(name):
    fast, slow, *_ = read(REGISTERS[name][0]).stations
    assert (fast.has_window, slow.opens, slow.closes) == (False, 7 * 60, 22 * 60)


def test_the_french_register_has_longitude_first():
    assert {(s.latitude, s.longitude) for s in read(IRVE).stations} == {(48.85, 2.35)}


def test_every_column_is_used_or_named():
    (unused,) = [note for note in read(UK).notes if note.startswith(UNUSED)]
    for heading in ("publishStatus", "connector2OutputCurrent", "accessRestrictionDetails"):
        assert f"“{heading}”" in unused
    assert "chargeDeviceStatus" not in unused and "connector2RatedOutputKW" not in unused


def listed(heading, *cells):
    rows = [[f"S{at}", 40 + at / 100, -3.5, cell] for at, cell in enumerate(cells)]
    return delimited([["name", "lat", "lon", heading], *rows], ";")


@pytest.mark.parametrize(
    ("heading", "stays", "goes"),
    [
        ("Estado", "Operativo", "No operativo"),
        ("Situação", "Em funcionamento", "Fora de serviço"),
        ("État", "en_service", "hors_service"),
        ("Betriebsstatus", "in Betrieb", "außer Betrieb"),
        ("Stato", "Attiva", "In manutenzione"),
        ("Toestand", "Beschikbaar", "Buiten gebruik"),
        ("evse_status", "AVAILABLE", "OUTOFORDER"),
        ("Remark", "Operational", "Decommissioned"),
        ("is_operational", "TRUE", "FALSE"),
        ("Activo", "Sí", "No"),
        ("Out of service", "0", "1"),
        ("Acceso", "Público", "Privado"),
        ("Zugang", "öffentlich", "nicht öffentlich"),
        ("Toegang", "Openbaar", "Privé"),
        ("Öffentlich zugänglich", "ja", "nein"),
        ("StatusTypeID", "50.0", "100.0"),
        ("Horario de apertura", "L-D 08:00-22:00", "S-D 08:00-22:00"),
        ("Public?", "y", "n"),
        ("private", "no", "yes"),
        ("opening_hours", "24/7", "Sa,Su 10:00-16:00"),
    ],
)
def test_a_status_or_an_access_is_understood_in_any_spelling(heading, stays, goes):
    content = listed(heading, stays, goes, "")
    assert list(powers(content)) == ["S0", "S2"] and warnings(content) == []
    assert len(powers(content, everything=True)) == 3


@pytest.mark.parametrize(
    ("heading", "cell", "power"),
    [
        ("Potencia máxima (kW)", "7,4", 7.4),
        ("RatedOutputkW", "50.0", 50),
        ("type", "DC", 50),
        ("kW", "2.2E+01", 22),
        ("power_w", "1400", 1.4),
        ("Leistung [W]", "22.000", 22),
        ("max_electric_power", "11 000", 11),
        ("Vermogen", "2 x 22 kW", 22),
        ("Rating", "50 kW", 50),
        ("Conectores", "CCS2 100 kW, Tipo 2 22 kW", 100),
        ("Tipo de carga", "Lenta", 7.2),
        ("Plug type 2", "CHAdeMO", 50),
    ],
)
def test_a_power_is_understood_in_any_spelling(heading, cell, power):
    assert powers(listed(heading, cell)) == {"S0": power}


def test_volts_amperes_and_prices_are_no_powers():
    assert kilowatts("400 V, 32 A, 0.59 /kWh", bare=False) is None
    assert powers(listed("Price per kWh", "11")) == {"S0": None}


@pytest.mark.parametrize(
    ("heading", "cell", "outcome"),
    [
        ("status", "Amber", "taken as open"),
        ("access", "Ring the bell", "taken as public"),
        ("opening_hours", "sunrise-sunset", "taken as always open"),
        ("power", "plenty", "taken as empty"),
        ("Rating", "22", '--station-column "power=4"'),
    ],
)
def test_a_cell_that_is_not_understood_keeps_its_station_and_is_named(heading, cell, outcome):
    content = listed(heading, cell)
    (warning,) = warnings(content)
    assert list(powers(content)) == ["S0"] and heading in warning and outcome in warning


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("Mo-Su 00:00-23:59", ALWAYS),
        ("24/7; PH off", ALWAYS),
        ("L-D: 24H", ALWAYS),
        ("MO: 12:00am-12:00am; TU-FR: 12:00am-12:00am", ALWAYS),
        ("Mo-Fr 08:00-18:00; We 09:00-19:00; Sa off", (9, 18)),
        ("Mo-Fr 08:00-12:00,13:00-19:00", (13, 19)),
        ("Mo-Fr 08:00-12:00,Mo-Fr 12:00-18:00", (8, 18)),
        ("Su-Fr,PH 06:00-02:00", (6, 26)),
        ("Mo.-Fr. 8.30 - 18 Uhr", (8.5, 18)),
        ("du lundi au vendredi de 8h à 18h30", (8, 18.5)),
        ("Lu-Do 06:00-22:00", (6, 22)),
        ("ma t/m za 0700-1900", (7, 19)),
        ("6 a.m. to midnight daily", (6, 24)),
        ("9-5 weekdays", (9, 17)),
        ("Tu-Su 08:00-18:00", NEVER),
        ("Apr-Oct 08:00-18:00", None),
        ("Dealership business hours", None),
    ],
)
def test_opening_hours_are_those_that_hold_on_every_weekday(text, hours):
    minutes = hours if hours in (None, ALWAYS, NEVER) else tuple(60 * hour for hour in hours)
    assert weekday_window(text) == minutes


def with_list(tmp_path, content, **options):
    (tmp_path / "list").write_text(content)
    return table(delimited(), stations=tmp_path / "list", **options)


def test_opening_hours_free_a_start_that_was_never_set_and_follow_a_night_shift(tmp_path):
    content = listed("opening_hours", "05:00-21:00")
    assert with_list(tmp_path, content).vehicle.latest_start_minutes == math.inf
    night = with_list(tmp_path, content, start_minutes=22 * 60, shift_hours=11)
    assert night.vehicle.latest_start_minutes is None and night.places[-1].opens == 29 * 60


def test_columns_can_be_chosen_where_no_heading_helps(tmp_path):
    (tmp_path / "list").write_text("a;b;c;d;e\nUno;-3;40;1;30\nDos;-4;41;0;30\n")
    day = ("convert", FILES / "clean.csv", tmp_path / "out.csv", *DAY_FLAGS, "--range", "inf")
    day += ("--shift-hours", "inf", "--stations", tmp_path / "list")
    with pytest.raises(InputError, match="--station-column latitude="):
        with_list(tmp_path, (tmp_path / "list").read_text())
    choices = ("name=a", "longitude=b", "latitude=3", "status=d", "power=e")
    gvrp_command(*day, *(f"--station-column={choice}" for choice in choices))
    assert gvrp.read(tmp_path / "out.csv").places[-1] == gvrp.Place(
        "Uno", "station", 40, -3, power=30
    )


def test_a_role_can_be_taken_from_its_column():
    assert len(powers(listed("status", "closed"), columns={"status": ""})) == 1


def test_a_connector_that_the_list_lacks_is_refused_with_those_that_it_has():
    with pytest.raises(InputError, match=r"no NACS connector: it has .*CCS \(3\)"):
        read(UK, connectors=["tesla"])
    with pytest.raises(InputError, match="no connector “USB”"):
        read(UK, connectors=["USB"])


def test_openstreetmaps_fuel_tags_say_what_a_pump_sells():
    pumps = "name,@lat,@lon,amenity,fuel:cng,fuel:lpg\nA,1.5,2.5,fuel,yes,no\nB,1.5,2.6,fuel,,yes\n"
    assert powers(pumps, fuel="gnv") == {"A": None} and powers(pumps, fuel="LPG") == {"B": None}
    assert len(powers(pumps)) == 2 and "--fuel" in warnings(pumps)[0]


def test_a_count_of_free_connectors_is_no_status():
    assert len(powers(listed("Available", "0", "2"))) == 2


def test_a_row_of_totals_is_no_fuel():
    assert list(powers(AFDC + "TOTAL,5\n")) == list(powers(AFDC))


def test_a_stray_quote_does_not_sink_a_list():
    content = listed("note", '"by the 12 o clock gate', "", "")
    assert len(powers(content)) == 3 and "quote" in warnings(content)[0]


def test_all_of_a_workbooks_sheets_of_stations_are_read():
    north, south = ([["name", "lat", "lon"], [name, 40.5, -3.5]] for name in ("N", "S"))
    assert list(powers(xlsx(North=north, South=south))) == ["N", "S"]


def test_a_closing_date_may_have_its_month_first():
    rows = "name,lat,lon,Date closed\nGone,40.1,-3.1,12/25/2020\nThere,40.2,-3.2,\n"
    assert [each.id for each in read_listing(rows.encode()).stations] == ["There"]
