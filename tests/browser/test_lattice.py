import itertools
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.driver import App


def dot_named(app, name, key="hasse"):
    dots = app.scene(key)["dots"]
    return next(d["id"] for d in dots if any(name in label["lines"] for label in d["labels"]))


def panel(app):
    return app.page.locator(".st-key-panel")


def overlapping(labels):
    def meet(a, b, start, size):
        return a[start] < b[start] + b[size] and b[start] < a[start] + a[size]

    pairs = itertools.combinations(labels, 2)
    return [(a, b) for a, b in pairs if meet(a, b, "x", "width") and meet(a, b, "y", "height")]


def test_the_app_opens_on_the_red_arrow_biclique(app):
    app.open()
    expect(panel(app)).to_contain_text("AirCanada, Mexicana, ThaiAirways and UnitedAirlines")
    expect(panel(app)).to_contain_text("Drop ThaiAirways to gain Canada and Mexico")
    scene = app.scene("hasse")
    assert (len(scene["dots"]), len(scene["links"])) == (26, 45)
    assert scene["pointer"] == dot_named(app, "Caribbean")
    faces = {label["lines"][0] for label in scene["labels"] if "link" in label}
    assert faces == {"Caribbean", "Mexicana", "ThaiAirways"}
    expect(app.page.locator(".st-key-small-table td.in")).to_have_count(12)
    assert sum(not dot["faded"] for dot in app.scene("small-network")["dots"]) == 7
    for key in ("hasse", "small-network", "small-table"):
        box = app.page.locator(f".st-key-{key}").bounding_box()
        assert box["y"] + box["height"] <= 768


@pytest.mark.parametrize("sample", ["airlines", "southern-women"])
def test_every_label_shows_and_none_covers_another(app, sample):
    scene = app.open("lattice", sample=sample).scene("hasse")
    wanted = sum(len(dot["labels"]) for dot in scene["dots"])
    wanted += sum(bool(link["label"]) for link in scene["links"])
    assert len(scene["labels"]) == wanted
    assert not overlapping(scene["labels"])


def test_selecting_by_click_and_keyboard_leaves_the_view_still(app):
    app.open("lattice")
    app.page.mouse.move(350, 400)
    app.page.mouse.wheel(0, -100)
    canada = dot_named(app, "Canada")
    app.settle()
    place = app.dot_position("hasse", canada)
    app.click_dot("hasse", canada)
    expect(panel(app)).to_contain_text("Intent: Canada and USA.")
    assert app.dot_position("hasse", canada) == pytest.approx(place)
    app.page.keyboard.press("ArrowUp")
    expect(panel(app)).to_contain_text("11 airlines all fly to 1 destination")
    app.click("Back")
    expect(panel(app)).to_contain_text("Intent: Canada and USA.")

    app.switch("Context")
    expect(app.page.locator(".st-key-cross-table td.in")).to_have_count(12)
    app.page.reload()
    expect(app.page.locator(".st-key-picking")).to_contain_text("Intent: Canada and USA.")


def places(app, key="hasse"):
    return {dot["id"]: (dot["x"], dot["y"]) for dot in app.scene(key)["dots"]}


def test_a_drag_takes_along_all_below_and_keeps_the_order(app):
    start = places(app.open("lattice"))
    mexico = dot_named(app, "Mexico")
    x, y = app.dot_position("hasse", mexico)
    app.drag((x, y), (x + 25, y - 200))
    moved, dots = places(app), app.scene("hasse")["dots"]
    shifts = {i: np.subtract(moved[i], start[i]) for i in start if moved[i] != start[i]}
    assert set(shifts) == {
        dot["id"] for dot in dots if "Mexico" in dot["tooltip"].split("\n")[1]
    } | {dots[-1]["id"]}
    assert np.ptp(list(shifts.values()), axis=0).max() < 0.001 < shifts[mexico][0]
    links = app.scene("hasse")["links"]
    assert all(dots[link["source"]]["y"] > dots[link["target"]]["y"] for link in links)
    assert places(app.switch("Context").switch("Lattice")) == moved

    assert places(app.click("Reset")) == start
    app.page.keyboard.down("Shift")
    app.drag((x, y), (x + 25, y))
    app.page.keyboard.up("Shift")
    assert [i for i, place in places(app).items() if place != start[i]] == [mexico]


def test_an_edit_leaves_the_named_concepts_in_place(app):
    def named():
        dots = app.scene("edited")["dots"]
        above = [(d, k) for d in dots for k in d["labels"] if k["side"] == "above"]
        return {label["lines"][0]: pytest.approx([d["x"], d["y"]], abs=0.05) for d, label in above}

    app.open("context", sample="airlines", **{"context.edit": "true"})
    before, start = named(), places(app, "edited")
    app.page.locator(".st-key-cross-table tbody tr").nth(1).locator("td").first.click()
    expect(app.page.locator(".st-key-effects")).to_contain_text("oncept")
    app.settle()
    assert places(app, "edited") != start
    assert {name: place.expected for name, place in named().items()} == before
    edited = places(app, "edited")
    assert places(app.switch("Lattice")) == edited


