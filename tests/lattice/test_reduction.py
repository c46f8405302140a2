import numpy as np
import pytest

from fcaviz import InputError, read_network
from fcaviz.fca.contexts import available_kinds, context_of
from fcaviz.fca.reduction import (
    DOWN,
    UP,
    arrow_relations,
    arrows,
    clarify_context,
    find_reduction,
    reduce_context,
    reduced,
)
from fcaviz.gallery import load_sample
from fcaviz.workspace.file import dump_workspace, load_workspace
from fcaviz.workspace.workspace import Workspace
from tests.lattice import brute
from tests.support import SHARED, from_table, needs_shared, random_network


def down_arrows(table):
    cells = np.zeros_like(table)
    for g, row in enumerate(table):
        larger = [other for other in table if (other >= row).all() and (other > row).any()]
        for m in np.flatnonzero(~row):
            cells[g, m] = all(other[m] for other in larger)
    return cells


@pytest.mark.parametrize("name", brute.CONTEXTS)
def test_arrows_and_reduction_are_those_of_the_definition(name):
    context = brute.CONTEXTS[name]
    table = context.rows.toarray()
    found = arrows(context, *map(range, context.shape))
    assert (found == DOWN * down_arrows(table) + UP * down_arrows(table.T).T).all()
    for way in ("clarify", "reduce"):
        reduction = find_reduction(context, way)
        gone = reduction.rows, reduction.columns
        for side, kept, reasons in zip((table, table.T), reduction.kept, gone, strict=True):
            rows, down = side.tolist(), down_arrows(side).any(axis=1)
            firsts = [g for g, row in enumerate(rows) if row not in rows[:g]]
            assert kept == [g for g in firsts if way == "clarify" or down[g]]
            for g, others in reasons.items():
                assert set(others) <= set(kept)
                assert (side[list(others)].all(axis=0) == side[g]).all()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ["two-mode", "undirected", "directed"])
def test_the_lattice_keeps_its_shape(kind, seed):
    network = random_network(kind, seed, 8, 0.25 + seed / 10)
    network.attributes["side"] = ["left", "right"] * (len(network) // 2)
    for table in available_kinds(network):
        context = context_of(network, table)
        reduction = find_reduction(context, "reduce")
        smaller = reduced(network, reduction)
        assert smaller.kind == kind or table == "attributes" or kind == "directed"
        after = context_of(smaller, table if smaller.kind == kind != "two-mode" else None)
        after = context_of(smaller) if table == "attributes" and reduction else after
        old, new = brute.concepts(context), brute.concepts(after if reduction else context)
        assert len(old) == len(new)
        assert {tuple(map(reduction.image, pair)) for pair in brute.covers(old)} == brute.covers(
            new
        )
        saved = load_workspace(dump_workspace(Workspace(smaller))).network
        assert (saved.outline, saved.notes) == (smaller.outline, smaller.notes)


@pytest.mark.parametrize(
    ("source", "clarified", "smallest"),
    [
        ("airlines", (11, 9), (10, 9)),
        ("southern-women", (17, 13), (15, 13)),
        *(
            pytest.param(SHARED / file, *shapes, marks=needs_shared)
            for file, *shapes in [
                ("studies/livingbeings_en.cxt", (8, 9), (8, 8)),
                ("studies/planets_en.cxt", (5, 7), (5, 7)),
                ("studies/music_en.cxt", (31, 10), (20, 10)),
                ("formats/cxt/seasoningplanner_de.cxt", (54, 37), (52, 36)),
                ("formats/cxt/bob-ross.cxt", (372, 65), (288, 54)),
            ]
        ),
    ],
)
def test_known_sizes(source, clarified, smallest):
    network = load_sample(source) if isinstance(source, str) else read_network(source)
    assert (clarify_context(network).modes, reduce_context(network).modes) == (clarified, smallest)


def test_the_arrows_of_a_chain():
    table = arrow_relations(from_table(np.tri(3)))
    assert table.to_numpy().tolist() == [["×", "⤢", ""], ["×", "×", "⤢"], ["×", "×", "×"]]


def test_a_full_table_is_not_reduced_to_nothing():
    assert clarify_context(from_table(np.ones((3, 2)))).modes == (1, 1)
    with pytest.raises(InputError, match="leave nothing"):
        reduce_context(from_table(np.ones((3, 2))))
