"""The sampler against complete enumerations, and the backbone against brute force."""

from collections import Counter, defaultdict
from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy import sparse, stats

from fcaviz.gallery import load_sample
from fcaviz.network import backbone
from fcaviz.network.curveball import Curveball
from fcaviz.network.significance import benjamini_hochberg


def networks_by_degrees(kind, size):
    """Every network of the kind; a two-mode one has `size` nodes in each mode."""
    nodes = range(size)
    cells = {
        "two-mode": product(nodes, range(size, 2 * size)),
        "undirected": combinations(nodes, 2),
        "directed": permutations(nodes, 2),
    }[kind]
    cells = np.array(list(cells))
    chosen = np.arange(2 ** len(cells))[:, None] >> np.arange(len(cells)) & 1
    ends = np.eye(2 * size, dtype=int)[cells + np.array([0, size * (kind == "directed")])]
    found = defaultdict(list)
    for degrees, mask in zip((chosen @ ends.sum(axis=1)).tolist(), chosen > 0, strict=True):
        found[tuple(degrees)].append(cells[mask])
    return found


def sampler(kind, size, edges):
    if kind == "two-mode":
        return Curveball(edges, 2 * size, first_mode=size)
    return Curveball(edges, size, directed=kind == "directed")


def canonical(kind, edges):
    return frozenset(tuple(sorted(e) if kind == "undirected" else e) for e in edges.tolist())


@pytest.mark.parametrize(
    ("kind", "degrees", "count"),
    [
        ("two-mode", (1, 2, 1) * 2, 5),
        ("two-mode", (3, 2, 2, 1) * 2, 24),
        ("two-mode", (2,) * 8, 90),
        ("undirected", (2,) * 6 + (0,) * 6, 70),
        ("undirected", (4, 3, 2, 2, 2, 1) + (0,) * 6, 13),
        ("directed", (1,) * 6, 2),
        ("directed", (1,) * 8, 9),
        ("directed", (2, 2, 1, 1, 1, 2, 1, 2), 6),
    ],
)
def test_every_network_is_reached_equally_often(kind, degrees, count):
    size = len(degrees) // 2
    everyone = networks_by_degrees(kind, size)[degrees]
    assert len(everyone) == count
    drawn = sampler(kind, size, everyone[0]).draw(range(200 * count), seed=1)
    seen = Counter(canonical(kind, edges) for edges in drawn)
    assert set(seen) == {canonical(kind, edges) for edges in everyone}
    assert stats.chisquare(list(seen.values())).pvalue > 0.001


@pytest.mark.parametrize(("kind", "size"), [("two-mode", 3), ("undirected", 5), ("directed", 4)])
def test_rigid_means_that_no_other_network_has_the_degrees(kind, size):
    for alike in networks_by_degrees(kind, size).values():
        assert sampler(kind, size, alike[-1]).rigid == (len(alike) == 1)


def test_a_sample_depends_only_on_the_seed_and_its_number():
    ring = Curveball(np.column_stack([np.arange(9), np.roll(np.arange(9), 1)]), 9)
    assert (ring.draw(range(10), 3)[7:] == ring.draw(range(7, 10), 3)).all()
    assert (ring.draw(range(10), 3) != ring.draw(range(10), 4)).any()


def test_q_is_scipys():
    p = np.random.default_rng(0).random(50) ** 3
    assert benjamini_hochberg(p) == pytest.approx(stats.false_discovery_control(p))
    padded = stats.false_discovery_control(np.append(p, np.ones(30)))
    assert benjamini_hochberg(p, 80) == pytest.approx(padded[:50])


def projected(table):
    table = np.asarray(table, dtype=int)
    return sparse.csr_array(table > 0), np.argwhere(np.triu(table @ table.T, 1))


def test_pooled_counts_match_the_enumeration():
    tables = [
        sparse.coo_array((np.ones(8, int), (e[:, 0], e[:, 1] - 4))).toarray()
        for e in networks_by_degrees("two-mode", 4)[(3, 2, 2, 1) * 2]
    ]
    rows, pairs = projected(tables[0])
    products = np.array([(table @ table.T)[tuple(pairs.T)] for table in tables])
    assert (backbone._shared(rows, pairs) == products[0]).all()
    curveball = Curveball(np.argwhere(tables[0]) + np.array([0, 4]), 8, first_mode=4)
    hits, total, draws = backbone._sample(
        curveball, tables[0].sum(axis=1), pairs, products[0], 20_000, 0, None
    )
    assert hits / draws == pytest.approx((products >= products[0]).mean(axis=0), abs=0.015)
    assert total / draws == pytest.approx(products.mean(axis=0), abs=0.015)


def test_the_backbone_finds_planted_pairs_and_little_in_noise(monkeypatch):
    table = np.random.default_rng(0).random((60, 150)) < 0.04
    assert not backbone.significant_ties(*projected(table), samples=500)[0].any()
    table[:2, :9] = table[2:4, 20:32] = True
    rows, pairs = projected(table)
    kept, notes = backbone.significant_ties(rows, pairs, samples=500)
    assert pairs[kept].tolist() == [[0, 1], [2, 3]]
    assert "500 random networks" in notes[0] and "extrapolated" in notes[1]
    monkeypatch.setenv("FCAVIZ_THREADS", "3")
    assert backbone.significant_ties(rows, pairs, samples=500)[1] == notes
    kept, notes = backbone.significant_ties(rows, pairs, samples=20)
    assert not kept.any() and "too few" in notes[-1]


def test_a_rigid_network_has_no_backbone():
    kept, notes = backbone.significant_ties(*projected(np.tri(4)))
    assert not kept.any() and "No other network" in notes[0]


def test_the_backbone_step_hands_on_its_samples_and_seed(monkeypatch):
    asked = []

    def keep_all(rows, pairs, *, samples, seed, level, corrected, progress):
        asked.append((samples, seed, level, corrected))
        return np.ones(len(pairs), dtype=bool), []

    monkeypatch.setattr(backbone, "significant_ties", keep_all)
    load_sample("airlines").project(1).backbone(77, seed=5, level=0.1)
    assert asked == [(77, 5, 0.1, True)]
