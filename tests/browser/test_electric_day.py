import re

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import (
    button,
    choose,
    choose_other_method,
    drawn_map,
    figure,
    go_to,
    map_of,
    settle,
    visit,
)
from tests.browser.plans import give_runs, position_of
from tests.plans import electric_day_plan, result_of


@pytest.mark.charts
@pytest.mark.thorough
def test_an_electric_day_is_read_edited_repaired_and_set_against_filling_up(server, page):
    give_runs(server, page, result_of(electric_day_plan()))
    visit(page, "/inspect")
    drawn_map(page).hover(position=position_of(map_of(page), 2))
    tooltip = map_of(page).locator(".gvrp-tooltip")
    expect(tooltip).to_contain_text("slow: 20 kW, 0.30 per kWh")
    expect(tooltip).to_contain_text("charge 40% → 80%, 29 min, 50 kW, 10.00 (fast)")
    expect(page.locator(".gvrp-costs")).to_contain_text("Refill at the depot 12.00")

    page.get_by_role("tab", name="Edit").click()
    choose(page, "Change the charge taken at", "stop 2")
    expect(page.locator(".st-key-tour")).to_contain_text("charge 55% → 65%, 30 min, 10 kW, 0.50")
    choose(page, re.compile(r"\bCharger$"), "slow")
    expect(figure(page, "Cost")).to_have_text("26.00")
    settle(page)
    amount = page.get_by_role("spinbutton", name="Fill to")
    amount.fill("45")
    amount.press("Enter")
    expect(page.locator(".st-key-faults")).to_contain_text("runs dry 10.0 km before S")

    button(page, "Repair").click()
    expect(page.locator(".st-key-news")).to_contain_text("Repaired: 1 fault before, 0 now.")
    assert float(figure(page, "Cost").inner_text()) < 26

    go_to(page, "Compare")
    button(page, "What does partial charging save?").click()
    expect(page.locator(".st-key-policy")).to_contain_text(re.compile(r"saves [\d.]+ in cost"))
    expect(page.locator(".st-key-differences")).to_contain_text("Charge on the road")

    go_to(page, "Runs")
    button(page, "Open").first.click()
    choose_other_method(page, re.compile("savings", re.IGNORECASE))
    expect(page.get_by_text(re.compile("cannot run here.*money objective"))).to_be_visible()
    expect(button(page, "Start")).to_be_disabled()
