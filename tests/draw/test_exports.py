import re
import shutil
import subprocess
from html import unescape
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

from fcaviz.draw import palette
from fcaviz.draw.crosstable import block_order, table_html
from fcaviz.draw.hasse.hasse_scene import hasse_scene
from fcaviz.draw.network.network_scene import biclique_style, network_scene
from fcaviz.draw.paper.figure import make_figure, scene_figure
from fcaviz.draw.paper.svg import scene_svg
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice import parts
from fcaviz.gallery import load_sample
from fcaviz.network import Network
from tests.support import from_table, random_network

NAMES = ["<b>x</b>", "</script>", "$x$ & a_b%", "Zoë \\ {#}", "北京 ~^", "![x](y)"]


@pytest.fixture
def odd_scene():
    context = context_of(from_table(~np.eye(3, dtype=bool), NAMES[:3], NAMES[3:]))
    return hasse_scene(context, parts.whole(context, 8), context.concept_of_objects([0]))


def test_svg_keeps_names_as_text(odd_scene):
    texts = ElementTree.fromstring(scene_svg(odd_scene)).findall("{*}text")
    assert set(NAMES) <= {text.text for text in texts}


def test_html_holds_names_only_as_data(odd_scene):
    page = make_figure([odd_scene], NAMES).render("html").decode()
    assert page.count("</script>") == 2
    assert "<b>x</b>" not in page
    assert not re.search(r"<(script|link)[^>]*(src|href)=", page)


def has_tex():
    found = shutil.which("pdflatex") and subprocess.getoutput("kpsewhich tikz.sty lmodern.sty")
    return bool(found) and found.count(".sty") == 2


@pytest.mark.skipif(not has_tex(), reason="no LaTeX: install texlive-pictures and lmodern")
def test_tikz_compiles_to_one_page(odd_scene, tmp_path):
    (tmp_path / "figure.tex").write_bytes(make_figure([odd_scene], []).render("tex"))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figure.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert "Output written on figure.pdf (1 page" in log.stdout, log.stdout[-800:]


@pytest.mark.parametrize("kind", ["two-mode", "undirected", "directed"])
def test_exactly_the_ties_of_the_biclique_are_red(kind):
    network = random_network(kind, 1, density=0.5)
    context = context_of(network, "adjacency")
    for concept in parts.whole(context, 400).concepts:
        scene = network_scene(network, biclique_style(network, context, concept))
        red = [link for link in scene.links if link.colour == palette.BICLIQUE]
        assert len(red) == len(concept.extent) * len(concept.intent)


def test_a_large_network_is_cut_down_around_the_selection_and_says_so():
    network = Network.from_networkx(nx.path_graph(2000))
    scene = network_scene(network, selected=1000, most=21)
    assert [int(dot.id) for dot in scene.dots] == list(range(990, 1011))
    assert scene.note == "Showing the part around 1000: 21 of 2,000 nodes."
    assert "Showing" not in scene_svg(scene)
    assert scene.note in scene_figure(scene, None, "slide", False).caption


@pytest.mark.parametrize(
    "graph",
    [nx.empty_graph(1), nx.empty_graph(5), nx.path_graph(2), nx.star_graph(60), nx.path_graph(40)],
)
def test_odd_networks_get_distinct_places(graph):
    places = {(dot.x, dot.y) for dot in network_scene(Network.from_networkx(graph)).dots}
    assert len(places) == len(graph)
    assert all(0 <= value <= 1 for place in places for value in place)


def test_the_cross_table_shows_the_concept_as_one_block():
    context = context_of(load_sample("airlines"))
    concept = context.concept_of_attributes([context.attributes.index("Caribbean")])
    rows = re.findall(
        r"<tr>(.*?)</tr>", table_html(context, concept, *block_order(context, concept))
    )
    red = [[cell == "x in" for cell in re.findall(r'<td(?: class="(.*?)")?>', row)] for row in rows]
    assert np.argwhere(red[1:14]).tolist() == [[g, m] for g in range(4) for m in range(3)]


def test_the_cross_table_escapes_names():
    html = table_html(context_of(from_table(np.eye(3), NAMES[:3], NAMES[3:])))
    assert set(NAMES) <= set(map(unescape, re.findall(r"<span>([^<]*)</span>", html)))
