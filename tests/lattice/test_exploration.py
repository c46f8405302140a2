"""Attribute exploration, and the rules that mostly hold, against their definitions."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest

import fcaviz
from fcaviz import InputError, LimitError, Network, Progress
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main
from fcaviz.fca import association
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice import stored
from fcaviz.fca.rules import pseudo_intents
from fcaviz.fca.rules.basis import basis_of
from fcaviz.fca.rules.exploration import (
    Exploration,
    Question,
    basis_ahead,
    empty_table,
    load_exploration,
)
from fcaviz.gallery import load_sample
from fcaviz.network import edit
from fcaviz.workspace.file import dump_workspace, load_workspace
from fcaviz.workspace.workspace import Workspace
from tests.lattice import brute
from tests.lattice.test_basis import by_definition, listed
from tests.lattice.test_rule_pages import press, rules_page
from tests.pages import components, drawn, opened, rows, words
from tests.support import SHARED, from_table, needs_shared

pytestmark = pytest.mark.usefixtures("patient")
TABLES = {name: one for name, one in brute.CONTEXTS.items() if one.attributes}


def rows_of(context):
    return {
        g: set(context.attribute_names(context.intent_of([i])))
        for i, g in enumerate(context.objects)
    }


def refuting(known, premise, conclusion):
    found = (
        one for one in known.items() if one[1] >= set(premise) and not one[1] >= set(conclusion)
    )
    return next(found, None)


@pytest.mark.parametrize("name", TABLES)
def test_an_expert_who_knows_a_table_accepts_just_its_basis(name):
    context = TABLES[name]
    table, known = context.rows.toarray(), rows_of(context)
    expected = {rule[:2] for rule in by_definition(table)}
    part = from_table(table[:2], context.objects[:2], context.attributes)
    for start, order in ((list(context.attributes), 1), (part, -1)):
        accepted = []

        def expert(premise, conclusion, order=order, accepted=accepted):
            found = refuting(dict([*known.items()][::order]), premise, conclusion)
            sides = (tuple(map(context.attributes.index, side)) for side in (premise, conclusion))
            accepted += [] if found else [tuple(sides)]
            return found

        explored = fcaviz.explore_attributes(start, expert)
        assert sorted(accepted) == sorted(expected)
        assert {rule[:2] for rule in listed(explored.basis)} == expected
        assert rows_of(context_of(explored.network)).items() <= known.items()


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (("x", ["a"]), "it lacks b, so the rule does not apply"),
        (("x", "abc"), "no attribute 'abc'"),
        (("x", ["a", "b", "c"]), "it has a and c, as the rule says"),
        (("x", ["b", "c"]), "lacks a, and so breaks an accepted rule: Every object that has c"),
        (("first", ["b"]), "already taken"),
        ((" ", ["b"]), "needs a name"),
        (False, "must return None or"),
    ],
)
def test_a_false_counterexample_is_refused_with_the_reason(answer, reason):
    answers = iter([("first", []), None, answer])
    with pytest.raises(InputError, match=reason):
        fcaviz.explore_attributes(["a", "b", "c"], lambda *_: next(answers))


def test_the_attributes_may_be_any_list_of_different_names():
    for names in (("a", "b"), {"b", "a"}, pd.Index(["a", "b"])):
        explored = pickle.loads(pickle.dumps(fcaviz.explore_attributes(names, lambda *_: None)))
        assert (explored.basis[0].conclusion, explored.network.modes) == (("a", "b"), (0, 2))
    for names in ([], ["a", "a"]):
        with pytest.raises(InputError, match="attribute"):
            fcaviz.explore_attributes(names, lambda *_: None)


@pytest.mark.parametrize("name", TABLES)
def test_the_search_stops_at_the_first_rules_in_lectic_order(name):
    whole = fcaviz.canonical_basis(TABLES[name])
    ordered = [whole.columns(place) for place in whole.lectic_order()]
    for count in (1, 2, len(whole) // 2 + 1, len(whole) + 1):
        part = basis_of(TABLES[name], Progress(), first=count)
        assert [part.columns(place) for place in part.lectic_order()] == ordered[:count]


def test_a_table_whose_basis_is_past_the_cap_still_has_questions(monkeypatch):
    monkeypatch.setattr(pseudo_intents, "RULE_CAP", 5)
    exploration = Exploration(context_of(load_sample("airlines")))
    assert exploration.question(basis_ahead(exploration, Progress()))


def test_a_question_never_claims_that_nothing_has_its_premise():
    exploration = Exploration(empty_table("abcd"))
    sentence = "Every object that has d also has all the other attributes."
    assert exploration.sentence(Question((3,), (0, 1, 2))) == sentence


def give(app, name, own, attributes):
    app.text_input(key="explore-name").set_value(name)
    for m, attribute in enumerate(attributes):
        if attribute in own and not app.checkbox(key=f"explore-has-{m}").disabled:
            app.checkbox(key=f"explore-has-{m}").check()
    return press(app, "Add it as a row")


def test_a_half_done_exploration_is_saved_undone_and_checked_against_an_edited_table():
    network = from_table([[1, 1, 0], [1, 0, 1]], ["g", "h"], ["a", "<i>b", "c"])
    app = press(
        opened("context", Workspace(network, settings={"context.explore": True})),
        "Start from this table",
    )
    assert "Every mode-1 node is tied to a. It holds for both examples" in words(app)
    press(app, "Yes, accept it")
    assert "Done: 1 rule, 2 examples" in words(app)
    press(app, "Undo")
    assert "does not refute the rule" in words(give(app, "k", ["a"], network.names[2:]))
    app.checkbox(key="explore-has-0").uncheck()
    give(app, "k", [], network.names[2:])
    press(app, "Yes, accept it")
    saved = load_workspace(dump_workspace(app.session_state["workspace"]))
    app = opened("context", saved)
    assert "Question 3" in words(app) and "that is tied to <i>b is also tied to a." in words(app)
    assert [row[0] for row in rows(components(app)["examples"])] == ["g", "h", "k"]
    saved.network = edit.with_tie(network, 1, 2, False, False)  # h has c without a
    assert "refutes 1 rule that you accepted" in words(drawn(app))
    saved.network = edit.renamed(network, 2, "z")
    assert "needs the column “a”, which has gone" in words(drawn(app))
    saved.network = network
    press(drawn(app), "Use the examples as the table")
    assert saved.network.names[:3] == ("g", "h", "k")
    assert press(app, "Undo").session_state["workspace"].network.modes == (2, 3)
    saved.settings |= {
        "context.explore": True,
        "context.exploration": {"attributes": ["a"], "answers": [[[7], []]]},
    }
    assert "is damaged" in words(drawn(app))


def exploring(network):
    workspace = Workspace(network, settings={"context.explore": True})
    return press(opened("context", workspace), "Start from this table"), workspace


def test_taking_the_examples_keeps_the_dates_and_a_column_added_on_the_way():
    app, workspace = exploring(load_sample("southern-women"))
    assert "Tick all the events that it attends." in words(app)
    give(app, "Zoe", [], ())
    before = workspace.network = edit.with_node(workspace.network, "E15", 2)
    assert "Not explored: 1 column that the table has since gained." in words(drawn(app))
    examples = load_exploration(workspace.setting("context.exploration"), context_of(before))
    press(app, "Use the examples as the table")
    assert rows_of(context_of(workspace.network)) == rows_of(examples.examples)
    assert workspace.network.modes == (19, 15)
    assert np.array_equal(workspace.network.records.start[:89], before.records.start)


def test_examples_that_replace_a_one_mode_network_are_compared_with_the_table_explored():
    path = Network.build("undirected", "abcd", [(0, 1), (1, 2), (2, 3)])
    app, _ = exploring(path)
    said = words(press(give(app, "e", [], ()), "Use the examples as the table"))
    assert f"The lattice had {len(fcaviz.build_lattice(path, 'reflexive'))} concepts" in said
    assert "in rank" not in said


@needs_shared
@pytest.mark.parametrize(
    ("sample", "file"), [("living-beings", "livingbeings"), ("planets", "planets")]
)
def test_the_textbook_samples_have_the_published_crosses(sample, file):
    published = fcaviz.read_network(next(SHARED.glob(f"studies/**/{file}_en.cxt")))
    assert np.array_equal(load_sample(sample).edges, published.edges)


# Rules that mostly hold.


def luxenburger(context, confidence, support):
    covers = brute.covers(brute.concepts(context))
    partial = {
        (
            up.intent,
            tuple(sorted({*low.intent} - {*up.intent})),
            len(low.extent),
            len(up.extent) - len(low.extent),
        )
        for low, up in covers
        if len(low.extent) >= max(support, confidence * len(up.extent))
    }
    exact = {(*rule, 0) for rule in by_definition(context.rows.toarray()) if rule[2] >= support}
    return sorted(partial | exact)


def too_large(*_, **__):
    raise LimitError("")


@pytest.mark.parametrize("name", brute.CONTEXTS)
def test_association_rules_are_those_of_the_covers_and_the_basis(name, monkeypatch):
    context = brute.CONTEXTS[name]
    for least in ((0, 1), (0.5, 2), (0.75, 3), (1, 2)):
        expected = luxenburger(context, *least)
        assert sorted(association.association_rules(context, *least).found) == expected
        with monkeypatch.context() as patch:
            patch.setattr(stored, "build_lattice", too_large)
            assert sorted(association.association_rules(context, *least).found) == expected


@pytest.mark.parametrize(
    ("sample", "counts"),
    [("airlines", [17, 43]), ("southern-women", [38, 141]), ("living-beings", [4, 28])],
)
def test_the_known_counts(sample, counts):
    found = (fcaviz.association_rules(load_sample(sample), least) for least in (0.75, 0))
    assert [sum(rule.confidence < 1 for rule in rules) for rules in found] == counts


def test_the_command_and_the_caps(capsys, monkeypatch):
    airlines = str(SAMPLE_DATA / "airlines.csv")
    main(["implications", airlines, "--confidence", "0.9", "--support", "10"])
    lines = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert [line["confidence"] for line in lines] == [1, 1, 1, *[10 / 11] * 3]
    with pytest.raises(InputError, match="from 0 to 1"):
        fcaviz.association_rules(airlines, 75)
    monkeypatch.setattr(association, "RULE_CAP", 20)
    with pytest.raises(LimitError, match="over 20 such rules"):
        fcaviz.association_rules(airlines, 0.5)


def test_a_rule_with_exceptions_names_them():
    columns = context_of(load_sample("airlines")).attributes
    app = rules_page(
        load_sample("airlines"), rules="mostly", premise=[], conclusion=[columns.index("Europe")]
    )
    app.session_state["workspace"].extent = tuple(range(13))
    shown = components(drawn(app))
    assert rows(shown["listing"])[0] == ["Of all 13 airlines, 11 fly to Europe.", "85%"]
    assert "17 with exceptions" in shown["listing"]["html"]
    assert "2 exceptions: AnsettAustralia and Mexicana." in words(app)
    assert shown["rule-table"]["html"].count('class="lacks"') == 2
