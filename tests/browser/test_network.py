"""The Network page: upload, paste, gallery, guesses, changes and downloads."""

import io

import networkx as nx
import pandas as pd
import pytest
from playwright.sync_api import expect

from fcaviz.analysis.centrality.registry import DEFAULT
from fcaviz.gallery import load_sample
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.support import SHARED, needs_shared

MEMBERS = "person,club,weight\nAnn,Chess,1\nAnn,Choir,2\nBo,Chess,3\nCy,Golf,4\n"
TALKS = """source,target,weight,year
Al,Bo,5,2001
Bo,Cy,3,2002
Cy,Di,4,2003
Al,Cy,1,2003
Di,Ed,-2,2002
"""


def choose(app, label, option):
    app.settle().page.get_by_role("combobox", name=label).click()
    app.page.get_by_role("option", name=option, exact=True).click()


def shows(app, heading):
    expect(app.page.locator(".heading p")).to_contain_text(heading)
    app.settle()


def test_upload_then_override_change_and_download(app):
    app.open("network").upload_texts({"clubs.csv": MEMBERS})
    shows(app, "clubs · 3 people × 3 clubs · 4 ties")
    panel = app.page.locator(".st-key-network-panel")
    expect(panel).to_contain_text("“person” and “club” name different things.")
    expect(panel).to_contain_text("The weights run from 1 to 4.")
    assert {dot["shape"] for dot in app.scene("network")["dots"]} == {"circle", "square"}

    app.page.get_by_label("Role of club").select_option(label="source")
    shows(app, "3 clubs × 3 people")
    choose(app, "Kind", "directed")
    shows(app, "6 nodes · 4 arcs")
    app.click("Steps", "radio").page.get_by_text("Only the largest component").click()
    shows(app, "4 nodes · 3 arcs")
    app.switch("Context").switch("Network").click("Export")
    graph = nx.read_graphml(io.BytesIO(app.download("GraphML")))
    arcs = {("Chess", "Ann", 1), ("Choir", "Ann", 2), ("Chess", "Bo", 3)}
    assert set(graph.edges(data="weight")) == arcs
    assert set(graph.nodes["Ann"]) >= set(DEFAULT)


def test_a_bad_file_leaves_the_network_and_can_be_mended(app):
    app.open("network").upload_texts({"broken.csv": "a,b\nb,c\nc"})
    expect(app.page.get_by_role("alert")).to_contain_text("Line 3 has only “c”")
    shows(app, "Star Alliance airlines")
    choose(app, "Layout", "neighbour lists")
    shows(app, "broken · 3 nodes · 2 ties")
    expect(app.page.get_by_role("alert")).to_have_count(0)


def type_in(app, label, typed):
    app.settle().page.get_by_label(label, exact=True).fill(typed)
    app.page.keyboard.press("Enter")


def test_a_step_that_cannot_be_taken_leaves_the_network(app):
    choose(app.open("network").click("Steps", "radio"), "Project onto", "Onto the destinations")
    shows(app, "9 destinations · 35 ties")
    type_in(app, "k of the k-core", "9")
    expect(app.page.get_by_role("alert")).to_contain_text("no 9-core: its deepest is the 7-core")
    shows(app, "9 destinations · 35 ties")
    app.click("Undo")
    shows(app, "13 airlines × 9 destinations")
    assert "sample=airlines" in app.page.url


def test_steps_are_chips_on_every_page_and_a_new_file_starts_clean(app):
    app.open("network").upload_texts({"talks.csv": TALKS})
    shows(app, "5 nodes · 5 ties")
    app.click("Keep positive").click("Steps", "radio")
    shows(app, "4 nodes · 4 ties")
    app.page.get_by_role("slider", name="Period").first.press("ArrowRight")
    shows(app, "4 nodes · 3 ties")
    type_in(app, "Least weight", "3")
    shows(app, "3 nodes · 2 ties")
    expect(app.page.locator(".remains").first).to_have_text("Leaves 5 nodes, 4 ties")
    chips = app.switch("Context").page.locator(".chip")
    expect(chips).to_have_text(["2002 to 2003×", "positive ties×", "weight ≥ 3×"])
    app.click("Remove positive ties")
    expect(chips).to_have_count(2)
    app.click("Undo")
    expect(chips).to_have_count(3)

    app.switch("Network").upload_texts({"again.csv": TALKS})
    shows(app, "again · 5 nodes · 5 ties")
    app.click("Steps", "radio").click("Nodes", "radio")
    shows(app, "again · 5 nodes · 5 ties")
    expect(chips).to_have_count(0)


