"""Circles, peers and the comparison with degree: each claim against the network itself."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import fcaviz
from fcaviz.analysis.centrality.explain import EXPLAINED
from fcaviz.analysis.centrality.explain.circles import in_circles
from fcaviz.analysis.centrality.explain.peers import peers_of, reasons, tie_counts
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
    assert "Node 0 is in a clique of 40, which alone gives over 99%" in " ".join(why.contrast)
    dense = fcaviz.explain_rank(nx.gnp_random_graph(24, 0.6, seed=1), 0)  # many small cliques
    assert "alone gives" not in " ".join(dense.contrast)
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
    assert why.contrast[2].startswith("Verne Sanderson is counted in 14 different groups")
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
        ([2, 1], [1, 1], "Degree gives both nodes the same score"),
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


def test_an_idle_measure_orders_no_rows():
    plain = {"wfca": [5, 5, 3, 2, 1], "degree": [4, 5, 3, 2, 1], "closeness": [5, 4, 1, 2, 3]}
    assert made_up(**plain).order("wfca")[0] == 0
    for idle in ({"betweenness": plain["degree"]}, {"crossface": [0, 1, 0, 0, 0]}):
        assert made_up(**plain, **idle).order("wfca")[0] == 0


def test_the_verdict_goes_by_the_tau_that_is_printed():
    wfca = [*range(8, -1, -1), 12, 11, 10, 9, *range(13, 24)]  # 42 of 276 pairs are swapped
    said = Gains(made_up(wfca=wfca, degree=range(24)), "wfca").sentence
    assert "mostly follows degree (τ 0.70)" in said


def test_the_opening_says_what_the_measure_ignores():
    network = load_sample("les-miserables")
    plain = against_degree(standings_of(network, ["biface", "degree"]))
    scores = score_nodes(network, ["biface", "degree"], Options(weighted=True))
    said = against_degree(Standings(network, scores)).sentence
    assert f"ignores the weights: with the plain number of ties, τ is {plain.tau:.2f}." in said
    arcs = standings_of(random_network("directed", 1, 14, 0.2), ["crossface", "biface"])
    assert "ignores direction" in against_degree(arcs).sentence
    assert "ignores" not in against_degree(arcs, "biface").sentence + plain.sentence


def test_a_node_that_gains_by_having_no_tie_is_said_to():
    graph = nx.star_graph("abcde")
    graph.add_node("z")
    said = against_degree(standings_of(Network.from_networkx(graph))).sentence
    assert "z, from rank 6 to 2, only since Bi-face marks down one tie but not none" in said
    assert "dead end, and z with none is not" in " ".join(fcaviz.explain_rank(graph, "z").contrast)


@pytest.mark.parametrize("kind", KINDS)
def test_the_contrast_gives_the_networks_own_figures(kind):
    network, forms = random_network(kind, 2, 16, 0.3), set()
    table = network.adjacency.toarray().astype(int)
    for node in np.flatnonzero(table.sum(axis=0) > 1):
        said = fcaviz.explain_rank(network, network.names[node], mode=network.mode[node].item())
        rows = np.delete(table[table[:, node] > 0], node, axis=1)
        overlap = np.mean([one @ other for one, other in combinations(rows, 2)])
        forms.add(form := said.contrast[1].startswith("On average"))
        figure = f"{overlap:.1f}" if form else rows.any(axis=0).sum() or "no"
        assert f" {figure} other " in said.contrast[1]
    assert forms == {True, False}


def test_the_nearest_peer_is_one_whose_ties_do_not_account_for_its_score():
    ties = [(hub, leaf) for hub, count in enumerate([2, 1, 3]) for leaf in range(3, 3 + count)]
    scores = {"wfca": Scores(np.array([9.0, 0, 8, 9, 9, 9]))}
    assert (
        peers_of(Standings(Network.build("undirected", "abcdef", ties), scores), "wfca", 0)[0] == 2
    )


@pytest.mark.parametrize("key", ["biface", "crossface", "outdegree"])
def test_a_neighbourhood_draws_arcs_the_way_they_point(key):
    network = random_network("directed", 3, 10, 0.3)
    arcs = set(map(tuple, network.edges.tolist()))
    for node in range(len(network)):
        found = reasons(standings_of(network, [key]), key, node, None, Options()).own
        scene = neighbourhood_scene(network, found)
        ids = [int(dot.id) for dot in scene.dots]
        drawn = {(ids[link.source], ids[link.target]) for link in scene.links}
        assert drawn <= arcs and bool(drawn) == bool(tie_counts(network, key)[node])


def test_slight_cliques_are_gathered():
    graph = nx.complete_multipartite_graph(1, 1, 5, 5, 5)
    graph.add_edges_from([(0, "a"), (0, "b"), ("a", "b")])
    parts = fcaviz.explain_rank(graph, 0, "crossface").parts
    assert [part.label for part in parts] == ["With node 1", "The other cliques"]
