"""Every student can use the pages: by keyboard, by touch, on a small screen, with weak sight."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from fcaviz.teaching.learn.course import COURSE
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.ui.shell import PAGES

WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def faults(app, only):
    """Only the faults leave the browser: what passed is neither named nor sent."""
    return app.page.evaluate(
        """async runOnly => {
            const options = {runOnly, reporter: 'no-passes', selectors: false, preload: false};
            const {violations} = await axe.run(options);
            return violations.flatMap(({id, nodes}) => nodes.map(n => [id, n.html.slice(0, 120)]));
        }""",
        only,
    )


def use_theme(app, scheme):
    app.page.emulate_media(color_scheme=scheme)
    expect(app.page.locator("html")).to_have_css("color-scheme", scheme)
    app.page.wait_for_function(
        "!document.getAnimations().some(one => one instanceof CSSTransition)"
    )


@pytest.fixture
def window(app):
    """The shared window, put back afterwards as the other tests expect it."""
    size = app.page.viewport_size
    yield app
    app.page.emulate_media(color_scheme="light")
    app.page.set_viewport_size(size)


def test_axe_finds_no_fault_on_any_page_light_or_dark(window):
    app, found = window.open("papers", sample="southern-women"), {}
    app.page.evaluate(Axe().axe_script)
    rules = [("light", WCAG_AA), ("dark", ["color-contrast"])]  # a theme changes only colours
    for title, _ in PAGES.values():
        app.switch(title).page.mouse.move(0, 0)
        for scheme, only in rules:
            use_theme(app, scheme)
            found[title, scheme] = faults(app, only)
        rules.reverse()  # which saves a change of theme
    app.switch("Lattice").click("How to read this")
    found["a menu"] = faults(app, ["color-contrast"])
    assert {place: some for place, some in found.items() if some} == {}
    app.page.locator(".heading h1").evaluate("title => title.style.color = '#444'")
    assert [rule for rule, _ in faults(app, ["color-contrast"])] == ["color-contrast"]


def tab_to(app, target, most=30, key="Tab"):
    element = target.first.element_handle()  # found once, not after each key
    for _ in range(most):
        app.page.keyboard.press(key)
        if element.evaluate("element => element.matches(':focus-within')"):
            return
    pytest.fail(f"{most} presses of {key} do not reach {target}")


def press(app, *keys):
    for key in keys:
        app.page.keyboard.press(key)
    return app.settle()


def test_the_main_job_by_keyboard_alone(app):
    page = app.open("network", sample="airlines").page

    def go(title):
        tab_to(app, page.get_by_test_id("stTopNavLink").filter(has_text=title), 60, "Shift+Tab")
        press(app, "Enter")
        expect(page).to_have_title(f"{title} · fcaviz")

    tab_to(app, page.get_by_role("link", name="Skip to the page"), 1)
    press(app, "Enter")
    expect(page.locator(".heading h1")).to_be_focused()
    go("Context")
    tab_to(app, page.get_by_role("grid"))
    press(app, "Enter")
    press(app, "ArrowDown", " ")
    expect(page.locator(".st-key-picking")).to_contain_text("AirCanada and AirNewZealand share")
    terms = page.locator(".st-key-picking abbr").count()  # each is a stop
    tab_to(app, page.get_by_role("button", name="Show in the lattice"), 2 + terms)
    press(app, "Enter")
    expect(page.locator(".heading h1")).to_be_focused()
    tab_to(app, app.canvas("hasse").locator(".plot"), 12)
    expect(page.locator(".st-key-panel")).to_contain_text("10 airlines all fly to 3")
    press(app, "ArrowUp")
    expect(page.locator(".st-key-panel")).to_contain_text("11 airlines all fly to")
    go("Rankings")
    tab_to(app, page.locator(".st-key-rank-table tbody button"), 50)
    press(app, "Enter")
    expect(page.locator(".st-key-rank-table tr.selected")).to_contain_text("AirCanada")


def test_a_cell_is_edited_by_keyboard(app):
    app.open("context", sample="airlines", **{"context.edit": "true"})
    tab_to(app, app.page.get_by_role("grid"), 40)
    press(app, "ArrowDown", "ArrowRight", "Enter")
    added = "Added the cross AirNewZealand × LatinAmerica."
    expect(app.page.locator(".st-key-effects")).to_contain_text(added)


def test_a_term_is_explained_while_it_has_the_focus(app):
    page = app.open("lattice", sample="airlines", **{"lattice.side": "implications"}).page
    tip, term = page.locator(".focus-tip"), page.locator(".st-key-listing abbr")
    tab_to(app, term, 80, "Shift+Tab")
    expect(tip).to_have_text(GLOSSARY["canonical basis"])
    expect(tip).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    expect(tip).to_be_hidden()
    expect(term).to_be_focused()
    for key in ("Shift+Tab", "Tab"):
        expect(tip).to_be_hidden()
        page.keyboard.press(key)
    expect(tip).to_be_visible()


def test_the_lesson_by_keyboard_on_a_phone(window):
    window.page.set_viewport_size({"width": 390, "height": 740})
    page = window.open("learn", sample="airlines").page
    onward, question = page.locator(".st-key-learn-next button"), page.locator(".st-key-question")
    picture = page.locator(".st-key-learn-picture, [class*=st-key-learn-table]")
    tab_to(window, onward, 40)
    for number in range(1, len(COURSE) + 1):
        expect(page.locator(".st-key-lesson")).to_contain_text(f"Step {number} of")
        tab_to(window, question, 3, "Shift+Tab")
        page.keyboard.press("Space")
        expect(question.locator(".note")).to_contain_text(re.compile("Right|Not quite"))
        tab_to(window, onward, 3)
        above, below = picture.bounding_box(), question.get_by_role("radiogroup").bounding_box()
        assert above["y"] >= 0 and above["y"] + above["height"] <= below["y"] < 740, number
        page.keyboard.press("Enter")
    expect(page).to_have_title("Rankings · fcaviz")


@pytest.mark.parametrize(
    ("route", "drawing", "table"),
    [("lattice", ".st-key-hasse .plot", ".cross"), ("rankings", ".js-plotly-plot", ".rows table")],
)
def test_a_swipe_scrolls_the_page_and_a_tablet_shows_whole_tables(window, route, drawing, table):
    page = window.page
    for width, height in ((1024, 768), (768, 1024), (390, 740)):
        page.set_viewport_size({"width": width, "height": height})
        window.open(route, sample="airlines") if width == 1024 else window.settle()
        hidden = page.locator(table).evaluate("t => t.offsetWidth - t.parentElement.clientWidth")
        assert hidden <= 0 or width == 390, width
    page.locator(drawing).evaluate("drawing => drawing.scrollIntoView({block: 'center'})")
    before, touch = page.locator(drawing).bounding_box(), window.window.new_cdp_session(page)
    for kind, down in (("Start", 0), *(("Move", 20 * step) for step in range(1, 7)), ("End", None)):
        at = [] if down is None else [{"x": 200, "y": before["y"] + before["height"] / 2 + down}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
    touch.detach()
    assert window.settle().page.locator(drawing).bounding_box()["y"] > before["y"] + 50
