import re

import pytest
from playwright.sync_api import expect

from gvrp.studies.journal import read_table
from tests.browser.helpers import button, choose, go_to, map_of, option, settle, visit
from tests.browser.server import wait_until


def status(page):
    return page.locator(".st-key-experiment-status")


def type_values(page, label, values):
    field = page.get_by_role("textbox", name=re.compile(f"^{label}"))
    field.fill(values)
    field.press("Enter")
    expect(page.get_by_role("combobox", name="Experiment")).to_have_value("")
    settle(page)


@pytest.mark.charts
def test_a_sweep_gives_charts_a_table_a_run_to_compare_and_settings_to_solve_with(page):
    visit(page, "/experiments")
    expect(page.get_by_role("combobox", name="Experiment")).to_have_value(re.compile("matter"))
    type_values(page, "Temperatures", "3, 30, 300, 3000")
    type_values(page, "Cooling", "0.9, 0.95")
    type_values(page, "Moves", "500")
    button(page, "Start").click()
    expect(status(page)).to_contain_text("Finished: 24 of 24 runs")
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(2)
    with page.expect_download() as download:
        page.get_by_test_id("stDownloadButton").get_by_role("button").click()
    rows = read_table(download.value.path().read_bytes())
    assert len(rows) == 24 and all(row.feasible for row in rows)
    advice = page.get_by_text("Best settings:").locator("..")
    best = wait_until(lambda: re.search(r"temperature ([\d,]*\d)", advice.inner_text()))

    button(page, "Open in Compare").click()
    expect(map_of(page, 1)).to_be_visible()
    go_to(page, "Experiments")
    button(page, "Use the best settings").click()
    expect(option(page, "Watch")).to_be_checked()
    expect(page.get_by_test_id("stSliderThumbValue").nth(1)).to_contain_text(f"{best[1]} ")


@pytest.mark.thorough
def test_a_sweep_outlives_a_refresh_and_cancel_keeps_its_rows(page):
    visit(page, "/experiments")
    choose(page, "Experiment", "2017 report: start temperature")
    expect(page.get_by_role("textbox", name="Moves")).to_have_value("10000")
    type_values(page, "Moves", "many")
    button(page, "Start").click()
    expect(page.get_by_text("must be a number")).to_be_visible()
    type_values(page, "Moves", "100, 1e12")
    button(page, "Start").click()
    expect(status(page)).to_contain_text("1 of 24 runs done")
    page.reload()
    button(page, "Cancel").click()
    expect(status(page)).to_contain_text("Cancelled: 1 of 24 runs")
    type_values(page, "Moves", "100")
    expect(status(page)).to_contain_text("before you changed the experiment")


@pytest.mark.charts
@pytest.mark.thorough
def test_a_generated_instance_can_be_asked_what_its_range_costs(page):
    visit(page, "/experiments")
    button(page, "Generate an instance").first.click()
    button(page, "Generate").click()
    expect(page.get_by_text("Made uniform-50c-8s-seed1")).to_be_visible()
    page.keyboard.press("Escape")
    choose(page, "Experiment", "what does range cost")
    expect(page.get_by_role("textbox", name="Ranges")).to_have_value(re.compile("^150, "))
    type_values(page, "Seconds", "0.02")
    button(page, "Start").click()
    expect(status(page)).to_contain_text("Finished: 24 of 24 runs")
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(3)
    settle(page)
