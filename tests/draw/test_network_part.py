"""What is drawn of a large network, and how weights and fixed places show."""

import networkx as nx
import numpy as np
import pytest

from benchmarks.inputs import bibliography
from fcaviz import Network
from fcaviz.analysis.bipatterns import ha_core
from fcaviz.analysis.spreading.outbreak import one_outbreak
from fcaviz.analysis.spreading.sir import Model
from fcaviz.draw import palette
from fcaviz.draw.network import network_scene as network_links
from fcaviz.draw.network.network_scene import Style, network_scene, node_places
from fcaviz.draw.network.overlays import core_scene, outbreak_scene
from fcaviz.draw.paper.figure import make_figure
from fcaviz.network import Records

PAPERS = bibliography(10_000)


def drawn(scene):
    graph = nx.empty_graph(int(dot.id) for dot in scene.dots)
    graph.add_edges_from(
        (int(scene.dots[k.source].id), int(scene.dots[k.target].id)) for k in scene.links
    )
    return graph


def test_a_hub_is_not_drawn_as_a_star():
    hub = int(np.diff(PAPERS.symmetric.indptr).argmax())
    for selected, words in (
        (None, "the best-connected part"),
        (hub, f"around {PAPERS.names[hub]}"),
    ):
        scene = network_scene(PAPERS, selected=selected, most=100)
        graph = drawn(scene)
        assert nx.is_connected(graph) and hub in graph and words in scene.note
        assert len(nx.k_core(graph, 2)) > 60


def test_marked_nodes_that_lie_apart_are_joined():
    grid = Network.from_networkx(nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30)))
    graph = drawn(network_scene(grid, Style(focus=[0, 29, 899]), most=100))
    assert {0, 29, 899} <= set(graph) and nx.is_connected(graph) and len(graph) <= 100


def test_a_whole_mode_that_is_marked_is_not_drawn_as_loose_dots():
    graph = drawn(network_scene(PAPERS, Style(focus=PAPERS.mode_ranges[0]), most=50))
    assert nx.number_connected_components(graph) <= 2 and len(graph) == 50


@pytest.mark.parametrize("by_role", [False, True])
def test_a_large_core_is_drawn_as_a_connected_part_of_it(by_role):
    senders, receivers = (side.tolist() for side in ha_core(PAPERS, (2, 2)))
    outsider = next(node for node in range(len(PAPERS)) if node not in senders)
    scene = core_scene(PAPERS, senders, receivers, outsider, by_role, most=100)
    graph = drawn(scene)
    assert nx.is_connected(graph) and set(graph) <= {*senders, *receivers}
    assert "part of the core" in scene.note


def test_every_step_of_a_large_outbreak_is_drawn():
    hub = int(np.diff(PAPERS.symmetric.indptr).argmax())
    outbreak = one_outbreak(PAPERS, [hub], 0.9, Model(steps=6))
    graph = drawn(outbreak_scene(PAPERS, outbreak, 6))
    assert set(outbreak.infected[list(graph)]) == set(range(7)) and nx.is_connected(graph)


def test_thinning_the_ties_leaves_no_node_loose(monkeypatch):
    monkeypatch.setattr(network_links, "MOST_LINKS", 70)
    scene = network_scene(Network.from_networkx(nx.barbell_graph(20, 10)))
    assert len(scene.links) == 70 and nx.is_connected(drawn(scene)) and "70 of 391" in scene.note


def test_weight_is_width_and_a_negative_tie_is_dashed():
    ties = Records(np.array([(0, 1), (1, 2), (2, 3)]), np.array([1.0, -4, 9]))
    network = Network.build("undirected", "abcd", ties, title="Likes")
    scene = network_scene(network)
    weak, negative, strong = sorted(scene.links, key=lambda link: link.source)
    assert weak.width < negative.width < strong.width and negative.colour != palette.BICLIQUE
    assert [link.dashed for link in (weak, negative, strong)] == [False, True, False]
    assert "1 of the 3 records is negative" in scene.caption
    assert "Likes (positive ties)" in network_scene(network.keep_sign()).caption


def test_fixed_places_hold_still_on_paper():
    ties = Records(np.array([(n, n + 1) for n in range(5)]), np.arange(1.0, 6))
    whole = Network.build("undirected", "abcdef", ties)
    places = node_places(whole)
    scenes = [network_scene(network, places=places) for network in (whole, whole.threshold(4))]
    before, after = (
        [mark.points for mark in make_figure([scene], [], "slide").sheet.outlines if mark.radius]
        for scene in scenes
    )
    assert len(after) == 3 and set(after) < set(before) and scenes[0].frame == scenes[1].frame
