"""What a user does in the browser, for tests to repeat."""

import re
import shutil
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.server import wait_until

PATIENCE = 60_000
"""Milliseconds. Long enough for the annealer to compile on a busy machine."""
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
"""The first is the quickest, since it builds no window for each visitor."""
FLAGS = (
    # Only 127.0.0.1 can be reached. Playwright's routes could do that, but they turn the cache off.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
    # Plain software drawing is quicker than an emulated GPU.
    "--disable-gpu",
    "--disable-software-rasterizer",
)
LAID_OUT = """() => {
    const { x, y } = map.getSize();
    return Math.abs(x - innerWidth) < 2 && Math.abs(y - innerHeight) < 2;
}"""

NO_MOTION = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("* { animation: none !important; transition: none !important }");
    document.adoptedStyleSheets = [sheet];
}"""
"""Each frame of a fade is drawn in software, and a click waits for the last."""
CHARTS, MAPS = "*VegaLite*", "*/component/*"

expect.set_options(timeout=PATIENCE)


def find_chromium():
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS)


def new_visitor(browser, url, **options):
    """A page with cookies of its own, at 1366x768."""
    options = {"viewport": {"width": 1366, "height": 768}, "base_url": url, **options}
    context = browser.new_context(**options)
    context.set_default_timeout(PATIENCE)
    context.add_init_script(NO_MOTION)
    return context.new_page()


def hold_back(page, *addresses):
    """The browser waits for these scripts for ever. The server still sends what they would draw."""
    patterns = [{"urlPattern": each} for each in addresses]
    if patterns:
        page.context.new_cdp_session(page).send("Fetch.enable", {"patterns": patterns})


def settle(page):
    """Wait until the page's script has run to its end, and check that it did not fail."""
    expect(page.locator(".st-key-unseen")).to_be_attached()
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    assert page.get_by_test_id("stException").count() == 0
    assert page.get_by_text("failed unexpectedly").all_inner_texts() == []


def visit(page, path="/"):
    page.goto(path)
    settle(page)


def go_to(page, title):
    """Change page through the navigation bar."""
    page.get_by_test_id("stTopNavLink").filter(has_text=title).first.click()
    path = "/" if title == "Solve" else f"/{title.lower()}"
    page.wait_for_url(lambda url: urlsplit(url).path == path)
    settle(page)


def button(page, name):
    """The visible button whose label ends with this: an icon's name may come before it."""
    return page.get_by_role("button", name=re.compile(rf"(^|\s){re.escape(name)}$"))


def choose(page, label, option, typed=False):
    """A long list draws only the options in view, so one that is far off must be `typed`."""
    box = page.get_by_role("combobox", name=label)
    # A scroll closes an open list, so it must be over first.
    box.scroll_into_view_if_needed()
    box.hover()
    box.click()
    if typed:
        box.fill(option)
    page.get_by_role("option", name=option).first.click()


def option(page, name):
    return page.get_by_role("radio", name=name, exact=True)


def choose_other_method(page, title):
    option(page, "Other method").click()
    expect(page.get_by_role("combobox", name="Method")).to_be_visible()
    settle(page)
    choose(page, "Method", title)


def upload(page, path):
    """Give a file to the Solve page."""
    button(page, "Upload").first.click()
    page.locator("input[type=file]").set_input_files(path)


def figure(page, label):
    return page.locator(f'[data-figure="{label}"]')


def status(page):
    return page.locator(".st-key-status")


def map_of(page, number=0):
    """One of the page's maps, once it has been drawn."""
    frames = page.frame_locator('iframe[title*="st_folium"]')
    return frames.nth(number).locator(".gvrp-map[data-frames]")


def drawn_map(page, number=0):
    """The same, after waiting until it is drawn at its full size, for reads that do not wait."""
    found = map_of(page, number)
    wait_until(lambda: found.evaluate(LAID_OUT))
    return found


def tour_colours(page, number=0):
    """In the order of the tours, once the map has any."""
    tours = drawn_map(page, number).locator("path.gvrp-tour")
    return wait_until(lambda: tours.evaluate_all("all => all.map(p => p.getAttribute('stroke'))"))


def shown_distance(page):
    """Waits for a figure: the card holds a dash until there is a plan."""
    expect(figure(page, "Distance")).to_have_text(re.compile(r"\d"))
    return figure(page, "Distance").inner_text()


def run_for_long(page):
    """Set the longest run there is, so that a test ends it and not the clock."""
    page.get_by_role("slider", name="Run length").press("End")
    expect(page.get_by_test_id("stSliderThumbValue").first).to_have_text("10 min")


def start(page):
    button(page, "Start").click()


def wait_for_result(page):
    expect(page.locator(".st-key-result")).to_be_attached()
    settle(page)
