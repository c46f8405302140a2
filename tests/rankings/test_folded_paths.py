"""Folding, batching and weights change nothing: the path measures still equal networkx."""

import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from fcaviz import Network
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.paths import most_load
from fcaviz.analysis.centrality.paths.folding import fold
from fcaviz.analysis.centrality.ranking import ranks, score_nodes
from fcaviz.network import KINDS, Records

KEYS = ["closeness", "betweenness", "percolation", "heatmap"]


def grown(kind, seed, weights=(1,)):
    """A few parts, grown by leaves, chains, further ties and both kinds of twin."""
    draw = random.Random(seed)
    graph = nx.DiGraph() if kind == "directed" else nx.Graph()

    def new(side):
        graph.add_node(len(graph), bipartite=side)
        return len(graph) - 1

    def side(node):
        return graph.nodes[node]["bipartite"]

    def tie(a, b):
        if a != b and (kind != "two-mode" or side(a) != side(b)):
            graph.add_edge(*draw.sample([a, b], 2), weight=draw.choice(weights))

    for part in range(draw.randint(2, 4)):
        new(part % 2)
    moves = [*draw.choices(["leaf", "chain", "tie", "twin", "tied twin"], k=4), "leaf", "tie"]
    for move in draw.choices(moves, k=draw.randint(1, 35)):
        node, other = draw.choices(list(graph), k=2)
        if move in ("leaf", "chain"):
            for _ in range(1 if move == "leaf" else 3):
                tie(node, node := new(1 - side(node)))
        if move in ("tie", "chain"):
            tie(node, other)
        if "twin" in move:
            twin = new(side(node))
            for a, b, data in list(graph.edges(data=True)):
                if node in (a, b):
                    graph.add_edge(*(twin if end == node else end for end in (a, b)), **data)
            if move == "tied twin":
                tie(node, twin)
    order = sorted(graph, key=lambda node: (kind == "two-mode" and side(node), draw.random()))
    graph = nx.relabel_nodes(graph, {node: place for place, node in enumerate(order)})
    return graph, built(graph, kind)


def built(graph, kind):
    ties = list(graph.edges(data="weight", default=1))
    ends = np.array([tie[:2] for tie in ties], int).reshape(-1, 2)
    records = Records(ends, np.array([float(tie[2]) for tie in ties]))
    first = sum(side == 0 for _, side in graph.nodes(data="bipartite"))
    return Network.build(kind, [str(n) for n in range(len(graph))], records, first_mode=first)


def expected(graph, network, length, percolated):
    nodes, size = range(len(graph)), len(graph)
    closeness = nx.closeness_centrality(graph, distance=length)
    load = nx.betweenness_centrality(graph, normalized=False, weight=length)
    if network.modes:
        for node in nodes:
            others = nx.node_connected_component(graph, node) - {node}
            same = sum(network.mode[other] == network.mode[node] for other in others)
            closeness[node] *= 1 + same / max(len(others), 1)
    plain = graph.to_undirected()
    far = {v: sum(steps.values()) for v, steps in nx.shortest_path_length(plain)}
    from_sources = nx.betweenness_centrality_subset(graph.to_directed(), percolated, list(graph))
    most = np.maximum(most_load(network), 1) / (1 if network.directed else 2)
    return {
        "closeness": [float(closeness[v]) for v in nodes],
        "betweenness": [load[v] / most[v] for v in nodes],
        "percolation": [
            from_sources[v] / max(len(set(percolated) - {v}) * (size - 2), 1) for v in nodes
        ],
        "heatmap": [far[v] - np.mean([far[u] for u in plain[v]] or [0]) for v in nodes],
    }


def check(graph, network, weighted=False, percolated=None):
    for *_, data in graph.edges(data=True):
        data["length"] = 1 / Fraction(data.get("weight", 1))  # exact, so that true ties are found
    found = score_nodes(network, KEYS, Options(weighted=weighted, percolated=percolated))
    sources = list(graph) if percolated is None else percolated
    for key, values in expected(graph, network, "length" if weighted else None, sources).items():
        noise = 1e-11 if key == "heatmap" else 0
        assert found[key].values == pytest.approx(values, rel=1e-12, abs=noise), key
        assert found[key].errors is None


@pytest.mark.parametrize("kind", KINDS)
def test_trees_twins_chains_and_parts_equal_networkx(kind):
    for seed in range(60):
        graph, network = grown(kind, seed, weights=(1, 2))
        check(graph, network, percolated=tuple(range(0, len(graph), 3)) if seed % 2 else None)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("weights", [(1, 2, 3, 6), (Fraction(1, 10), Fraction(3, 10), 7, 10**6)])
