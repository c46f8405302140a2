"""What the tables, charts and sentences say of a ranking."""

import networkx as nx
import numpy as np
import pytest

from fcaviz import Network
from fcaviz.analysis.centrality.explain.classical import what_drives
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.draw.charts.multiples import multiples_figure, shared_scene
from fcaviz.draw.charts.ranking_charts import (
    bump_figure,
    kendall_figure,
    overlap_figure,
    scatter_figure,
)
from fcaviz.network import KINDS
from tests.support import example, random_network

CLASSICAL = [key for key, measure in MEASURES.items() if measure.family == "classical"]
NAMES = ["<b>x</b>", "a_b%", "[$x$]", "plain"]


@pytest.fixture
def estimated():
    network = Network.build("undirected", NAMES, [(0, 1), (1, 2), (2, 3)])
    scores = {
        "wfca": Scores(np.array([10.0, 9.0, 3.0, 1.0]), np.array([1.0, 1.0, 0.1, 0.0])),
        "heatmap": Scores(np.array([2.0, -1.0, -1.0, 3.0])),
    }
    return Standings(network, scores)


def test_ties_and_ranks_that_errors_cannot_separate(estimated):
    assert [estimated.rank_text("wfca", node) for node in range(4)] == ["1–2", "1–2", "3", "4"]
    assert [estimated.rank_text("heatmap", node) for node in range(4)] == ["3", "=1", "=1", "4"]
    assert estimated.score_text("wfca", 2) == "3 ± 0.1"


def test_each_mode_is_ranked_and_marked_apart():
    airlines = example("airlines")
    first, second = (Standings(airlines, score_nodes(airlines, ["wfca"]), mode) for mode in (1, 2))
    assert (first.title("wfca"), second.title("wfca")) == ("WFCA (adapted)", "WFCA")
    assert [airlines.names[s.order("wfca")[0]] for s in (first, second)] == ["AirCanada", "USA"]
    assert second.table().wfca_rank.min() == 1
    assert len(second.table()) == 9


def figures(standings):
    return [
        bump_figure(standings, range(4), selected=1),
        scatter_figure(standings, ("wfca", "heatmap"), range(4), selected=0),
        scatter_figure(standings, ("wfca", "heatmap"), range(4), by_rank=False),
        multiples_figure([standings], 1, shared_scene(standings, 0), selected=0),
        kendall_figure(standings),
        overlap_figure(standings, 2),
    ]


def test_every_chart_and_export_marks_an_estimate(estimated):
    for figure in figures(estimated):
        shown = repr(figure.layout.update(template=None)) + str(figure.data[0].x)
        assert "WFCA (est" in shown
        assert "Heatmap (est" not in shown
    assert {"wfca_error", "wfca_rank_best", "wfca_rank_worst"} < set(estimated.table())


def test_names_are_not_read_as_plotly_tags(estimated):
    for figure in figures(estimated)[:4]:
        content = str(figure.to_dict())
        assert "&lt;b&gt;x&lt;/b&gt;" in content
        assert "<b>x</b>" not in content


def test_the_bump_chart_draws_the_selected_node_last_at_its_ranks(estimated):
    line = bump_figure(estimated, [0, 1], selected=2).data[-1]
    assert (line.name, line.y) == ("[$x$]", (3, 1))


def test_large_drawings_keep_the_leaders_and_the_selected_node_and_say_what_is_cut():
    network = Network.from_networkx(nx.barabasi_albert_graph(600, 2, seed=0))
    standings = Standings(network, score_nodes(network, ["degree"]))
    scene = shared_scene(standings, selected=599)
    assert {599, *standings.order("degree")[:10]} < {int(dot.id) for dot in scene.dots}
    assert "120 of 600 nodes" in repr(
        multiples_figure([standings], 1, scene, 599).layout.annotations
    )


@pytest.mark.parametrize("kind", KINDS)
def test_every_node_gets_a_sentence_for_every_classical_measure(kind):
    network = random_network(kind, 2, 10, 0.15)
    for options in (Options(), Options(percolated=(1,))):
        for key, scores in score_nodes(network, CLASSICAL, options).items():
            for node, label in enumerate(network.labels):
                sentence = what_drives(network, key, node, scores.values, options)
                assert label in sentence
                assert "nan" not in sentence


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("degree", "2 of the 4 ties"),
        ("closeness", "4 of the 4 other nodes, in 1.75 steps on average and 3 at most"),
        ("betweenness", "3 pairs of nodes, where a node in its place could carry 6"),
        ("percolation", "50%"),
        ("eigenvector", "c (67%) and a (33%)"),
        ("voterank", "round 1 of"),
        ("heatmap", "7, against 8.0"),
    ],
)
def test_the_sentences_hold_the_numbers_of_a_path(key, words):
    path = Network.from_networkx(nx.path_graph("abcde"))
    assert words in what_drives(path, key, 1, score_nodes(path, [key])[key].values, Options())
