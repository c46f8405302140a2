import json
from fractions import Fraction
from itertools import chain, combinations

import networkx as nx
import numpy as np
import pytest

from fcaviz import InputError, Network, Progress, find_structures
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.analysis.structures.communities import merge_cliques
from fcaviz.cli import main
from fcaviz.fca.concept_details import stability
from fcaviz.fca.context import Concept
from fcaviz.fca.contexts import reflexive_context
from fcaviz.io.read import read_network
from tests.support import SHARED, needs_shared, random_network


def subsets(nodes):
    return chain.from_iterable(combinations(nodes, n) for n in range(len(nodes) + 1))


def brute_force(graph):
    """Each concept of the reflexive context, as extent: (intent, σ, ξ) in fractions."""
    reach = {node: {node, *graph[node]} for node in graph}

    def derive(nodes):
        return tuple(sorted(set(graph).intersection(*map(reach.get, nodes))))

    concepts = {}
    for extent in {derive(nodes) for nodes in subsets(list(graph))}:
        intent = derive(extent)
        area, crosses = len(extent) * len(intent), sum(len(reach[n]) for n in extent + intent)
        concepts[extent] = (
            intent,
            Fraction(sum(derive(part) == intent for part in subsets(extent)), 2 ** len(extent)),
            Fraction(area, crosses - area),
        )
    return concepts


def plain_merge(cliques):
    groups, changed = [set(clique) for clique in cliques], True
    while changed:
        changed = False
        for i, j in combinations(range(len(groups)), 2):
            x, y = groups[i], groups[j]
            if x and y and len(x & y) >= min(len(x), len(y)) - 1:
                groups[i], groups[j], changed = x | y, set(), True
    return [group for group in groups if group]


@pytest.mark.parametrize("seed", range(40))
def test_structures_equal_brute_force(seed):
    network = random_network("undirected", seed, size=1 + seed % 11, density=(seed % 7 + 1) / 8)
    graph = nx.convert_node_labels_to_integers(network.to_networkx())
    concepts, found = brute_force(graph), find_structures(network)
    cliques = [extent for extent, (intent, _, _) in concepts.items() if extent == intent]
    seeds = sorted(cliques, key=lambda c: (-concepts[c][1] * concepts[c][2], c))
    expected = {
        "cliques": cliques,
        "isolated_cliques": [c for c in cliques if concepts[c][2] == 1],
        "bridges": [c for c in cliques if len(c) == 2 and concepts[c][2] < 1],
        "spanners": [e for e, (_, _, xi) in concepts.items() if len(e) == 1 and xi <= 0.5],
        "communities": [tuple(sorted(g)) for g in plain_merge(c for c in seeds if len(c) > 2)],
    }
    for kind, groups in expected.items():
        assert sorted(find.nodes for find in found.of(kind)) == sorted(groups)
        assert len(found.table(kind)) == len(groups)
        for find in found.of(kind):
            assert (find.stability, find.separation) == tuple(map(float, concepts[find.extent][1:]))


@pytest.mark.parametrize("seed", range(12))
def test_what_disconnects_equals_networkx(seed):
    network = random_network("undirected", seed, size=40, density=0.06)
    graph, found = (
        nx.convert_node_labels_to_integers(network.to_networkx()),
        find_structures(network),
    )
    cuts = {tuple(sorted(tie)) for tie in nx.bridges(graph)} - {
        c.nodes for c in found.isolated_cliques
    }
    assert {bridge.nodes for bridge in found.bridges if bridge.disconnects} == cuts
    assert {s.nodes[0] for s in found.spanners if s.disconnects} == set(
        nx.articulation_points(graph)
    )


@pytest.mark.parametrize("seed", range(30))
def test_merging_keeps_the_order_of_a_plain_scan(seed):
    random = np.random.default_rng(seed)
    sets = [
        random.choice(30, random.integers(3, 7), replace=False).tolist() for _ in range(5 * seed)
    ]
    assert list(map(set, merge_cliques(sets, 30, Progress()).values())) == plain_merge(sets)


@pytest.mark.parametrize("size", [7, 13, 24, 25, 70])
def test_stability_of_large_cliques(size):
    graph, random = nx.complete_graph(size), np.random.default_rng(size)
    for outsider in range(size, size + 6):
        graph.add_edges_from((outsider, n) for n in random.choice(size, size - 3, replace=False))
    network = Network.from_networkx(graph)
    for clique in find_structures(network).cliques:
        bounds = stability(reflexive_context(network), Concept(clique.nodes, clique.nodes))
        assert clique.exact and clique.stability == pytest.approx(bounds.low, rel=1e-12)


def test_direction_is_ignored_and_modes_are_projected():
    directed = random_network("directed", 1)
    found = find_structures(directed)
    plain = find_structures(Network.from_networkx(directed.to_networkx().to_undirected()))
    assert found.to_json() == plain.to_json() and "direction" in found.notes[0]
    network = random_network("two-mode", 2, density=0.25)
    for mode, nodes in enumerate(network.mode_ranges, start=1):
        names = [network.names[node] for node in nodes]
        projection = nx.bipartite.projected_graph(network.to_networkx(), names)
        found = find_structures(network, mode)
        cliques = set(map(frozenset, found.to_json()["cliques"]))
        assert cliques == set(map(frozenset, nx.find_cliques(projection)))
        assert found.offset == nodes.start and "projection" in found.notes[0]
    with pytest.raises(InputError, match="no mode 2"):
        find_structures(directed, 2)


def test_the_command_on_the_papers_example(capsys):
    assert main(["structures", str(SAMPLE_DATA / "key-structures-10.csv")]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["bridges"] == [["6", "7"], ["7", "10"]]
    assert found["spanners"] == ["3", "6", "7"]
    assert found["communities"] == [["3", "4", "5", "6"], ["1", "2", "3"], ["7", "8", "9"]]
    assert len(found["cliques"]) == 6 and found["isolated_cliques"] == []


@needs_shared
def test_madrid():
    found = find_structures(read_network(SHARED / "networks" / "out.moreno_train"))
    assert (len(found.cliques), len(found.bridges), len(found.spanners)) == (43, 19, 23)
