"""What people call their columns and their kinds of place, in English and Spanish."""

import re
from collections.abc import Sequence
from functools import lru_cache

from gvrp.formats.text import folded
from gvrp.model.place import Kind

HEADER_DEPTH = 60
"""The header is looked for among this many rows."""

# Where several columns fit a role, the earlier word wins.
_HEADINGS = {
    "name": "name, nombre, place name, customer name, station name, site name, stop name, "
    "location name, nombre cliente, nombre del cliente, customer, cliente, client, place, lugar, "
    "site, sitio, stop, parada, station, estacion, label, title, company, empresa, razon social, "
    "store, tienda, id, string id, customer id, station id, identifier, identificador, code, "
    "codigo, location, ubicacion, town, city, ciudad, localidad, comuna",
    "type": "type, tipo, kind, place type, stop type, location type, site type, node type, "
    "tipo de lugar, tipo de punto, tipo de parada, role, rol, category, categoria, class, clase",
    "latitude": "latitude, latitud, lat, y, y coordinate, coord y, coordenada y, point y",
    "longitude": "longitude, longitud, lon, lng, long, x, x coordinate, coord x, coordenada x, "
    "point x",
    "coordinates": "coordinates, coordenadas, coords, coordinate, lat lon, lat lng, lat long, "
    "latlon, latlng, latlong, latitude longitude, latitud longitud, lon lat, lng lat, long lat, "
    "longitude latitude, longitud latitud, gps, gps coordinates, coordenadas gps, position, "
    "posicion, geolocation, geolocalizacion, wkt, geometry",
    "address": "address, direccion, full address, street address, delivery address, domicilio, "
    "street, calle",
    "minutes": "minutes, minutos, service minutes, service time, service min, service mins, "
    "tiempo de servicio, tiempo servicio, minutos de servicio, stop minutes, stop time, "
    "service duration, duration, duracion, dwell time, time on site, tiempo de atencion, "
    "service hours, service seconds, service, servicio, tiempo",
    "refuel minutes": "refuel minutes, refuelling minutes, refueling minutes, refuel time, "
    "refuelling time, refueling time, charging time, tiempo de recarga, tiempo de repostaje",
    "demand": "demand, demanda, load, carga, weight, peso, quantity, cantidad, qty, kg, kilos, "
    "parcels, packages, paquetes, bultos, pallets",
    "opens": "opens, open, opening, opening time, opens at, open from, ready, ready time, "
    "earliest, earliest time, earliest arrival, window start, time window start, tw start, "
    "tw early, from, start, start time, apertura, abre, desde, hora de apertura, hora apertura, "
    "hora inicio, hora de inicio, inicio",
    "closes": "closes, close, closing, closing time, closes at, open until, due, due time, "
    "due date, latest, latest time, latest arrival, window end, time window end, tw end, tw late, "
    "to, until, "
    "end, end time, deadline, cierre, cierra, hasta, hora de cierre, hora cierre, hora fin, "
    "hora de fin, fin",
    "window": "window, time window, delivery window, opening hours, horario, ventana, "
    "ventana horaria",
    "power": "power, potencia, kw, charging power, charger power, max power, potencia de carga",
}
# These complete an address, or sift a list of stations.
_HELPING = {
    "city": "city, town, ciudad, comuna, localidad, municipio",
    "region": "state, region, province, provincia, estado",
    "postcode": "zip, zip code, postcode, postal code, codigo postal",
    "country": "country, pais",
    "fuel": "fuel type code, fuel type, fuel, combustible",
    "status": "status code",
    "access": "access code, groups with access code",
}
_WORDS = {role: words.split(", ") for role, words in (_HEADINGS | _HELPING).items()}
_UNIT = re.compile(
    r" (in |en )?(deg|degrees|grados|decimal|dd|wgs ?84|min|mins|minutes|minutos|h|hours|horas"
    r"|s|sec|seconds|kg|lb|lbs|kw)$"
)
_KINDS = {
    word: kind
    for kind, words in {
        Kind.DEPOT: "d, depot, deposito, warehouse, base, hub, almacen, bodega, garage, yard, "
        "home, origin, origen, dc, cd, distribution centre, distribution center, "
        "centro de distribucion",
        Kind.CUSTOMER: "c, customer, client, cliente, delivery, deliveries, entrega, stop, parada, "
        "drop, order, pedido, visit, visita, destination, destino",
        Kind.STATION: "f, s, station, estacion, estaciones, fuel, afs, fuel station, gas station, "
        "petrol station, filling station, refuel, refuelling, refueling, refuelling station, "
        "refueling station, fueling station, charger, charging, charging station, charge point, "
        "ev charger, cargador, cargadores, gasolinera, electrolinera, bencinera, surtidor, "
        "recarga, estacion de servicio, estacion de carga, estacion de recarga, punto de recarga",
    }.items()
    for word in words.split(", ")
}

ROLES = tuple(_HEADINGS)
"""What a user can say that a column holds."""
POSITION_ROLES = ("latitude", "longitude", "coordinates")
ADDRESS_ROLES = ("address", "city", "region", "postcode", "country")


@lru_cache(maxsize=4096)
def _ranks(heading: str) -> dict[str, int]:
    """The roles that a heading fits; the lower the number, the better."""
    whole, bare = folded(heading), folded(re.sub(r"[(\[].*", "", heading))
    spellings = (whole, bare, _UNIT.sub("", bare))
    ranks = {
        role: min(words.index(each) for each in spellings if each in words)
        for role, words in _WORDS.items()
        if any(each in words for each in spellings)
    }
    parts = set(whole.split())
    axes = [axis for axis in POSITION_ROLES[:2] if parts & set(_WORDS[axis][:3])]
    axes += ["longitude"] if not axes and parts & {"lng", "long"} and len(parts) == 2 else []
    if not ranks and len(axes) == 1 and len(parts) <= 3:
        ranks[axes[0]] = 50
    return ranks


def role_of(heading: str) -> str | None:
    return next(iter(_ranks(heading[:80])), None)


def candidates(header: Sequence[str]) -> dict[str, list[int]]:
    """For each role, the columns that fit it best: more than one if they fit equally."""
    fits: dict[str, dict[int, list[int]]] = {}
    for column, heading in enumerate(header[:500]):
        for role, rank in _ranks(heading[:80]).items():
            fits.setdefault(role, {}).setdefault(rank, []).append(column)
    return {role: by_rank[min(by_rank)] for role, by_rank in fits.items()}


def header_score(cells: Sequence[str]) -> int:
    """How many known columns a row names; zero unless they say where places are."""
    found = candidates(cells).keys()
    located = {"latitude", "longitude"} <= found or {"coordinates", "address"} & found
    return len(found) if located else 0


@lru_cache(maxsize=4096)
def kind_of(word: str) -> Kind | None:
    plain = folded(word[:80])
    return _KINDS.get(plain) or (_KINDS.get(plain.removesuffix("s")) if len(plain) > 3 else None)


def kind_in_title(title: str) -> Kind | None:
    """What a sheet called "Customers" or "Estaciones norte" lists."""
    kinds = {kind_of(word) for word in folded(title).split() if len(word) > 3} - {None}
    return kinds.pop() if len(kinds) == 1 else None
