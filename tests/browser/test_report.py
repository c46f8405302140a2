from playwright.sync_api import expect


def test_the_report_holds_what_was_computed_and_opens_offline(app, browser, tmp_path):
    app.open("structures", sample="karate", node="33", extent="32.33").click("Report")
    expect(app.page.get_by_role("button", name="Download the report")).to_be_enabled()
    file = tmp_path / "report.html"
    file.write_bytes(app.download("Download the report"))

    window, asked = browser.new_context(offline=True), []
    page = window.new_page()
    page.on("request", lambda request: asked.append(request.url))
    page.goto(file.as_uri())
    assert asked == [file.as_uri()]
    assert page.locator("h2").all_inner_texts() == [
        "Findings", "Network", "Context", "Concept lattice", "Rankings", "Key structures",
        "Methods", "References",
    ]  # fmt: skip
    assert page.locator("tr.selected th").inner_text() == "33"
    assert page.locator("td.in").count() > 1
    assert [svg.bounding_box()["height"] > 200 for svg in page.locator("svg").all()] == [True] * 3

    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 900})  # the text width of A4
    overflows = "boxes => boxes.filter(box => box.scrollWidth > box.clientWidth + 1).length"
    assert page.locator("figure > div, pre").evaluate_all(overflows) == 0
    window.close()


def test_it_offers_the_sweep_that_was_seen(app):
    app.open("change", sample="southern-women").click("Report")
    pills = app.page.locator('[class*="st-key-report-extras"]')
    expect(pills.locator('[aria-pressed="true"], [aria-checked="true"]')).to_have_text(
        ["Change across periods or thresholds"]
    )
