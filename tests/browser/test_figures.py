"""The figure maker and the charts' pictures, as a visitor gets them."""

from xml.etree import ElementTree

from playwright.sync_api import expect


def test_a_dragged_node_stays_where_it_was_put_in_the_figure(app):
    app.open("network", sample="karate")
    frame = app.canvas("network").bounding_box()
    app.drag(app.dot_position("network", 33), (frame["x"] + 8, frame["y"] + 8))
    app.canvas("network").get_by_role("button", name="Figure").click()
    expect(app.page.get_by_text("with 8 pt text")).to_be_visible()
    app.settle().page.get_by_text("One column").click()
    expect(app.page.get_by_text("with 7 pt text")).to_be_visible()
    circles = ElementTree.fromstring(app.settle().download("SVG")).findall("{*}circle")[:34]
    largest = max(circles, key=lambda circle: float(circle.get("r")))
    assert largest is min(circles, key=lambda circle: float(circle.get("cx")))
    app.click("Close")
    expect(app.page.get_by_role("dialog")).to_have_count(0)


def test_a_chart_is_saved_for_print_with_its_caption_beside_it(app):
    app.open("rankings", sample="airlines", **{"rankings.view": "agreement"})
    chart = app.page.locator(".st-key-chart-kendall")
    expect(chart.locator(".heatmaplayer image")).to_be_attached()
    app.settle()
    chart.locator('[data-testid="stPopoverButton"]:visible').click()
    expect(app.page.get_by_text("for each pair of rankings of the airlines")).to_be_visible()
    with app.page.expect_download() as started:
        app.page.locator("button[value=svg]:visible").click()
    svg = ElementTree.parse(started.value.path()).getroot()
    words = " ".join(svg.itertext())
    assert svg.get("width") == "174mm" and "Bi-face" in words and "Star Alliance" not in words
    app.page.locator("select[aria-label=Width]:visible").select_option("one-column")
    with app.settle().page.expect_download() as started:
        app.page.locator("button[value=svg]:visible").click()
    assert ElementTree.parse(started.value.path()).getroot().get("width") == "84mm"
