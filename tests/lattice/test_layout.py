import numpy as np
import pytest
from scipy.spatial import ConvexHull

import fcaviz
from fcaviz.draw.hasse.hasse_scene import hasse_scene, placed
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.carrying import places_around, remaining
from fcaviz.fca.lattice.layout import layout_of, order_of
from fcaviz.fca.lattice.legibility import CROSSING, Judge
from fcaviz.gallery import load_sample
from fcaviz.network import edit
from fcaviz.workspace.file import dump_workspace, load_workspace
from fcaviz.workspace.workspace import Workspace
from tests.lattice.drawings import faults, grid, random_context
from tests.pages import components, drawn, opened
from tests.support import from_table, random_network


def laid_out(context, kind=None):
    diagram = parts.whole(context, 400)
    return diagram, layout_of(order_of(context, diagram), kind).places


def keeps_the_order(places, covers):
    apart = len(np.unique(places.round(3), axis=0)) == len(places)
    return apart and all(places[lower, 1] > places[upper, 1] for lower, upper in covers)


def as_set(places):
    return set(map(tuple, (places + 1e-9).round(6).tolist()))


@pytest.mark.parametrize(
    ("sides", "crossings"), [((2, 2, 2), 2), ((2, 2, 2, 2), 20), ((3, 4), 0), ((3, 3, 3), 24)]
)
def test_cubes_and_grids_have_one_direction_for_each_side(sides, crossings):
    diagram, places = laid_out(context_of(grid(*sides)))
    assert faults(places, diagram.covers) == (crossings, len(sides), 0)
    if len(set(sides)) == 1:
        assert as_set(places) == as_set(places * (-1, 1) + (1, 0))


def test_the_pentagon_has_five_corners_and_twins_stand_in_turn():
    _, places = laid_out(context_of(from_table([[1, 1, 0], [1, 0, 0], [0, 0, 1]])))
    assert len(ConvexHull(places).vertices) == 5
    _, places = laid_out(context_of(from_table(np.eye(6))))
    assert (np.diff(places[1:-1, 0]) > 0).all()


@pytest.mark.usefixtures("patient")
def test_the_page_keeps_its_dots_over_an_edit_and_in_a_saved_workspace():
    def places(app):
        dots = components(app)["hasse"]["scene"]["dots"]
        return {dot["id"]: (dot["x"], dot["y"]) for dot in dots}

    network = load_sample("airlines")
    workspace = Workspace(network)
    app = opened("lattice", workspace)
    before = places(app)
    assert set(before.values()) == set(map(tuple, fcaviz.build_lattice(network).layout().tolist()))
    ends = map(network.index, ("Mexicana", "Europe"))
    workspace.move_to(edit.with_tie(network, *ends, present=True, both=False))
    after = places(drawn(app))
    assert after != before and len(before.keys() & after.keys()) > 12
    moves = sorted(np.abs(np.subtract(before[d], after[d])).max() for d in before.keys() & after)
    assert moves[-2] < 1e-3 and moves[-1] < 0.03  # one sinks below its new cover
    assert places(opened("lattice", load_workspace(dump_workspace(workspace)))) == after
    workspace.move_to(network)
    assert places(drawn(app)) == before


def test_a_symmetric_context_is_drawn_with_its_cliques_on_the_middle_row():
    diagram, places = laid_out(context_of(load_sample("covid")))
    assert as_set(places) == as_set(places * (1, -1) + (0, 1))
    assert {y for (a, b), y in zip(diagram.concepts, places[:, 1], strict=True) if a == b} == {0.5}


@pytest.mark.parametrize("seed", range(100, 106))
def test_each_attribute_and_object_has_one_vector(seed):
    context = random_context(seed)
    diagram, places = laid_out(context)
    rows, columns = map(range, context.shape)
    sums = [[1, *(g in a for g in rows), *(m in b for m in columns)] for a, b in diagram.concepts]
    assert np.allclose(sums @ np.linalg.lstsq(np.array(sums), places, rcond=None)[0], places)
    assert faults(places, diagram.covers)[2] == 0


