"""Projections, counts, cycles and the spectral null, each against a plain computation."""

from itertools import combinations, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import linalg, sparse, stats

from fcaviz import InputError, Network, compare_groups, compare_with_chance, rank_nodes
from fcaviz.analysis.evidence.null_model import cycles
from fcaviz.analysis.evidence.sample_scores import Samples
from fcaviz.analysis.evidence.spectral_null import Spectrum, morans_i
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS
from fcaviz.network.curveball import Curveball
from tests.support import from_table, random_network


@pytest.mark.parametrize(
    "steps",
    [
        lambda women: women.project(2),
        lambda women: women.project(1, 4).largest_component(),
        lambda women: women.project(1).threshold(3).k_core(5),
    ],
)
def test_the_steps_are_taken_again_on_each_sample(steps):
    women, keys = load_sample("southern-women"), ["biface", "crossface", "wfca", "closeness"]
    network, loop = steps(women), []
    for ties in Curveball(women.edges, 32, first_mode=18).draw(range(12), seed=3):
        try:
            scores = rank_nodes(
                steps(Network.build("two-mode", women.names, ties, first_mode=18)), keys
            )
        except InputError:
            scores = pd.DataFrame(columns=["node", *keys])
        loop.append(scores.set_index("node")[keys].reindex(network.names).astype(float).fillna(0))
    table = compare_with_chance(network, keys, 12, seed=3)
    samples = np.array([scores.to_numpy().T.ravel() for scores in loop])
    assert table["expected"].tolist() == pytest.approx(samples.mean(axis=0))
    above = (samples >= table["score"].to_numpy() - 1e-9).sum(axis=0)
    assert table["p_high"].tolist() == pytest.approx((1 + above) / 13)


def test_q_needs_the_count_as_well():
    network = load_sample("karate")

    def counts(ties):
        graph = nx.Graph(ties.tolist())
        cliques = [clique for clique in nx.find_cliques(graph) if len(clique) > 2]
        bridges = [e for e in nx.local_bridges(graph, False) if min(map(graph.degree, e)) > 1]
        return [sum(node in held for held in cliques + bridges) for node in range(34)]

    samples = np.array([*map(counts, Curveball(network.edges, 34).draw(range(99)))])
    table, own = compare_with_chance(network, "crossface", 99), counts(network.edges)
    assert table["count"].tolist() == own
    assert table["expected_count"].tolist() == pytest.approx(samples.mean(axis=0))
    high = np.maximum(table["p_high"], (1 + (samples >= own).sum(axis=0)) / 100)
    low = np.maximum(table["p_low"], (1 + (samples <= own).sum(axis=0)) / 100)
    q = stats.false_discovery_control((2 * np.minimum(high, low)).clip(0, 1))
    assert table["q"].tolist() == pytest.approx(q)
    assert compare_with_chance(network, "wfca", 9)["count"].isna().all()


@pytest.mark.parametrize("kind", KINDS)
def test_cycles(kind):
    like = random_network(kind, 0, 12, 0.4)
    first = like.mode_ranges[0].stop
    sampler = Curveball(
        like.edges, len(like), first_mode=like.modes and first, directed=like.directed
    )
    drawn = sampler.draw(range(4))
    for ties, found in zip(drawn, cycles(Samples(like, drawn)), strict=True):
        a = Network.build(kind, like.names, ties, first_mode=first).adjacency.toarray() * 1
        shared = [a[u] @ a[v] for u, v in combinations(range(first), 2)]
        triples = np.einsum("uv,vw,uw", a, a, a)
        right = {"two-mode": sum(n * (n - 1) / 2 for n in shared), "undirected": triples / 6}
        assert found == right.get(kind, triples)


def test_p_network_against_every_flip_of_the_signs():
    network = random_network("undirected", 2, 12, 0.4)
    x, y = np.arange(12) % 3, rank_nodes(network, "pagerank")["pagerank"].to_numpy()
    centring = np.eye(12) - 1 / 12
    values, vectors = np.linalg.eigh(centring @ network.adjacency.toarray() @ centring)
    assert np.diff(values).min() > 1e-6
    indicators = centring @ np.eye(3)[x]
    between = [
        np.square(y @ vectors @ (np.array(signs)[:, None] * (vectors.T @ indicators))).sum()
        for signs in product((1, -1), repeat=12)
    ]
    table = compare_groups(network.replace(attributes=pd.DataFrame({"x": x})), "x", "pagerank")
    exact = np.mean(np.array(between) >= between[0] * (1 - 1e-9))
    assert table["p_network"][0] == pytest.approx(exact, abs=0.02)


def test_two_modes_are_tied_by_the_root_of_what_they_share():
    random = np.random.default_rng(0)
    table = random.random((10, 150)) < np.linspace(0.1, 0.5, 10)[:, None]
    x, y = np.arange(10) % 3 == 2, table.sum(axis=1)
    basis = linalg.helmert(10).T
    roots = np.sqrt(table * 1.0 @ table.T - np.diag(y))
    vectors = basis @ np.linalg.eigh(basis.T @ roots @ basis)[1]
    sums = np.abs(np.array(list(product((1, -1), repeat=9))) @ ((x @ vectors) * (y @ vectors)))
    network = from_table(table).replace(attributes=pd.DataFrame({"x": x * 1}).reindex(range(160)))
    found = compare_groups(network, "x", "degree")["p_network"][0]
    assert found == pytest.approx(np.mean(sums >= sums[0] * (1 - 1e-9)), abs=0.015)


def test_twins_are_merged_without_loss():
    random = np.random.default_rng(0)
    table = (random.random((8, 6)) < 0.3).repeat([1, 2, 3, 1, 2, 1, 1, 4], axis=0)
    network, nodes = from_table(table), np.arange(15)
    x, y = random.random(15), table.sum(axis=1) ** 2.0
    merged, whole = Spectrum(network, nodes, [y]), Spectrum(network.project(1), nodes, [y])
    assert len(merged) < 8 and len(whole) == 14
    for spectrum in (merged, whole):
        together = spectrum.coefficients(x) @ spectrum.coefficients(y)
        assert together == pytest.approx((x - x.mean()) @ y)
    shared = table * 1.0 @ table.T - np.diag(table.sum(axis=1))
    apart = x - x.mean()
    right = 15 / shared.sum() * (apart @ shared @ apart) / (apart @ apart)
    assert morans_i(network, nodes, sparse.csr_array(x[:, None])) == pytest.approx(right)
