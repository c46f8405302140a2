import json

import pytest
from playwright.sync_api import expect

from fcaviz.gallery import load_sample
from fcaviz.ui.shell import PAGES
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.browser.driver import App, serve


def open_workspace(app, content):
    app.click("Workspace")
    file = {"name": "saved.json", "mimeType": "application/json", "buffer": content}
    app.page.locator(".st-key-workspace-file input").set_input_files(file)
    return app.settle()


def test_every_page_has_its_route(app):
    for route in ("network", "bipatterns"):
        app.open(route, sample="covid")
        expect(app.page.locator(".heading")).to_contain_text(f"{PAGES[route][1]}COVID-19 contacts")
    links = app.page.get_by_test_id("stTopNavLink").evaluate_all("all => all.map(a => a.pathname)")
    assert list(dict.fromkeys(links)) == [f"/{route}" for route in PAGES]


def test_a_workspace_opens_on_a_restarted_server(app, browser):
    app.open("context", sample="airlines", node="Varig", **{"context.edit": "true"})
    app.page.locator(".st-key-cross-table tbody tr").nth(3).locator("td").nth(1).click()
    app.settle().switch("Lattice").click("Display").click("Counts", role="radio")
    app.page.keyboard.press("Escape")
    chosen = app.scene("hasse")["dots"][5]["id"]
    x, y = app.click_dot("hasse", chosen).dot_position("hasse", chosen)
    app.drag((x, y), (x + 30, y))
    before, words = app.scene("hasse"), app.page.locator(".st-key-panel").inner_text()
    saved = app.click("Workspace").download("Save workspace")
    assert len(json.loads(saved)["positions"]) == 1

    with serve() as url:
        again = open_workspace(App(browser, url).open("lattice"), saved)  # a cold deep link
        expect(again.canvas("hasse")).to_have_attribute("data-pointer", chosen)
        assert again.scene("hasse")["dots"] == before["dots"]
        assert again.page.locator(".st-key-panel").inner_text() == words
        assert [d["id"] for d in again.scene("small-network")["dots"] if d["ring"]] == ["12"]
        again.page.keyboard.press("Escape")
        again.switch("Context").click("Undo")
        expect(again.page.locator(".heading")).to_contain_text("64 ties")
        assert not again.problems()
        again.close()


@pytest.mark.parametrize(
    ("content", "message"),
    [(b'{"format_version": 9}', "update fcaviz"), (b'{"format_version": 1, "sel', "cut off")],
)
def test_a_bad_workspace_changes_nothing(app, content, message):
    open_workspace(app.open("lattice", sample="covid"), content)
    expect(app.page.get_by_role("alert")).to_contain_text(message)
    expect(app.page.locator(".heading")).to_contain_text("COVID-19 contacts")


def test_slow_work_can_be_cancelled_and_visitors_stay_apart(app, browser, server):
    app.page.goto(f"{server}/rankings?sample=dirichlet&rankings.precision=exact")
    cancel = app.cancel_button("Refining")
    expect(cancel).to_be_visible()
    other = App(browser, server).open("lattice", sample="covid")
    expect(other.page.locator(".heading")).to_contain_text("COVID-19 contacts")
    other.close()
    cancel.click()
    expect(app.page.get_by_role("button", name="Run again")).to_be_visible()
    expect(app.page.locator(".heading")).to_contain_text("Dirichlet")


def test_a_reload_keeps_an_own_network_from_everyone_else(app, browser, server):
    app.open().click("Open your own file").upload_texts({"secret.csv": "ann,bo\nbo,cy\ncy,ann\n"})
    heading = app.page.locator(".heading")
    expect(heading).to_contain_text("secret")
    app.settle().switch("Lattice").click("Implications", "radio")
    for _ in range(2):
        app.page.reload()
        expect(heading).to_contain_text("secret")
        expect(app.settle().page.get_by_role("radio", name="Implications")).to_be_checked()

    other = App(browser, server)
    other.page.goto(app.page.url)
    expect(other.page.locator(".strip")).to_contain_text("which links do not share")
    expect(other.page.locator(".heading")).to_contain_text("Star Alliance")
    other.page.evaluate("sessionStorage.setItem('fcaviz-key', 'one that the server forgot')")
    other.page.goto(app.page.url)
    expect(other.page.locator(".strip")).to_contain_text("has expired")
    other.close()


def test_a_closed_menu_does_not_carry_its_setting_to_the_next_network(app):
    app.open("lattice", sample="covid").click("Display").click("Counts", role="radio")
    app.page.keyboard.press("Escape")
    open_workspace(app, dump_workspace(Workspace(load_sample("karate"), "karate")).encode())
    app.page.keyboard.press("Escape")
    app.click("Implications", "radio")
    assert "sample=karate" in app.page.url and "lattice.labels" not in app.page.url
