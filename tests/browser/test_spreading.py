import io

import pandas as pd
from playwright.sync_api import expect

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main
from fcaviz.draw.network.overlays import STATES


def test_the_page_gives_the_command_s_figures_and_verdict(app, capsys):
    app.open("spreading", sample="covid")
    main(["evaluate", str(SAMPLE_DATA / "covid.csv"), "--centred"])
    out, err = capsys.readouterr()
    verdict = app.page.locator(".st-key-verdict .note")
    expect(verdict).to_have_text(err.splitlines()[-1].removeprefix("note: "))
    expect(app.page.locator(".st-key-chart-tau")).to_contain_text("Epidemic threshold")

    app.click("τ-a", "radio")
    expect(verdict).to_contain_text("τ-a")
    app.page.locator(".st-key-chart-tau").get_by_test_id("stPopoverButton").first.click()
    shown, printed = pd.read_csv(io.BytesIO(app.download("CSV"))), pd.read_csv(io.StringIO(out))
    pd.testing.assert_series_equal(shown.tau_a, printed.tau_a)

    app.page.keyboard.press("Escape")
    app.click("Simulation")
    steps = app.page.get_by_label("Steps", exact=True)
    expect(steps).to_have_value("10")
    steps.fill("3")
    steps.press("Enter")
    expect(app.page.get_by_text("1,000 runs of 3 steps")).to_be_visible()


def test_the_papers_range_is_one_click_away_and_a_link_keeps_its_own(app):
    chart = app.open("spreading", sample="karate").page.locator(".st-key-chart-tau")
    expect(chart.get_by_text("Epidemic threshold β ≈ 0.15", exact=True)).to_be_visible()
    app.click("The papers' β")
    expect(chart).to_contain_text("0.15 →")
    app.open("spreading", sample="karate", **{"spreading.high": 0.02})
    expect(app.page.locator(".st-key-verdict")).to_contain_text("even at β = 0.02")
    app.click("β for this network")
    expect(app.page.locator(".st-key-verdict")).to_contain_text("simulated influence best")


def test_curves_and_an_outbreak_from_a_clicked_node(app):
    app.open("spreading", sample="covid", **{"spreading.view": "Top nodes", "spreading.beta": 1})
    expect(app.page.get_by_text("Cross-face reaches 13.0 ± 0.0 nodes")).to_be_visible()
    app.click("Two measures", "radio")
    expect(app.page.get_by_text("only one of them picks")).to_be_visible()
    app.click("Influence", "radio")
    expect(app.page.locator("td", has_text="13.00")).to_have_count(13)

    app.click("One outbreak", "radio")
    beta = app.page.get_by_label("Infection rate β")
    beta.fill("1")
    beta.press("Enter")
    dots = app.settle().scene("outbreak")["dots"]
    assert [dot["colour"] for dot in dots].count(STATES["infected"]) == 1
    app.click_dot("outbreak", next(d["id"] for d in dots if d["labels"][0]["lines"] == ["6"]))
    story = app.page.locator(".st-key-outbreak-story")
    expect(story).to_contain_text("over, having reached 13 of 13")
    dots = app.settle().scene("outbreak")["dots"]
    assert {dot["colour"] for dot in dots} == {STATES["recovered"]}
    app.page.get_by_role("slider").press("Home")
    expect(story).to_contain_text("Only 6 is infected")
