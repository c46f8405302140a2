from math import log

import networkx as nx
import numpy as np
import pytest

from fcaviz import InputError, Network, find_structures
from fcaviz.analysis.structures import quality
from fcaviz.analysis.structures.quality import community_quality, score_communities, truth_columns

PATH = Network.from_networkx(nx.path_graph(6))
HALVES = np.array([0, 0, 0, 1, 1, 1])


def test_the_truth_itself_scores_one():
    scores = score_communities(PATH, [{3, 4, 5}, {0, 1, 2}], HALVES)
    assert (scores["nmi"], scores["f1"]) == pytest.approx((1, 1))


def test_overlap_and_unassigned_by_hand():
    # Node 2 has two neighbours in the second community and one in the first; 5 is in none.
    scores = score_communities(PATH, [{0, 1, 2}, {1, 2, 3, 4}], HALVES)
    found = -(2 / 6 * log(2 / 6) + 3 / 6 * log(3 / 6) + 1 / 6 * log(1 / 6))
    joint = -(2 * 2 / 6 * log(2 / 6) + 2 * 1 / 6 * log(1 / 6))
    assert scores["nmi"] == pytest.approx(2 * (found + log(2) - joint) / (found + log(2)))
    assert scores["f1"] == pytest.approx((1 + 4 / 7) / 2)
    assert (scores["unassigned"], scores["overlapping"]) == (1, 2)


def test_nodes_without_a_true_group_are_left_out():
    scores = score_communities(PATH, [{0, 1, 2}, {3, 4}, {5}], np.array([0, 0, -1, 1, 1, -1]))
    assert (scores["nmi"], scores["f1"]) == pytest.approx((1, 1))


def test_no_community_at_all():
    scores = score_communities(PATH, [], HALVES)
    assert scores["f1"] == 0 and scores["nmi"] == pytest.approx(2 * log(2) / log(12))


def test_every_method_recovers_a_ring_of_cliques(monkeypatch):
    graph = nx.ring_of_cliques(4, 6)
    nx.set_node_attributes(graph, {node: {"group": node // 6, "id": node} for node in graph})
    found = find_structures(Network.from_networkx(graph))
    assert truth_columns(found.network) == ["group"]
    table = community_quality(found, "group")
    assert len(table) == 5 and np.allclose(table[["nmi", "f1"]], 1)
    monkeypatch.setattr(quality, "PAIR_CAP", 1)
    assert len(community_quality(found, "group")) == 3
    with pytest.raises(InputError, match="choose from group and id"):
        community_quality(found, "club")
