"""What every registered measure promises, on every kind of network and on the odd ones."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz import Network, rank_nodes
from fcaviz.analysis.centrality.ranking import ranks, score_nodes
from fcaviz.analysis.centrality.registry import MEASURES, available
from fcaviz.network import KINDS
from tests.support import from_table, random_network

SHAPES = {
    "one node": nx.empty_graph(1),
    "no edge": nx.empty_graph(3),
    "one edge": nx.path_graph(2),
    "star": nx.star_graph(6),
    "clique": nx.complete_graph(6),
    "biclique": nx.complete_bipartite_graph(3, 4),
    "long path": nx.path_graph(300),
    "isolated nodes": nx.disjoint_union(nx.path_graph(4), nx.empty_graph(3)),
    "components": nx.disjoint_union_all([nx.cycle_graph(4), nx.cycle_graph(4), nx.star_graph(3)]),
}


def odd_networks():
    for name, graph in SHAPES.items():
        for kind in KINDS:
            if kind != "two-mode" or nx.is_bipartite(graph):
                yield f"{name}, {kind}", Network.from_networkx(graph, kind)
        yield (
            f"{name}, acyclic",
            Network.build("directed", list(map(str, graph)), list(graph.edges)),
        )
    for kind in KINDS:
        yield f"random, {kind}", random_network(kind, 0)
    yield "empty first mode", from_table(np.zeros((0, 2)))


def with_attributes(network, nodes=None):
    nodes = np.arange(len(network)) if nodes is None else nodes
    columns = {f"by {k}": [f"rest {node % k}" for node in nodes] for k in (2, 3)}
    return network.replace(attributes=pd.DataFrame(columns))


NETWORKS = dict(odd_networks())


@pytest.mark.parametrize("exact", [None, False])
@pytest.mark.parametrize("name", NETWORKS)
def test_every_measure_scores_every_node(name, exact):
    network = with_attributes(NETWORKS[name])
    keys = available(network)
    with np.errstate(divide="raise", invalid="raise"):
        table = rank_nodes(network, keys, exact)
    assert table.node.tolist() == list(network.names)
    assert [column for column in table if not column.endswith("_error")][2:] == keys
    assert np.isfinite(table.drop(columns="node").to_numpy()).all()
    assert table.equals(rank_nodes(network, keys, exact))


@pytest.mark.parametrize("kind", ["undirected", "directed"])
def test_scores_do_not_depend_on_the_order_of_the_file(kind):
    network = random_network(kind, 3, 12)
    order = np.random.default_rng(0).permutation(len(network))
    shuffled = Network.build(kind, np.array(network.names)[order], np.argsort(order)[network.edges])
    keys = [key for key in MEASURES if key not in ("voterank", "birank")]
    before = score_nodes(with_attributes(network), keys)
    after = score_nodes(with_attributes(shuffled, order), keys)
    for key in keys:
        assert after[key].values == pytest.approx(before[key].values[order]), key
        assert (ranks(shuffled, key, after[key]) == ranks(network, key, before[key])[order]).all()


def test_no_measure_ranks_a_follower_above_the_node_that_all_follow():
    star = Network.build("directed", "abcdef", [(leaf, 5) for leaf in range(5)])
    for key, scores in score_nodes(star, available(star)).items():
        assert ranks(star, key, scores)[5] == (6 if key == "outdegree" else 1), key


@pytest.mark.parametrize(
    ("name", "key", "words"),
    [
        ("components, undirected", "closeness", "3 disconnected parts"),
        ("components, undirected", "eigenvector", "4 of 12"),
        ("components, undirected", "heatmap", "disconnected"),
        ("components, undirected", "hits", "gives 0"),
        ("long path, acyclic", "eigenvector", "no cycle"),
        ("clique, undirected", "degree", "all 6 nodes the same score"),
        ("star, undirected", "degree", "6 of the 7 nodes the same score"),
        ("star, undirected", "percolation", "exactly as betweenness"),
        ("clique, undirected", "voterank", "order of the file from round 1 of 5 on: 0 and 1 had"),
        ("isolated nodes, undirected", "biface", "isolated"),
    ],
)
def test_a_measure_warns_where_it_misleads(name, key, words):
    assert any(words in warning for warning in rank_nodes(NETWORKS[name], key).attrs["warnings"])


def test_nothing_is_said_where_nothing_misleads():
    karate = Network.build(
        "undirected", list(map(str, range(34))), list(nx.karate_club_graph().edges())
    )
    keys = [key for key in available(karate) if key != "voterank"]
    assert rank_nodes(karate, keys, percolated=["0"]).attrs["warnings"] == []


def test_listing_the_measures_does_not_import_numba():
    code = "import sys, fcaviz.centrality.ranking; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
