import shutil
import signal

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import (
    button,
    choose,
    choose_other_method,
    figure,
    go_to,
    option,
    run_for_long,
    settle,
    shown_distance,
    start,
    status,
    visit,
    wait_for_result,
)
from tests.browser.plans import folder_of, give_runs, runs_folder
from tests.browser.server import Server, wait_until
from tests.plans import result_of, valley_plan
from tests.support import ROOT

ODD_NAME = "**a** <b>b</b> :red[c] :smile: $x$ www.example.org a@b.co -> [d](e) :material/map:"


def make_a_run(page):
    choose_other_method(page, "Savings")
    start(page)
    wait_for_result(page)
    return shown_distance(page)


@pytest.mark.no_maps
@pytest.mark.thorough
def test_runs_outlive_the_server_and_belong_to_one_visitor(new_page, tmp_path):
    with Server(tmp_path) as server:
        page = new_page(server)
        visit(page)
        distance = make_a_run(page)
        go_to(page, "Runs")
        page.get_by_label("Name").fill(ODD_NAME)
        page.get_by_label("Name").press("Enter")
        (saved,) = server.data.glob("runs/*/*.json")
        wait_until(lambda: "example.org" in saved.read_text())
        saved.with_name("damaged.json").write_text("{")

        go_to(page, "Solve")
        settle(page)
        option(page, "Best plan").click()
        settle(page)
        run_for_long(page)
        settle(page)
        start(page)
        expect(status(page)).to_contain_text("moves")
        page.goto("about:blank")
        server.process.send_signal(signal.SIGHUP)  # It is passed on as SIGTERM.
        assert server.process.wait(30) == 0
        server.start()

        visit(page, "/runs")
        expect(page.get_by_role("alert")).to_contain_text("damaged.json cannot be opened")
        expect(button(page, "Open")).to_have_count(2)
        stranger = new_page(server)
        visit(stranger, "/runs")
        expect(stranger.get_by_text("No runs yet")).to_be_visible()
        go_to(stranger, "Compare")
        expect(stranger.get_by_text("nothing to compare yet")).to_be_visible()
        expect(stranger.get_by_role("link", name="Go to Solve")).to_be_visible()

        button(page, "Open").last.click()
        expect(figure(page, "Distance")).to_have_text(distance)
        heading = page.locator(".st-key-result h3")
        wait_until(lambda: heading.inner_text().replace("\u2060", "") == ODD_NAME)
        expect(heading.locator("a, strong, b, img")).to_have_count(0)

        go_to(page, "Runs")
        button(page, "Delete").last.click()
        button(page, "Delete for good").click()
        expect(button(page, "Open")).to_have_count(1)
        assert not saved.exists()


@pytest.mark.no_maps
def test_a_run_that_the_first_release_saved_opens_and_is_searched_on_from(server, page):
    shutil.copy(ROOT / "tests/released/files/saved-run.json", runs_folder(server, page))
    visit(page)
    expect(figure(page, "Distance")).to_have_text("612.48 km")
    button(page, "Go on from this plan").click()
    expect(page.get_by_text("down from 612.48 km")).to_be_visible()


@pytest.mark.no_maps
@pytest.mark.thorough
def test_compare_and_inspect_open_on_the_run_whose_button_was_pressed(server, page):
    give_runs(server, page, result_of(valley_plan()))
    visit(page, "/inspect")
    choose(page, "Plan", "A plan of your own")
    expect(page.get_by_text("No plan yet")).to_be_visible()
    go_to(page, "Solve")
    button(page, "Inspect and edit").click()
    expect(page.locator(".st-key-verdict")).to_contain_text("Feasible")
    go_to(page, "Solve")
    button(page, "Compare").click()
    expect(page.locator(".st-key-differences")).to_contain_text(f"{valley_plan().distance:.2f} km")


@pytest.mark.no_maps
@pytest.mark.thorough
def test_a_page_of_finished_runs_announces_a_live_one_and_shows_it_when_it_ends(page):
    visit(page)
    run_for_long(page)
    start(page)
    expect(figure(page, "Distance")).to_contain_text("mi")
    other_tab = page.context.new_page()
    other_tab.goto("/runs")
    awaited = other_tab.get_by_text("It appears here when it ends")
    expect(awaited).to_be_visible()
    button(page, "Stop").click()
    expect(button(other_tab, "Open")).to_have_count(1)
    expect(awaited).to_have_count(0)


@pytest.mark.no_maps
@pytest.mark.thorough
def test_a_folder_that_cannot_be_written_is_reported_and_loses_nothing(page, server):
    visit(page)
    folder = folder_of(server, page)
    folder.parent.mkdir(parents=True, exist_ok=True)
    # A file in the folder's place stops even the superuser.
    folder.touch()
    distance = make_a_run(page)
    expect(page.get_by_role("alert").filter(has_text="Runs cannot be saved")).to_be_visible()
    visit(page)
    expect(figure(page, "Distance")).to_have_text(distance)
    go_to(page, "Runs")
    expect(page.get_by_text("not saved")).to_be_visible()
