import numpy as np
import pandas as pd
import pytest

from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.score_frame import rank_nodes
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.sums.over_concepts import Count, count_concepts
from fcaviz.io.read import read_network
from fcaviz.network import KINDS, Network
from tests.engine import reference
from tests.support import SHARED, example, from_table, needs_shared, random_network

FCA = ["biface", "crossface", "wfca"]


def assert_equals_the_definitions(network):
    found = score_nodes(network, FCA)
    for key, expected in reference.scores(network).items():
        assert found[key].errors is None
        np.testing.assert_allclose(found[key].values, expected, rtol=1e-12, atol=1e-14, err_msg=key)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("density", [0, 0.1, 0.3, 0.6, 0.85, 1])
def test_random_networks_equal_the_definitions(kind, density):
    for seed in range(24):
        assert_equals_the_definitions(random_network(kind, seed, 1 + seed % 9, density))


def test_cliques_with_noise_and_twins_equal_the_definitions():
    """Such tables have free pairs, next to everything that must keep a pair from being free."""
    random = np.random.default_rng(0)
    for _ in range(150):
        size = random.integers(3, 7)
        table = random.random(size + random.integers(0, 4, 2)) < random.choice([0.3, 0.7, 0.9])
        table[:size, :size] = ~np.eye(size, dtype=bool)
        for _ in range(2):
            twins = random.integers(len(table), size=random.integers(3))
            table = random.permutation(np.concatenate([table, table[twins]])).T
        assert_equals_the_definitions(from_table(table))


@pytest.mark.parametrize(
    ("shape", "density"),
    [
        ((64, 7), 0.9),
        ((65, 7), 0.9),
        ((700, 8), 0.4),
        ((9, 2500), 0.5),
        ((9000, 7), 0.15),
        ((90, 80), 0.1),
    ],
)
def test_extents_of_many_words_equal_the_definitions(shape, density):
    table = np.random.default_rng(1).random(shape) < density
    table[:, 0] |= shape[0] < 100
    network = from_table(table)
    found = score_nodes(network, ["biface", "wfca"])
    for key, measure in (("biface", reference.biface), ("wfca", reference.wfca)):
        expected = np.concatenate([measure(table.T), measure(table)])
        np.testing.assert_allclose(found[key].values, expected, rtol=1e-11)


def test_the_count_includes_top_and_bottom():
    for seed in range(60):
        table = np.random.default_rng(seed).random((seed % 5, seed % 7)) < (seed % 11) / 10
        count = count_concepts(adjacency_context(from_table(table)))
        assert count == Count(len(reference.concepts_of(table)), None)
    assert count_concepts(adjacency_context(example("airlines"))).value == 26


def test_the_wfca_papers_table():
    scores = np.sort(rank_nodes(example("wfca-15"), "wfca")["wfca"])[::-1]
    assert scores[:4].round(3).tolist() == [9.333, 8.117, 8.033, 7.2]


def test_results_do_not_depend_on_the_threads(monkeypatch):
    network, results = random_network("two-mode", 0, 40, 0.5), []
    for threads in "125":
        monkeypatch.setenv("FCAVIZ_THREADS", threads)
        results.append(score_nodes(network, ["wfca"])["wfca"].values.tolist())
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize(
    ("kind", "words"),
    [("undirected", "isolated node (c)"), ("directed", "incoming ties (a and c)")],
)
def test_biface_warns_of_nodes_without_ties(kind, words):
    network = Network.build(kind, "abc", [(0, 1)])
    scores = score_nodes(network, ["biface"], Options())["biface"]
    assert scores.values[2] == 1
    assert words in scores.warnings[0]
    assert not score_nodes(example("covid"), ["biface"])["biface"].warnings


REAL = {
    "arenas-email": ("out.arenas-email", "undirected"),
    "arenas-jazz": ("out.arenas-jazz", "undirected"),
    "davis": ("davis.cxt", "two-mode"),
    "euroroad": ("euroroad.txt.gz", "undirected"),
    "maayan-faa": ("out.maayan-faa", "directed"),
    "moreno_train": ("out.moreno_train", "undirected"),
    "norway-2008-08": ("norway-2008-08.txt", "two-mode"),
}


@needs_shared
@pytest.mark.parametrize(
    "name", [*REAL, "airlines", "covid", "key-structures-10", "two-diamonds", "wfca-15"]
)
def test_scores_equal_a_separate_implementation(name):
    if name in REAL:
        network = read_network(SHARED / "networks" / REAL[name][0], REAL[name][1])
    else:
        network = example(name)
    expected = pd.read_csv(SHARED / "expected" / f"{name}.csv", dtype={"node": str})
    expected = expected.set_index(["node", "mode"])
    found = rank_nodes(network, FCA, exact=True).set_index(["node", "mode"])
    assert len(found) == len(expected)
    np.testing.assert_allclose(found.loc[expected.index, FCA], expected[FCA], rtol=1e-9)
