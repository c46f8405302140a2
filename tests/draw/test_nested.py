import concepts
import numpy as np
import pytest

import fcaviz
from fcaviz.cli import main
from fcaviz.draw.hasse.nested_scene import nested_scene
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice.nesting import nested
from fcaviz.gallery import load_sample
from tests.lattice.drawings import grid, random_context
from tests.support import SAMPLE_DATA


def lattice_size(context, columns):
    table = context.rows.toarray()[:, list(columns)].tolist()
    return len(concepts.Context(context.objects, context.attribute_names(columns), table).lattice)


@pytest.mark.parametrize(("seed", "outer"), [(1, [0]), (2, [1, 3]), (3, [0, 2, 4]), (4, [])])
def test_the_filled_dots_are_the_concepts_and_the_labels_spell_them_out(seed, outer):
    context = random_context(seed)
    nesting = nested(context, outer)
    scene = nested_scene(context, nesting)
    rings, inside = (lattice_size(context, part.attributes) for part in nesting[1:3])
    drawn = [dot for dot in scene.dots if dot.radius]
    assert (len(scene.rings), len(drawn)) == (rings, rings * inside)
    assert sum(not dot.vacant for dot in drawn) == lattice_size(context, range(context.shape[1]))

    assert sum(link.opacity > 0 for link in scene.links) == rings * len(
        nesting.inner.diagram.covers
    )

    outlines = np.array(scene.rings)
    centres, radii = outlines.mean(axis=1), np.ptp(outlines[0], axis=0) / 2
    for concept, (ring, spot), dot in zip(
        nesting.diagram.concepts, nesting.pairs, scene.dots, strict=False
    ):
        within = np.hypot(*(((dot.x, dot.y) - centres) / radii).T) < 1
        assert np.flatnonzero(within).tolist() == [ring]
        names = [
            name
            for part, at in ((nesting.outer, ring), (nesting.inner, spot))
            for name in part.context.attribute_names(part.diagram.concepts[at].intent)
        ]
        assert sorted(names) == sorted(context.attribute_names(concept.intent))
    assert all(scene.dots[link.source].y > scene.dots[link.target].y for link in scene.links)


def test_southern_women_is_readable_whole():
    network = load_sample("southern-women")
    figure = fcaviz.draw_lattice(network, view="nested")
    assert "Nested" in figure.caption and "65 concepts" in figure.caption
    assert "E7 and E8" in figure.caption and not figure.notes
    written = " ".join(text.text for text in figure.sheet.texts).replace(",", "").split()
    assert set(" ".join(network.names).split()) <= set(written)
    scene, context = figure.scenes[0], context_of(network)
    chosen = nested(context).diagram.concepts[[d.id for d in scene.dots].index(scene.pointer)]
    lattice = fcaviz.build_lattice(network)
    at = lattice.index(chosen)
    assert sum(bool(link.label) for link in scene.links) == len(
        lattice.upper(at) + lattice.lower(at)
    )


def test_the_command_nests_as_python_does(tmp_path):
    file, out = str(SAMPLE_DATA / "airlines.csv"), tmp_path / "a.svg"
    assert main(["draw", file, "--lattice", "--nest", "USA,Europe", "-o", str(out)]) == 0
    assert out.read_bytes() == fcaviz.draw_lattice(file, nest=["Europe", "USA"]).render("svg")


@pytest.mark.parametrize(
    ("sides", "options", "cause"),
    [
        ((2, 2), {"nest": "m9"}, "no attribute 'm9'"),
        ((2, 2), {"nest": "m0,m1"}, "left for the inside"),
        ((2, 2), {"nest": "m0", "view": "aoc"}, "shows the whole lattice"),
        ((2,), {"view": "nested"}, "at least two attributes"),
        ([2] * 9, {"nest": "m0"}, "2 rings of 256 dots"),
        ([2] * 10, {"view": "nested"}, "over 1,000 concepts"),
    ],
)
def test_what_cannot_be_nested_gets_a_sentence(sides, options, cause):
    with pytest.raises(fcaviz.InputError, match=cause):
        fcaviz.draw_lattice(grid(*sides), [], **options)
