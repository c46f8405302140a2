"""Figures for print, judged by the files that they give."""

import io
import itertools
import pickle
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import matplotlib as mpl
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from PIL import Image
from pypdf import PdfReader

import fcaviz
from fcaviz.draw import palette
from fcaviz.draw.network.layout import network_layout
from fcaviz.draw.network.network_scene import network_scene
from fcaviz.draw.paper import fonts
from fcaviz.draw.paper.sheet import Dragged
from fcaviz.gallery import load_sample
from fcaviz.network import Network

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="install poppler-utils")


def svg_of(figure):
    return ElementTree.fromstring(figure.render("svg"))


def svg_words(figure):
    return [text.text for text in svg_of(figure).findall("{*}text")]


def pdf_words(figure):
    """Each word with its box, as poppler reads them, and the size of the page."""
    command = ["pdftotext", "-bbox", "-", "-"]
    read = subprocess.run(command, input=figure.render("pdf"), capture_output=True, check=True)
    page = ElementTree.fromstring(read.stdout).find(".//{*}page")
    sides = ("xMin", "yMin", "xMax", "yMax")
    words = [(word.text, [float(word.get(side)) for side in sides]) for word in page]
    return words, float(page.get("width")), float(page.get("height"))


def crowded(size=300):
    """Its leaders have long names, and sit together in the middle."""
    graph = nx.barabasi_albert_graph(size, 2, seed=1)
    return nx.relabel_nodes(graph, {node: f"Wollstonecraft{node}" for node in graph})


def dot_named(figure, name):
    return next(dot for dot in figure.scenes[0].dots if dot.tooltip.startswith(f"{name}\n"))


@needs_poppler
@pytest.mark.parametrize(
    ("width", "millimetres", "count"),
    [("one-column", 84, 15), ("two-column", 174, 30), ("slide", 338.7, 10)],
)
def test_the_leaders_are_named_legibly_inside_the_page(width, millimetres, count):
    graph = crowded()
    figure = fcaviz.draw_network(
        graph, "betweenness", label=count, width=width, select="Wollstonecraft299"
    )
    words, wide, high = pdf_words(figure)
    scores = nx.betweenness_centrality(graph)
    leaders = sorted(scores, key=scores.get)[-count:]
    assert {*leaders, "Wollstonecraft299"} <= {word for word, _ in words}
    assert wide * 25.4 / 72 == pytest.approx(millimetres, abs=0.1)
    boxes = np.array([box for _, box in words])
    assert (boxes[:, :2] >= 0).all() and (boxes[:, 2:] <= (wide, high)).all()
    for one, other in itertools.combinations(boxes, 2):
        assert (np.minimum(one[2:], other[2:]) - np.maximum(one[:2], other[:2])).min() < 0.5

    page = PdfReader(io.BytesIO(figure.render("pdf"))).pages[0]
    sizes = [float(args[1]) for args, name in page.get_contents().operations if name == b"Tf"]
    assert min(sizes) >= 7
    for font in page["/Resources"]["/Font"].values():
        assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]
    assert not figure.notes


def test_every_name_is_beside_its_node_or_joined_to_it():
    figure = fcaviz.draw_network(crowded(), label=12, width="one-column")
    svg, dots = svg_of(figure), figure.scenes[0].dots
    drawn = [[float(c.get(key)) for key in ("cx", "cy", "r")] for c in svg.findall("{*}circle")]
    drawn = np.array(drawn[: len(dots)])
    lines = [p.get("points") for p in svg.findall("{*}polyline") if p.get("stroke") == "#1A1A1A"]
    leaders = np.array([re.split("[ ,]", line) for line in lines], dtype=float)
    assert len(leaders) > 3
    for dot in sorted(dots, key=lambda dot: -dot.radius)[:3]:  # these are known by their size
        x, y, radius = drawn[-1 - sum(other.radius > dot.radius for other in dots)]
        text = next(t for t in svg.findall("{*}text") if t.text == dot.labels[0].whole)
        own = np.abs(np.hypot(*(leaders[:, :2] - (x, y)).T) - radius) < 0.05
        start, reach = (leaders[own][0, 2:], 2) if own.any() else ((x, y), radius + 2)
        assert abs(float(text.get("x")) - start[0]) < fonts.text_width(text.text) / 2 + reach
        assert abs(float(text.get("y")) - 2.5 - start[1]) < 4.5 + reach


def test_formats_agree_in_size_and_remarks_stay_out_of_them():
    figure = fcaviz.draw_network(crowded(), "voterank", most=60, width="one-column")
    assert "60 of 300 nodes" in figure.caption and "Node size shows VoteRank" in figure.caption
    svg, png = svg_of(figure), Image.open(io.BytesIO(figure.render("png")))
    assert (svg.get("width"), svg.get("font-size")) == ("238.1pt", "7")
    assert svg.get("viewBox").split()[2] == "238.1"
    assert png.width == 992 and round(png.info["dpi"][0]) == 300
    assert all(re.fullmatch(r"Wollstonecraft\d+|VoteRank|[\d.]+", w) for w in svg_words(figure))
    assert pickle.loads(pickle.dumps(figure)).render("pdf") == figure.render("pdf")


