"""A real server and a real Chromium, shared by all the browser tests."""

import re

import pytest
from playwright.sync_api import sync_playwright

from tests import town
from tests.browser.helpers import CHARTS, MAPS, find_chromium, hold_back, launch, new_visitor
from tests.browser.server import Server
from tests.kernels import compile_kernels
from tests.nominatim import nominatim
from tests.support import ROOT, unavailable

FAILED = pytest.StashKey[bool]()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    item.stash[FAILED] = item.stash.get(FAILED, False) or report.failed
    return report


@pytest.fixture(scope="package")
def browser(request):
    """Not for the whole session: Playwright's event loop would be in other tests' way."""
    if not find_chromium():
        unavailable("there is no Chromium on the PATH")
    if not hasattr(request.config, "workerinput"):  # A worker finds them compiled.
        compile_kernels()
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="package")
def geocoder():
    """Its address, and the requests that it has had."""
    with nominatim({"1 High St": (40.1, -3.1), "2 Low Rd": (40.3, -3.4)}) as mock:
        yield mock


@pytest.fixture(scope="package")
def server(browser, geocoder, tmp_path_factory):
    """Its runs get one core, which leaves the browser room."""
    folder = tmp_path_factory.mktemp("server")
    extract = town.write_extract(folder / "town.osm.pbf")
    offers = {"GVRP_ROADS": str(extract), "GVRP_GEOCODER": geocoder[0]}
    with Server(folder, GVRP_CORES="1", **offers) as running:
        yield running


@pytest.fixture
def new_page(browser, request):
    """Makes blank pages, each a visitor of its own. A failure leaves a screenshot of each.

    Drawing is much of a test's time, so the marks `charts` and `no_maps` say what it looks at.
    """
    pages, marked = [], request.node.get_closest_marker
    unseen = [CHARTS] * (not marked("charts")) + [MAPS] * bool(marked("no_maps"))

    def make(server=None, **options):
        url = (server or request.getfixturevalue("server")).url
        pages.append(new_visitor(browser, url, **options))
        hold_back(pages[-1], *unseen)
        return pages[-1]

    yield make
    for number, page in enumerate(pages):
        if request.node.stash.get(FAILED, False) and not page.is_closed():
            name = re.sub(r"\W+", "-", request.node.name)
            page.screenshot(path=ROOT / "test-results" / f"{name}-{number}.png")
        page.context.close()


@pytest.fixture
def page(server, new_page):
    return new_page(server)
