from playwright.sync_api import expect

from fcaviz import explore_attributes
from fcaviz.fca.contexts import context_of
from fcaviz.gallery import load_sample


def table(app):
    return app.page.locator(".st-key-cross-table")


def cell(app, row, column):
    return table(app).locator("tbody tr").nth(row).locator("td").nth(column)


def test_picking_rows_leads_to_their_concept(app):
    app.open("context")
    for airline in ("Varig", "Mexicana"):
        table(app).get_by_text(airline).click()
        app.settle()
    picking = app.page.locator(".st-key-picking")
    expect(picking).to_contain_text("Mexicana and Varig share LatinAmerica, Mexico and USA.")
    expect(picking).to_contain_text("also holds for AirCanada, Lufthansa and UnitedAirlines")
    app.page.get_by_text("Concept as one block").click()
    expect(table(app).locator("tbody th").nth(4)).to_have_text("Varig")
    app.page.get_by_placeholder("Search names").fill("luft")
    app.page.keyboard.press("Enter")
    expect(table(app).locator("tbody tr")).to_have_count(1)
    app.click("Show in the lattice")
    expect(app.page.locator(".st-key-panel")).to_contain_text("5 airlines all fly to 3")


def test_editing_says_what_changed_and_can_be_undone(app):
    app.open("context", sample="airlines", **{"context.edit": "true"})
    effects = app.page.locator(".st-key-effects")
    cell(app, 3, 1).click()
    expect(effects).to_contain_text("Added the cross AnsettAustralia × Europe.")
    expect(effects).to_contain_text("had 26 concepts and has 26.2 concepts appeared")
    expect(effects).to_contain_text("Degree: ")
    assert sum(bool(dot["ring"]) for dot in app.settle().scene("edited")["dots"]) == 2
    app.click("Undo")
    expect(cell(app, 3, 1)).to_have_text("")

    app.click("Start from blank").click("Rows and columns")
    app.page.get_by_role("textbox", name="Name", exact=True).fill("<b>Ann</b>")
    app.click("Add as a row")
    expect(table(app).locator("tbody th").last).to_have_text("<b>Ann</b>")
    app.click("Add as a row")
    expect(app.page.get_by_role("alert")).to_contain_text("“<b>Ann</b>” is already taken")
    app.click("Remove it")
    expect(table(app).locator("tbody th").first).to_have_text("Row 2")


def test_a_large_table_is_a_picture_that_zooms(app):
    app.open("context", sample="dirichlet")
    holder = app.page.locator(".st-key-cross-table-picture .holder")
    assert holder.evaluate("holder => holder.view.count") == [55, 1100]
    app.page.mouse.move(500, 400)
    app.page.mouse.wheel(0, -2000)
    app.page.wait_for_function("holder => holder.view.count[1] < 40", arg=holder.element_handle())


def test_from_reducing_to_a_marked_rule(app):
    app.open("context", sample="airlines", **{"context.reduce": "true"})
    expect(table(app).locator("tbody th.gone")).to_have_count(3)
    app.click("Apply")
    expect(table(app).locator("tbody tr")).to_have_count(10)
    app.switch("Lattice").page.get_by_text("Implications").click()
    app.settle().page.locator(".st-key-listing tbody tr").filter(has_text="Caribbean").first.click()
    app.settle()
    expect(app.page.locator(".st-key-rule-table tfoot")).to_have_text("ifthen")
    assert [key["text"] for key in app.scene("hasse")["legend"]][-2:] == ["if", "then"]
    app.page.get_by_placeholder("Test a rule").fill("if caribbean then usa")
    app.page.keyboard.press("Enter")
    expect(app.settle().page.locator(".st-key-rules")).to_contain_text("follows from the basis")


def test_living_beings_are_explored_from_no_examples_to_ten_rules(app):
    table = context_of(load_sample("living-beings"))
    known = {
        name: set(table.attribute_names(table.intent_of([g])))
        for g, name in enumerate(table.objects)
    }
    app.open("context", sample="living-beings", **{"context.explore": "true"})
    page, asked = app.click("Start with no examples").page, []

    def expert(premise, conclusion):
        asked.append(premise)
        expect(page.locator(".announced h2")).to_contain_text(f"Question {len(asked)}:")
        expect(page.locator(".st-key-ticks input:checked")).to_have_count(len(premise))
        for name, own in known.items():
            if own >= set(premise) and not own >= set(conclusion):
                app.settle().page.get_by_placeholder("Its name").fill(name)
                for attribute in own - set(premise):
                    page.locator(".st-key-ticks").get_by_text(attribute).click()
                page.get_by_role("button", name="Add it as a row").click()
                return name, own
        page.get_by_role("button", name="Yes, accept it").click()

    explore_attributes(table.attributes, expert)
    expect(page.locator(".announced h2")).to_have_text("Done: 10 rules, 8 examples")
    assert len(app.settle().scene("explored")["dots"]) == 19


def test_an_exploration_too_long_for_the_address_survives_a_reload(app):
    app.open("context", sample="planets", **{"context.explore": "true"})
    app.page.locator("textarea").fill("\n".join(f"**{n}** {'<b>long' * 100}" for n in range(3)))
    app.page.keyboard.press("Tab")
    app.settle().click("Start with no examples").click("Yes, accept it").page.reload()
    expect(app.page.locator(".announced h2")).to_have_text("Done: 1 rule, 0 examples")
    expect(app.page.locator(".st-key-exploring li")).to_contain_text("**2** <b>long")
