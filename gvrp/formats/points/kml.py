"""KML and KMZ, as Google My Maps, Google Earth and GIS programs write them."""

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from gvrp.formats.limits import MAX_FILE_BYTES, MEGABYTE
from gvrp.formats.points.point import Point, passed_over, point_sheet
from gvrp.formats.points.xml_tree import texts
from gvrp.formats.problems import some
from gvrp.formats.tables.columns import FIGURE_ROLES, STATUS_ROLES, kind_in_title, kind_of, role_of
from gvrp.formats.tables.sheet import Sheet
from gvrp.formats.text import shortened
from gvrp.model.errors import InputError
from gvrp.model.place import Kind

_SHAPES = {"LineString", "LinearRing", "Polygon", "Track", "MultiTrack", "Model"}
_FIELD = re.compile(r"([^\W\d_][^:=\d]{0,40}?) ?[:=] ?(.+)")
_LONGEST_DESCRIPTION = 20_000
_DESCRIBED_ROLES = (*FIGURE_ROLES, *STATUS_ROLES, "type", "date")
_ZIP_ERRORS = (
    *(zipfile.BadZipFile, zlib.error),
    *(ValueError, RuntimeError, OverflowError, EOFError, OSError),
)
_LINKED = (
    "It links to a map elsewhere, which gvrp does not fetch. "
    "Export the map again without the network link (“Keep data up to date”)."
)


def kml_in(archive: bytes) -> bytes | None:
    """The KML inside a KMZ file; None for anything else."""
    if not archive.startswith(b"PK"):
        return None
    names: list[str] = []
    try:
        with zipfile.ZipFile(io.BytesIO(archive)) as files:
            names = [name for name in files.namelist() if name.lower().endswith(".kml")]
            if not names:
                return None
            main = min(names, key=lambda name: (name.count("/"), name != "doc.kml"))
            if files.getinfo(main).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile  # Other methods unpack with no bound on a block's size.
            with files.open(main) as file:
                content = file.read(MAX_FILE_BYTES + 1)
    except _ZIP_ERRORS:
        if names or b".kml" in archive[:200]:
            raise InputError("The KMZ file is damaged or cut short, or has a password.") from None
        return None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"The KMZ file unpacks to over {MAX_FILE_BYTES // MEGABYTE} MB.")
    return content


def kml_sheet(root: Element) -> Sheet:
    """A folder named for what it holds, such as Customers, gives its placemarks their type."""
    placemarks, points = list(_placemarks(root, ())), []
    for number, (placemark, folders) in enumerate(placemarks, start=1):
        spots = placemark.findall(".//Point")
        if len(spots) == 1 or not (spots or any(part.tag in _SHAPES for part in placemark.iter())):
            longitude, latitude = _pair(placemark.findtext(".//Point/coordinates") or "")
            points.append((Point(number, longitude, latitude, _fields(placemark)), folders))
    linked = [_LINKED] if root.find(".//NetworkLink") is not None else []
    if not points:
        raise InputError(" ".join(["The KML file holds no points.", *linked]))
    notes = [*passed_over(len(placemarks) - len(points), "other placemark"), *linked]
    return point_sheet(_typed(points, notes), "Placemark", notes)


def _placemarks(
    parent: Element, folders: tuple[str, ...]
) -> Iterator[tuple[Element, tuple[str, ...]]]:
    """Each with the names of the folders that it lies in, innermost first."""
    for child in parent:
        if child.tag == "Placemark":
            yield child, folders
        elif child.tag in ("Folder", "Document"):
            # The outermost document's name is the map's title, not a layer's.
            title = child.tag == "Document" and parent.tag == "kml"
            name = () if title else texts(child, name="name").values()
            yield from _placemarks(child, (*name, *folders))


def _pair(text: str) -> tuple[str, str]:
    longitude, latitude, *_ = [*re.split(r"\s*,\s*|\s+", text.strip()[:200]), ""]
    return longitude, latitude


def _fields(placemark: Element) -> dict[str, str]:
    data = {
        each.findtext("displayName") or each.get("name", ""): each.findtext("value", "").strip()
        for each in placemark.iter("Data")
    }
    data |= {each.get("name", ""): each.text or "" for each in placemark.iter("SimpleData")}
    own = texts(placemark, name="name", address="address")
    # Where there is extended data, the description is that data again, laid out for a balloon.
    return own | (data or _described(placemark.findtext("description", ""))) | own


def _described(description: str) -> dict[str, str]:
    """Lines such as "Weight: 120", or a table of two columns, are fields. The rest is a remark."""
    text = re.sub(r"(?i)</t[dh]>\s*<td[^<>]*>", ": ", description[:_LONGEST_DESCRIPTION])
    text = re.sub(r"(?i)<br ?/?>|</(tr|p|div|li)>", "\n", text)
    fields, rest = {}, []
    for line in html.unescape(re.sub(r"<[^<>]*>", "", text)).splitlines():
        match = _FIELD.fullmatch(line.strip())
        role = match and role_of(match[1])
        if match and role in _DESCRIBED_ROLES and match[1] not in fields:
            fields[match[1]] = match[2]
        else:
            rest.append(line.strip())
    return fields | ({"description": " ".join(filter(None, rest))} if any(rest) else {})


def _typed(points: list[tuple[Point, tuple[str, ...]]], notes: list[str]) -> list[Point]:
    """The points with their folder as their type, or as a field if it names no kind of place."""
    types = (
        name
        for point, _ in points
        for name, value in point.fields.items()
        if role_of(name) == "type" and kind_of(value)
    )
    heading, others, typed = next(types, "place type"), {}, []
    for point, folders in points:
        fields = dict(point.fields)
        if kind := next(filter(None, map(_kind_in, folders)), None):
            fields[heading] = fields.get(heading) or kind.value
        elif folders:
            fields["layer"] = others[f"“{shortened(folders[0])}”"] = folders[0]
        typed.append(Point(point.number, point.longitude, point.latitude, fields))
    if len(others) > 1:
        notes.append(f"The layers {some(list(others))} were read together.")
    return typed


def _kind_in(folder: str) -> Kind | None:
    return kind_of(folder) or kind_in_title(folder)