def test_a_doubt_is_a_question_that_one_click_answers(app):
    app.open("network").upload_texts({"days.csv": "from,to,date\na,b,01/02/2020\nb,c,03/04/2020"})
    expect(app.page.locator(".doubt")).to_be_visible()
    app.settle().switch("Context").click("Answer")
    app.page.locator(".doubt button").last.click()
    expect(app.page.locator(".doubt")).to_contain_text("Do the ties have a direction?")
    app.settle().page.locator(".doubt button").first.click()
    expect(app.page.locator(".doubt")).to_have_count(0)
    expect(app.page.locator(".st-key-network-panel")).to_contain_text("2020-01-02 to 2020-03-04")
    expect(app.settle().switch("Context").page.locator(".strip")).to_have_count(0)


def test_the_reading_is_one_line_with_switches(app):
    app.open("network").upload_texts({"t.csv": "from,to,n,year\n<b>A</b>,B,3,2011\nB,C,1,2012"})
    line = app.page.locator(".line-read p")
    expect(line).to_have_text("Read as <b>A</b> — B, 3 times, in 2011")
    app.settle().page.get_by_label("Direction", exact=True).select_option(index=0)
    expect(line).to_contain_text("<b>A</b> → B")
    app.settle().page.get_by_label("Ends", exact=True).select_option(index=1)
    expect(line).to_contain_text("B → <b>A</b>")


def test_gallery_paste_attributes_and_workspace(app):
    app.open("network").click("Gallery").page.get_by_role("dialog").get_by_text(
        "Karate club"
    ).click()
    shows(app, "34 members")
    app.click("Paste").page.get_by_label("Cells from a spreadsheet").fill("\tx\ty\na\tX\t\nb\tX\tX")
    app.click("Read")
    shows(app, "Pasted cells · 2 mode-1 nodes × 2 mode-2 nodes · 3 ties")
    app.click("Attributes").upload_texts(
        {"ages.csv": "name,age\na,30\nc,40"}, "[data-testid=stPopoverBody]"
    )
    expect(app.page.locator(".st-key-network-panel")).to_contain_text("lacks 1 name: “c”")
    app.settle().upload_texts(
        {"nodes.csv": "Id,Label\n1,Ann\n2,Bo\n3,Cy", "edges.csv": "Source,Target\n1,2\n2,3"}
    )
    expect(app.page.locator(".st-key-network-panel")).to_contain_text("Most ties: Bo")
    app.settle().upload_texts(
        {"saved.json": dump_workspace(Workspace(load_sample("florentine"), node=0))}
    )
    expect(app.page.locator(".st-key-network-panel")).to_contain_text("Selected: Acciaiuoli")


@needs_shared
@pytest.mark.parametrize(
    "name, kind, size",
    [("norway-2008-08.txt", "two-mode", "375 mode-1"), ("out.arenas-email", None, "1,133 nodes")],
)
def test_public_networks_get_all_nine_rankings(app, name, kind, size):
    app.open("network").upload(SHARED / "networks" / name)
    if kind:
        choose(app, "Kind", kind)
    shows(app, size)
    app.switch("Rankings").click("Download")
    scores = pd.read_csv(io.BytesIO(app.download("CSV")))[list(DEFAULT)]
    assert len(scores) >= 375 and scores.notna().all(axis=None)


def test_the_users_own_words_reach_other_pages(app):
    app.open("network").upload_texts({"pets.csv": "ann,cat\nbo,cat\nbo,dog\nann,dog\ncy,dog\n"})
    app.settle().click("Words")
    fields = app.page.get_by_test_id("stForm").get_by_role("textbox")
    for place, word in enumerate(["child", "children", "pet", "pets", "feeds", "feed"]):
        fields.nth(place).fill(word)
    app.click("Use these words").page.keyboard.press("Escape")
    app.switch("Lattice")
    expect(app.page.locator(".st-key-panel")).to_contain_text("children all feed")


def test_further_answers_stand_in_a_menu(app):
    titles = ["writer", "club", "topic", "city", "event"]
    rows = [
        [f"{t}{'abcde'[(k * n + k // n) % 5]}" for n, t in enumerate(titles, 1)] for k in range(30)
    ]
    app.open("network").upload_texts({"t.csv": "\n".join(map(",".join, [titles, *rows]))})
    expect(app.page.locator(".doubt button")).to_have_count(5)
    app.settle().page.get_by_label("Further answers").select_option(index=1)
    expect(app.page.get_by_label("Further answers")).to_have_count(0)
