import json
import random
import re

import pytest
from playwright.sync_api import expect

import gvrp
from tests.browser.helpers import (
    button,
    choose,
    choose_other_method,
    drawn_map,
    figure,
    go_to,
    map_of,
    option,
    run_for_long,
    settle,
    shown_distance,
    start,
    status,
    tour_colours,
    upload,
    visit,
    wait_for_result,
)

KINDS = ("Button", "ButtonGroup", "Checkbox", "Popover", "Selectbox", "Slider")
CONTROLS = ", ".join(f"[data-testid=st{kind}]" for kind in KINDS)


@pytest.fixture
def large_file(tmp_path):
    """300 customers in EMH format: enough that the plan keeps improving for a while."""
    rng = random.Random(1)
    names = [*(f"S{n} f" for n in range(12)), *(f"C{n} c" for n in range(300))]
    rows = ["D d -78.0 38.0"]
    rows += [f"{name} {rng.uniform(-79.3, -76.7):.4f} {rng.uniform(37, 39):.4f}" for name in names]
    figures = ["Q /60/", "r /0.2/", "TL /11/", "v /40/", "m /3/"]
    path = tmp_path / "three-hundred.txt"
    path.write_text("\n".join(["ID Type Longitude Latitude", *rows, "", *figures]))
    return path


def drag(page, label, pixels):
    """Move a slider slowly enough that the map is redrawn while the mouse holds it."""
    slider = page.get_by_test_id("stSlider").filter(has_text=label)
    box = slider.get_by_test_id("stSliderThumbValue").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] + 6
    page.mouse.move(x, y)
    page.mouse.down()
    for step in range(1, 4):
        page.mouse.move(x + pixels * step / 3, y)
        expect(status(page)).not_to_have_text(status(page).inner_text())
    page.mouse.up()


def expect_all_on_the_first_screen(page):
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(3)
    expect(page.get_by_test_id("stSlider")).to_have_count(3)
    drawn_map(page)
    for part in ("iframe", "[data-testid=stSlider]", "[data-testid=stVegaLiteChart]"):
        for each in page.locator(f".st-key-solve {part}").all():
            expect(each).to_be_in_viewport(ratio=0.99)
    expect(button(page, "Start")).to_be_in_viewport(ratio=1)


@pytest.mark.charts
def test_an_upload_is_annealed_live_steered_stopped_and_downloaded(page, large_file):
    visit(page)
    upload(page, large_file)
    expect(page.get_by_text(re.compile(r"300\scustomers"))).to_be_visible()
    option(page, "Best plan").click()
    expect(page.get_by_text("side chains, unseen")).to_be_visible()
    run_for_long(page)
    start(page)
    expect(map_of(page).locator("path.gvrp-tour").first).to_be_attached()
    first = map_of(page).get_attribute("data-distance")
    expect(map_of(page)).not_to_have_attribute("data-distance", first)
    expect(figure(page, "Saving")).to_have_text(re.compile(r"[1-9].*%"))
    expect_all_on_the_first_screen(page)

    wide = map_of(page).get_attribute("data-view")
    map_of(page).get_by_role("button", name="Zoom in").click()
    expect(map_of(page)).not_to_have_attribute("data-view", wide)
    close = map_of(page).get_attribute("data-view")
    button(page, "Reheat").click()
    settle(page)
    page.get_by_role("slider", name="Cooling").press("ArrowLeft")
    drag(page, "Temperature", -90)
    settle(page)
    button(page, "Pause").click()
    expect(status(page)).to_contain_text("Paused")
    button(page, "Resume").click()
    expect(status(page)).to_contain_text("Running")
    expect(status(page)).not_to_have_text(status(page).inner_text())
    button(page, "Stop").click()
    wait_for_result(page)

    expect(map_of(page)).to_have_attribute("data-view", close)
    option(page, "Both").click()
    expect(map_of(page, 1)).to_contain_text("Best plan")
    initial, best = (float(map_of(page, n).get_attribute("data-distance")) for n in (0, 1))
    assert best < initial
    with page.expect_download() as download:
        button(page, "Plan file").click()
    plan = json.loads(download.value.path().read_text())
    assert plan["feasible"] and plan["distance"] == pytest.approx(best, abs=0.01)
    result = gvrp.load(download.value.path())
    assert result.history[-2].temperature < plan["settings"]["temperature"] / 10
    assert re.search("reheated.*cooling set.*temperature set", result.notes[-1])
    expect(status(page)).to_contain_text("Stopped")

    choose(page, "Instance", "Ohio")
    expect(figure(page, "Distance")).to_have_text("–")
    upload(page, download.value.path())
    expect(figure(page, "Distance")).to_have_text(f"{plan['distance']:,.2f} mi")


@pytest.mark.thorough
def test_the_neighbourhood_search_is_live_and_steered_on_a_solomon_file(page, shared):
    visit(page)
    upload(page, shared / "related/solomon/R101.txt")
    expect(page.get_by_text(re.compile(r"which is 1,650\.80"))).to_be_visible()
    option(page, "Other method").click()
    expect(page.get_by_text("Shakes the plan")).to_be_visible()
    run_for_long(page)
    start(page)
    expect(map_of(page)).to_contain_text(re.compile(r"Current plan.*temperature \d"))
    page.get_by_role("slider", name="Temperature").press("End")
    expect(option(page, "Fitted")).not_to_be_checked()
    button(page, "Stop").click()
    expect(page.locator(".st-key-result")).to_contain_text("Steered by hand: temperature set")
    table, column = (page.locator(part).bounding_box() for part in (".gvrp-runs", ".st-key-curves"))
    assert table["width"] <= column["width"] + 1


