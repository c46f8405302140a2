"""The Hasse diagram for print, and `fcaviz draw`."""

import numpy as np
import pytest

import fcaviz
from fcaviz.cli import main
from fcaviz.draw.hasse.hasse_scene import face_wordings, hasse_scene
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice import parts
from fcaviz.gallery import load_sample
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.draw.test_figures import svg_of, svg_words
from tests.support import ROOT, SHARED, from_table, needs_shared

AIRLINES = str(ROOT / "sample_data" / "airlines.csv")


def test_the_airlines_lattice_has_its_arrow_faces_and_generators():
    network = load_sample("airlines")
    figure = fcaviz.draw_lattice(network, "Caribbean", width="one-column")
    words = svg_words(figure)
    assert set(network.names) < set(words)
    assert [words.count(face) for face in ("Caribbean", "Mexicana", "ThaiAirways")] == [2, 2, 2]
    assert {"{Caribbean}", "{Mexicana, ThaiAirways}"} < set(words)
    heads = [p for p in svg_of(figure).findall("{*}polygon") if p.get("fill") == "#E02B2B"]
    assert len(heads) == 2  # at the concept, and in the key
    assert b"#E02B2B" not in fcaviz.draw_lattice(network, []).render("svg")


def test_faces_that_do_not_fit_go_into_the_key():
    names = [f"Representative {letter * 9}" for letter in "ABCDEFG"]
    network = from_table(~np.eye(7, dtype=bool), names, list("1234567"))
    figure = fcaviz.draw_lattice(network, names, view="neighbourhood", width="one-column")
    listed = [word[4:] for word in svg_words(figure) if word.startswith("(")]
    assert sorted(listed) == names and set("abcdefg") < set(svg_words(figure))


@pytest.mark.parametrize("seed", range(6))
def test_large_faces_are_told_apart_by_what_is_true_of_them(seed):
    context = context_of(from_table(np.random.default_rng(seed).random((40, 12)) < 0.2 + seed / 9))
    diagram = parts.neighbourhood(context, context.top, 13)
    kept = [concept.extent for concept in diagram.concepts[1:]]
    wordings = face_wordings(context.top.extent, kept, context.objects)
    for length in (0, -1):
        assert len({tuple(ways[length]) for ways in wordings}) == len(kept)
    for ways, extent in zip(wordings, kept, strict=True):
        text, stay = " ".join(ways[0]), set(context.object_names(extent))
        told = stay if text.startswith("all but") else set(context.objects) - stay
        listed, _, more = (
            text.removeprefix("all but").removesuffix("more").replace(",", "").partition("+")
        )
        assert set(listed.split()) <= told and len(listed.split()) + int(more or 0) == len(told)


def test_the_command_writes_what_python_does_and_prints_the_caption(tmp_path, capsys):
    flags = ["--size", "biface", "--color", "louvain", "--label", "3", "--width", "one-column"]
    assert main(["draw", AIRLINES, "-o", str(tmp_path / "a.SVG"), *flags]) == 0
    figure = fcaviz.draw_network(AIRLINES, "biface", "louvain", 3, width="one-column")
    assert (tmp_path / "a.SVG").read_bytes() == figure.render("svg")
    assert capsys.readouterr().out == figure.caption + "\n"


def test_the_command_takes_the_selection_and_positions_of_a_workspace(tmp_path):
    network = load_sample("covid")
    context = context_of(network)
    concept = context.concept_of_objects([0, 1])
    scene = hasse_scene(context, parts.whole(context, 80), concept)
    positions = {scene.frame: {scene.pointer: [-3, 0.5]}}
    saved = tmp_path / "saved.fcaviz.json"
    saved.write_text(dump_workspace(Workspace(network, extent=concept.extent, positions=positions)))
    assert main(["draw", str(saved), "--lattice", "-o", str(tmp_path / "a.html")]) == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert f'"pointer": "{scene.pointer}"' in page and '"x": -3' in page


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["-o", "a.jpg"], "can be .svg, .pdf, .png, .tex or .html, not '.jpg'"),
        (["-o", "nowhere/a.pdf"], "folder that exists"),
        (["-o", "a.pdf", "--lattice", "--select", "Varig", "--select", "USA"], "not both"),
        (["-o", "a.pdf", "--lattice", "--view", "whole", "--most", "5"], "over 5 concepts"),
    ],
)
def test_the_command_refuses_in_a_sentence(flags, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["draw", AIRLINES, *flags]) == 2
    assert cause in capsys.readouterr().err and not list(tmp_path.iterdir())


@needs_shared
def test_a_long_name_is_whole_at_its_dot_and_as_a_face():
    network = fcaviz.read_network(SHARED / "studies/livingbeings_en.cxt")
    figure = fcaviz.draw_lattice(network, ["Reed", "Bean"], width="one-column")
    svg = figure.render("svg").decode()
    assert "…" not in svg
    assert " ".join(svg_words(figure)).count("needs chlorophyll to produce food") >= 2


@pytest.mark.parametrize(
    "names",
    [
        [f"Antriebswirkung {a} {b}" for a in ("beladen", "unbeladen") for b in ("gut", "sehr gut")],
        [f"International Convention on the Law of the Sea and of Lakes, part {n}" for n in "1234"],
        [f"https://example.org/a/very/long/path/item{n}" for n in (1, 2, 11, 12)],
    ],
)
def test_long_names_that_begin_alike_are_told_apart(names):
    table = np.kron(np.eye(2), np.ones((1, 2)))
    figure = fcaviz.draw_lattice(from_table(table, ["g", "h"], names), "g")
    scene = figure.scenes[0]
    above = [label for dot in scene.dots for label in dot.labels if label.side == "above"]
    assert len({line for label in above for line in label.lines}) == 4
    generators = next(key.text for key in scene.legend if key.heading == "Intent generators")
    assert len(set(generators.strip("{}").split("}, {"))) == 2


def test_a_letter_for_a_face_is_no_name_and_the_caption_fits_the_key():
    table = 1 - np.eye(7)
    network = from_table(table, list("1234567"), list("abcdefg"))
    figure = fcaviz.draw_lattice(network, list("123"), view="whole", width="one-column")
    assert {link.label.lines[0] for link in figure.scenes[0].links if link.label} == set("ABCDEFG")
    for name in ("E3", "E5", "E7", "E12"):
        figure = fcaviz.draw_lattice(load_sample("southern-women"), name)
        written = " ".join(text.text for text in figure.sheet.texts)
        assert ("what it lacks" in figure.caption) == ("all but" in written)
