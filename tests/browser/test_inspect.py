import re

import openpyxl
import pytest
from playwright.sync_api import expect

from gvrp.formats import plan_file
from tests.browser.helpers import (
    button,
    choose,
    drawn_map,
    figure,
    go_to,
    map_of,
    settle,
    upload,
    visit,
)
from tests.browser.plans import give_runs, position_of
from tests.plans import ODD_NAMES, REPORT_ROUTE, judged, odd_plan, result_of, valley, valley_plan


def inspect(server, page, evaluation):
    give_runs(server, page, result_of(evaluation))
    visit(page, "/inspect")
    drawn_map(page)


def verdict(page):
    """The verdict, the news and the faults."""
    return page.get_by_test_id("stColumn").filter(has=page.locator(".st-key-verdict"))


def use_route(page, route):
    page.get_by_role("tab", name="Edit").click()
    page.get_by_role("textbox", name="Route").fill(route)
    button(page, "Use this route").click()


@pytest.mark.thorough
def test_the_reports_route_is_932_miles_with_two_long_shifts_and_four_missing(page, shared):
    visit(page)
    upload(page, shared / "instances/course/20c3sC1.txt")
    expect(page.get_by_text("benchmark rules").first).to_be_visible()
    go_to(page, "Inspect")
    use_route(page, REPORT_ROUTE)
    expect(figure(page, "Distance")).to_have_text("932.32 mi")
    for line in (
        "Tour 2: 58.63 min over the shift",
        "Tour 3: 57.26 min over the shift",
        "Missing: C14, C18, C19, C20",
    ):
        expect(verdict(page)).to_contain_text(line)
    expect(map_of(page).locator("path.gvrp-broken")).to_have_count(2)


def test_less_range_turns_a_leg_red_and_repair_mends_it_under_that_range(server, page):
    inspect(server, page, valley_plan())
    expect(verdict(page)).to_contain_text("Feasible")
    slider = page.get_by_role("slider", name="Range")
    for _ in range(30):
        slider.press("ArrowLeft")
    expect(verdict(page)).to_contain_text("Tour 1: runs dry 6.0 km before D")
    red = map_of(page).locator("path.gvrp-broken")
    expect(red).to_have_css("stroke", "rgb(229, 32, 46)")
    expect(red).to_have_css("stroke-dasharray", "7px, 5px")
    expect(map_of(page).locator("path.gvrp-dry")).to_be_attached()

    button(page, "Repair").click()
    expect(verdict(page)).to_contain_text("Feasible")
    expect(verdict(page)).to_contain_text("Repaired: 1 fault before, 0 now.")
    expect(red).to_have_count(0)
    expect(figure(page, "Customers served")).to_have_text("3 of 3")
    expect(page.get_by_test_id("stSliderThumbValue").first).to_have_text("140.0 km")


@pytest.mark.thorough
def test_a_closed_station_is_a_fault_and_the_unserved_get_their_least_range(server, page):
    inspect(server, page, valley_plan())
    choose(page, "Closed stations", re.compile("^S$"))
    expect(verdict(page)).to_contain_text("stops at S, which is closed")
    page.get_by_role("option", name="T", exact=True).click()
    page.keyboard.press("Escape")
    settle(page)
    use_route(page, "D-C-D")
    expect(figure(page, "Vehicles")).to_have_text("1")
    page.get_by_role("tab", name="Unserved").click()
    button(page, "Find the range or shift that each would need").click()
    expect(page.locator(".st-key-unserved")).to_contain_text("Needs a range of 222.4 km.")


@pytest.mark.charts
@pytest.mark.thorough
def test_a_clicked_customer_is_moved_and_the_move_outlives_a_refresh_until_undone(server, page):
    inspect(server, page, valley_plan())
    map_of(page).click(position=position_of(map_of(page), 5))
    expect(map_of(page)).to_have_attribute("data-focus", "1")
    expect(page.locator(".st-key-tour")).to_contain_text("Fuel left along the way")
    expect(page.locator(".st-key-panel").get_by_test_id("stDataFrame")).to_be_in_viewport(ratio=1)
    page.get_by_role("tab", name="Edit").click()
    expect(page.get_by_role("combobox", name="Move customer")).to_have_value("C")
    choose(page, re.compile(r"\bTo$"), "Tour 1")
    settle(page)
    button(page, "Move").click()
    expect(verdict(page)).to_contain_text("over the shift")

    visit(page, "/inspect")
    expect(figure(page, "Vehicles")).to_have_text("1")
    button(page, "Undo").click()
    expect(figure(page, "Vehicles")).to_have_text("2")
    expect(verdict(page)).to_contain_text("Feasible")


@pytest.mark.thorough
def test_a_bad_route_loses_nothing_and_an_uploaded_plan_is_kept_and_exported(server, page):
    inspect(server, page, valley_plan())
    use_route(page, "D-A-Z-D")
    expect(page.get_by_role("alert").filter(has_text="“Z”")).to_be_visible()
    expect(page.get_by_role("textbox", name="Route")).to_have_value("D-A-Z-D")
    expect(figure(page, "Vehicles")).to_have_text("2")

    content = plan_file.dumps(judged(valley(), "D-A-T-D-B-D-C-D")).encode()
    file = {"name": "plan.json", "mimeType": "application/json", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    expect(figure(page, "Vehicles")).to_have_text("3")
    button(page, "Keep as a run").click()
    expect(page.get_by_text("Kept as Run 1, edited.")).to_be_visible()
    settle(page)
    button(page, "Export").click()
    with page.expect_download() as download:
        button(page, "Route sheets (XLSX)").click()
    with download.value.path().open("rb") as book:
        assert openpyxl.load_workbook(book).sheetnames[-1] == "Tour 3"


@pytest.mark.thorough
def test_odd_names_are_shown_as_typed_in_tooltips_and_faults(server, page):
    inspect(server, page, odd_plan())
    expect(verdict(page)).to_contain_text(f"Missing: {ODD_NAMES[-1]}")
    for place, name in enumerate(ODD_NAMES, start=1):
        map_of(page).hover(position=position_of(map_of(page), place))
        expect(map_of(page).locator(".gvrp-tooltip .name")).to_have_text(name)
