"""Circles, peers and the comparison with degree: each claim against the network itself."""

import networkx as nx
import numpy as np
import pytest

import fcaviz
from fcaviz.analysis.centrality.explain import EXPLAINED
from fcaviz.analysis.centrality.explain.circles import in_circles
from fcaviz.analysis.centrality.explain.peers import peers_of
from fcaviz.analysis.centrality.gains import Gains, against_degree
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import DEFAULT
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.draw.charts.ranking_charts import bump_figure
from fcaviz.draw.network.neighbourhood import neighbourhood_scene
from fcaviz.errors import InputError
from fcaviz.fca.contexts import adjacency_context, context_of
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS, Network
from tests.engine import reference
from tests.engine.test_explain import with_attributes
from tests.support import random_network


def standings_of(network, keys=DEFAULT, mode=1):
    return Standings(network, score_nodes(network, keys), mode)


def made_up(errors=None, **values):
    size = len(values["degree"])
    network = Network.build("undirected", [f"n{n}" for n in range(size)], [(0, 1)])
    scores = {
        key: Scores(np.array(own, dtype=float), None if key == "degree" else errors)
        for key, own in values.items()
    }
    return Standings(network, scores)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("key", EXPLAINED)
def test_the_circles_add_up_and_each_opens_in_the_lattice(kind, key):
    for seed, density in enumerate([0.12, 0.35, 0.7]):
        network = with_attributes(random_network(kind, seed, 8, density))
        scores = score_nodes(network, [key])[key].values
        for node in range(len(network)):
            found = in_circles(network, key, node, most=1 + node % 3)
            assert sum(part.value for part in found.parts) == pytest.approx(scores[node])
            assert not found.sampled and all(part.value >= 0 for part in found.parts)
            for part in filter(lambda part: part.share and key != "attributed_wfca", found.parts):
                context = context_of(network, part.context)
                assert all(part.concept)
                assert context.concept_of_objects(part.concept.extent) == part.concept
            assert str(node) in [dot.id for dot in neighbourhood_scene(network, found).dots]


@pytest.mark.parametrize("kind", ["undirected", "directed"])
def test_a_circle_holds_the_bicliques_that_would_go_with_its_ties(kind):
    network = random_network(kind, 4, 11, 0.45)
    table = adjacency_context(network).rows.toarray()

    def intents(node, senders):
        return {b for a, b in reference.concepts_of(table[sorted(senders)]) if a and node in b}

    for node in range(len(network)):
        left = set(np.flatnonzero(table[:, node]).tolist())
        own, found = min(intents(node, left), key=len), in_circles(network, "biface", node)
        for part in [part for part in found.parts if part.members]:
            rest = left - set(part.members)
            gone = intents(node, left) - (intents(node, rest) if rest else set()) - {own}
            whole = len(part.members) == table[:, node].sum() and len(own) == 1
            assert part.value * found.total == pytest.approx(len(gone) + whole)
            if part.context == "reflexive":
                clique = [node, *part.members]
                assert table[np.ix_(clique, clique)].sum() == len(clique) * (len(clique) - 1)
            left = rest


def test_a_large_clique_is_one_part_and_the_reason():
    graph = nx.disjoint_union(nx.complete_graph(40), nx.karate_club_graph())
    graph.add_edges_from([(0, 40), (0, 41)])
    why = fcaviz.explain_rank(graph, 0, "wfca", peer=73)
    assert why.parts[0].label.startswith("A clique of 40") and why.parts[0].share > 0.999
    assert len(why.parts) == 2 and "the rest" not in why.worked
    assert "one of 40 by itself gives over 99% of those of Node 0" in " ".join(why.contrast)
    dense = fcaviz.explain_rank(nx.gnp_random_graph(24, 0.6, seed=1), 0)  # many small cliques
    assert "by itself" not in " ".join(dense.contrast)
    assert "clique" not in " ".join(fcaviz.explain_rank(nx.cycle_graph(7), 0, "wfca").contrast)


@pytest.mark.parametrize("key", ["biface", "crossface", "wfca"])
def test_the_circles_of_an_estimate_say_so_and_add_up(key):
    network, options = random_network("undirected", 0, 90, 0.8), Options(False, effort=0.002)
    found = in_circles(network, key, 5, options, most=2)
    assert found.sampled and "±" in found.worked
    assert sum(part.value for part in found.parts) == pytest.approx(found.score)


