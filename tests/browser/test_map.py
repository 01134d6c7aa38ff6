import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from gvrp import Plan, evaluate
from gvrp.maps.report import report_html
from gvrp.maps.sources import LEAFLET
from gvrp.studies.generator import Recipe, generate
from tests.browser.helpers import map_of, visit
from tests.browser.plans import give_runs
from tests.browser.server import Server, wait_until
from tests.plans import (
    ODD_NAMES,
    date_line_plan,
    electric_day_plan,
    electric_plan,
    odd_plan,
    result_of,
    valley,
)

LAND_SHARE = """box => {
    const canvas = box.querySelector(".leaflet-ground-pane canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, at) => at % 4 === 3 && value > 0).length / (data.length / 4);
}"""


@pytest.fixture
def open_report(browser, tmp_path):
    """Opens a plan's report from disk with the network off, and checks that it asks for nothing."""
    context, trouble = browser.new_context(offline=True), []

    def open_it(evaluation):
        path, page = tmp_path / "report.html", context.new_page()
        path.write_text(report_html(result_of(evaluation)), encoding="utf-8")
        page.on("request", lambda each: each.url == path.as_uri() or trouble.append(each.url))
        page.on("pageerror", lambda error: trouble.append(error))
        page.goto(path.as_uri())
        return page

    yield open_it
    context.close()
    assert trouble == []


def test_the_report_opens_offline_with_land_a_tour_and_names_as_typed(open_report):
    page = open_report(odd_plan())
    expect(page.locator("path.gvrp-tour")).to_be_visible()
    wait_until(lambda: 0.2 < page.locator(".gvrp-map").evaluate(LAND_SHARE) < 0.9)
    assert page.locator("h1").inner_text() == ODD_NAMES[0]
    assert tuple(page.locator("section td:nth-child(2)").all_inner_texts()[1:-1]) == ODD_NAMES[:-1]


def test_tours_with_no_stops_or_no_way_home_are_drawn_and_listed(open_report):
    page = open_report(evaluate(valley(), Plan([[], [0], [3, 4], [0, 5, 0]])))
    page.locator(".gvrp-map").hover()
    expect(page.locator(".gvrp-map")).to_have_attribute("data-tours", "4")
    expect(page.get_by_role("listitem").filter(has_text="does not start and end")).to_have_count(3)


def test_a_crowded_plan_is_thin_lines_until_the_map_zooms_in(open_report):
    instance = generate(Recipe(customers=3000))
    customers, depot = instance.customers, instance.depot
    tours = [[depot, *customers[at : at + 20], depot] for at in range(0, 3000, 20)]
    drawn = open_report(evaluate(instance, Plan(tours))).locator(".gvrp-map")
    dots = drawn.locator("path.gvrp-customer.of-tour-0")
    expect(drawn.locator("path.gvrp-inner.of-tour-0")).to_be_visible()
    expect(dots).to_be_hidden()
    drawn.evaluate("box => { box.planMap.map.zoomIn(2, { animate: false }); }")
    expect(dots).to_be_visible()


def test_across_the_date_line_the_map_closes_in_on_the_tour_and_has_land(open_report):
    drawn = open_report(date_line_plan()).locator(".gvrp-map")
    expect(drawn).to_have_attribute("data-frames", "1")
    _, longitude, zoom = map(float, drawn.get_attribute("data-view").split(","))
    assert (longitude, zoom) == (pytest.approx(179.75, abs=0.2), pytest.approx(8, abs=1))
    wait_until(lambda: drawn.evaluate(LAND_SHARE) > 0.01)


@pytest.mark.thorough
def test_a_plane_gets_a_dark_grid_when_the_theme_turns_dark_and_asks_for_no_tiles(server, page):
    tiles = []
    page.on("request", lambda request: "openstreetmap" in request.url and tiles.append(request))
    give_runs(server, page, result_of(electric_plan()))
    visit(page, "/inspect")
    expect(map_of(page)).to_have_css("background-color", "rgb(248, 247, 243)")
    page.emulate_media(color_scheme="dark")
    expect(map_of(page)).to_have_css("background-color", "rgb(30, 36, 46)")
    wait_until(lambda: 0 < map_of(page).evaluate(LAND_SHARE) < 0.1)
    assert tiles == []


@pytest.mark.thorough
def test_tiles_come_from_the_address_set_with_a_referer_and_a_credit(new_page, tmp_path):
    referers = []

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            referers.append(self.headers["Referer"])
            self.send_response(200)
            self.end_headers()
            self.wfile.write((LEAFLET / "images/layers.png").read_bytes())

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as tiles:
        threading.Thread(target=tiles.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{tiles.server_port}/{{z}}/{{x}}/{{y}}.png"
        try:
            with Server(tmp_path, GVRP_TILES=url, GVRP_TILES_CREDIT="Our own tiles") as server:
                page = new_page(server)
                visit(page)
                expect(map_of(page)).to_contain_text("Our own tiles")
        finally:
            tiles.shutdown()
    assert set(referers) == {f"{server.url}/"}


def test_the_report_prints_its_route_sheets_whole_on_a_landscape_page(open_report):
    page = open_report(electric_day_plan())
    box = re.search(rb"MediaBox \[0 0 ([\d.]+) ([\d.]+)", page.pdf(prefer_css_page_size=True))
    width, height = map(float, box.groups())
    assert width > height
    page.set_viewport_size({"width": 960, "height": 720})  # Letter paper, less its margins.
    page.emulate_media(media="print")
    assert page.locator("section table").first.bounding_box()["width"] <= 960
