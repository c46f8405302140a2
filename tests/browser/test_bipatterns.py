from collections import Counter

from playwright.sync_api import expect

from fcaviz.analysis.bipatterns import count_bipatterns
from fcaviz.gallery import load_sample


def shapes(app):
    return Counter(dot["shape"] for dot in app.settle().scene("core")["dots"] if not dot["faded"])


def test_from_a_bare_network_to_the_planted_pattern(app):
    app.open("bipatterns", sample="airlines")
    expect(app.page.get_by_text("these nodes have no attributes")).to_be_visible()
    cell = app.page.locator(".scatterlayer .point").first.bounding_box()
    app.click_chart(cell["x"] + 15, cell["y"] + 15)
    title = app.page.locator(".st-key-pattern h2")
    expect(title).to_have_text("The 1-1 core of the whole network")

    app.click("Open the synthetic sample")
    expect(title).to_have_text("Associates aged up to 35 ask partners in Boston")
    assert shapes(app) == {"circle": 12, "square": 11}
    app.page.locator(".st-key-patterns tbody tr").nth(1).click()
    expect(title).to_contain_text("litigation")
    assert shapes(app)["diamond"] == 13


def test_cuts_sorting_and_filters(app):
    app.open("bipatterns", sample="planted", **{"bipatterns.view": "All patterns"})
    app.click("Attributes")
    cuts = app.page.get_by_label("Cuts of numeric attribute 1")
    cuts.fill("young")
    cuts.press("Enter")
    expect(app.page.get_by_role("alert")).to_contain_text("not “young”")
    app.settle()
    cuts.fill("30 35")
    cuts.press("Enter")
    count = count_bipatterns(load_sample("planted"), (4, 4), {"age": [30, 35]})
    rows = app.page.locator(".st-key-patterns tbody tr")
    expect(rows).to_have_count(count)
    app.page.keyboard.press("Escape")

    app.page.locator(".st-key-patterns").get_by_role("button", name="Core").click()
    expect(rows.first).to_contain_text("Lawyers ask lawyers")
    app.click("Filter")
    app.page.get_by_label("Smallest core").fill("60")
    app.page.keyboard.press("Enter")
    expect(app.page.get_by_text(f"none of the {count} patterns")).to_be_visible()


def test_attributes_can_be_uploaded_here(app, tmp_path):
    table = tmp_path / "teams.csv"
    table.write_text("id,team\n" + "".join(f"{n},<b>{n > 6}</b>\n" for n in range(1, 11)))
    app.open("bipatterns", sample="key-structures-10").click("Upload attributes")
    app.page.locator("[class*=st-key-pattern-attributes] input").set_input_files(table)
    expect(app.page.locator(".st-key-patterns")).to_contain_text("with team <b>False</b>")