def test_the_peer_has_as_many_ties_or_is_said_to_be_the_nearest():
    women = load_sample("southern-women")
    why = fcaviz.explain_rank(women, "Verne Sanderson", peer="Eleanor Nye")
    assert why.contrast[0] == "Verne Sanderson and Eleanor Nye both have 4 events."
    assert "17 other women and sits in 14 different groups" in why.contrast[1]
    assert fcaviz.explain_rank(women, "Verne Sanderson").peer == "Charlotte McDowd"
    assert "No other event has 14 women, as E8" in fcaviz.explain_rank(women, "E8").contrast[0]
    leaf = fcaviz.explain_rank(nx.star_graph("abcd"), "b").contrast[0]
    assert leaf.startswith("No other node has 1 tie and another score, so here is the nearest: a")
    assert fcaviz.explain_rank(nx.cycle_graph(5), 0).contrast[-1] == "They share rank 1."
    assert fcaviz.explain_rank(nx.empty_graph(1), 0).peer is None
    for wrong in ("Verne Sanderson", "E8"):
        with pytest.raises(InputError):
            fcaviz.explain_rank(women, "Verne Sanderson", peer=wrong)


@pytest.mark.parametrize("kind", KINDS)
def test_whoever_rises_has_passed_someone_and_a_peer_of_equal_degree_comes_first(kind):
    for seed in range(4):
        standings = standings_of(random_network(kind, seed, 14, 0.3), ["biface", "degree"])
        new, old = standings.ranks.values()
        for move in Gains(standings, "biface").risers:
            assert new[move.node] < old[move.node]
            assert ((old < old[move.node]) & (new > new[move.node])).any()
        for node in standings.nodes:
            peer = peers_of(standings, "biface", node)[0]
            if ((old == old[node]) & (new != new[node])).any():
                assert old[peer] == old[node] and new[peer] != new[node]


@pytest.mark.parametrize(
    ("wfca", "degree", "said"),
    [
        ([4, 3, 2, 1], [8, 6, 4, 2], "ranks exactly as degree does (τ 1.00)."),
        (
            [1, 2, 3, 4],
            [4, 3, 2, 1],
            "runs against degree (τ −1.00). Gaining most: n3, from rank 4",
        ),
        (
            [4, 3, 2, 1],
            [2, 2, 1, 1],
            "mostly follows degree (τ 0.82). No node clearly gains on it.",
        ),
        ([1, 1, 1, 1], [4, 3, 2, 1], "WFCA gives all 4 nodes the same score"),
        ([2, 1, 1, 1, 1], [5, 4, 3, 2, 1], "WFCA gives 4 of the 5 nodes the same score"),
    ],
)
def test_the_verdict_follows_the_ranks(wfca, degree, said):
    assert said in Gains(made_up(wfca=wfca, degree=degree), "wfca").sentence


def test_a_move_within_the_error_of_an_estimate_is_none():
    standings = made_up(np.full(4, 0.2), wfca=[9, 2, 2.1, 0], degree=[4, 3, 2, 1])
    assert "No node clearly gains" in (said := Gains(standings, "wfca").sentence)
    assert said.endswith("are estimates.")


def test_what_a_measure_follows_is_named_only_where_it_does():
    # Board b has b directors of its own, and shares (5 b mod 7) with one further board each.
    seats = [(f"b{b}", f"own {b} {d}") for b in range(1, 8) for d in range(8 * b)]
    shared = [(b, d) for b in range(1, 8) for d in range(5 * b % 7)]
    seats += [(board, f"d{b}-{d}") for b, d in shared for board in (f"b{b}", f"x{b}-{d}")]
    seats += [(f"x{b}-{d}", f"own x{b}-{d} {k}") for b, d in shared for k in range(70)]
    graph = nx.Graph(seats)
    nx.set_node_attributes(graph, {n: int(n[0] not in "bx") for n in graph}, "bipartite")
    said = against_degree(standings_of(Network.from_networkx(graph), ["biface"])).sentence
    assert "It follows the number of" in said and "shares with others" in said
    assert "It follows" not in against_degree(standings_of(load_sample("karate"))).sentence


def test_a_repeat_or_a_flat_measure_is_marked_and_leads_no_summary():
    standings = standings_of(load_sample("airlines"))
    assert standings.repeats["percolation"] == "betweenness"
    assert not standings.weaknesses("betweenness")
    flat = made_up(crossface=[1] * 5, wfca=[1, 2, 3, 5, 4], degree=[1, 2, 3, 4, 5])
    assert flat.weaknesses("crossface")[0][0] == "all equal" and not flat.repeats
    assert against_degree(flat).key == "wfca"


def test_the_top_holds_all_of_its_last_rank_and_the_chart_keeps_them_apart():
    standings = made_up(wfca=[9, 5, 5, 5, 1], degree=[5, 4, 3, 2, 1])
    assert standings.leaders("wfca", 2, 8) == [0, 1, 2, 3]
    assert standings.leaders("wfca", 2, 3) == [0, 1, 2]
    assert len({(line.x[0], line.y[0]) for line in bump_figure(standings, [0, 1, 2, 3]).data}) == 4
