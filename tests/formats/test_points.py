"""KML, KMZ, GPX, GeoJSON and other JSON give the places that the same table gives."""

import io
import json
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings

import gvrp
from gvrp import InputError
from gvrp.formats.exports.gpx import gpx_bytes
from gvrp.formats.points import kml as kml_reader
from gvrp.formats.points import xml_tree
from gvrp.formats.stations.listing import read_listing
from tests.damage import damaged
from tests.inputs import DAY, FILES, ROWS, delimited, geojson, table

PLACES = table(delimited()).places


def placemark(name, latitude, longitude, more=""):
    spot = f"<Point><coordinates>\n  {longitude},{latitude},0\n</coordinates></Point>"
    return f"<Placemark><name>{name}</name>{more}{spot}</Placemark>"


def kml(body):
    start = '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">'
    return f"{start}<Document><name>Stations and more</name>{body}</Document></kml>"


def folders(**titles):
    return "".join(
        f"<Folder><name>{titles[kind]}</name>{placemark(name, *spot)}</Folder>"
        for name, kind, *spot in ROWS[1:]
    )


def with_data(template):
    return kml("".join(placemark(n, *spot, template.format(kind)) for n, kind, *spot in ROWS[1:]))


def gpx(tag="wpt", field="type", wrap="{}"):
    points = "".join(
        f'<{tag} lat="{latitude}" lon="{longitude}"><ele>3</ele><time>2026-01-01T08:00:00Z</time>'
        f"<name>{name}</name><{field}>{kind}</{field}></{tag}>"
        for name, kind, latitude, longitude in ROWS[1:]
    )
    return (
        f'<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">{wrap.format(points)}</gpx>'
    )


def zipped(text):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", text)
        archive.writestr("images/icon.png", b"")
    return file.getvalue()