def test_names_that_find_no_room_are_reported():
    figure = fcaviz.draw_network(crowded(150), label=149, width="one-column")
    written = {word for word in svg_words(figure) if word.startswith("Woll")}
    assert len(written) + len(figure.sheet.missed) == 150 > len(written)
    assert "no room to name" in figure.notes[0] and "where there is room" in figure.caption


def test_size_colour_shape_and_width_follow_the_data():
    graph = nx.karate_club_graph()
    figure = fcaviz.draw_network(graph, colour="CLUB", label=0)
    radii = np.array([dot_named(figure, node).radius for node in graph])
    assert np.corrcoef(radii**2, [degree for _, degree in graph.degree])[0, 1] > 0.9999
    keys = {key.text: key for key in figure.scenes[0].legend if key.heading != "Weight"}
    assert (keys["1"].size, keys["17"].size) == (radii.min(), radii.max())
    assert all(dot_named(figure, n).colour == keys[c].colour for n, c in graph.nodes(data="club"))
    assert {"Degree", "club", "Mr. Hi", "Officer", "Weight", "7"} < set(svg_words(figure))
    assert "33" not in svg_words(figure)

    women = fcaviz.draw_network(load_sample("southern-women").threshold(1), "biface", label=1)
    assert [dot.shape for dot in women.scenes[0].dots] == ["circle"] * 18 + ["square"] * 14
    needed = [dot.labels[0].whole for dot in women.scenes[0].dots if dot.labels[0].needed]
    assert needed == ["Theresa Anderson", "E8"]
    assert women.caption.startswith(load_sample("southern-women").threshold(1).caption)


@pytest.mark.parametrize("method", ["community", "louvain"])
def test_communities_get_a_colour_each(method):
    figure = fcaviz.draw_network(nx.ring_of_cliques(4, 5), color=method)
    colours = np.array([dot_named(figure, node).colour for node in range(20)]).reshape(4, 5)
    assert (colours == colours[:, :1]).all() and set(colours[:, 0]) == set(palette.CATEGORIES[:4])


def test_greyscale_has_no_hue_and_keeps_the_groups_apart():
    graph = nx.cycle_graph(18)
    nx.set_node_attributes(graph, {node: "abcdef"[node % 6] for node in graph}, "kind")
    figure = fcaviz.draw_network(graph, colour="kind", greyscale=True, select=0, width="one-column")
    assert len({(dot.colour, dot.shape) for dot in figure.scenes[0].dots}) == 6
    lattice = fcaviz.draw_lattice(load_sample("covid"), greyscale=True, width="one-column")
    for one in (figure, lattice):
        pixels = np.asarray(Image.open(io.BytesIO(one.render("png"))).convert("RGB"))
        assert not np.ptp(pixels, axis=2).any()


def test_several_measures_give_named_panels():
    figure = fcaviz.draw_network(nx.florentine_families_graph(), "degree,betweenness,closeness")
    words = svg_words(figure)
    assert {"Degree", "Betweenness", "Closeness"} < set(words) and words.count("Medici") == 3


def test_components_are_packed_apart_and_fill_the_box():
    parts = [nx.random_labeled_tree(size, seed=size) for size in [150, 30, *range(1, 9)]]
    graph = nx.disjoint_union_all([*parts, *[nx.path_graph(3)] * 60])
    places = network_layout(len(graph), np.array(graph.edges), 1.0)
    own = [places[list(nodes)] for nodes in nx.connected_components(graph)]
    for one, other in itertools.combinations(own, 2):
        assert ((one.max(axis=0) < other.min(axis=0)) | (other.max(axis=0) < one.min(axis=0))).any()
    assert np.ptp(places, axis=0).min() > 0.6 and np.ptp(own[0], axis=0).prod() > 0.25


@pytest.mark.parametrize("size", [30, 700])
def test_dragged_positions_are_kept(size):
    network = Network.from_networkx(crowded(size))
    page = network_scene(network)
    moved = Dragged({page.frame: {page.dots[0].id: [1.5, -0.5]}})
    figure = fcaviz.draw_network(network, positions=moved)
    page.move(moved[page.frame])
    assert [(d.x, d.y) for d in figure.scenes[0].dots] == [(d.x, d.y) for d in page.dots]
    circles = svg_of(figure).findall("{*}circle")[: len(page.dots)]
    rightmost = max(circles, key=lambda circle: float(circle.get("cx")))
    assert rightmost is min(circles, key=lambda circle: float(circle.get("cy")))


def test_positions_of_networkx_have_y_upwards():
    figure = fcaviz.draw_network(nx.path_graph(3), positions={0: (0, 0), 1: (2, 1), 2: (4, 0)})
    assert [(dot.x, dot.y) for dot in figure.scenes[0].dots] == [(0, 0.25), (0.5, 0), (1, 0.25)]


