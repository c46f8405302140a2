"""The cautions on what decides a ranking speak where they must, and nowhere else."""

import networkx as nx
import pytest

from fcaviz import Network, rank_nodes, rank_table, read_network
from tests.support import SHARED, needs_shared

FCA = ["biface", "crossface", "wfca"]
KARATE = nx.Graph(nx.karate_club_graph().edges)


def cautions(network, measures=FCA):
    return [w for w in rank_nodes(network, measures).attrs["warnings"] if " the top of " in w]


def test_a_clique_tied_to_nobody_is_named_with_its_share():
    graph = nx.disjoint_union(KARATE, nx.complete_graph(8))
    (said,) = cautions(graph)
    share = 8 * 127 / rank_nodes(graph, "wfca")["wfca"].nlargest(10).sum()
    assert "8 nodes, all tied to each other (“34”, “35” and 6 more)" in said
    assert f"{share:.0%} of the WFCA of the first 10" in said
    assert cautions(graph, "biface") == cautions(graph, "wfca") == [said]
    assert cautions(graph, "degree") == []
    assert said in rank_table(graph, "wfca").tables[0].notes


def test_a_directed_clique_needs_both_arcs():
    ring = nx.cycle_graph(30, nx.DiGraph)
    assert (
        "all choose each other" in cautions(nx.compose(ring, nx.complete_graph(7, nx.DiGraph)))[0]
    )
    assert cautions(nx.compose(ring, nx.DiGraph(list(nx.complete_graph(7).edges))), "wfca") == []


def test_a_projection_is_sent_back_to_its_two_modes():
    seats = [(0, 20 + d) for d in range(9)] + [(b, 28 + b + d) for b in range(20) for d in range(3)]
    boards = Network.build("two-mode", list(map(str, range(50))), seats, first_mode=20)
    assert "rank the two-mode network instead" in cautions(boards.project(2), "wfca")[0]
    assert cautions(boards, "wfca") == []


def test_one_bridge_among_many_cliques():
    graph = nx.disjoint_union(*[nx.triangular_lattice_graph(3, 6)] * 2)
    graph.add_edge(0, len(graph) - 1)
    cliques = [c for c in nx.find_cliques(graph) if len(c) > 2]
    held = sum(end in c for c in cliques for end in (0, len(graph) - 1)) / len(cliques)
    (said,) = cautions(graph)
    assert said.startswith("One bridge decides the top of Cross-face: ")
    assert f"“0” and “{len(graph) - 1}”" in said
    assert f"{2 / (2 + held):.0%} of their scores" in said
    assert f"as much as {len(cliques)} cliques" in said


@pytest.mark.parametrize(
    "graph",
    [
        KARATE,
        nx.davis_southern_women_graph(),
        nx.complete_graph(9),
        nx.ring_of_cliques(12, 5),
        *(nx.gnp_random_graph(60, 0.1, seed) for seed in range(3)),
    ],
)
def test_silence_where_nothing_decides(graph):
    assert cautions(graph) == []


@needs_shared
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("netscience.gml", "20 nodes, all tied"),
        ("out.arenas-jazz", "30 nodes, all tied"),
        ("out.arenas-email", "12 nodes, all tied"),
        ("lazega-advice.csv", "One bridge decides"),
    ],
)
def test_public_networks(name, words):
    assert words in cautions(read_network(SHARED / "networks" / name))[0]


def test_degree_is_named_by_its_direction():
    arcs = nx.gnp_random_graph(12, 0.3, 1, directed=True)
    table = rank_nodes(arcs, ["in-degree", "outdegree"])
    assert table["degree"].tolist() == pytest.approx([*nx.in_degree_centrality(arcs).values()])
    assert table["outdegree"].tolist() == pytest.approx([*nx.out_degree_centrality(arcs).values()])
    assert "by In-degree" in rank_table(arcs, "degree").tables[0].caption
    assert "by Degree" in rank_table(KARATE, "degree").tables[0].caption
