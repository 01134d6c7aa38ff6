import pytest
from playwright.sync_api import expect

from tests.browser.data_page import give_file, paste, saved, verdict
from tests.browser.helpers import button, choose, settle, visit

DAY = "# range: 300\nname,type,lat,lon\nA,depot,40.0,-3.0\nB,customer,40.3,-3.1\n"
LIST = """name;Leveys;Pituus;Tila;plug 1;kW 1;plug 2;kW 2
Both;40;-4;1;CCS;150;Type 2;11
Fast only;41;-3;1;CCS;50;;
Dead;41;-4;0;Type 2;22;;
"""


@pytest.mark.no_maps
@pytest.mark.thorough
def test_a_lists_columns_and_connector_are_chosen_on_the_page(page, tmp_path):
    (tmp_path / "list.csv").write_text(LIST)
    visit(page, "/data")
    paste(page, DAY)
    expect(verdict(page)).to_contain_text("1 customer, 0 stations")
    give_file(page, "Add stations", tmp_path / "list.csv")
    expect(button(page, "Add these stations")).to_be_disabled()
    for role, heading in (("Latitude", "Leveys"), ("Longitude", "Pituus"), ("Status", "Tila")):
        choose(page, role, heading)
        settle(page)
    choose(page, "Connectors that fit", "Type 2")
    page.get_by_text("Set the vehicle first").click()
    settle(page)
    button(page, "Add these stations").click()
    expect(verdict(page)).to_contain_text("1 customer, 1 station")
    station = saved(page, tmp_path).places[-1]
    assert (station.id, station.power) == ("Both", 11)