def test_names_stay_text_whatever_matplotlib_is_set_to():
    names = ["$x^2$", r"\frac{", "<b>&amp;", "Łódź", "Ελλάδα", "Москва", "a\x07b"]
    figure = fcaviz.draw_network(nx.path_graph(names))
    with mpl.rc_context({"text.usetex": True, "savefig.bbox": "tight"}):
        with ThreadPoolExecutor(3) as pool:
            [pdf] = set(pool.map(figure.render, ["pdf"] * 3))
        assert mpl.rcParams["text.usetex"]
    text = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert all(name in text and name in svg_words(figure) for name in names[:-1])
    assert not figure.notes and "pdfLaTeX has no font for" in figure.font_note("tex")


def test_a_lacking_font_is_named(monkeypatch, tmp_path):
    monkeypatch.setattr(fonts, "_other_families", tuple)
    monkeypatch.setattr(fonts, "family_of", fonts.family_of.__wrapped__)
    figure = fcaviz.draw_network(nx.path_graph(["北京", "दिल्ली", "Oslo"]))
    assert "Noto Sans Devanagari and Noto Sans CJK" in figure.notes[0]
    assert "北京" in svg_words(figure) and not figure.font_note("svg")
    with pytest.warns(UserWarning, match="Noto Sans CJK"):
        figure.save(tmp_path / "cities.png")


@pytest.mark.parametrize(
    "graph",
    [nx.empty_graph(1), nx.empty_graph(4), nx.DiGraph([(0, 1)]), nx.path_graph(["x" * 300, " "])],
)
def test_odd_networks_give_figures(graph):
    for figure in (fcaviz.draw_network(graph), fcaviz.draw_lattice(graph)):
        assert "nan" not in figure.render("svg").decode() and not figure.sheet.missed


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"size": "fame"}, "no measure or numeric attribute 'fame'"),
        ({"size": "birank"}, "needs a two-mode network"),
        ({"colour": "age"}, "no attribute 'age' to colour by: choose from club, community"),
        ({"label": -1}, "whole number from 0 up"),
        ({"width": "A4"}, "one-column"),
        ({"select": "Zed"}, "Zed"),
        ({"positions": {0: (0, 0)}}, "no \\(x, y\\) for the node '1'"),
    ],
)
def test_a_wrong_choice_gets_a_sentence(options, cause):
    with pytest.raises(fcaviz.InputError, match=cause):
        fcaviz.draw_network(nx.karate_club_graph(), **options)


def test_an_attribute_with_gaps_sizes_and_colours():
    table = pd.DataFrame({"born": [1624, None, 1644], "role": ["a", None, "b"]})
    network = Network.build("undirected", "xyz", [(0, 1), (1, 2)], attributes=table)
    figure = fcaviz.draw_network(network, "born", "role")
    assert {"1624", "1644", "unknown"} < set(svg_words(figure))
    assert "or no value" in figure.caption


def test_the_caption_counts_the_equals_that_are_not_named():
    star = nx.star_graph(9)
    assert "but not 8 more whose value equals" in fcaviz.draw_network(star, label=2).caption
    assert (
        "as are any with an equal value" in fcaviz.draw_network(nx.path_graph(5), label=2).caption
    )
    assert "equal" not in fcaviz.draw_network(star, label=1).caption


def test_a_group_takes_the_colour_that_it_is_given():
    karate = load_sample("karate")
    figure = fcaviz.draw_network(karate, colour="club", group_colours={"Officer": "red"})
    red = {dot.id for dot in figure.scenes[0].dots if dot.colour == "#FF0000"}
    assert red == {str(n) for n in np.flatnonzero(karate.attributes["club"] == "Officer")}
    assert {key.text: key.colour for key in figure.scenes[0].legend}["Officer"] == "#FF0000"
    for by, given in [
        ("club", {"Oficer": "red"}),
        ("club", {"Officer": "<b>"}),
        (None, {1: "red"}),
    ]:
        with pytest.raises(fcaviz.InputError):
            fcaviz.draw_network(karate, colour=by, group_colours=given)


@pytest.mark.parametrize(
    ("size", "options", "said"),
    [
        ("attributed_wfca", {"cuts": {"age": [3]}}, "“age” was cut at 3"),
        ("percolation", {"percolated": ["0", "33"]}, "The percolated nodes were 0 and 33."),
        ("wfca", {"exact": False, "seed": 5}, "Estimates are from seed 5."),
    ],
)
def test_the_caption_names_the_options_that_change_the_sizes(size, options, said):
    graph = nx.gnp_random_graph(40, 0.8, seed=0)
    nx.set_node_attributes(graph, {node: node % 9 for node in graph}, "age")
    assert said in fcaviz.draw_network(graph, size, label=0, most=9, **options).caption
    assert said not in fcaviz.draw_network(graph, "degree", label=0, most=9, **options).caption


def test_the_caption_of_a_lattice_of_attributes_has_its_size_and_cuts():
    graph = nx.path_graph(6)
    nx.set_node_attributes(graph, {node: node for node in graph}, "age")
    caption = fcaviz.draw_lattice(graph, context="attributes", cuts={"age": [3]}).caption
    assert "node attributes of Network: 6 nodes × 2 traits; “age” was cut at 3" in caption
    assert "attributes of" not in fcaviz.draw_lattice(graph).caption
