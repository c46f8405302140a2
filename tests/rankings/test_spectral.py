"""Eigenvector centrality and HITS, against networkx and against the iterations that define them."""

import networkx as nx
import numpy as np
import pytest

from fcaviz import Network, rank_nodes
from fcaviz.analysis.agreement import rank_order
from fcaviz.network import KINDS
from tests.support import random_network


def values(graph, key="eigenvector"):
    network = graph if isinstance(graph, Network) else Network.from_networkx(graph)
    return rank_nodes(network, key)[key].to_numpy()


def iterated(matrix, start, squarings=24):
    for _ in range(squarings):
        matrix = matrix @ matrix
        matrix /= matrix.max()
    return matrix @ start / np.linalg.norm(matrix @ start)


@pytest.mark.parametrize("kind", KINDS)
def test_eigenvector_is_the_limit_of_the_iteration(kind):
    """Sparse directed networks chain equal cycles, where the iteration creeps like 1 / steps."""
    for seed in range(60):
        network = random_network(kind, seed, 14, 0.05 + 0.04 * (seed % 5))
        step = network.adjacency.T.toarray() + np.eye(len(network))
        assert values(network) == pytest.approx(iterated(step, np.ones(len(step))), abs=2e-5)


def test_eigenvector_weighs_chained_cycles_by_what_flows_into_them():
    block = nx.DiGraph([(0, 1), (1, 0), (1, 2), (2, 0)])
    graph = nx.disjoint_union_all([block] * 4 + [nx.cycle_graph(3, nx.DiGraph)])
    graph.add_edges_from([(0, 3), (7, 11), (8, 9), (5, 12), (14, 15), (16, 6)])
    step = nx.to_numpy_array(graph).T + np.eye(len(graph))
    assert values(graph) == pytest.approx(iterated(step, np.ones(len(step))), abs=1e-5)


@pytest.mark.parametrize("kind", KINDS)
def test_both_equal_networkx_where_it_has_one_answer(kind):
    for seed in range(5):
        network = random_network(kind, seed, 25, 0.25)
        graph = network.to_networkx()
        expected = nx.eigenvector_centrality(graph, tol=1e-14, max_iter=10_000)
        assert values(network) == pytest.approx(list(expected.values()), abs=1e-10)
        if kind != "two-mode":
            expected = nx.hits(graph, tol=1e-14, max_iter=10_000)[1]
            assert values(network, "hits") == pytest.approx(list(expected.values()), abs=1e-10)


@pytest.mark.parametrize("kind", KINDS)
def test_hits_is_the_limit_from_equal_hubs(kind):
    for seed in range(30):
        network = random_network(kind, seed, 14, 0.06 + 0.04 * (seed % 5))
        arcs = network.adjacency.toarray().astype(float)
        limit = iterated(arcs.T @ arcs, arcs.sum(axis=0), squarings=16)
        assert values(network, "hits") == pytest.approx(limit / limit.sum(), abs=1e-9)


@pytest.mark.parametrize("size", [60, 3000])
def test_a_long_path_converges_to_the_sine(size):
    sine = np.sin(np.pi * np.arange(1, size + 1) / (size + 1))
    assert values(nx.path_graph(size)) == pytest.approx(sine / np.linalg.norm(sine), rel=1e-7)


def test_a_long_tail_is_ranked_by_distance_and_not_by_rounding_noise():
    tail = values(nx.lollipop_graph(10, 60))[10:]
    assert rank_order(tail).tolist() == list(range(1, 61))


def test_a_long_directed_cycle_with_a_chord_solves_the_eigenvalue_equation():
    graph = nx.cycle_graph(800, nx.DiGraph)
    graph.add_edge(0, 300)
    vector = values(graph)
    growth = nx.to_scipy_sparse_array(graph).T @ vector / vector
    assert growth == pytest.approx(growth[0], rel=1e-10)


def test_two_nearly_equal_communities_are_told_apart():
    graph = nx.disjoint_union(*(nx.random_regular_graph(6, 100, seed) for seed in (0, 1)))
    graph.add_edges_from([(0, 100), (1, 50)])
    leading = np.abs(np.linalg.eigh(nx.to_numpy_array(graph))[1][:, -1])
    assert values(graph) == pytest.approx(leading, rel=1e-9)


def test_a_long_cycle_beside_a_leading_block_absorbs_its_inflow():
    graph = nx.disjoint_union(*(nx.cycle_graph(size, nx.DiGraph) for size in (40, 50)))
    graph.add_edges_from([(0, 20), (5, 45)])
    step = nx.to_numpy_array(graph).T + np.eye(len(graph))
    assert values(graph) == pytest.approx(iterated(step, np.ones(len(step))), rel=1e-8)


def test_without_a_cycle_the_ends_of_the_longest_chains_share_the_score():
    graph = nx.DiGraph([(0, 1), (0, 2), (1, 3), (2, 3), (2, 4), (5, 6)])
    assert values(graph) == pytest.approx(np.array([0, 0, 0, 2, 1, 0, 0]) / 5**0.5)
