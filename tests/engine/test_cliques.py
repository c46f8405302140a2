from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from fcaviz import Progress, rank_nodes
from fcaviz.analysis.centrality.crossface import mode_cliques
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.errors import LimitError
from fcaviz.fca.miner import tasks
from fcaviz.fca.sums import over_cliques
from fcaviz.fca.sums.over_cliques import maximal_cliques
from fcaviz.gallery import load_sample
from fcaviz.network import Network, transform
from tests.support import from_table, random_network


def by_networkx(network):
    graph = nx.empty_graph(len(network))
    graph.add_edges_from(network.edges.tolist())
    return sorted(tuple(sorted(clique)) for clique in nx.find_cliques(graph))


@pytest.mark.parametrize("kind", ["undirected", "directed"])
def test_cliques_equal_networkx(kind):
    for seed in range(40):
        network = random_network(kind, seed, 1 + seed % 20, seed % 7 / 6)
        assert maximal_cliques(network) == by_networkx(network)


def test_wide_neighbourhoods_that_outgrow_their_memory(monkeypatch):
    monkeypatch.setattr(tasks, "FIRST_CAPACITY", 64)
    missing = {(0, 1), (2, 70), (64, 65), (65, 139), (100, 101), (101, 102), (100, 102)}
    edges = set(combinations(range(140), 2)) - missing | {(3, 140), (140, 141)}
    network = Network.build("undirected", [str(n) for n in range(143)], sorted(edges))
    assert maximal_cliques(network) == by_networkx(network)


@pytest.mark.parametrize("exact", [True, False])
def test_a_projection_that_outgrows_its_memory_starts_again(exact, monkeypatch):
    network, options = random_network("two-mode", 0, 60, 0.15), Options(exact, 0, 1e-4, mode=1)
    roomy = mode_cliques(network, options, Progress())
    monkeypatch.setattr(tasks, "FIRST_CAPACITY", 16)
    assert mode_cliques(network, options, Progress()).shares.tolist() == roomy.shares.tolist()


def test_too_many_cliques_are_refused(monkeypatch):
    network = random_network("undirected", 0, 30, 0.5)
    count = len(maximal_cliques(network))
    monkeypatch.setattr(over_cliques, "CLIQUE_CAP", count)
    assert len(maximal_cliques(network)) == count
    for cap in (count - 1, 5):
        monkeypatch.setattr(over_cliques, "CLIQUE_CAP", cap)
        with pytest.raises(LimitError, match=f"can be listed \\({cap},"):
            maximal_cliques(network)


def test_a_mode_past_its_limit_is_empty_and_sinks_nothing(monkeypatch):
    network = from_table([[1, 1, 0], [1, 0, 1], [1, 1, 1], [1, 0, 0]])
    whole = rank_nodes(network, ranks=True)
    monkeypatch.setattr(over_cliques, "MOST_PAIRS", 6)
    table = rank_nodes(network, ranks=True)
    empty = ["crossface", "crossface_rank"]
    assert table[empty][:4].isna().all(axis=None)
    assert table[empty][4:].to_numpy().tolist() == whole[empty][4:].to_numpy().tolist()
    assert table.drop(columns=empty).equals(whole.drop(columns=empty))
    assert any("up to 8 ties, and the limit is 6" in w for w in table.attrs["warnings"])


@pytest.mark.parametrize("seed", range(30))
def test_a_projection_has_the_same_cliques_unbuilt(seed):
    random = np.random.default_rng(seed)
    size, groups = random.integers(1, 200), random.integers(1, 150)
    popularity = np.arange(1.0, groups + 1) ** -random.uniform(0, 2)  # some groups are hubs
    popularity *= random.uniform(0.5, 2.5) / popularity.sum()
    network = from_table(random.random((size, groups)) < popularity)
    for mode in (1, 2):
        graph = nx.Graph(transform.project(network, mode).edges.tolist())
        found = mode_cliques(network, Options(mode=mode), Progress())
        listed = list(nx.find_cliques(graph))
        members = [node for clique in listed if len(clique) > 2 for node in clique]
        assert found.total == sum(len(clique) > 2 for clique in listed)
        held = np.bincount(members, minlength=len(found.shares))
        assert found.shares * found.total == pytest.approx(held)
        bridges = [sorted(c) for c in listed if len(c) == 2 and min(graph.degree[v] for v in c) > 1]
        assert sorted(np.sort(found.bridges).tolist()) == sorted(bridges)


@pytest.mark.parametrize("groups", [120, 20])  # with few, it is dense and sampled as one tree
def test_a_sampled_projection_is_within_its_errors(groups):
    network = from_table(np.random.default_rng(0).random((250, groups)) < 3 / groups)
    exact = mode_cliques(network, Options(True, mode=1), Progress())
    found = mode_cliques(network, Options(False, effort=0.001, mode=1), Progress())
    assert found.errors.any()
    assert found.total == pytest.approx(exact.total, rel=0.15)
    assert (abs(found.shares - exact.shares) <= 3 * found.errors + 1e-12).mean() > 0.93


def test_a_first_look_leaves_out_only_the_slow_mode(monkeypatch):
    network = from_table([[1, 1, 0], [1, 0, 1], [1, 1, 1], [1, 0, 0]])
    monkeypatch.setattr(over_cliques, "QUICK_PAIRS", 6)
    scores = score_nodes(network, ["crossface"], Options(False, effort=0))["crossface"]
    assert (list(scores.missing), scores.errors, scores.values[4:].tolist()) == ([1], None, [1] * 3)


def test_an_almost_complete_projection_is_named_with_its_remedy():
    warnings = rank_nodes(load_sample("airlines"), "crossface").attrs["warnings"]
    assert "airlines is almost complete" in warnings[0]
    assert "shared destinations" in warnings[0]


def test_a_lone_face_bridge_among_many_cliques_is_pointed_out():
    graph = nx.complete_multipartite_graph(*[3] * 7)
    nx.add_path(graph, [0, 21, 22])
    table = rank_nodes(
        Network.build("undirected", list(map(str, graph)), list(graph.edges)), "crossface"
    )
    assert table.crossface[21] == 1
    assert any("It is the only one" in warning for warning in table.attrs["warnings"])
