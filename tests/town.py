"""A made-up town as a map extract, and a stand-in for an OSRM server.

The town is a grid of streets about 220 m apart. A river parts it down the middle, with one bridge
at the south end. A ferry runs to one island, and nothing runs to another.
"""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from urllib.parse import parse_qs, unquote, urlsplit

import numpy as np
import polyline

from gvrp.model.distances import Metric
from gvrp.roads.programs import NoEngine, osrm_folder
from tests.support import unavailable

SIDE, STEP = 10, 0.002
FERRY_ISLAND, LONE_ISLAND = (0, -10), (0, 20)
PLACES = {
    "Depot": ("depot", 8, 3),
    "Charger": ("station", 0, 4),
    "Baker": ("customer", 8, 6),
    "Butcher": ("customer", 9, 1),
    "Florist": ("customer", 5, 8),
}


def spot(north, east):
    return round(1 + north * STEP, 6), round(30 + east * STEP, 6)


def day_table(range_km=50, **more):
    """`more` adds places, or moves them: a name, and its type, street and avenue."""
    rows = [
        "{},{},{},{}".format(name, kind, *spot(north, east))
        for name, (kind, north, east) in (PLACES | more).items()
    ]
    figures = f"# range: {range_km}\n# speed: 25\n# shift_hours: 8\n# service_minutes: 5\n"
    return figures + "# refuel_minutes: 10\nname,type,latitude,longitude\n" + "\n".join(rows)


def write_extract(path):
    try:
        osrm_folder()
    except NoEngine as refusal:
        unavailable(str(refusal))
    import osmium

    street, grid = {"highway": "residential"}, range(SIDE)
    ways = [([(north, east) for north in grid], street) for east in grid]
    ways += [
        ([(north, east) for east in half], street)
        for north in grid
        for half in (grid[:5], grid[5:])
    ]
    ways += [([(0, 4), (0, 5)], {"highway": "primary"})]
    ways += [([(0, 0), FERRY_ISLAND], {"route": "ferry", "motorcar": "yes"})]
    ways += [([(n, e), (n + 1, e)], street) for n, e in (FERRY_ISLAND, LONE_ISLAND)]
    numbers = {node: 1 + at for at, node in enumerate(sorted({n for way, _ in ways for n in way}))}
    with osmium.SimpleWriter(path) as writer:
        for node, number in numbers.items():
            writer.add_node(osmium.osm.mutable.Node(id=number, location=spot(*node)[::-1]))
        for number, (way, tags) in enumerate(ways, start=1):
            nodes = [numbers[node] for node in way]
            writer.add_way(osmium.osm.mutable.Way(id=number, nodes=nodes, tags=tags))
    return path


class MockOsrm(ThreadingHTTPServer):
    """Its roads are 1.5 times the great circle, and 100 m longer northwards."""

    def __init__(self, largest_table=100):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.largest_table, self.requests = largest_table, []
        self.mishaps = []
        """What to do in place of each next answer: a status and a body, or a function."""

    def answer(self, url):
        _, service, _, _, points = unquote(url.path).split("/")[-5:]
        spots = np.array(polyline.decode(points.removeprefix("polyline6(")[:-1], 6))
        if service == "route":
            bends = ([a, (a[0], b[1]), b] for a, b in pairwise(spots.tolist()))
            steps = ({"geometry": polyline.encode(bend), "mode": "driving"} for bend in bends)
            return 200, {"code": "Ok", "routes": [{"legs": [{"steps": [s]} for s in steps]}]}
        query = parse_qs(url.query)
        starts, ends = (
            spots[list(map(int, query[side][0].split(";")))] for side in ("sources", "destinations")
        )
        if len(starts) * len(ends) > self.largest_table**2:
            return 400, {"code": "TooBig", "message": "Too many table coordinates"}
        metres = mock_metres(starts, ends)
        table = {"distances": metres.tolist(), "durations": (metres / 10).tolist()}
        return 200, {"code": "Ok", "sources": [{"distance": 3}] * len(starts), **table}


def mock_metres(starts, ends):
    return Metric(6_371_000, 1.5).matrix(starts, ends) + 100 * (starts[:, [0]] < ends[:, 0])


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests.append(self.path)
        reply = server.mishaps.pop(0) if server.mishaps else server.answer(urlsplit(self.path))
        if callable(reply):
            return reply(self)
        status, body = reply
        self.send_response(status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())
        return None

    def log_message(self, *_):
        pass


@contextmanager
def mock_osrm(**options):
    with MockOsrm(**options) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
