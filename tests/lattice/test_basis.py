import json
import pickle

import numpy as np
import pytest

from fcaviz import Cancelled, InputError, LimitError, Progress, build_lattice, read_network
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main
from fcaviz.fca.contexts import context_of
from fcaviz.fca.rules import pseudo_intents
from fcaviz.fca.rules.basis import canonical_basis
from fcaviz.fca.rules.checking import check_rule, read_rule, verdict_on
from fcaviz.gallery import load_sample
from tests.lattice.brute import CONTEXTS, context_from, shared, subsets
from tests.support import SHARED, from_table, needs_shared


def closure(table, columns):
    return frozenset(shared(table, shared(table.T, columns)))


def by_definition(table):
    found = {}
    for columns in subsets(range(table.shape[1])):  # smallest first
        own, closed = frozenset(columns), closure(table, columns)
        if own != closed and all(found[inner] <= own for inner in found if inner < own):
            found[own] = closed
    return {
        (tuple(sorted(own)), tuple(sorted(closed - own)), len(shared(table.T, own)))
        for own, closed in found.items()
    }


def listed(basis):
    return [(*basis.columns(i), basis[i].support) for i in range(len(basis))]


@pytest.mark.parametrize("name", CONTEXTS)
def test_the_basis_is_that_of_the_definition(name):
    rules = listed(canonical_basis(CONTEXTS[name]))
    expected = by_definition(CONTEXTS[name].rows.toarray())
    assert rules == sorted(expected, key=lambda rule: (-rule[2], len(rule[0]), rule[0]))


@pytest.mark.parametrize("seed", range(4))
def test_pauses_change_nothing(seed, monkeypatch):
    monkeypatch.setattr(pseudo_intents, "RULES_PER_TURN", 3)
    monkeypatch.setattr(pseudo_intents, "CONCEPTS_PER_TURN", 5)
    table = np.random.default_rng(seed).random((25, 11)) < 0.3 + seed / 8
    assert set(listed(canonical_basis(context_from(table)))) == by_definition(table)


def test_a_basis_over_several_words_is_complete_and_has_no_spare_rule():
    random = np.random.default_rng(0)
    table = random.random((7, 140)) < 0.3
    basis = canonical_basis(context_from(table))
    rules = [(set(premise), set(conclusion)) for premise, conclusion, _ in listed(basis)]

    def derived(columns, rules):
        known = set(columns)
        while gained := set().union(*(c for p, c in rules if p <= known)) - known:
            known |= gained
        return known

    for size in (1, 2, 3, 4) * 20:
        columns = random.choice(140, size, replace=False).tolist()
        assert derived(columns, rules) == closure(table, columns)
    for at, (premise, _) in enumerate(rules):
        assert derived(premise, rules[:at] + rules[at + 1 :]) == premise


@pytest.mark.parametrize(
    ("sample", "counts"), [("airlines", (13, 12)), ("southern-women", (23, 20))]
)
def test_the_counts_of_the_samples(sample, counts):
    basis = canonical_basis(load_sample(sample))
    assert (len(basis), len(basis.supported)) == counts


@needs_shared
@pytest.mark.parametrize(
    ("file", "counts"),
    [
        ("studies/livingbeings_en.cxt", (10, 7)),
        ("studies/planets_en.cxt", (10, 5)),
        ("studies/music_en.cxt", (19, 17)),
        ("formats/cxt/seasoningplanner_de.cxt", (553, 438)),
        ("formats/cxt/bob-ross.cxt", (1340, 1176)),
    ],
)
def test_the_counts_of_public_contexts(file, counts):
    basis = canonical_basis(read_network(SHARED / file))
    assert (len(basis), len(basis.supported)) == counts


def test_the_result_slices_pickles_and_keeps_names_literal():
    names = ["<b>a</b>", "b", "c {0}"]
    basis = canonical_basis(from_table([[1, 1, 0], [0, 1, 0], [0, 0, 1]], attributes=names))
    assert [(rule.premise, rule.conclusion) for rule in basis] == [
        (("<b>a</b>",), ("b",)),
        (("b", "c {0}"), ("<b>a</b>",)),
    ]
    assert list(pickle.loads(pickle.dumps(basis))) == list(basis)
    assert list(basis[::-1].supported) == [basis[0]] and list(basis.unsupported) == [basis[-1]]
    assert basis[1:].to_pandas().loc[2, "sentence"].endswith("b and “c {0}” together.")
    assert "&lt;b&gt;a" in basis._repr_html_() and "<b>a" not in basis._repr_html_()
    assert basis[:0].to_pandas().empty


@pytest.mark.parametrize(
    ("cap", "exact", "says"),
    [("RULE_CAP", 13, "12 rules"), ("CONCEPT_CAP", 26, "over 25"), ("COLUMN_CAP", 9, "8 columns")],
)
def test_each_cap_is_exact_and_named(cap, exact, says, monkeypatch):
    monkeypatch.setattr(pseudo_intents, cap, exact)
    assert len(canonical_basis(load_sample("airlines"))) == 13
    monkeypatch.setattr(pseudo_intents, cap, exact - 1)
    with pytest.raises(LimitError, match=says):
        canonical_basis(load_sample("airlines"))


