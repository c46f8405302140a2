import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz import InputError, LimitError, Network
from fcaviz.analysis.centrality.comparisons import rank_moves
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice.listing import list_concepts
from fcaviz.fca.lattice.parts import concept_changes
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS, edit, transform
from tests.support import from_table, random_network


def ties(graph):
    return set(graph.edges if graph.is_directed() else map(frozenset, graph.edges))


@pytest.mark.parametrize("kind", KINDS)
def test_networkx_and_pandas_round_trips(kind):
    network = random_network(kind, 3)
    again = Network.from_networkx(network.to_networkx())
    assert again.fingerprint == network.fingerprint
    listed = Network.from_pandas(network.to_pandas(), kind)
    assert ties(listed.to_networkx()) == ties(network.to_networkx())


def test_loops_and_repeats_are_counted():
    network = Network.build("undirected", "abc", [(0, 1), (1, 0), (2, 2), (1, 2)])
    assert network.edges.tolist() == [[0, 1], [1, 2]]
    assert network.notes == ("Dropped 1 self-loop.", "Merged 1 repeated tie.")


def test_a_name_in_both_modes_is_two_nodes():
    network = Network.from_pandas(pd.DataFrame([[1, 1], [1, 2], [2, 1]]), "two-mode")
    assert (network.modes, len(network.edges), len(network.to_networkx())) == ((2, 2), 3, 4)


@pytest.mark.parametrize("seed", range(5))
def test_transforms_equal_networkx(seed):
    network = random_network("undirected", seed, size=30, density=0.12)
    graph = network.to_networkx()
    assert ties(network.k_core(2).to_networkx()) == ties(nx.k_core(graph, 2))
    largest = max(nx.connected_components(graph), key=len)
    assert set(network.largest_component().names) == largest

    network = random_network("two-mode", seed, density=0.2)
    graph = network.to_networkx()
    for mode, nodes in enumerate(network.mode_ranges, 1):
        expected = nx.bipartite.projected_graph(graph, [network.names[n] for n in nodes])
        assert ties(network.project(mode).to_networkx()) == ties(expected)
    assert ties(network.swap_modes().to_networkx()) == ties(graph)

    network = random_network("directed", seed)
    graph = network.to_networkx()
    assert ties(network.reverse().to_networkx()) == ties(graph.reverse())
    assert ties(transform.ignore_direction(network).to_networkx()) == ties(graph.to_undirected())


def test_a_projection_stops_at_its_cap(monkeypatch):
    star = from_table(np.ones((30, 1)))
    monkeypatch.setattr(transform, "PROJECTION_CAP", 435)
    assert len(star.project(1).edges) == 435
    monkeypatch.setattr(transform, "PROJECTION_CAP", 434)
    with pytest.raises(LimitError, match="over 434 ties"):
        star.project(1)


@pytest.mark.parametrize("kind", KINDS)
def test_edits_can_be_taken_back(kind):
    network = random_network(kind, 0)
    source, target = network.edges[0].tolist()
    cut = edit.with_tie(network, source, target, present=False, both=False)
    assert len(cut.edges) == len(network.edges) - 1
    assert edit.with_tie(cut, source, target, True, False).fingerprint == network.fingerprint
    grown = edit.with_node(network, "new")
    assert ties(grown.to_networkx()) == ties(network.to_networkx())
    assert edit.without_node(grown, grown.names.index("new")).fingerprint == network.fingerprint
    with pytest.raises(InputError, match="already taken"):
        edit.renamed(network, 0, network.names[1])


def test_an_edit_reports_its_concepts_and_rank_moves():
    before = from_table([[1, 0], [0, 1]])
    after = edit.with_tie(before, 0, 3, present=True, both=False)
    changes = concept_changes(context_of(before), context_of(after))
    assert (changes.before, changes.after) == (4, 2)
    assert set(changes.appeared) == {((0, 1), (1,)), ((0,), (0, 1))}
    assert rank_moves(before, after, ["degree"])["degree"].moves == [(1, 1, 2), (2, 1, 2)]
    renamed = concept_changes(context_of(before), context_of(edit.renamed(before, 0, "other")))
    assert renamed.appeared == renamed.vanished == []


@pytest.mark.parametrize(("sample", "size"), [("airlines", 26), ("karate", 136)])
def test_the_concept_table_lists_and_searches_all_concepts(sample, size):
    listing = list_concepts(context_of(load_sample(sample)))
    assert (len(listing.concepts), listing.complete) == (size, True)
    expected = [i for i, (a, b) in enumerate(listing.concepts) if 2 in a or 5 in b]
    assert listing.holding([2], [5]).tolist() == expected


def test_synthetic_samples_have_the_papers_shapes():
    for key, modes, density in (("cointoss", (793, 10), 0.42), ("dirichlet", (1100, 55), 0.51)):
        network = load_sample(key)
        assert network.modes == modes
        assert len(network.edges) / np.prod(modes) == pytest.approx(density, abs=0.01)
