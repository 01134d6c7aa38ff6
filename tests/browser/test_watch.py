"""Watching, stepping and tuning the annealing."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import (
    button,
    figure,
    go_to,
    map_of,
    option,
    run_for_long,
    shown_distance,
    start,
    status,
    tour_colours,
    visit,
    wait_for_result,
)
from tests.browser.server import wait_until

SHOWS_DISTANCE = "(map, miles) => Math.abs(map.dataset.distance - miles) < 0.05"
RECORD_TITLES = """box => {
    box.titles = "";
    const record = () => (box.titles += box.planMap.title.textContent + "\\n");
    new MutationObserver(record).observe(box.planMap.title, { childList: true });
}"""
"""A frame may come and go between two looks at the page."""


def miles(text):
    return float(re.search(r"[\d,]+\.\d\d", text)[0].replace(",", ""))


@pytest.mark.charts
@pytest.mark.thorough
def test_steps_show_moves_that_the_map_bears_out(page):
    visit(page)
    run_for_long(page)
    start(page)
    expect(map_of(page)).to_contain_text(re.compile(r"Current plan.*vehicles.*temperature \d"))
    button(page, "Pause").click()
    card, verdicts = page.locator(".gvrp-move"), []
    button(page, "Step").click()
    first = int(re.search(r"Move ([\d,]+)", card.inner_text())[1].replace(",", ""))
    expect(map_of(page)).to_contain_text("Taken out")
    distance = float(map_of(page).get_attribute("data-distance"))
    for number in range(first + 1, first + 4):
        button(page, "Step").click()
        expect(card).to_contain_text(f"Move {number:,}:")
        verdicts.append(said := card.inner_text())
        if ": accepted" in said:
            distance += float(re.search(r"Δ = (\S+) ", said)[1].replace(",", ""))
        wait_until(lambda miles=distance: map_of(page).evaluate(SHOWS_DISTANCE, miles))
    assert any("chance" in said and "→ tour" in said for said in verdicts)
    button(page, "Resume").click()
    expect(card).to_have_count(0)
    button(page, "Stop").click()
    wait_for_result(page)


@pytest.mark.charts
@pytest.mark.thorough
def test_presets_are_compared_and_the_best_plan_goes_on_at_full_speed(page):
    visit(page)
    page.get_by_role("slider", name="Run length").press("Home")
    expect(page.get_by_test_id("stSliderThumbValue").first).to_have_text("1 s")
    start(page)
    wait_for_result(page)
    fitted, rows = shown_distance(page), page.locator(".gvrp-runs tbody tr")

    option(page, "Too hot").click()
    expect(page.locator(".st-key-meaning")).to_contain_text("over 99.9% of the time at first")
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(3)
    expect(figure(page, "Distance")).to_have_text(fitted)
    start(page)
    expect(status(page)).to_contain_text("Finished")
    expect(rows).to_have_count(2)
    hot, earlier = map(miles, rows.all_inner_texts())
    assert earlier == miles(fitted) and hot > 1.05 * earlier

    option(page, "Both").click()
    expect(map_of(page, 0)).to_contain_text(re.compile("Initial plan · .* mi · .* no faults"))
    expect(map_of(page, 1)).to_contain_text(f"Best plan · {hot:,.2f} mi")
    button(page, "Go on at full speed").click()
    expect(option(page, "Best plan")).to_be_checked()
    expect(figure(page, "Saving")).to_have_text(re.compile(r"[1-9].*%"))
    expect(page.get_by_text(f"down from {hot:,.2f} mi")).to_be_visible()
    go_to(page, "Runs")
    expect(page.get_by_text("start temperature 31,000 mi, cooling")).to_be_visible()


@pytest.mark.thorough
def test_red_legs_are_one_click_from_the_first_screen_and_get_mended(page):
    visit(page)
    run_for_long(page)
    map_of(page).evaluate(RECORD_TITLES)
    page.get_by_role("button", name="diesel").first.click()
    expect(map_of(page)).to_contain_text(re.compile(r"Current plan.* no faults"))
    assert re.search(r"Current plan.* \d+ fault", map_of(page).evaluate("box => box.titles"))
    button(page, "Stop").click()
    wait_for_result(page)
    expect(status(page)).to_contain_text("Stopped")
    option(page, "Initial").click()
    expect(map_of(page)).to_contain_text(re.compile(r"Initial plan.* \d+ faults"))
    button(page, "Try 20% less range").first.click()
    expect(page.locator(".st-key-verdict")).to_be_visible()


@pytest.mark.charts
@pytest.mark.thorough
def test_on_a_phone_start_brings_the_progress_and_the_map_into_sight(new_page):
    page = new_page(viewport={"width": 390, "height": 740})
    visit(page)
    expect(button(page, "Start")).to_be_in_viewport(ratio=1)
    start(page)
    tour_colours(page)
    expect(status(page)).to_be_in_viewport(ratio=1)
    expect(page.locator(".st-key-live iframe")).to_be_in_viewport(ratio=0.6)
    button(page, "Stop").click()
    wait_for_result(page)
    assert page.get_by_test_id("stMain").evaluate("all => all.scrollWidth <= all.clientWidth")