@pytest.mark.parametrize("size", range(1, 9))
@pytest.mark.parametrize("kind", ["additive", "layered"])
def test_any_layout_of_any_view_keeps_the_order(size, kind):
    context = context_of(random_network(("two-mode", "undirected")[size % 2], size, size=size))
    for diagram in (parts.whole(context, 400), parts.aoc_poset(context, 9)):
        places = layout_of(order_of(context, diagram), kind).places
        assert keeps_the_order(places, diagram.covers)
        assert ((places >= 0) & (places <= 1)).all()


def test_a_chain_too_long_for_sixteen_bits():
    diagram, places = laid_out(context_of(grid(130)))
    assert keeps_the_order(places, diagram.covers)


def test_the_judge_counts_every_crossing(monkeypatch):
    context = random_context(3)
    diagram = parts.whole(context, 400)
    judge, random = Judge(order_of(context, diagram)), np.random.default_rng(0)
    x = random.integers(120, size=(judge.size, 40))
    y = 3 * np.arange(judge.size)[:, None] + random.integers(3, size=x.shape)
    priced = judge.costs(x, y)[0]
    monkeypatch.setattr("fcaviz.fca.lattice.legibility.CROSSING", 0)
    counted = (priced - judge.costs(x, y)[0]) // CROSSING
    truth = np.array([faults(places, diagram.covers) for places in np.array([x, y]).T])
    assert (counted >= truth[:, 0]).all()  # a dot right on a line may count as beyond it
    assert (counted == truth[:, 0]).mean() > 0.8


def test_the_lattice_gives_the_places_of_the_page():
    lattice = fcaviz.build_lattice(load_sample("airlines"))
    diagram = parts.whole(lattice.context, 80)
    for kind in (None, "layered"):
        dots = placed(hasse_scene(lattice.context, diagram), {}, kind).dots
        shown = {
            concept: [dot.x, dot.y] for concept, dot in zip(diagram.concepts, dots, strict=True)
        }
        assert lattice.layout(kind).tolist() == [shown[concept] for concept in lattice]
    with pytest.raises(fcaviz.InputError, match="additive or layered"):
        lattice.layout("round")
    large = fcaviz.build_lattice(grid(*[2] * 9))
    assert keeps_the_order(large.layout(), large.covers)
    with pytest.raises(fcaviz.LimitError, match="512"):
        large.layout("additive")


def test_a_diagram_dragged_in_an_earlier_release_opens_as_it_was():
    context = context_of(load_sample("airlines"))
    scene = hasse_scene(context, parts.whole(context, 80))
    opened = placed(scene, {"lattice-a4a3beb6e7": {scene.dots[1].id: [0.1, 0.1]}})
    assert [[dot.x, dot.y] for dot in opened.dots[1:5]] == [
        [0.1, 0.1],
        [0.5541, 0.125],
        [0.3514, 0.125],
        [0.6757, 0.25],
    ]
    assert placed(scene, {}).dots == scene.dots


@pytest.mark.parametrize("seed", range(6))
def test_after_an_edit_the_concepts_that_remain_stay(seed):
    old = context_of(load_sample("airlines")) if seed < 3 else random_context(seed)
    table, random = old.rows.toarray(), np.random.default_rng(seed)
    table[tuple(random.integers(old.shape))] ^= True
    new = context_of(from_table(table, old.objects, old.attributes))
    (before, places), after = laid_out(old), parts.whole(new, 400)
    was = remaining(old, before, new, after)
    same = {
        at: before.concepts.index(c) for at, c in enumerate(after.concepts) if c in before.concepts
    }
    assert same.items() <= was.items()
    carried = places_around(order_of(new, after), {at: tuple(places[i]) for at, i in was.items()})
    assert keeps_the_order(carried, after.covers)
    moves = np.abs(carried[list(was)] - places[list(was.values())]).max(axis=1)
    assert moves.max() < 0.1 and np.count_nonzero(moves) <= 3
