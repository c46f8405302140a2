import io
import re

import docx
import pandas as pd
from playwright.sync_api import expect

from fcaviz.analysis.centrality.registry import DEFAULT


def rows(app, key):
    return app.page.locator(f".st-key-{key} tbody tr")


def view(app, name):
    app.page.locator(".st-key-rankings-views button", has_text=name).first.click()
    return app.settle()


def test_from_a_node_through_its_explanation_to_the_concept_in_the_diagram(app):
    app.open("rankings")
    rows(app, "rank-table").filter(has_text="Mexicana").click()
    expect(app.page.locator(".st-key-bump-chart .legendtext").first).to_have_text("Mexicana")
    view(app, "Why this rank")
    expect(app.page.get_by_text("6 / 24 + 1 − 0 / 2 = 1.25")).to_be_visible()
    app.page.get_by_role("combobox", name="Peer").click()
    app.page.get_by_role("option", name="Lufthansa").click()
    expect(app.page.get_by_text("Mexicana has 5 destinations, and Lufthansa 8.")).to_be_visible()
    app.settle()
    # Not the red-arrow biclique, which is selected from the start.
    rows(app, "why-parts").filter(has_text="They share 4 destinations").click()
    expect(app.page).to_have_title("Lattice · fcaviz")
    app.settle()
    scene = app.scene("hasse")
    pointed = next(dot for dot in scene["dots"] if dot["id"] == scene["pointer"])
    assert all(name in pointed["tooltip"] for name in ("Mexicana", "Lufthansa", "Mexico"))
    assert "ThaiAirways" not in pointed["tooltip"]


def test_the_table_sorts_shows_ties_and_downloads_in_full(app):
    app.open("rankings")
    names = rows(app, "rank-table").locator("th")
    expect(rows(app, "rank-table").first.locator("td").first).to_have_text("=1")
    app.click("Eigenvector")
    expect(names.first).to_have_text("Lufthansa")
    app.click("Eigenvector")
    expect(names.last).to_have_text("Lufthansa")
    view(app, "Download")
    table = pd.read_csv(io.BytesIO(app.download("CSV")))
    assert len(table) == 13
    assert {*DEFAULT, "biface_rank"} < set(table)
    app.page.locator(".st-key-rankings-printed").get_by_text("VoteRank").click()
    printed = docx.Document(io.BytesIO(app.settle().download("Word")))
    assert "top 5 of 13 airlines by Eigenvector" in printed.paragraphs[0].text
    assert [cell.text for cell in printed.tables[0].rows[0].cells][-1] == "Percolationc"
    assert "c Ranks exactly as Betweenness does." in " ".join(p.text for p in printed.paragraphs)
    app.page.keyboard.press("Escape")
    app.settle().click("Report").page.get_by_text("Copy as code").click()
    expect(app.page.locator("code", has_text="fcaviz rank")).to_contain_text("--by eigenvector")


def test_a_click_in_the_scatter_selects_the_node_in_every_view(app):
    app.open("rankings", sample="karate")
    view(app, "Compare")
    box = app.page.locator(".st-key-scatter .scatterlayer .point").first.bounding_box()
    app.click_chart(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(app.page.locator(".st-key-scatter .legendtext")).to_have_count(3)
    name = app.page.locator(".st-key-scatter .legendtext").last.text_content()
    view(app, "Side by side")
    titles = app.page.locator(".st-key-side-by-side .annotation-text")
    expect(titles.filter(has_text=re.compile(rf"^{name} \(=?\d+\)"))).to_have_count(6)
    view(app, "Agreement")
    expect(app.page.locator(".st-key-kendall .heatmap-label")).to_have_count(81)
    view(app, "Measures")
    expect(rows(app, "measure-list")).to_have_count(9)
    view(app, "Attributed WFCA")
    rows(app, "attributed-nodes").first.click()
    expect(app.page.locator(".st-key-why-measures .selected")).to_contain_text("Attributed WFCA")


def test_options_add_a_measure_and_choose_the_percolated_nodes(app):
    app.open("rankings")
    view(app, "Scores").click("Options")
    app.page.locator(".st-key-rankings-measures").get_by_text("PageRank").click()
    expect(app.page.locator(".st-key-rank-table thead th")).to_have_count(11)
    caution = app.page.get_by_text("percolation ranks exactly as betweenness")
    expect(caution).to_have_count(1)
    app.settle().page.locator(".st-key-rankings-percolated input").click()
    app.page.get_by_role("option", name="Mexicana").click()
    expect(caution).to_have_count(0)


def test_an_estimate_is_marked_and_can_be_run_to_exact(app):
    app.open("rankings", sample="les-miserables")
    marks = app.page.locator(".st-key-rank-table thead").get_by_text("estimated")
    app.click("Options")
    app.page.get_by_text("Estimate", exact=True).click()
    expect(marks.first).to_be_visible()
    app.page.keyboard.press("Escape")
    view(app.settle(), "Refine estimates")
    app.click("Sample 4 times as much")
    expect(app.page.get_by_text("Estimated from 4 times the sample")).to_be_visible()
    app.click("Run to exact")
    expect(marks).to_have_count(0)


def test_one_click_thins_an_almost_complete_projection(app):
    app.open("rankings")
    caution = app.page.get_by_text("is almost complete (75 of 78 pairs")
    expect(caution).to_be_hidden()
    app.page.get_by_text("notes on these measures").click()
    expect(caution).to_be_visible()
    app.click("Tie only those who share at least 5")
    expect(rows(app, "rank-table")).to_have_count(9)
    expect(caution).to_have_count(0)


def test_weights_are_a_choice_and_marked(app):
    app.open("rankings", sample="les-miserables")
    marks = app.page.locator(".st-key-rank-table thead").get_by_text("weighted")
    expect(marks).to_have_count(0)
    app.click("Options").page.get_by_text("Use the weights of the ties").click()
    expect(marks).to_have_count(4)
    assert not app.settle().problems()
