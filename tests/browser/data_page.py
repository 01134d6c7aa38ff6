"""What a user does on the Data page."""

from playwright.sync_api import expect

import gvrp
from tests.browser.helpers import button, drawn_map, settle


def verdict(page):
    return page.locator(".st-key-interpretation")


def paste(page, rows):
    button(page, "Paste rows").click()
    page.get_by_role("textbox", name="Rows copied").fill(rows)
    button(page, "Read these rows").click()


def give_file(page, door, path):
    button(page, door).click()
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(path)


def click_map(page, x, y):
    settle(page)
    drawn_map(page).click(position={"x": x, "y": y})


def saved(page, tmp_path):
    button(page, "Save").click()
    with page.expect_download() as download:
        button(page, "Table (CSV)").click()
    download.value.save_as(tmp_path / "saved.csv")
    page.keyboard.press("Escape")
    return gvrp.read(tmp_path / "saved.csv")


def type_in_cell(page, row, column, words):
    grid = page.get_by_test_id("stDataFrame").last
    grid.click(position={"x": 50, "y": 48})
    selected = grid.locator("td[aria-selected=true]")
    for key in ["ArrowDown"] * row + ["ArrowRight"] * column:
        before = selected.get_attribute("id")
        page.keyboard.press(key)
        expect(selected).not_to_have_id(before)
    page.keyboard.press("Enter")
    cell = page.locator(".gdg-input")
    cell.fill(words)
    cell.press("Enter")
    expect(cell).to_have_count(0)
