"""The rules on the Lattice page, and reducing on the Context page."""

import json

import numpy as np
import pytest

from fcaviz import InputError
from fcaviz.draw import palette
from fcaviz.fca.rules import pseudo_intents
from fcaviz.gallery import load_sample
from fcaviz.workspace.file import dump_workspace, load_workspace
from fcaviz.workspace.workspace import Workspace
from tests.pages import components, drawn, opened, rows, words
from tests.support import from_table, random_network

pytestmark = pytest.mark.usefixtures("patient")


def rules_page(network, **settings):
    settings = {f"lattice.{name}": value for name, value in settings.items()}
    return opened(
        "lattice", Workspace(network, settings={"lattice.side": "implications", **settings})
    )


def press(app, label):
    next(button for button in app.button if button.label == label).click()
    return drawn(app)


def test_the_rules_without_support_are_kept_apart():
    supported = rows(components(rules_page(load_sample("airlines")))["listing"])
    sentence = "Every airline that flies to Europe and AsiaPacific also flies to USA."
    assert len(supported) == 12 and supported[0] == ["1", sentence, "10"]
    shown = components(rules_page(load_sample("airlines"), rules="unsupported"))["listing"]
    ((number, rule, support),) = rows(shown)
    assert (number, support) == ("13", "0") and rule.startswith("No airline flies to")
    assert "No airline can break these rules" in shown["html"]


def test_a_typed_rule_is_marked_and_saved():
    app = rules_page(load_sample("airlines"))
    next(box for box in app.text_input if box.label == "Test a rule").input("carib -> europe")
    saved = load_workspace(dump_workspace(drawn(app).session_state["workspace"]))
    app = opened("lattice", saved)
    shown = components(app)
    assert "It fails for 1 of the 4 airlines" in words(app)
    assert rows(shown["listing"]) == [["Mexicana", "Europe"]]
    assert shown["rule-table"]["html"].count('class="lacks"') == 1
    ringed = {
        dot["ring"]: [line for label in dot["labels"] for line in label["lines"]]
        for dot in shown["hasse"]["scene"]["dots"]
    }
    assert "Caribbean" in ringed[palette.MODE_2] and "Europe" in ringed[palette.HIGHLIGHT]
    assert "Mexicana" in ringed[palette.MODE_1]


def test_past_the_cap_the_page_says_so_and_still_derives(monkeypatch):
    monkeypatch.setattr(pseudo_intents, "COLUMN_CAP", 2)
    network = from_table([[1, 1, 0], [0, 1, 1], [0, 0, 1]], attributes=["p", "<i>q", "r"])
    listing = components(rules_page(network))["listing"]
    assert "at most 2 columns" in listing["html"] and "<i>" not in listing["html"]
    assert rows(listing)[0][1].endswith("is tied to p is also tied to <i>q.")
    assert "follows from the basis in one step" in words(rules_page(network, typed="p -> <i>q"))
    assert "No mode-2 node is called “z”" in words(rules_page(network, typed="z -> p"))


def test_the_preview_shows_one_shape_and_other_scores():
    app = opened("context", Workspace(load_sample("airlines"), settings={"context.reduce": True}))
    shown = components(app)
    assert "3 rows can go" in words(app)
    assert "The row SingaporeA equals TheAustrianAG." in words(app)
    before, after = (shown[key]["scene"] for key in ("before", "after"))
    assert len(after["dots"]) == 26 and before["links"] == after["links"]
    assert [dot["x"] for dot in before["dots"]] == [dot["x"] for dot in after["dots"]]
    degrees = {row[0]: row[-1] for row in rows(shown["rescored"])}
    assert degrees["USA"] == f"{11 / 13:.3f} → {8 / 10:.3f}"
    assert app.session_state["workspace"].network.modes == (13, 9)


@pytest.mark.parametrize("kind", [None, "attributes"])
def test_a_reduction_is_undone_after_saving(kind):
    network = random_network("directed", 3, 8, 0.2)
    network.attributes["side"] = ["left", "right"] * 4
    app = opened("context", Workspace(network, context=kind, settings={"context.reduce": True}))
    assert "the result is a two-mode network" in words(app)
    text = dump_workspace(press(app, "Apply").session_state["workspace"])
    app = opened("context", load_workspace(text))
    assert app.session_state["workspace"].network.kind == "two-mode"
    assert "Reduced the table from 8 ×" in words(app) and "keeps its shape" in words(app)
    restored = press(app, "Undo").session_state["workspace"]
    assert (restored.network.outline, restored.context) == (network.outline, kind)
    damaged = json.loads(text)
    damaged["edits"][0]["context"] = ["other"]
    with pytest.raises(InputError, match="context"):
        load_workspace(json.dumps(damaged))


def test_a_full_table_is_refused_and_stays():
    app = opened(
        "context", Workspace(from_table(np.ones((2, 2))), settings={"context.reduce": True})
    )
    assert "would leave nothing" in words(press(app, "Apply"))
    assert app.session_state["workspace"].network.modes == (2, 2)


def test_numbered_nodes_stand_in_braces():
    numbers = [str(number) for number in range(1, 17)]
    network = from_table([[1] * 15 + [0], [0] * 15 + [1]], ["g", "h"], numbers)
    said = [row[1] for row in rows(components(rules_page(network))["listing"])]
    assert len(said) == 15 and all(one.endswith(", …} (14 in all).") for one in said)
