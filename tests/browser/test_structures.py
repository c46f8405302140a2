from playwright.sync_api import expect

from fcaviz.draw import palette


def red_names(app):
    dots = app.scene("structures")["dots"]
    return [dot["labels"][0]["lines"][0] for dot in dots if dot["colour"] == palette.BICLIQUE]


def test_a_bridge_is_explained_and_opens_its_concept(app):
    app.open("structures", sample="key-structures-10").click("Bridges", "radio")
    rows = app.page.locator(".st-key-finds tbody tr")
    expect(rows).to_have_count(2)
    rows.first.click()
    sentence = app.page.locator(".st-key-explanation")
    expect(sentence).to_contain_text("6 and 7 are tied, but have no neighbour in common")
    expect(sentence).to_contain_text("it is a cut edge")
    assert red_names(app.settle()) == ["6", "7"]

    app.click_dot("structures", 9)
    expect(sentence).to_contain_text("7 and 10 are tied")
    app.click("Open its concept")
    expect(app.page).to_have_title("Lattice · fcaviz")
    expect(app.page.locator(".st-key-panel")).to_contain_text("Extent: {7, 10}")


def test_the_scatter_and_the_scores(app):
    app.open("structures", sample="karate").click("Stability and separation", "radio")
    expect(app.page.get_by_text("Isolated cliques: ξ = 1")).to_be_visible()
    highest = app.page.locator(".scatterlayer .trace").nth(1).locator(".point")
    box = min((point.bounding_box() for point in highest.all()), key=lambda box: box["y"])
    app.click_chart(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(app.page.locator(".st-key-explanation")).to_contain_text("5, 6 and 16 are all tied")

    app.click("Against known groups", "radio")
    expect(app.page.locator(".st-key-quality tbody tr").first).to_contain_text("0.511")
    expect(app.page.get_by_text("a node in none is a community of its own")).to_be_visible()


def test_a_two_mode_network_says_that_it_is_projected(app):
    app.open("structures", sample="airlines", **{"structures.mode": 2})
    expect(app.page.get_by_text("two destinations are tied if they share")).to_be_visible()
    app.click_dot("structures", 0)
    assert "node=LatinAmerica" in app.page.url


def test_a_nearly_complete_projection_is_thinned_in_one_click(app):
    app.open("structures", sample="airlines")
    expect(app.page.get_by_text("The projection is nearly complete")).to_be_visible()
    before = len(app.scene("structures")["links"])
    app.click("Tie only those who share at least")
    expect(app.page.get_by_text("The projection is nearly complete")).to_have_count(0)
    assert len(app.scene("structures")["links"]) <= 13 * 12 / 4 < before