LAYERS = kml(folders(depot="Depot", station="Charging stations", customer="Clientes lunes"))
SAME = {
    "layers": LAYERS,
    "kmz": zipped(LAYERS),
    "latin-1": LAYERS.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "utf-16": LAYERS.replace("UTF-8", "UTF-16").encode("utf-16"),
    "blank lines first": "\n\n" + LAYERS,
    "prefixed": LAYERS.replace("Point>", "k:Point>"),
    "my maps": with_data(
        '<description>tipo: {0}</description><ExtendedData><Data name="tipo"><value>{0}</value>'
        "</Data></ExtendedData>"
    ),
    "gis": with_data(
        '<ExtendedData><SchemaData><SimpleData name="type">{}</SimpleData></SchemaData>'
        "</ExtendedData>"
    ),
    "waypoints": gpx(),
    "described": gpx(field="desc"),
    "route": gpx("rtept", wrap="<rte>{0}</rte><rte>{0}</rte>"),
    "records": json.dumps({"places": [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]}),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_a_file_of_points_reads_as_its_table_does_with_no_note(content):
    instance = table(content)
    assert instance.places == PLACES and instance.notes == ()


def test_the_days_kmz_holds_the_day():
    from_map, day = (gvrp.read(FILES / name, **DAY) for name in ("my-maps.kmz", "clean.csv"))
    assert set(from_map.places) == set(day.places) and from_map.notes == ()
    best = gvrp.solve(from_map, iterations=2000, threads=1).best
    assert (round(best.distance, 2), best.vehicles) == (802.83, 3)


def test_an_exported_gpx_file_opens_again_with_each_place_once():
    instance = table(delimited())
    plan = gvrp.evaluate(instance, gvrp.Plan([[0, 1, 0], [0, 2, 0], [0, 3, 0]]))
    assert table(gpx_bytes(plan)).places == PLACES


def test_what_a_map_holds_beside_points_is_named():
    line = "<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark>"
    days = "".join(
        f"<Folder><name>{day}</name>{placemark(day, 40.1, -3.1)}</Folder>" for day in ("Mon", "Tue")
    )
    notes = " ".join(table(LAYERS.replace("</Document>", f"{line}{days}</Document>")).notes)
    assert "1 other placemark" in notes and "“Mon”, “Tue” were read together" in notes
    assert "1 track" in table(gpx(wrap="{}<trk/>")).notes[0]


def projected(system, *spot):
    document = {
        "type": "Feature",
        "crs": {"type": "name", "properties": {"name": system}},
        "geometry": {"type": "Point", "coordinates": spot},
        "properties": {"name": "Here"},
    }
    return json.dumps(document).encode()


@pytest.mark.parametrize(
    ("system", "spot", "degrees", "note"),
    [
        ("urn:ogc:def:crs:OGC:1.3:CRS84", (3.0, 46.5), (46.5, 3), None),
        ("urn:ogc:def:crs:EPSG::4258", (3.0, 46.5), (46.5, 3), None),
        # The origins of these grids are fixed by their definitions.
        ("urn:ogc:def:crs:EPSG::2154", (700_000, 6_600_000), (46.5, 3), "Lambert-93"),
        ("EPSG:32719", (500_000, 10_000_000), (0, -69), "UTM zone 19S"),
        ("EPSG:900913", (20_037_508.34 / 2, 0), (0, 90), "Mercator"),
        ("EPSG:3857", (3.0, 46.5), (46.5, 3), "holds degrees"),
    ],
)
def test_a_lone_feature_is_read_in_the_system_that_it_names(system, spot, degrees, note):
    listing = read_listing(projected(system, *spot))
    (here,) = listing.stations
    assert (here.latitude, here.longitude) == pytest.approx(degrees, abs=1e-6)
    assert note in listing.notes[0] if note else not listing.notes


ENTITY = '<!DOCTYPE kml [<!ENTITY a "Ávila">]><kml>' + placemark("&a;", 1, 2) + "</kml>"
REFUSED = {
    "entities": ENTITY,
    "line 6": LAYERS[: LAYERS.index("Peñíscola") + 80],
    "KMZ file is damaged": zipped(LAYERS)[:200],
    "network link": kml("<NetworkLink><Link><href>map.kml</href></Link></NetworkLink>"),
    "only a recorded track": gpx("trkpt", wrap="<trk><trkseg>{}</trkseg></trk>"),
    r"Placemark 3 \(Ávila\)": LAYERS.replace("-4.7,40.66,0", ""),
    "nested 100 deep": kml("<Folder>" * 200 + "</Folder>" * 200),
    "EPSG:99999": projected("EPSG:99999", 5000, 5000),
    "Site grid": projected("Site grid", 5, 5),
    "TopoJSON": '{"type": "Topology", "objects": {}}',
    "“a”, “b”": json.dumps({key: [{"lat": 1, "lon": 2}] for key in "ab"}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_of_points_that_cannot_be_read_is_refused_with_the_cause(cause):
    with pytest.raises(InputError, match=cause):
        table(REFUSED[cause])


def test_xml_is_held_to_the_size_limits(monkeypatch):
    monkeypatch.setattr(kml_reader, "MAX_FILE_BYTES", 500)
    with pytest.raises(InputError, match="unpacks"):
        table(zipped(LAYERS))
    monkeypatch.setattr(xml_tree, "MAX_XML_ELEMENTS", 10)
    with pytest.raises(InputError, match="10 elements"):
        table(LAYERS)


def test_a_station_mapped_as_an_area_lies_at_its_middle():
    corners, tags = [(2, 48), (2.002, 48), (2.002, 48.004)], {"amenity": "charging_station"}
    nodes = [{"type": "node", "id": n, "lon": x, "lat": y} for n, (x, y) in enumerate(corners)]
    area = {"geometry": {"type": "Polygon", "coordinates": [corners]}, "properties": tags}
    way = {"type": "way", "id": 1, "tags": tags}
    for content in (
        json.dumps([area]),
        json.dumps({"elements": [way | {"nodes": [0, 1, 2]}, *nodes]}),
        json.dumps({"elements": [way | {"center": {"lat": 48.002, "lon": 2.001}}]}),
        '<osm><way><center lat="48.002" lon="2.001"/><tag k="amenity" v="fuel"/></way></osm>',
    ):
        (station,) = read_listing(content.encode()).stations
        assert (station.latitude, station.longitude) == (48.002, 2.001)


@settings(max_examples=300)
@given(
    damaged(
        [
            *(each if isinstance(each, bytes) else each.encode() for each in SAME.values()),
            *(geojson().encode(), projected("EPSG:4326", 1, 2)),
        ]
    )
)
def test_no_damaged_file_of_points_raises_anything_but_the_input_error(data):
    with suppress(InputError):
        assert table(data).customers
