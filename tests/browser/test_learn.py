import numpy as np
from playwright.sync_api import expect

from fcaviz.gallery import load_sample
from fcaviz.teaching.learn.exercises.variant import make_variant
from fcaviz.teaching.learn.worksheet import worksheet_html
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.browser.test_shell import open_workspace
from tests.support import from_table


def lesson(app):
    return app.page.locator(".st-key-lesson")


def answer(app, label):
    app.page.locator(".st-key-question label").filter(has_text=label).click()
    return app.settle().page.locator(".st-key-question .note")


def test_next_and_back_with_a_checked_question(app):
    app.open("learn", sample="karate", **{"learn.step": "labels"}).click("Next: Faces going down")
    expect(lesson(app)).to_contain_text("so ThaiAirways is a face of the red concept")
    faces = [link["label"]["lines"] for link in app.scene("learn-picture")["links"]]
    assert sorted(faces) == [["Mexicana"], ["ThaiAirways"]]
    expect(answer(app, "best connected")).to_contain_text("Not quite.")
    expect(answer(app, "Europe and AsiaPacific")).to_contain_text("Right.")
    app.click("Back")
    expect(lesson(app)).to_contain_text("Step 7 of 16")


def test_a_score_is_worked_out_for_the_chosen_node(app):
    app.open("learn", sample="airlines", **{"learn.step": "biface"})
    expect(lesson(app)).to_contain_text("7 / 24 + 1 − 0 / 2")
    app.page.get_by_role("combobox", name="Work it out for").fill("BritishMidland")
    app.page.get_by_role("option", name="BritishMidland").click()
    expect(lesson(app)).to_contain_text("0 / 24 + 1 − 1 / 2 = 0.5")


def test_a_large_network_falls_back_to_the_examples(app):
    app.open("learn", sample="les-miserables").click("My network", role="radio")
    expect(lesson(app)).to_contain_text("over 40 nodes")
    expect(lesson(app)).to_contain_text("13 airlines")


def test_the_glossary_is_searchable(app):
    app.open("learn").click("Glossary")
    app.page.get_by_role("textbox", name="Find a term").fill("iceberg")
    app.page.keyboard.press("Enter")
    expect(app.page.get_by_test_id("stPopoverBody").locator(".prose p")).to_have_count(1)


def test_an_answer_is_checked_and_the_sheet_is_that_of_the_command(app):
    app.open("learn", sample="airlines", **{"learn.seed": 4}).click("Exercises", role="radio")
    question = make_variant(load_sample("airlines"), 4).exercises["derive"].questions[0]
    part = app.click("Check").page.locator(".st-key-part-a")
    expect(part.locator(".note")).to_contain_text("Choose something first")
    expect(part.get_by_text("Name what is wrong")).to_have_count(0)
    wrong = next(choice for choice in question.choices if not choice.right)
    app.page.get_by_role("combobox", name="Answer to (a)").fill(wrong.label)
    app.page.get_by_role("option", name=wrong.label, exact=True).click()
    app.page.keyboard.press("Escape")
    app.settle().click("Check")
    expect(part.locator(".note")).to_contain_text("missing, and 1 does not belong. Look at")
    expect(part.locator(".note .mode-2")).to_have_count(0)
    part.get_by_text("Name what is wrong").click()
    expect(app.page.locator(".st-key-part-a .reasons")).to_contain_text(
        ["Missing", str(wrong.reply)]
    )
    page = app.click("Worksheet").download("Worksheet and key").decode()
    assert page == worksheet_html(load_sample("airlines"), 4, answers=True)


def test_names_stay_literal_in_text_and_answers(app):
    names = ["**a** `b`", "<b>www.x.org</b>", "![x](y) $x$ :smile:"]
    network = from_table(np.eye(3), ["<i>g</i>", "h", "k"], names)
    saved = dump_workspace(Workspace(network, extent=(0,), settings={"learn.on": "own"}))
    open_workspace(app.open("learn"), saved.encode())
    answers = app.page.locator(".st-key-question [role=radiogroup] label")
    expect(answers.first).to_contain_text("<i>g</i>")
    assert sorted(answers.all_inner_texts()) == sorted(f"<i>g</i> is tied to {n}" for n in names)
    expect(lesson(app)).to_contain_text("purple lines from <i>g</i>")
    expect(lesson(app).locator("a, img, i")).to_have_count(0)