def test_weighted_lengths_equal_networkx_in_exact_arithmetic(kind, weights):
    for seed in range(25):
        graph, network = grown(kind, seed, weights)
        check(graph, network, weighted=True, percolated=(0, 1) if seed % 2 else None)


def test_paths_of_equal_length_tie_whatever_floats_make_of_their_sums():
    assert 1 / 2 + 1 / 3 + 1 / 6 != 1
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 2), (1, 2, 3), (2, 3, 6), (0, 3, 1)])
    scores = score_nodes(built(graph, "undirected"), KEYS, Options(weighted=True))
    assert scores["betweenness"].values * 3 == pytest.approx([0, 1.5, 1.5, 0])
    assert "without weights" in scores["percolation"].warnings[0]


@pytest.mark.parametrize(
    ("graph", "left"),
    [
        (nx.balanced_tree(3, 3), 1),
        (nx.complete_graph(9), 1),
        (nx.complete_bipartite_graph(4, 7), 2),
        (nx.lollipop_graph(6, 9), 1),
        (nx.cycle_graph(7), 7),
        (nx.empty_graph(3), 3),
        (nx.empty_graph(1), 1),
    ],
)
def test_what_is_left_to_search(graph, left):
    network = built(graph, "undirected")
    assert len(fold(network).core.size) == left
    check(graph, network)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("weighted", [False, True])
def test_uncompiled_kernels_give_the_same_bits(kind, weighted, monkeypatch):
    _, network = grown(kind, 5, weights=(1, 2, 3))
    found = []
    for way in ("compiled", "uncompiled"):
        monkeypatch.setenv("FCAVIZ_KERNELS", way)
        scores = score_nodes(network, KEYS, Options(weighted=weighted))
        found.append([scores[key].values.tolist() for key in KEYS])
    assert found[0] == found[1]


def test_a_large_network_in_parts_equals_its_parts():
    """Past a size, rows are fetched ahead and the groups of sources go to threads."""
    part = nx.petersen_graph()
    edges = np.array(part.edges) + 10 * np.arange(1100)[:, None, None]
    network = Network.build("undirected", [str(n) for n in range(11_000)], edges.reshape(-1, 2))
    pairs = score_nodes(network, KEYS)["betweenness"].values * most_load(network) / 2
    assert pairs == pytest.approx(nx.betweenness_centrality(part, normalized=False)[0])


def test_a_long_ring_is_searched_source_by_source_and_keeps_its_ties():
    size = 1200
    ring = built(nx.cycle_graph(size), "undirected")
    scores = score_nodes(ring, KEYS)
    assert scores["closeness"].values == pytest.approx((size - 1) / (size**2 / 4))
    assert scores["betweenness"].values == pytest.approx((size - 2) / (4 * (size - 1)))
    assert all((ranks(ring, key, scores[key]) == 1).all() for key in KEYS)


@pytest.mark.parametrize("weighted", [False, True])
def test_mirror_images_share_their_ranks(weighted):
    half = nx.powerlaw_cluster_graph(400, 2, 0.3, seed=1)
    nx.set_edge_attributes(half, {tie: 1 + sum(tie) % 7 for tie in half.edges}, "weight")
    image = 400 + np.random.default_rng(0).permutation(400)
    graph = nx.compose(half, nx.relabel_nodes(half, dict(enumerate(image.tolist()))))
    graph.add_edges_from((node, int(image[node])) for node in range(0, 400, 50))
    network = built(graph, "undirected")
    for key, scores in score_nodes(network, KEYS, Options(weighted=weighted)).items():
        found = ranks(network, key, scores)
        assert (found[:400] == found[image]).all()
        assert len(set(found)) > 200


@pytest.mark.parametrize("weight", [1, 3])
def test_counts_past_the_float_range_survive_folding(weight):
    """Each of k joints is tied to the next by four twins, which makes 4^k paths."""
    k = 520
    graph = nx.Graph()
    for i in range(k):
        twins = range(5 * i + 1, 5 * i + 5)
        graph.add_edges_from([(5 * j, t) for j in (i, i + 1) for t in twins], weight=weight)
    size = len(graph)
    scores = score_nodes(built(graph, "undirected"), ["betweenness"], Options(weighted=True))
    pairs = scores["betweenness"].values * (size - 1) * (size - 2) / 2
    before = 5 * np.arange(k) + 1
    assert pairs[1::5] == pytest.approx(before * (size - 4 - before) / 4)
