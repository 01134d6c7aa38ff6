import re
import shutil

import pytest
from playwright.sync_api import expect

import gvrp
from gvrp.dashboard.text import WORD_JOINER
from tests.browser.data_page import click_map, give_file, paste, saved, type_in_cell, verdict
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
from tests.browser.plans import folder_of, runs_folder
from tests.browser.server import wait_until
from tests.inputs import CASES, DAY, FILES, afdc

TOOLTIPS = """(box) => {
  const seen = new Set(), { left, top, right, bottom } = box.getBoundingClientRect();
  const target = box.closest(".leaflet-container") ?? box.querySelector(".leaflet-container");
  for (let clientX = left; clientX < right; clientX += 8)
    for (let clientY = top; clientY < bottom; clientY += 8) {
      target.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY, bubbles: true }));
      seen.add(document.querySelector(".gvrp-tooltip").textContent);
    }
  return [...seen];
}"""
"""Sweeps the pointer over a map and collects what its tooltip says."""


def test_odd_names_show_as_typed_on_the_page_and_the_map_and_stay_text_when_saved(page, tmp_path):
    dialogs = []
    page.on("dialog", lambda dialog: (dialogs.append(dialog.message), dialog.dismiss()))
    places = gvrp.read(FILES / "odd-names.csv", **DAY).places
    visit(page, "/data")
    give_file(page, "Open a file", FILES / "odd-names.csv")
    expect(verdict(page)).to_contain_text("10 customers, 3 stations, depot Santiago")
    expect(page.get_by_test_id("glide-cell-2-6")).to_have_text("<img src=x onerror=alert(1)>")
    expect(map_of(page)).to_be_visible()
    wait_until(lambda: any("Valparaíso" in tip for tip in map_of(page).evaluate(TOOLTIPS)))
    tooltips = map_of(page).evaluate(TOOLTIPS)
    assert all(any(place.id in tip for tip in tooltips) for place in places[6:])
    assert saved(page, tmp_path).places == places
    assert "'=1+1" in (tmp_path / "saved.csv").read_text()
    bad_rows = "".join(f"{place.id}\tcustomer\t\t1.5\n" for place in places[6:])
    paste(page, "name\ttype\tlat\tlon\n" + bad_rows)
    expect(verdict(page)).to_contain_text("8 rows cannot be read")
    shown = verdict(page).inner_text().replace(WORD_JOINER, "")
    assert all(f"({place.id}): the latitude is empty" in shown for place in places[6:])
    assert dialogs == []


@pytest.mark.thorough
def test_a_list_of_customers_goes_from_solve_to_data_where_clicks_complete_it(page, tmp_path):
    (tmp_path / "list.csv").write_text("name,lat,lon\nA,40.1,-3.2\nB,40.4,-3.9\nC,40.9,-3.5\n")
    visit(page)
    upload(page, tmp_path / "list.csv")
    expect(verdict(page)).to_contain_text("Where is the depot?")
    click_map(page, 450, 200)
    expect(verdict(page)).to_contain_text("3 customers, 0 stations, depot New depot 1")
    page.get_by_text("Add a station", exact=True).click()
    click_map(page, 150, 150)
    expect(verdict(page)).to_contain_text("3 customers, 1 station")
    button(page, "Undo").click()
    expect(verdict(page)).to_contain_text("3 customers, 0 stations")
    stations = [("CNG", "Near", "E", "public", 40.5, -3.3), ("ELEC", "Plug", "E", "public", 40, -3)]
    (tmp_path / "afdc.csv").write_text(afdc(stations))
    give_file(page, "Add stations", tmp_path / "afdc.csv")
    button(page, "Add these stations").click()
    expect(verdict(page)).to_contain_text("Kept 1 of the list's 2 stations")
    go_to(page, "Solve")
    expect(page.get_by_text(re.compile(r"3\scustomers.*1\sstation"))).to_be_visible()


@pytest.mark.no_maps
@pytest.mark.thorough
def test_columns_can_be_chosen_and_a_bad_cell_corrected_in_the_table(page, tmp_path):
    visit(page, "/data")
    paste(page, "Ort\tArt\tLeveys\tPituus\nA\tdepot\t52.5\t13.4\nB\tcustomer\t524\t13.1\n")
    expect(verdict(page)).to_contain_text("No latitude and longitude")
    choose(page, "Leveys", re.compile("^Latitude$"))
    expect(verdict(page)).to_contain_text("“Leveys” as latitude")
    choose(page, "Pituus", re.compile("^Longitude$"))
    expect(verdict(page)).to_contain_text("lost its decimal point")
    settle(page)
    type_in_cell(page, 1, 3, "52°24'N")
    expect(verdict(page)).to_contain_text("1 customer, 0 stations")
    page.reload()
    assert saved(page, tmp_path).places[1].latitude == pytest.approx(52.4)


