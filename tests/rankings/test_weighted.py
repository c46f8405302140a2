"""The weighted classical measures and BiRank, against networkx."""

import networkx as nx
import numpy as np
import pytest

from fcaviz import InputError, Network, rank_nodes
from fcaviz.analysis.centrality.explain.classical import what_drives
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import MEASURES, available
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.network import KINDS, Records
from tests.support import random_network

WEIGHTED = Options(weighted=True)


def weighed(network, weights):
    records = Records(network.edges, np.asarray(weights, dtype=float))
    first = network.mode_ranges[0].stop
    return Network.build(network.kind, network.names, records, first_mode=first)


def seeded(kind, seed, density=0.5):
    network = random_network(kind, seed, 10, density)
    return weighed(network, np.random.default_rng(seed).uniform(0.2, 9, len(network.edges)))


def graph_of(network):
    graph = nx.empty_graph(len(network), nx.DiGraph if network.directed else nx.Graph)
    graph.add_weighted_edges_from(zip(*network.edges.T.tolist(), network.weights, strict=True))
    return graph


def assert_scores(network, key, expected):
    found = rank_nodes(network, key, weighted=True)[key].tolist()
    assert found == pytest.approx([expected[node] for node in range(len(network))], abs=1e-8)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_weighted_scores_equal_networkx(kind, seed):
    network = seeded(kind, seed)
    graph, tight = graph_of(network), {"max_iter": 10_000, "tol": 1e-13}
    degree = graph.in_degree if network.directed else graph.degree
    assert_scores(network, "degree", degree(weight="weight"))
    assert_scores(network, "pagerank", nx.pagerank(graph, **tight))
    assert_scores(
        network, "eigenvector", nx.eigenvector_centrality(graph, weight="weight", **tight)
    )
    if kind != "two-mode":  # there its answer changes from run to run
        assert_scores(network, "hits", nx.hits(graph, **tight)[1])


@pytest.mark.parametrize("seed", range(12))
def test_weighted_eigenvector_follows_the_arcs_between_blocks(seed):
    network = seeded("directed", seed, 0.15)
    steps = np.eye(len(network)) + nx.to_numpy_array(graph_of(network))
    for _ in range(40):
        steps = steps @ steps
        steps /= steps.max()
    assert_scores(network, "eigenvector", steps.sum(axis=0) / np.linalg.norm(steps.sum(axis=0)))


@pytest.mark.skipif(not hasattr(nx.bipartite, "birank"), reason="an older networkx")
@pytest.mark.parametrize("seed", range(3))
def test_birank_equals_networkx(seed):
    network = seeded("two-mode", seed, 0.3)
    top, bottom = ({node: 1 / len(nodes) for node in nodes} for nodes in network.mode_ranges)
    settings = {"alpha": 0.85, "beta": 0.85, "max_iter": 1000, "tol": 1e-13}
    expected = nx.bipartite.birank(
        graph_of(network), top, top_personalization=top, bottom_personalization=bottom, **settings
    )
    assert_scores(network, "birank", expected)


def test_birank_of_the_southern_women():
    women = Network.from_networkx(nx.davis_southern_women_graph())
    scores = rank_nodes(women, "birank").set_index("node").birank
    expected = [0.071129, 0.072649, 0.092579]
    assert scores[["Evelyn Jefferson", "Nora Fayette", "E8"]].round(6).tolist() == expected


def test_birank_needs_two_modes():
    network = seeded("directed", 0)
    assert "birank" not in available(network)
    with pytest.raises(InputError, match="BiRank needs a two-mode network"):
        rank_nodes(network, "birank")


def test_weights_are_off_by_default_and_reach_only_the_measures_that_declare_them():
    network = seeded("two-mode", 1)
    keys, plain = available(network), random_network("two-mode", 1, 10, 0.5)
    assert rank_nodes(network, keys).equals(rank_nodes(plain, keys))
    table, before = rank_nodes(network, keys, weighted=True), rank_nodes(plain, keys)
    changed = [key for key in keys if not np.allclose(table[key], before[key])]
    assert changed == [key for key in keys if MEASURES[key].weighting]
    said = " ".join(table.attrs["warnings"])
    assert "Percolation, VoteRank, k-shell, Heatmap and H-index stay unweighted." in said
    assert "a weighted Bi-face, Cross-face or WFCA" in said
    standings = Standings(network, score_nodes(network, ["degree", "kshell"], WEIGHTED))
    assert [standings.title(key) for key in standings.keys] == ["Degree (weighted)", "k-shell"]


@pytest.mark.parametrize(("weight", "way_on"), [(-2, "keep one sign"), (0, "threshold above 0")])
def test_a_weight_that_is_not_positive_empties_only_the_measures_that_need_one(weight, way_on):
    path = weighed(Network.from_networkx(nx.path_graph("abc")), [3, weight])
    table = rank_nodes(path, "degree,closeness,percolation,pagerank", weighted=True)
    assert table.degree.tolist() == [3, 3 + weight, weight]
    assert table.percolation.tolist() == [0, 1, 0]
    assert table[["closeness", "pagerank"]].isna().all(axis=None)
    warnings = table.attrs["warnings"]
    assert sum("1 of the 2 ties weighs 0 or less" in w and way_on in w for w in warnings) == 2
    assert set(path.cautions) <= set(warnings)


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("degree", "add up to 5, most of all from b (4) and a (1)"),
        ("closeness", "a distance of 0.625 on average and 1 at most"),
        ("eigenvector", "b (94%) and a (6%)"),  # they score 4 : 1, and count 4 : 1
        ("hits", "b (94%) and a (6%)"),
        ("pagerank", "b (74%) and a (26%)"),
        ("birank", "each by the weight of its tie"),
        ("voterank", "won round 1"),
    ],
)
def test_the_sentences_use_the_weights(key, words):
    star = weighed(Network.build("two-mode", "abx", [(0, 2), (1, 2)], first_mode=2), [1, 4])
    values = score_nodes(star, [key], WEIGHTED)[key].values
    assert words in what_drives(star, key, 2, values, WEIGHTED)
