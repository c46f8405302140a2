import itertools

import numpy as np
import pytest

import fcaviz
from fcaviz.draw import palette
from fcaviz.draw.hasse import marks
from fcaviz.draw.hasse.dot_labels import dot_labels
from fcaviz.draw.hasse.hasse_scene import hasse_scene
from fcaviz.draw.paper.figure import make_figure
from fcaviz.fca.contexts import context_of
from fcaviz.fca.covers import join, meet
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import reduced_labels
from fcaviz.gallery import load_sample
from tests.support import from_table, random_network

CANVAS = np.array([570, 546])  # pixels that a laptop gives the diagram


def whole(sample):
    context = context_of(load_sample(sample))
    return context, parts.whole(context, 400)


def crossings(places, covers):
    def side(edge, node):
        (a, b), (c, d) = places[edge[1]] - places[edge[0]], places[node] - places[edge[0]]
        return a * d - b * c

    return sum(
        len({*e, *f}) == 4 and side(e, f[0]) * side(e, f[1]) < 0 > side(f, e[0]) * side(f, e[1])
        for e, f in itertools.combinations(covers, 2)
    )


@pytest.mark.parametrize(("sample", "most_crossings"), [("airlines", 11), ("southern-women", 220)])
def test_classic_lattices_are_drawn_cleanly(sample, most_crossings):
    context, diagram = whole(sample)
    scene = hasse_scene(context, diagram)
    places = np.array([(dot.x, dot.y) for dot in scene.dots]) * CANVAS
    assert crossings(places, diagram.covers) <= most_crossings
    for lower, upper in diagram.covers:
        start, along = places[lower], places[upper] - places[lower]
        nearest = start + np.clip((places - start) @ along / (along @ along), 0, 1)[:, None] * along
        distances = np.delete(np.hypot(*(nearest - places).T), [lower, upper])
        assert distances.min() > scene.dots[0].radius + 1
    written = " ".join(text.text for text in make_figure([scene], [], "one-column").sheet.texts)
    words = " ".join([*context.objects, *context.attributes]).split()
    assert set(words) <= set(written.replace(",", "").split())


@pytest.mark.parametrize("seed", range(6))
def test_reduced_labels_spell_out_every_concept_in_any_view(seed):
    context = context_of(random_network("two-mode", seed, density=0.5))
    for diagram in (
        parts.whole(context, 400),
        parts.iceberg(context, 7),
        parts.aoc_poset(context, 9),
    ):
        labels = list(zip(diagram.concepts, reduced_labels(diagram), strict=True))
        for extent, intent in diagram.concepts:
            below = {g for c, own in labels if set(c.extent) <= set(extent) for g in own.extent}
            above = {m for c, own in labels if set(c.extent) >= set(extent) for m in own.intent}
            assert (below, above) == (set(extent), set(intent))


def test_the_red_arrow_biclique_carries_its_faces():
    context, diagram = whole("airlines")
    selected = context.concept_of_attributes([context.attributes.index("Caribbean")])
    scene = hasse_scene(context, diagram, selected)
    faces = {(link.colour, *link.label.lines) for link in scene.links if link.label}
    assert faces == {
        (palette.MODE_2, "Caribbean"),
        (palette.MODE_1, "Mexicana"),
        (palette.MODE_1, "ThaiAirways"),
    }
    assert [dot.id for dot in scene.dots if dot.colour == palette.BICLIQUE] == [scene.pointer]
    other = hasse_scene(context, diagram, context.top, "counts")
    assert [(d.x, d.y) for d in other.dots] == [(d.x, d.y) for d in scene.dots]
    assert other.frame == scene.frame


def test_highlights_on_the_lattice_of_all_subsets():
    context = context_of(from_table(~np.eye(3, dtype=bool)))
    concepts = parts.whole(context, 8).concepts
    first, second = (context.concept_of_objects([g]) for g in (0, 1))

    def lit(found):
        return {concepts[i].extent for i in found.lit}

    assert lit(marks.filter_and_ideal(concepts, first)) == {(), (0,), (0, 1), (0, 2), (0, 1, 2)}
    both = meet(context, first, second), join(context, first, second)
    assert lit(marks.meet_and_join(concepts, second, *both)) == {(), (0,), (1,), (0, 1)}
    assert lit(marks.holding(context, concepts, 3, "m0")) == {(), (1,), (2,), (1, 2)}


def test_cliques_and_face_bridges_are_marked():
    context, diagram = whole("covid")
    shapes = list(marks.with_roles(marks.Marks(), context, diagram.concepts).shapes.values())
    assert shapes.count("triangle") == 4
    assert shapes.count("diamond") == 4
    assert shapes.count("square") == 1  # the tie to node 13, which counts as neither


@pytest.mark.parametrize("seed", range(4))
def test_the_lit_concepts_are_those_that_biface_counts(seed):
    network = random_network("two-mode", seed, density=0.45)
    context = context_of(network)
    concepts, degrees = parts.whole(context, 400).concepts, np.bincount(network.edges.ravel())
    scores = fcaviz.rank_nodes(network, "biface").set_index("node")["biface"]
    for node in np.flatnonzero(degrees > 1).tolist():
        colours = marks.holding(context, concepts, node, "it").colours
        counted = list(colours.values()).count(palette.SELECTED_NODE)
        assert counted / sum(map(all, concepts)) + 1 == pytest.approx(scores[network.names[node]])


@pytest.mark.parametrize("sample", ["airlines", "southern-women", "covid"])
def test_full_labels_and_their_key_name_every_member(sample):
    context, diagram = whole(sample)
    labels, keys = dot_labels(context, diagram, "full")
    meanings = dict(key.text.split(" ", 1) for key in keys)

    def spelled(word):
        first, _, last = word.partition("–")
        if not last:
            return [word]
        if first.isalpha():
            return map(chr, range(ord(first), ord(last) + 1))
        stem = first.rstrip("0123456789")
        return (f"{stem}{n}" for n in range(int(first[len(stem) :]), int(last[len(stem) :]) + 1))

    for (extent, intent), own in zip(diagram.concepts, labels, strict=True):
        words = " ".join(line for label in own for line in label.lines).replace(",", "").split()
        read = [meanings.get(code, code) for word in words for code in spelled(word)]
        assert read == context.attribute_names(intent) + context.object_names(extent)


def test_no_key_names_a_colour_that_cannot_be_seen():
    network = load_sample("airlines")
    context = context_of(network)
    concepts = parts.whole(context, 80).concepts
    held = marks.holding(context, concepts, 0, "x")
    values = [(len(concept.extent),) * 2 for concept in concepts]
    assert marks.with_values(held, "extent", values, False).legend[:2] == held.legend
    assert not any(
        key in held.legend for key in marks.with_values(held, "extent", values, True).legend
    )
    grey = fcaviz.draw_lattice(network, [], node="Varig", greyscale=True).scenes[0].legend
    assert [key.text[:6] for key in grey if "Varig" in key.text] == ["counts"]
