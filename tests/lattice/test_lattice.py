import concepts
import networkx as nx
import numpy as np
import pytest

from fcaviz import Cancelled, Concept, InputError, Lattice, LimitError, Progress, build_lattice
from fcaviz.fca.concept_details import stability
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice import interop, listing, meets, parts
from fcaviz.fca.rules.rule import implications
from fcaviz.io.read import read_network
from fcaviz.network import Network
from tests.lattice import brute
from tests.support import SHARED, example, needs_shared

every_context = pytest.mark.parametrize("context", brute.CONTEXTS.values(), ids=brute.CONTEXTS)


def exploding():
    return context_of(Network.from_networkx(nx.complete_graph(40)), "adjacency")


@every_context
@pytest.mark.parametrize("turned", [False, True])
def test_lattice_equals_the_definitions(context, turned):
    context = context.transposed if turned else context
    lattice, expected = build_lattice(context), brute.concepts(context)
    assert sorted(lattice) == sorted(expected)
    covers = brute.covers(expected)
    assert sorted((lattice[low], lattice[up]) for low, up in lattice.covers) == sorted(covers)
    assert list(lattice.extent_sizes) == sorted((len(c.extent) for c in expected), reverse=True)
    for index, concept in enumerate(lattice):
        assert lattice.index(concept) == index
        assert lattice.intent_sizes[index] == len(concept.intent)
        assert {lattice[i] for i in lattice.upper(index)} == {d for c, d in covers if c == concept}
        assert {lattice[i] for i in lattice.lower(index)} == {c for c, d in covers if d == concept}
        assert lattice.stability[index] == brute.stability(context, concept)
        assert lattice.separation[index] == pytest.approx(brute.separation(context, concept))
    for side, holding in enumerate((lattice.holding_object, lattice.holding_attribute)):
        for member in range(context.shape[side]):
            assert list(holding(member)) == [i for i, c in enumerate(lattice) if member in c[side]]


@pytest.mark.parametrize("shape", [(400, 22), (70, 150)])
def test_the_two_stability_methods_agree_past_64_objects(shape):
    context = brute.context_from(np.random.default_rng(0).random(shape) < 0.3)
    lattice = build_lattice(context)
    assert len(lattice) > 5_000  # so the arrays had to grow
    for index in [*range(30), *range(30, len(lattice), len(lattice) // 100)]:
        low, high = stability(context, lattice[index])
        assert low - 1e-12 <= lattice.stability[index] <= high + 1e-12


@needs_shared
@pytest.mark.parametrize(
    ("file", "count"), [("formats/cxt/bob-ross.cxt", 3_463), ("networks/out.arenas-email", 23_153)]
)
def test_published_counts(file, count):
    lattice = build_lattice(read_network(SHARED / file))
    assert len(lattice) == count
    share_of_all_subsets = lattice.stability * 2.0 ** (
        lattice.extent_sizes - lattice.extent_sizes[0]
    )
    assert share_of_all_subsets.sum() == pytest.approx(1, abs=1e-12)


def test_a_stranger_has_no_index():
    with pytest.raises(ValueError, match="not a concept"):
        build_lattice(example("airlines")).index(Concept((0, 1), (0,)))


@pytest.mark.parametrize(
    ("cap", "cause"), [("CONCEPT_CAP", "5 concepts"), ("MEGABYTE_CAP", "5 MB")]
)
def test_caps_offer_the_way_on(monkeypatch, cap, cause):
    monkeypatch.setattr(meets, cap, 5)
    with pytest.raises(LimitError, match=f"{cause}.*iceberg"):
        build_lattice(exploding())


def test_a_running_build_can_be_cancelled():
    class Impatient(Progress):
        def advance(self, steps=1):
            super().advance(steps)
            self.cancel()

    with pytest.raises(Cancelled):
        build_lattice(exploding(), progress=Impatient())


@every_context
def test_most_stable(context):
    chosen = set(parts.most_stable(context, 4).concepts)
    scores = {c: brute.stability(context, c) for c in brute.concepts(context) if c.extent}
    best = sorted(scores.values(), reverse=True)[:4]
    assert sorted((scores[c] for c in chosen if c.extent), reverse=True) == best


def test_most_stable_names_its_pool(monkeypatch):
    monkeypatch.setattr(meets, "CONCEPT_CAP", 5)
    monkeypatch.setattr(listing, "POOL", 12)
    monkeypatch.setattr(listing, "SMALL", 0)
    diagram = parts.most_stable(context_of(example("airlines")), 4)
    assert len(diagram.concepts) == 4
    assert "of the 12 concepts" in diagram.caption


@every_context
def test_implications_are_true_and_give_every_closure(context):
    rules, complete = build_lattice(context).implications()
    assert complete
    table = context.rows.toarray()
    for rule in rules:
        holders = table[table[:, list(rule.premise)].all(axis=1)]
        assert holders[:, list(rule.conclusion)].all()
        assert len(holders) == rule.support > 0
    for start in brute.subsets(range(table.shape[1])):
        if extent := brute.shared(table.T, start):
            gained = (rule.conclusion for rule in rules if set(rule.premise) <= set(start))
            assert set(start).union(*gained) == set(brute.shared(table, extent))


def test_implications_in_words_and_capped():
    context = context_of(example("stability-4x5"))
    rules, complete = implications(context, build_lattice(context), most=2)
    assert (len(rules), complete) == (2, False)
    assert rules[0].sentence(context) == "Every mode-1 node that is tied to a is also tied to b."


@pytest.mark.parametrize("name", ["airlines", "covid"])
def test_round_trip_through_the_concepts_library(name):
    lattice = build_lattice(example(name))
    library = lattice.to_concepts()
    assert isinstance(library, concepts.Context)
    assert list(Lattice.from_concepts(library)) == list(lattice)
    expected = (len(lattice), len(lattice.covers), 0)
    assert lattice.cross_check() == interop.cross_check(lattice.context) == expected


def test_the_cross_check_notices_a_missing_cover():
    lattice = build_lattice(example("airlines"))
    check = interop.compare(lattice.context, lattice, lattice.covers[1:])
    assert (check.agrees, check.differences) == (False, 1)


def test_the_cross_check_refuses_what_the_library_cannot_do():
    with pytest.raises(LimitError, match="smaller"):
        interop.cross_check(exploding())
    with pytest.raises(InputError, match="at least one row"):
        interop.cross_check(brute.CONTEXTS["no objects"])
