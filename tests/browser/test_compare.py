import math
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from gvrp.model.result import Sample, Snapshot
from gvrp.model.settings import Settings
from tests.browser.helpers import button, choose, drawn_map, map_of, tour_colours, visit
from tests.browser.plans import drag, give_runs, position_of
from tests.browser.server import wait_until
from tests.plans import judged, result_of, valley, valley_plan

INITIAL = judged(valley(), "D-C-D-B-D-A-T-D")
MIDDLE = judged(valley(), "D-C-D-B-D-A-S-D")
RUN = replace(
    result_of(valley_plan(), INITIAL),
    seconds=3.0,
    snapshots=(Snapshot(1.0, 10, MIDDLE.plan), Snapshot(2.0, 20, valley_plan().plan)),
    history=(Sample(0.0, 0, 550, 550), Sample(3.0, 30, 420, 400)),
)
FIRST_STOPS = "box => box.planMap.frame.tours.map(tour => tour.properties.stops[1])"


def compare(server, page, *results):
    give_runs(server, page, *results)
    visit(page, "/compare")
    return drawn_map(page, 0), drawn_map(page, 1)


def view(drawn):
    return drawn.get_attribute("data-view")


def in_step(*maps):
    """Leaflet pans by whole pixels, so linked maps may be one apart."""
    return all(
        math.dist(*(position_of(each, place).values() for each in maps)) < 2 for place in (0, 1)
    )


@pytest.mark.thorough
def test_the_maps_pan_and_zoom_together_and_like_tours_share_a_colour(server, page):
    left, right = compare(server, page, RUN)
    colours = tour_colours(page, 1)
    assert tour_colours(page, 0)[:2] == colours
    page.get_by_text("Match the colours").click()
    wait_until(lambda: left.evaluate(FIRST_STOPS)[1] == right.evaluate(FIRST_STOPS)[1])
    assert tour_colours(page, 1) == colours
    for move in (
        lambda: drag(page, left, 90, -40),
        lambda: right.get_by_role("button", name="Zoom in").click(),
        lambda: drag(page, right, -60, 70),
    ):
        before = view(left)
        move()
        wait_until(lambda before=before: before != view(left) and in_step(left, right))


@pytest.mark.charts
def test_replay_redraws_in_place_moves_the_figures_and_plays_on_to_the_best(server, page):
    _, right = compare(server, page, RUN)
    fitted = view(right)
    drag(page, right, 50, 50)
    panned = wait_until(lambda: view(right) != fitted and view(right))
    page.get_by_role("slider", name="Replay").press("Home")
    expect(right).to_have_attribute("data-distance", f"{round(MIDDLE.distance, 2):g}")
    expect(page.locator(".st-key-differences")).to_contain_text(f"{MIDDLE.distance:.2f} km")
    expect(page.get_by_label("Replay cursor")).to_be_attached()
    assert (view(right), right.get_attribute("data-frames")) == (panned, "2")

    expect(right).to_contain_text(f"{MIDDLE.distance:.2f} km")
    button(page, "Play").click()
    expect(right).to_contain_text(f"{RUN.best.distance:.2f} km")
    expect(page.get_by_test_id("stSliderThumbValue")).to_have_text("3.000 s")
    expect(button(page, "Play")).to_be_visible()


@pytest.mark.thorough
def test_the_maps_fill_the_window_and_the_wheel_scrolls_the_page_unless_ctrl_is_held(server, page):
    left, _ = compare(server, page, RUN)
    expect(left).to_contain_text(f"{INITIAL.distance:.2f} km · 3 vehicles · 1 fault")
    page.set_viewport_size({"width": 1920, "height": 1080})
    frame = page.locator("iframe[data-fills-window]").first
    wait_until(lambda: 1040 < sum(map(frame.bounding_box().get, ("y", "height"))) <= 1080)
    drawn_map(page, 1)
    top, fitted = frame.bounding_box()["y"], view(drawn_map(page))
    left.hover()
    page.mouse.wheel(0, 120)
    wait_until(lambda: frame.bounding_box()["y"] < top)
    assert view(left) == fitted
    page.keyboard.down("Control")
    page.mouse.wheel(0, -120)
    expect(left).not_to_have_attribute("data-view", fitted)


@pytest.mark.thorough
def test_two_runs_show_their_legs_their_settings_and_co2_by_the_users_factor(server, page):
    other = replace(RUN, best=MIDDLE, settings=Settings(seed=7))
    compare(server, page, other, RUN)
    choose(page, "Compare this plan", "Run 1")
    expect(page.locator(".st-key-settings tbody tr")).to_have_text([re.compile(r"Seed\s*7\s*1")])
    factor = page.get_by_role("spinbutton", name="CO₂ factor")
    factor.fill("10")
    factor.press("Enter")
    expect(page.locator(".st-key-differences")).to_contain_text(f"{RUN.best.distance:.1f} kg")
    page.get_by_text("Overlay").click()
    expect(map_of(page).locator(".gvrp-legend")).to_contain_text(
        "Legs kept: 5Legs removed: 2Legs added: 1"
    )
