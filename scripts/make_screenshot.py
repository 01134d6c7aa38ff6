"""Make docs/screenshot.png: the Solve page in mid-run, in a real Chromium.

Run it from the checkout: python -m scripts.make_screenshot
"""

import re
import tempfile

from playwright.sync_api import expect, sync_playwright

from gvrp.bundle import ROOT
from tests.browser.helpers import launch, new_visitor, start, status, visit
from tests.browser.server import Server

TARGET = ROOT / "docs" / "screenshot.png"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as pw:
        page = new_visitor(launch(pw), server.url)
        visit(page)
        start(page)
        expect(status(page)).to_contain_text(re.compile(r"Running.* [4-9]\.\d s"))
        page.screenshot(path=TARGET)
    print(f"{TARGET.relative_to(ROOT)}: {TARGET.stat().st_size // 1024} kB")


if __name__ == "__main__":
    main()
