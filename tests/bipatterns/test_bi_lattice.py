import networkx as nx
import pytest

from fcaviz import mine_bipatterns
from fcaviz.analysis.bipatterns.lattice import bi_lattice
from fcaviz.gallery import load_sample


def core(patterns, row):
    if row is None:
        return frozenset()
    pattern = patterns[row]
    return frozenset([*(("s", n) for n in pattern.senders), *(("r", n) for n in pattern.receivers)])


def covers(cores):
    inside = nx.DiGraph((low, high) for low in cores for high in cores if low < high)
    return set(nx.transitive_reduction(inside).edges)


@pytest.mark.parametrize("single", [False, True])
@pytest.mark.parametrize("most", [7, 100])
def test_lines_are_the_covers_among_all_cores(single, most):
    patterns = mine_bipatterns(load_sample("planted"), (3, 3) if single else (4, 4), single=single)
    lattice = bi_lattice(patterns, most)
    shown = [core(patterns, row) for row in lattice.rows]
    everything = covers([core(patterns, row) for row in [*range(len(patterns)), None]])
    lines = {(shown[low], shown[high]) for low, high in lattice.diagram.covers}
    assert lines == {(low, high) for low, high in everything if low in shown}
    assert lattice.diagram.complete == (most == 100) == (None in lattice.rows)
    assert ("largest of" in lattice.diagram.caption) != lattice.diagram.complete


def test_intents_are_the_patterns_items_and_are_closed_under_meets():
    patterns = mine_bipatterns(load_sample("planted"), (4, 4))
    lattice = bi_lattice(patterns)
    intents = {frozenset(concept.intent) for concept in lattice.diagram.concepts}
    assert len(intents) == len(patterns) + 1
    assert all(one & other in intents for one in intents for other in intents)
    for concept, row in zip(lattice.diagram.concepts[:-1], lattice.rows, strict=False):
        names = set(lattice.context.attribute_names(concept.intent))
        assert {f"{item} →" for item in patterns[row].sender_items} <= names
        assert {f"→ {item}" for item in patterns[row].receiver_items} <= names
