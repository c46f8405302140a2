from itertools import islice

import networkx as nx
import numpy as np
import pytest

from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import descend
from fcaviz.fca.notable_concepts import starting_concept
from fcaviz.network import Network
from tests.lattice import brute
from tests.support import example

every_context = pytest.mark.parametrize("context", brute.CONTEXTS.values(), ids=brute.CONTEXTS)


def shown(context, diagram, most):
    """The diagram's concepts, once its edges and flags are checked."""
    every, concepts = brute.concepts(context), diagram.concepts
    assert set(concepts) <= every
    assert len(set(concepts)) == len(concepts) <= most
    edges = [(concepts[lower], concepts[upper]) for lower, upper in diagram.covers]
    assert sorted(edges) == sorted(brute.covers(concepts))
    true_covers = brute.covers(every)
    assert diagram.direct == [edge in true_covers for edge in edges]
    assert not diagram.complete or set(concepts) == every
    return set(concepts)


@every_context
def test_whole_and_iceberg(context):
    every = brute.concepts(context)
    assert shown(context, parts.whole(context, len(every)), len(every)) == every
    assert parts.whole(context, len(every) - 1) is None
    tip = shown(context, parts.iceberg(context, 6), 6)
    assert len(tip) >= min(3, len(every))
    assert all(len(c.extent) >= len(d.extent) for c in tip for d in every - tip)


@every_context
def test_descent_names_the_upper_covers(context):
    visits = list(descend(context))
    edges = {(visit.concept, visits[place].concept) for visit in visits for place in visit.upper}
    assert edges == brute.covers(brute.concepts(context))


@every_context
def test_aoc_poset(context):
    rows, columns = map(range, context.shape)
    labelled = {context.concept_of_objects([g]) for g in rows}
    labelled |= {context.concept_of_attributes([m]) for m in columns}
    assert shown(context, parts.aoc_poset(context, 99), 99) == labelled
    cut = parts.aoc_poset(context, 3)
    assert len(shown(context, cut, 3) & labelled) == min(3, len(labelled))
    assert cut.total == len(labelled)


@every_context
def test_subcontext_has_the_lattice_of_the_chosen_cells(context):
    rows, columns = (list(range(size))[::2] for size in context.shape)
    for objects, attributes in [(rows, []), ([], columns), (rows, columns)]:
        table = context.rows.toarray()[objects or slice(None)][:, attributes or slice(None)]
        part = brute.concepts(brute.context_from(table))
        diagram = parts.subcontext(context, objects, attributes, 99)
        assert len(shown(context, diagram, 99)) == diagram.total == len(part)
        assert len(diagram.covers) == len(brute.covers(part))


@every_context
def test_neighbourhood_of_the_starting_concept(context):
    concept = starting_concept(context)
    assert all(concept) or not context.rows.nnz
    near = {concept}.union(*(e for e in brute.covers(brute.concepts(context)) if concept in e))
    assert shown(context, parts.neighbourhood(context, concept, 99), 99) == near
    cut = parts.neighbourhood(context, concept, 3)
    assert concept in shown(context, cut, 3)
    assert (len(cut.concepts), cut.total) == (min(3, len(near)), len(near))


def test_airlines_lattice():
    diagram = parts.whole(context_of(example("airlines")), 100)
    assert (len(diagram.concepts), len(diagram.covers)) == (26, 45)


def test_views_of_a_lattice_that_could_never_be_stored():
    context = context_of(Network.from_networkx(nx.complete_graph(70)), "adjacency")
    assert parts.whole(context, 200) is None
    assert parts.iceberg(context, 80).caption == "The 71 concepts with at least 69 nodes."
    around = parts.neighbourhood(context, context.concept_of_objects(range(30)), 11)
    assert "5 of the 40 directly above it and 5 of the 30 directly below" in around.caption
    sizes = [len(visit.concept.extent) for visit in islice(descend(context), 72)]
    assert np.array_equal(sizes, [70, *[69] * 70, 68])