@pytest.mark.no_maps
def test_a_benchmark_is_recognised_gets_twelve_controls_and_is_proven_optimal(page, shared):
    visit(page)
    upload(page, shared / "instances/emh/20c3sU1.txt")
    expect(figure(page, "Gap to best known")).to_be_visible()
    expect(page.get_by_test_id("stMain").locator(CONTROLS)).to_have_count(12)
    choose_other_method(page, "Exact")
    expect(page.get_by_text("Start temperature")).to_have_count(0)
    start(page)
    expect(status(page)).to_contain_text("proven optimal")
    expect(figure(page, "Distance")).to_have_text("1,797.49 mi")
    expect(figure(page, "Gap to best known")).to_contain_text("0.00%")


@pytest.mark.no_maps
@pytest.mark.thorough
def test_bad_input_gets_its_cause_and_the_result_stays(page, tmp_path):
    visit(page)
    choose_other_method(page, "Savings")
    start(page)
    wait_for_result(page)
    distance = shown_distance(page)
    (tmp_path / "nothing.csv").touch()
    upload(page, tmp_path / "nothing.csv")
    expect(page.get_by_role("alert")).to_contain_text("empty")

    button(page, "Vehicle").click()
    field = page.get_by_label(re.compile(r"^Range \("))
    expect(field).not_to_have_value("")
    before = field.input_value()
    field.fill("-5")
    field.press("Enter")
    expect(page.get_by_text("Range must be more than zero, not -5.")).to_be_visible()
    expect(field).to_have_value(before)
    expect(figure(page, "Distance")).to_have_text(distance)

    field.fill("20")
    field.press("Enter")
    expect(button(page, "cannot be served: see why")).to_be_visible()
    expect(page.locator(".st-key-result")).to_have_count(0)


@pytest.mark.thorough
def test_a_run_survives_a_double_click_a_refresh_a_page_change_and_an_upload(page, large_file):
    visit(page)
    run_for_long(page)
    button(page, "Start").dblclick()
    expect(status(page)).to_contain_text("Running")
    page.reload()
    expect(status(page)).to_contain_text("Running")
    go_to(page, "Runs")
    go_to(page, "Solve")
    expect(status(page)).to_contain_text("Running")
    upload(page, large_file)
    expect(page.get_by_text("An earlier run")).to_have_count(1)
    expect(status(page)).to_contain_text("Press Start")
    button(page, "Watch it").click()
    expect(status(page)).to_contain_text("Running")
    settle(page)
    button(page, "Stop").click()
    wait_for_result(page)
    expect(map_of(page)).to_contain_text("Best plan")
    on_solve = tour_colours(page)
    go_to(page, "Runs")
    expect(button(page, "Open")).to_have_count(1)
    go_to(page, "Inspect")
    expect(page.locator(".st-key-verdict")).to_be_visible()
    assert tour_colours(page) == on_solve


@pytest.mark.no_maps
@pytest.mark.thorough
def test_four_browsers_share_a_core_and_the_fifth_is_told_how_long_it_waits(new_page):
    pages = [new_page() for _ in range(5)]
    for page in pages:
        page.goto("/", wait_until="commit")
    for page in pages:
        run_for_long(page)
    for number, page in enumerate(pages):
        start(page)
        waits = re.compile(r"number 1 in the queue.* in about \d+ min")
        expect(status(page)).to_contain_text("Running" if number < 4 else waits)
    expect(status(pages[0])).to_contain_text("shares the server with 3 other runs")
    for page in pages:
        expect(figure(page, "Distance")).to_contain_text("mi")
        button(page, "Stop").click()
        expect(page.locator(".st-key-result h3")).to_have_text(re.compile("plain annealing$"))


@pytest.mark.charts
def test_the_lower_bound_rises_and_then_proves_the_plan(page, shared):
    visit(page)
    page.get_by_text("Lower bound", exact=True).click()
    upload(page, shared / "instances/ab/AB101.dat")
    expect(figure(page, "Gap to best known")).to_be_visible()
    option(page, "Best plan").click()
    expect(page.get_by_text("side chains, unseen")).to_be_visible()
    run_for_long(page)
    start(page)
    expect(status(page)).to_contain_text("longer than the best possible")
    expect(page.get_by_test_id("stVegaLiteChart").first).to_contain_text("lower bound")
    button(page, "Stop").click()
    expect(status(page)).to_contain_text("The lower bound is")
    expect_all_on_the_first_screen(page)
    upload(page, shared / "instances/emh/20c3sU1.txt")
    expect(figure(page, "Distance")).to_have_text("–")
    start(page)
    expect(status(page)).to_contain_text("Proven optimal")
    expect(figure(page, "Distance")).to_have_text("1,797.49 mi")
