import re

import pytest
from playwright.sync_api import expect

import gvrp
from tests import town
from tests.browser.helpers import (
    button,
    choose,
    drawn_map,
    go_to,
    map_of,
    settle,
    upload,
    visit,
)

LONGEST_LINE = "box => Math.max(...box.planMap.frame.tours.map(t => t.geometry.coordinates.length))"


@pytest.fixture
def day(tmp_path):
    (path := tmp_path / "day.csv").write_text(town.day_table(range_km=5.5))
    return path


def click_on_the_map(page, action):
    page.get_by_text(action).click()
    settle(page)
    box = drawn_map(page)
    size = box.bounding_box()
    box.click(position={"x": size["width"] * 0.45, "y": size["height"] * 0.6})


@pytest.mark.thorough
def test_a_plan_is_driven_on_roads_and_repaired(page, day, tmp_path):
    plan = gvrp.evaluate(gvrp.read(day), gvrp.Plan([(0, 3, 2, 4, 0)]))
    gvrp.save(plan, tmp_path / "plan.json")
    visit(page)
    upload(page, tmp_path / "plan.json")
    expect(map_of(page)).to_have_attribute("data-tours", "1")
    go_to(page, "Inspect")
    expect(page.get_by_text("Judged on great circles")).to_be_visible()
    button(page, "Drive this plan on roads").click()
    button(page, "Use the roads of town.osm.pbf").click()
    expect(page.get_by_text(re.compile("it drives .* 1 tour breaks"))).to_be_visible()
    expect(map_of(page)).to_have_attribute("data-broken", re.compile("[1-9]"))
    assert map_of(page).evaluate(LONGEST_LINE) > 20
    expect(map_of(page)).to_contain_text("OpenStreetMap")
    expect(page.get_by_role("slider", name="Driving times")).to_be_visible()
    button(page, "Repair").click()
    expect(page.get_by_text(re.compile("Repaired: .* 0 now"))).to_be_visible()
    expect(map_of(page)).to_have_attribute("data-broken", "0")


@pytest.mark.thorough
def test_matrices_are_uploaded_and_a_new_place_needs_roads(page, day, tmp_path):
    spots = gvrp.read(day).coordinates
    rows = town.mock_metres(spots, spots)
    visit(page)
    upload(page, day)
    expect(page.get_by_text("3 customers")).to_be_visible()
    go_to(page, "Data")
    button(page, "Roads").click()
    page.get_by_text("Your own matrices").click()
    for scale, name in ((1, "metres.csv"), (1000, "km.csv")):
        (tmp_path / name).write_text("\n".join(",".join(map(str, row)) for row in rows / scale))
        uploader = page.get_by_test_id("stFileUploader").filter(has_text="Distances (km)")
        uploader.locator("input").set_input_files(tmp_path / name)
        expect(uploader).to_contain_text(name)
        settle(page)
        button(page, "Use these matrices").click()
        if scale == 1:
            expect(page.get_by_text("look like metres")).to_be_visible()
    expect(button(page, "Use these matrices")).to_be_hidden()
    click_on_the_map(page, "Add a customer")
    expect(page.get_by_text("no travel figures for the new or moved")).to_be_visible()
    button(page, "Roads").click()
    button(page, "Use the roads of town.osm.pbf").click()
    expect(button(page, "Go to Solve")).to_be_enabled()
    go_to(page, "Solve")
    expect(page.get_by_text(re.compile(r"4\scustomers.*real\sroads"))).to_be_visible()


@pytest.mark.thorough
def test_the_helsinki_sample_has_its_streets_with_no_network(page):
    visit(page)
    choose(page, "Instance", "Helsinki")
    expect(map_of(page)).to_contain_text("Roads © OpenStreetMap")
    assert map_of(page).evaluate("box => box.planMap.ground.roads.flat().length") > 300
