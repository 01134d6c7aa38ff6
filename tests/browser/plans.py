"""Put runs in a visitor's store before they arrive, and point at places on their maps."""

import secrets

from gvrp.dashboard.identity import COOKIE
from gvrp.dashboard.runs.store import RunStore
from tests.browser.server import wait_until


def runs_folder(server, page):
    """Makes the page a new visitor, whose runs are in this empty folder."""
    visitor = secrets.token_hex(16)
    page.context.add_cookies([{"name": COOKIE, "value": visitor, "url": server.url}])
    (folder := server.data / "runs" / visitor).mkdir(parents=True)
    return folder


def folder_of(server, page):
    """Where the runs go of a visitor who has been to the dashboard."""
    (cookie,) = wait_until(lambda: [c for c in page.context.cookies() if c["name"] == COOKIE])
    return server.data / "runs" / cookie["value"]


def give_runs(server, page, *results):
    """The runs are called Run 1, Run 2 and so on; the last is the selected one."""
    store = RunStore(runs_folder(server, page))
    for number, result in enumerate(results, start=1):
        store.add(result, f"Run {number}")


def position_of(drawn_map, place):
    """Where a place, by its position in the instance, is in the map's box."""
    return drawn_map.evaluate(
        """(box, place) => {
            const { x, y } = map.latLngToContainerPoint(toLatLng(box.planMap.frame.points[place]));
            return { x, y };
        }""",
        place,
    )


def drag(page, drawn_map, right, down):
    # Or the map would glide on, and a view read afterwards would not be its last.
    drawn_map.evaluate("() => { map.options.inertia = false; }")
    box = drawn_map.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=3)
    page.mouse.up()
