"""Make docs/watch.gif: a Watch run on the first sample, in a real Chromium.

Run it from the checkout: python -m scripts.make_animation
"""

import io
import tempfile

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright

from gvrp.bundle import ROOT
from tests.browser.helpers import (
    drawn_map,
    launch,
    new_visitor,
    start,
    status,
    tour_colours,
    visit,
    wait_for_result,
)
from tests.browser.server import Server

TARGET = ROOT / "docs" / "watch.gif"
FRAMES, COLOURS = 14, 96
FRAME_MILLISECONDS, LAST_MILLISECONDS = 600, 3000


def record(page: Page) -> list[bytes]:
    visit(page)
    drawn_map(page)
    start(page)
    tour_colours(page)
    pictures = []
    while "Running" in (said := status(page).inner_text()):
        pictures.append(page.screenshot())
        expect(status(page)).not_to_have_text(said)
    wait_for_result(page)
    expect(drawn_map(page)).to_contain_text("Best plan")
    evenly = sorted({number * len(pictures) // FRAMES for number in range(FRAMES)})
    return [*(pictures[at] for at in evenly), page.screenshot()]


def write_gif(pictures: list[bytes]) -> None:
    """With one palette and no dithering, a frame stores only what has changed."""
    frames = [Image.open(io.BytesIO(picture)).convert("RGB") for picture in pictures]
    width, height = frames[0].size
    ends = Image.new("RGB", (width, 2 * height))
    ends.paste(frames[0])
    ends.paste(frames[-1], (0, height))
    palette = ends.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=3)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    times = [FRAME_MILLISECONDS] * len(rest) + [LAST_MILLISECONDS]
    first.save(TARGET, save_all=True, append_images=rest, duration=times, loop=0, optimize=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as pw:
        write_gif(record(new_visitor(launch(pw), server.url)))
    print(f"{TARGET.relative_to(ROOT)}: {TARGET.stat().st_size // 1024} kB")


if __name__ == "__main__":
    main()
