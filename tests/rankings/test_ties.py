"""Only rounding noise shares a rank, however many concepts there are."""

from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from fcaviz import Network, rank_nodes, read_network
from fcaviz.analysis.agreement import denoised, kendall, rank_order
from fcaviz.analysis.centrality.concept_measures import less_terminal_term
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.analysis.spreading.evaluation import as_predictors
from tests.support import SHARED, needs_shared


def karate_with(clique):
    graph = nx.disjoint_union(nx.karate_club_graph(), nx.complete_graph(clique))
    graph.add_edge(0, 34)
    return graph, Network.build("undirected", list(map(str, graph)), list(graph.edges))


def exact_scores(graph, clique):
    """In fractions. Each proper part of the clique is an intent, so those are counted by size."""
    rows, members = [frozenset(graph[node]) for node in graph], frozenset(range(34, 34 + clique))
    intents = set()
    for row in rows[:35]:
        intents |= {row & other for other in intents} | {row}
    intents = [intent for intent in intents if not intent <= members]
    extents = {intent: sum(intent <= row for row in rows) for intent in intents}
    ways, family = 1, Fraction(0)
    for size in range(1, clique):
        family += Fraction(ways * (clique - size), size)
        ways = ways * (clique - size) // size
    total, biface, wfca = len(intents) + 2**clique - 3, [], []
    for node, row in enumerate(rows):
        own = [intent for intent in intents if node in intent]
        held, weight = len(own), sum(Fraction(extents[intent], len(intent)) for intent in own)
        if node == 34:  # alone, it is also chosen by node 0
            held, weight = held + 2 ** (clique - 1) - 1, weight + family + 1
        elif node in members:  # the part without node 34 closes to that node's row
            held, weight = held + 2 ** (clique - 1) - 2, weight + family - Fraction(1, clique - 1)
        held -= any(row <= other for place, other in enumerate(rows) if place != node)
        biface.append(Fraction(held, total) + (len(row) > 1))
        wfca.append(weight)
    return {"biface": biface, "wfca": wfca}


def places(values):
    return [1 + sum(other > value for other in values) for value in values]


@pytest.mark.parametrize("clique", [5, 28, 45])
def test_ranks_beside_a_clique_are_those_of_exact_arithmetic(clique):
    graph, network = karate_with(clique)
    table = rank_nodes(network, "biface,wfca", ranks=True)
    scores = score_nodes(network, ["biface", "wfca"])
    standings = Standings(network, scores)
    for predictor, (key, exact) in zip(
        as_predictors(scores), exact_scores(graph, clique).items(), strict=True
    ):
        assert table[f"{key}_rank"].tolist() == places(exact)
        assert standings.table()[f"{key}_rank"].tolist() == places(exact)
        assert rank_order(predictor.scores).tolist() == places(exact)
        texts = [standings.score_text(key, node) for node in graph]
        for one, other in combinations(graph, 2):
            assert (texts[one] == texts[other]) == (exact[one] == exact[other])


@pytest.mark.parametrize("clique", [52, 70, 200])
def test_past_the_digits_of_a_float_the_small_counts_stay_apart_and_twins_tied(clique):
    table = rank_nodes(karate_with(clique)[1], "biface,wfca", ranks=True)
    small = rank_nodes(karate_with(28)[1], "biface,wfca", ranks=True)
    for column in ("biface_rank", "wfca_rank"):
        assert (table[column][:34] - clique).equals(small[column][:34] - 28)
        assert table[column][35:].nunique() == 1
    assert any("2^53" in warning for warning in table.attrs["warnings"]) == (clique > 54)


def test_the_least_share_lifts_a_terminal_node():
    merits = less_terminal_term(np.array([1e-30, 0, 0, 1e-30]), np.array([1, 1, 2, 2]))
    assert rank_order(merits, noise=0).tolist() == [3, 4, 2, 1]


def test_mirror_images_on_a_long_path_share_every_rank():
    path = Network.from_networkx(nx.path_graph(1500))
    table = rank_nodes(path, "eigenvector,hits,closeness,betweenness", ranks=True)
    for column in table.filter(like="_rank"):
        assert table[column].tolist() == table[column].tolist()[::-1]
        assert table[column].nunique() == 750


def test_a_stack_is_ranked_row_by_row():
    stack = np.array([[0.1 + 0.2, 0.3, -np.inf, -np.inf], [1, np.nan, 2, 1]])
    np.testing.assert_equal(rank_order(stack), [[1, 1, 3, 3], [2, np.nan, 1, 2]])
    np.testing.assert_equal(denoised(stack), [[0.3, 0.3, -np.inf, -np.inf], stack[1]])
    assert kendall([1, np.nan, 2, 3], [1, 9, 2, 3]) == pytest.approx(1)


@needs_shared
def test_jazz_has_181_ranks():
    jazz = read_network(SHARED / "networks" / "out.arenas-jazz")
    assert rank_nodes(jazz, "biface", ranks=True).biface_rank.nunique() == 181


@needs_shared
def test_astroph_keeps_its_ranks_among_10_to_the_17_concepts():
    network = read_network(SHARED / "networks" / "ca-astroph.mtx")
    table = rank_nodes(network, "biface,degree", ranks=True)
    assert 5_225 <= table.biface_rank.nunique() <= 5_238  # the rounded counts split a few twins
    assert kendall(table.biface_rank, table.degree_rank) == pytest.approx(0.84, abs=0.005)