def test_it_reports_progress_and_can_be_cancelled():
    class Impatient(Progress):
        def advance(self, steps=1):
            super().advance(steps)
            self.cancel()

    progress = Impatient()
    with pytest.raises(Cancelled):
        canonical_basis(context_from(1 - np.eye(40)), progress=progress)
    assert 0 < progress.fraction < 1


@pytest.mark.parametrize("name", [name for name in CONTEXTS if CONTEXTS[name].shape[1]])
def test_a_rule_is_derived_or_refuted(name):
    context = CONTEXTS[name]
    table, basis, random = (
        context.rows.toarray(),
        canonical_basis(context),
        np.random.default_rng(0),
    )
    for _ in range(8):
        premise = tuple(np.flatnonzero(random.random(table.shape[1]) < 0.3).tolist())
        wanted = {*closure(table, premise), int(random.integers(table.shape[1]))}
        conclusion = tuple(m for m in sorted(wanted) if random.random() < 0.7)
        verdict = verdict_on(context, premise, conclusion)
        refuting = set(shared(table.T, premise)) - set(shared(table.T, conclusion))
        assert set(verdict.counterexamples) == set(context.object_names(refuting))
        if not refuting:
            known = set(verdict.rule.premise)
            for rule, gained in verdict.steps:
                assert rule in basis and set(rule.premise) <= known
                assert gained and set(gained) <= set(rule.conclusion) - known
                known |= set(gained)
            assert set(verdict.rule.conclusion) <= known


def test_a_rule_is_derived_where_the_whole_basis_is_past_the_cap(monkeypatch):
    monkeypatch.setattr(pseudo_intents, "COLUMN_CAP", 3)
    airlines = load_sample("airlines")
    assert "in one step" in check_rule(airlines, "LatinAmerica -> USA").summary
    verdict = check_rule(airlines, "Africa, Caribbean -> USA")
    assert verdict.holds and verdict.steps is None and "too large" in repr(verdict)
    assert pickle.loads(pickle.dumps(verdict)) == verdict
    assert "Mexicana lacks Europe." in check_rule(airlines, "carib -> europe")._repr_html_()


NAMES = ["a", "A", "b", "a, b", "salt and pepper", "x -> y", "age ≤ 40", "if only", "Café (old)"]
NAMES += ["1", "2", "12", "C++", "has limbs", "has leaves", "E10", "OLD_MILL"]
AWKWARD = context_of(from_table(np.eye(len(NAMES)), attributes=NAMES))


@pytest.mark.parametrize(
    ("typed", "premise", "conclusion"),
    [
        ("a->A", ["a"], ["A"]),
        ("a, b => b", ["a, b"], ["b"]),
        ('"a", "b" → {1; 2}', ["a", "b"], ["1", "2"]),
        ("b,a implies 1 2", ["a", "b"], ["1", "2"]),
        ("If Salt and Pepper and b, then x -> y.", ["b", "salt and pepper"], ["x -> y"]),
        ("x -> y --> age<=40", ["x -> y"], ["age ≤ 40"]),
        ("if only -> cafe", ["if only"], ["Café (old)"]),
        ("C++ + limbs ==> “Café (old)”.", ["C++", "has limbs"], ["Café (old)"]),
        ("old mill -> e 10", ["OLD_MILL"], ["E10"]),
        ("{} -> 12", [], ["12"]),
        ("Every mode-1 node is tied to b.", [], ["b"]),
    ],
)
def test_typed_rules(typed, premise, conclusion):
    assert list(map(AWKWARD.attribute_names, read_rule(AWKWARD, typed))) == [premise, conclusion]


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("", "needs an arrow"),
        ("a -> b -> 1", "one arrow only"),
        ("a ->", "concludes nothing"),
        ("has -> a", "could be “has limbs” or “has leaves”"),
        ("has limps -> a", "did you mean “has limbs”"),
        ("E1 -> a", "is called “E1”"),
        ("g3 -> a", "is a row"),
        (3, "two lists of names"),
    ],
)
def test_a_rule_that_cannot_be_read_says_why(typed, says):
    with pytest.raises(InputError, match=says):
        check_rule(AWKWARD, typed)


def test_the_sentences_of_a_basis_read_back():
    airlines = load_sample("airlines")
    for rule in canonical_basis(airlines):
        assert check_rule(airlines, rule.claim()).rule == rule == check_rule(airlines, rule).rule


def test_the_command(capsys, monkeypatch):
    def run(*flags):
        status = main(["implications", str(SAMPLE_DATA / "airlines.csv"), *flags])
        return status, [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    lines = run("--canonical")[1]
    assert lines[0] == {"premise": ["Europe", "AsiaPacific"], "conclusion": ["USA"], "support": 10}
    assert run("--canonical", "--count") == (0, [13]) and lines[-1]["support"] == 0
    rules = build_lattice(load_sample("airlines")).implications().rules
    assert [line["support"] for line in run()[1]] == [rule.support for rule in rules]
    assert run("--count") == (0, [len(rules)])
    monkeypatch.setattr("fcaviz.cli.lattice.MOST_RULES", 5)
    assert run("--count") == (2, []) and len(run()[1]) == 5
