"""A click can arrive before the page has been redrawn for the choice that was made ahead of it."""

import pytest
from streamlit.testing.v1 import AppTest

from gvrp.dashboard import visitors


def solve_buttons():
    from gvrp.dashboard.solve.buttons import run_buttons
    from gvrp.dashboard.solve.method_choice import choose_method
    from gvrp.dashboard.solve.view import current_view

    choose_method(current_view())
    run_buttons(current_view())


def station_form():
    from gvrp.dashboard.data.page_state import page_state
    from gvrp.dashboard.data.stations import station_list_form

    station_list_form(page_state(), "stations", "stations", lambda: None)


@pytest.fixture(autouse=True)
def own_data(tmp_path, monkeypatch):
    monkeypatch.setenv("GVRP_DATA_DIR", str(tmp_path))


def visitor_of(app):
    assert not app.exception
    return visitors.find(app.session_state["gvrp_visitor"])


def test_start_takes_the_method_that_was_chosen_just_before():
    app = AppTest.from_function(solve_buttons, default_timeout=60).run()
    app.get_by_key("mode").set_value("anneal")
    job = visitor_of(app.button[0].click().run()).last_job
    job.stop()
    assert job.request.settings.method == "anneal"


def test_adding_stations_takes_the_connector_that_was_chosen_just_before():
    listing = b"name,lat,lon,connector\nFits,40.1,-83.1,CCS\nUnfit,40.2,-83.2,CHAdeMO\n"
    app = AppTest.from_function(station_form, default_timeout=60).run()
    app.file_uploader[0].set_value(("stations.csv", listing, "text/csv")).run()
    app.multiselect[0].set_value(["CCS"])
    places = visitor_of(app.button[0].click().run()).instance.places
    assert {"Fits", "Unfit"} & {place.id for place in places} == {"Fits"}