@pytest.mark.no_maps
@pytest.mark.thorough
def test_solve_shows_what_was_read_and_lets_a_role_be_changed(page, tmp_path):
    visit(page)
    upload(page, CASES / "03-wrong-demand-column.csv")
    expect(page.get_by_text("“Carga” as demand. Not used: “Peso total”")).to_be_visible()
    page.get_by_role("button", name="Change how the file is read").click()
    choose(page, "Peso total", "Demand", typed=True)
    expect(page.get_by_text("“Peso total” as demand. Not used: “Carga”")).to_be_visible()
    page.keyboard.press("Escape")
    go_to(page, "Data")
    assert sum(place.demand for place in saved(page, tmp_path).places) == 2610


@pytest.mark.no_maps
@pytest.mark.thorough
def test_types_and_the_day_are_asked_for(page, tmp_path):
    visit(page)
    upload(page, CASES / "13-types-unknown.csv")
    for word, kind in (("1", "Depot"), ("3", "Station"), ("2", "Customer")):
        settle(page)
        choose(page, f"Type “{word}”", kind)
    expect(verdict(page)).to_contain_text("10 customers, 3 stations, depot Santiago")
    give_file(page, "Open a file", CASES / "04-dates-dropped.csv")
    choose(page, "Which day", "2027-05-13")
    expect(verdict(page)).to_contain_text("9 customers")
    assert "Melipilla" not in {place.id for place in saved(page, tmp_path).places}


@pytest.mark.thorough
def test_a_failed_upload_leads_to_its_bad_cell_and_the_edit_is_kept_on_disk(
    server, new_page, tmp_path
):
    page = new_page(server, viewport={"width": 1920, "height": 1080})
    visit(page)
    upload(page, FILES / "empty-coordinate.csv")
    message = page.get_by_role("alert").filter(has_text="empty-coordinate.csv")
    expect(message).to_contain_text(re.compile("Ohio.* is still loaded"))
    button(page, "Correct it on the Data page").click()
    assert drawn_map(page).bounding_box()["height"] > 800
    cell = page.get_by_role("textbox", name="Melipilla")
    cell.fill("33.689 S")
    cell.press("Enter")
    expect(verdict(page)).to_contain_text("10 customers")
    settle(page)
    # A restarted server knows of a visitor only what it knows of this new one: their folder.
    own = folder_of(server, page)
    page.goto("about:blank")
    shutil.copytree(own, runs_folder(server, page), dirs_exist_ok=True)
    visit(page, "/data")
    expect(verdict(page)).to_contain_text("empty-coordinate: 10 customers")
    assert saved(page, tmp_path).places == gvrp.read(FILES / "clean.csv", **DAY).places


@pytest.mark.thorough
def test_two_clicks_tell_what_a_station_would_save(page):
    visit(page, "/data")
    rows = "A\tdepot\t40.0\t-3.0\nB\tcustomer\t40.1\t-3.1\nC\tcustomer\t42.0\t-3.0\n"
    paste(page, "# range: 300\n# shift_hours: 12\nname\ttype\tlat\tlon\n" + rows)
    expect(verdict(page)).to_contain_text("1 cannot be served")
    page.get_by_text("What would a station here save?").click()
    click_map(page, 330, 200)
    expect(verdict(page)).to_contain_text("A station here serves 1 more customer")
    expect(figure(page, "Served")).to_have_text("2")
    expect(map_of(page, 2)).to_have_attribute("data-tours", re.compile("[12]"))
    button(page, "Add this station").click()
    expect(verdict(page)).to_contain_text("2 customers, 1 station")
    expect(verdict(page)).not_to_contain_text("cannot be served")


@pytest.mark.no_maps
@pytest.mark.thorough
def test_addresses_are_sent_only_when_asked_and_failures_are_listed(page, geocoder):
    _, requests = geocoder
    visit(page, "/data")
    paste(page, "name,type,address\nA,depot,1 High St\nB,customer,2 Lwo Rd\n")
    expect(verdict(page)).to_contain_text("The addresses leave this machine")
    assert requests == []
    expect(page.get_by_role("link", name="usage policy")).to_be_visible()
    expect(page.get_by_role("textbox", name="server")).to_have_count(0)
    button(page, "Send the addresses").click()
    expect(verdict(page)).to_contain_text("1 found, 1 failed")
    settle(page)
    type_in_cell(page, 1, 5, "2 Low Rd")
    expect(page.get_by_test_id("stDataFrame").last).to_contain_text("2 Low Rd")
    settle(page)
    button(page, "Send the addresses").click()
    expect(verdict(page)).to_contain_text("1 customer, 0 stations, depot A")
    assert [address for address, _ in requests] == ["1 High St", "2 Lwo Rd", "2 Low Rd"]
    button(page, "Save").click()
    with page.expect_download() as saved:
        button(page, "Table (CSV)").click()
    assert b"ODbL" in saved.value.path().read_bytes()