def test_meet_and_join_by_shift_click(app):
    app.open("lattice")
    app.page.keyboard.down("Shift")
    app.click_dot("hasse", dot_named(app, "Mexico"))
    app.page.keyboard.up("Shift")
    expect(app.canvas("hasse")).to_contain_text("from meet to join")
    assert dot_named(app, "join") == dot_named(app, "LatinAmerica")
    assert dot_named(app, "meet") == dot_named(app, "Mexicana")


def test_walking_a_lattice_too_large_to_draw(app):
    app.open("lattice", sample="karate")
    expect(app.page.locator(".st-key-diagram-notes")).to_contain_text("of 136 concepts, too many")
    start = app.scene("hasse")
    step = start["dots"][0]["id"]
    app.click_dot("hasse", step)
    expect(app.canvas("hasse")).to_have_attribute("data-pointer", step)
    assert app.scene("hasse")["frame"] != start["frame"]
    app.click("Back")
    expect(app.canvas("hasse")).to_have_attribute("data-frame", start["frame"])

    app.click("Neighbourhood")
    for view, says in (
        ("Largest concepts", "members"),
        ("Most stable", "30 most stable"),
        ("Labelled only", "label of their own"),
        ("Chosen nodes", "spanned by"),
    ):
        app.page.get_by_role("radiogroup").get_by_text(view, exact=True).click()
        expect(app.settle().page.locator(".st-key-diagram-notes")).to_contain_text(says)
        assert app.scene("hasse")["pointer"] == start["pointer"]


@pytest.mark.parametrize("side", ["All concepts", "Implications"])
def test_a_table_row_selects_into_the_diagram(app, side):
    app.open("lattice", sample="airlines", **{"lattice.side": side, "lattice.search": "Africa"})
    app.page.locator(".st-key-listing tbody tr").first.click()
    expect(app.page.locator(".st-key-listing tr.selected").first).to_contain_text("Africa")
    expect(app.canvas("hasse")).to_have_attribute("data-pointer", dot_named(app, "Africa"))


def test_exports_and_the_second_opinion(app, browser, tmp_path):
    app.open("lattice").click("Export").click("Check against")
    expect(app.page.get_by_text("finds the same 26 concepts and 45 covers")).to_be_visible()
    app.click("Make a figure")
    texts = [text.text for text in ElementTree.fromstring(app.download("SVG")).findall("{*}text")]
    assert texts.count("ThaiAirways") == 2  # its own label, and a face
    assert app.download("PNG").startswith(b"\x89PNG")
    assert app.download("TikZ").count(b"circle[") >= 26
    (tmp_path / "lattice.html").write_bytes(app.download("HTML"))

    offline = App(browser, "")
    offline.window.set_offline(True)
    offline.page.goto((tmp_path / "lattice.html").as_uri())
    offline.page.wait_for_function("document.querySelector('.scene').view.labels?.length > 20")
    spot = offline.page.evaluate("document.querySelector('.scene').view.spots[0]")
    offline.page.mouse.click(spot["x"] + 9, spot["y"] + 9)
    expect(offline.page.locator(".scene")).to_have_attribute("data-pointer", spot["id"])
    assert not offline.problems()
    offline.close()


def test_the_nested_diagram_selects_and_letters_its_faces(app):
    app.open("lattice", sample="southern-women", **{"lattice.view": "nested"})
    scene = app.scene("hasse")
    assert (len(scene["rings"]), sum(not dot["vacant"] for dot in scene["dots"])) == (4, 65)
    wanted = sum(len(dot["labels"]) for dot in scene["dots"])
    assert len(scene["labels"]) == wanted + 6
    assert sorted(label["lines"][0] for label in scene["labels"] if "link" in label) == [*"abcdef"]
    expect(app.canvas("hasse")).to_contain_text("Laura Mandeville, Frances Anderson")
    app.click_dot("hasse", dot_named(app, "Nora Fayette"))
    expect(panel(app)).to_contain_text("Extent: Nora Fayette.")


def test_numbered_nodes_stand_in_braces(app):
    app.open("lattice", sample="covid")
    expect(panel(app)).to_contain_text("Drop row {4} to gain column {2}.")
    expect(panel(app)).to_contain_text("Left: rows {1, 2, 4, 5}, and no column.")


def test_a_long_key_to_the_faces_covers_no_dot(app):
    names = [f"a rather long name for an attribute, number {n} of twelve" for n in range(12)]
    ties = [f'g{g},"{name}"' for g in range(4) for m, name in enumerate(names) if m % 4 != g]
    app.open("network").upload_texts({"long.csv": "\n".join(["person,event", *ties])})
    expect(app.page.locator(".heading p")).to_contain_text("long")
    legend = app.settle().switch("Lattice").canvas("hasse").locator(".legend")
    expect(legend).to_contain_text("Faces")
    lowest = app.settle().scene("hasse")["dots"][-1]["id"]
    assert legend.bounding_box()["height"] > 60
    assert app.dot_position("hasse", lowest)[1] + 8 < legend.bounding_box()["y"]
