import networkx as nx
import numpy as np
import pytest

from fcaviz.fca import concept_details
from fcaviz.fca.concept_details import describe, extent_generators, minigen_steps, stability
from fcaviz.fca.contexts import context_of
from fcaviz.fca.covers import join, lower_covers, meet, own_labels, upper_covers
from fcaviz.network import Network
from tests.lattice import brute
from tests.support import example

every_context = pytest.mark.parametrize("context", brute.CONTEXTS.values(), ids=brute.CONTEXTS)


@every_context
def test_details_equal_the_definitions(context):
    table, concepts = context.rows.toarray(), brute.concepts(context)
    covers = brute.covers(concepts)
    for concept in concepts:
        details = describe(context, concept)
        extent, intent = map(set, concept)
        upper = {d: tuple(sorted(intent - set(d.intent))) for c, d in covers if c == concept}
        lower = {c: tuple(sorted(extent - set(c.extent))) for c, d in covers if d == concept}
        assert dict(details.upper) == upper
        assert dict(details.lower) == lower
        assert sorted(upper_covers(context, concept)) == sorted(upper)
        assert sorted(lower_covers(context, concept)) == sorted(lower)
        assert details.extent_generators == (brute.generators(table, *concept)[1], True)
        assert details.intent_generators == (brute.generators(table.T, *concept[::-1])[1], True)
        assert [[()], *minigen_steps(list(upper.values()))][-1] == details.intent_generators.sets
        assert details.stability == (brute.stability(context, concept),) * 2
        assert details.separation == pytest.approx(brute.separation(context, concept))
        for side, faces, kept in zip(
            (extent, intent), (lower, upper), details.refined, strict=True
        ):
            common = side.intersection(*faces.values()) if len(side) > 1 else set()
            assert set(kept) == side - common


@every_context
def test_meet_join_and_own_labels(context):
    concepts = sorted(brute.concepts(context))
    for a, b in zip(concepts, reversed(concepts), strict=True):
        below = [c for c in concepts if set(c.extent) <= set(a.extent) & set(b.extent)]
        above = [c for c in concepts if set(c.extent) >= set(a.extent) | set(b.extent)]
        assert meet(context, a, b) == max(below, key=lambda c: len(c.extent))
        assert join(context, a, b) == min(above, key=lambda c: len(c.extent))
        assert own_labels(context, a) == (
            tuple(g for g in a.extent if context.concept_of_objects([g]) == a),
            tuple(m for m in a.intent if context.concept_of_attributes([m]) == a),
        )


def test_red_arrow_faces():
    context = context_of(example("airlines"))
    places = map(context.attributes.index, ["LatinAmerica", "Caribbean", "USA"])
    details = describe(context, context.concept_of_attributes(places))
    faces = sorted(context.object_names(cover.face) for cover in details.lower)
    assert faces == [["Mexicana"], ["ThaiAirways"]]
    assert [context.attribute_names(cover.face) for cover in details.upper] == [["Caribbean"]]


def test_published_stability_and_separation():
    context = context_of(example("stability-4x5"))
    details = describe(context, context.concept_of_objects([0, 1, 2]))
    assert (details.stability.low, details.separation) == (3 / 8, 6 / 9)


@pytest.mark.parametrize("budget", [0, 20, 100])
def test_bounds_hold_the_true_stability(budget):
    context = brute.context_from(np.random.default_rng(1).random((14, 14)) < 0.5)
    bounds, truth = stability(context, context.top, budget), brute.stability(context, context.top)
    assert not bounds.exact
    assert 0 < bounds.low <= truth <= bounds.high < 1


def test_too_many_generators_are_cut_and_flagged(monkeypatch):
    context = brute.context_from(np.repeat(1 - np.eye(12), 2, axis=0))  # 2^12 of them
    first = extent_generators(context, context.top, most=5)
    assert (len(first.sets), first.complete) == (5, False)
    monkeypatch.setattr(concept_details, "SEARCH_BUDGET", 0)
    only = extent_generators(context, context.top)
    assert (len(only.sets), only.complete) == (1, False)
    for generator in first.sets + only.sets:
        assert [g // 2 for g in generator] == list(range(12))


def test_the_largest_covers_come_with_their_total():
    context = context_of(Network.from_networkx(nx.karate_club_graph()), "adjacency")
    every, largest = lower_covers(context, context.top), lower_covers(context, context.top, 2)
    assert [len(cover.extent) for cover in largest] == [17, 16]
    assert largest.total == len(every) > 2


def test_roles_are_the_cliques_and_face_bridges():
    network = example("covid")
    context, graph = context_of(network), network.to_networkx()
    roles = {
        frozenset(context.object_names(concept.extent)): role
        for concept in brute.concepts(context)
        if (role := describe(context, concept).role)
    }
    assert set(roles) == set(map(frozenset, nx.find_cliques(graph)))
    bridges = {frozenset(e) for e in nx.local_bridges(graph, with_span=False) if "13" not in e}
    assert {nodes for nodes, role in roles.items() if role == "face bridge"} == bridges
