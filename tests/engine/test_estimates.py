import math
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from scipy import sparse
from scipy.stats import kendalltau

from benchmarks.inputs import clique_rich
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.sums import over_concepts
from fcaviz.fca.sums.many_networks import concepts_of_each
from fcaviz.fca.sums.over_concepts import concept_sums, count_concepts
from fcaviz.network import KINDS, Network
from tests.support import from_table, random_network

FCA = ["biface", "crossface", "wfca"]


def clique(size, more=()):
    edges = np.column_stack(np.triu_indices(size, 1)).tolist() + list(more)
    return Network.build("undirected", [str(n) for n in range(np.max(edges) + 1)], edges)


def clique_wfca(size):
    return sum(Fraction(math.comb(size - 1, k - 1) * (size - k), k) for k in range(1, size))


def covered(exact, estimated):
    """The share of the sampled nodes that have the truth within three standard errors."""
    sampled = estimated.errors > 0
    np.testing.assert_allclose(estimated.values[~sampled], exact.values[~sampled], rtol=1e-9)
    assert sampled.sum() > 20
    return (abs(estimated.values - exact.values) <= 3 * estimated.errors)[sampled].mean()


@pytest.fixture(params=["both", "own trees"])
def ways(request, monkeypatch):
    if request.param == "own trees":
        monkeypatch.setattr(over_concepts, "MOST_CELLS", 0)


@pytest.mark.parametrize("kind", KINDS)
def test_a_small_network_is_sampled_whole(kind, ways):
    for seed in range(12):
        network = random_network(kind, seed, 1 + seed, seed % 4 / 3)
        exact, estimated = (score_nodes(network, FCA, Options(exact=e)) for e in (True, False))
        for key in FCA:
            np.testing.assert_allclose(estimated[key].values, exact[key].values, rtol=1e-12)
            assert not estimated[key].errors.any()


@pytest.mark.parametrize(
    "network",
    [
        clique_rich(150, 60, 16),
        random_network("directed", 0, 70, 0.45),
        from_table(np.random.default_rng(0).random((300, 26)) < 0.5),
    ],
    ids=["clique-rich", "directed", "two-mode"],
)
def test_errors_cover_the_truth(network, ways):
    exact = score_nodes(network, ["biface", "wfca"])
    estimated = score_nodes(network, ["biface", "wfca"], Options(exact=False, effort=0.03))
    for key in exact:
        assert covered(exact[key], estimated[key]) >= 0.9
        assert kendalltau(exact[key].values, estimated[key].values)[0] > 0.8


def test_estimates_are_unbiased(ways):
    context = adjacency_context(random_network("directed", 1, 40, 0.5))
    truth = concept_sums(context).sides[-1].weights
    runs = [concept_sums(context, False, objects=False, seed=s, effort=1e-3) for s in range(40)]
    ratios = np.array([(run.sides[-1].weights / truth).mean() for run in runs])
    assert 0 < ratios.std() < 0.1
    assert ratios.mean() == pytest.approx(1, abs=0.01)


def test_the_seed_decides_and_effort_refines(monkeypatch):
    network = random_network("directed", 0, 70, 0.45)

    def wfca(threads="2", seed=0, effort=0.01):
        monkeypatch.setenv("FCAVIZ_THREADS", threads)
        return score_nodes(network, ["wfca"], Options(False, seed, effort))["wfca"]

    assert wfca("1").values.tolist() == wfca("3").values.tolist() != wfca(seed=1).values.tolist()
    assert wfca(effort=0.08).errors.mean() < 0.6 * wfca().errors.mean()


@pytest.mark.parametrize("kind", ["undirected", "two-mode"])
def test_the_seed_decides_the_sample_of_cliques(kind, monkeypatch):
    network = random_network(kind, 0, 60, 0.7 if kind == "undirected" else 0.15)

    def crossface(threads, seed):
        monkeypatch.setenv("FCAVIZ_THREADS", threads)
        found = score_nodes(network, ["crossface"], Options(False, seed, effort=1e-4))
        return found["crossface"].values.tolist()

    assert crossface("1", 0) == crossface("3", 0) != crossface("1", 1)


def test_two_estimates_are_weighted_by_their_precision():
    precise = over_concepts.Estimate(np.array([100.0]), np.array([1.0]))
    rough = over_concepts.Estimate(np.array([200.0]), np.array([6.0]))
    for pair in ((precise, rough), (rough, precise)):
        mean = over_concepts._weighted_mean(*pair)  # errors of 1% and 3% weigh 9 to 1
        assert mean.values == pytest.approx([110])
        assert mean.errors == pytest.approx([math.hypot(0.9, 0.6)])


def test_the_budget_of_work_decides_between_exact_and_estimated(monkeypatch):
    context = adjacency_context(random_network("two-mode", 0, 50, 0.5))
    exact = count_concepts(context)
    assert exact.error is None
    monkeypatch.setattr(over_concepts, "EXACT_WORK", 100_000)
    monkeypatch.setattr(over_concepts, "EXACT_WORK_PER_CROSS", 0)
    monkeypatch.setattr(over_concepts, "COUNTING_EFFORT", 0.002)
    estimated = count_concepts(context)
    assert 0 < estimated.error < exact.value / 20
    assert abs(estimated.value - exact.value) < 4 * estimated.error
    assert count_concepts(context, exact=True) == exact


@pytest.mark.parametrize("exact", [None, False])
def test_a_60_clique_has_the_closed_form(exact):
    scores = score_nodes(clique(60), ["wfca", "biface"], Options(exact=exact))
    np.testing.assert_allclose(scores["wfca"].values, float(clique_wfca(60)), rtol=1e-9)
    np.testing.assert_allclose(scores["biface"].values, 1.5)


def test_a_count_past_64_bits_is_exact():
    assert count_concepts(adjacency_context(clique(100))) == (2**100, None)


def test_networks_mined_as_one_are_counted_exactly_or_not_at_all():
    def totals(*sizes):
        rows = sparse.block_diag([clique(size).adjacency for size in sizes], format="csr")
        found = concepts_of_each(sparse.csr_array(rows), len(sizes), False, 10**9, Progress())
        return found and found[0].tolist()

    assert totals(20, 20) == [2**20 - 2] * 2
    assert totals(60, 60) is None  # a float cannot hold 2^60 − 2


def test_sums_past_the_float_range_are_scaled_and_say_so():
    network = clique(1040, more=[(1040, 1041), (1041, 1042)])
    scores = score_nodes(network, ["biface", "wfca"])
    np.testing.assert_allclose(scores["biface"].values[:1040], 1.5)
    assert any("divided by 10^13." in warning for warning in scores["wfca"].warnings)
    expected = [float(clique_wfca(1040) / 10**13), 0.5e-13, 2e-13, 0.5e-13]
    np.testing.assert_allclose(scores["wfca"].values[-4:], expected, rtol=1e-9)


@pytest.mark.parametrize("shift", [500, 1010])
def test_shifted_sums_are_the_same_sums(shift, monkeypatch):
    context = adjacency_context(clique(50, more=[(0, 50), (1, 50), (2, 50), (2, 51)]))
    plain = concept_sums(context)
    monkeypatch.setattr(over_concepts, "SHIFTS", [shift])
    for exact in (True, False):
        shifted = concept_sums(context, exact)
        for side, expected in zip(shifted.sides, plain.sides, strict=True):
            np.testing.assert_allclose(np.ldexp(side.weights, shift), expected.weights, rtol=1e-9)


def many_cliques(size, seed):
    """Nearly complete, so that the maximal cliques are exponentially many."""
    random = np.random.default_rng(seed)
    edges = [pair for pair in combinations(range(size), 2) if random.random() < 0.85]
    return edges, size


@pytest.mark.parametrize("tail", [0, 300], ids=["dense", "sparse"])
def test_crossface_errors_cover_the_truth(tail):
    edges, size = many_cliques(70, 0)
    edges += [(node, node + 1) for node in range(size - 1, size + tail - 1)]
    network = Network.build("undirected", [str(n) for n in range(size + tail)], edges)
    exact = score_nodes(network, ["crossface"])["crossface"]
    estimated = score_nodes(network, ["crossface"], Options(False, effort=0.005))["crossface"]
    assert exact.errors is None
    assert covered(exact, estimated) >= 0.9
    assert kendalltau(exact.values[:size], estimated.values[:size])[0] > 0.85


def test_crossface_is_estimated_where_cliques_pass_64_bits():
    """With 50 groups of 3 that are tied only to each other group, there are 3^50 cliques."""
    edges = [(u, v) for u, v in combinations(range(150), 2) if u // 3 != v // 3]
    network = Network.build("undirected", [str(n) for n in range(150)], edges)
    scores = score_nodes(network, ["crossface"], Options(False, effort=0.02))["crossface"]
    assert (abs(scores.values - 1 / 3) <= 3 * scores.errors + 1e-12).mean() >= 0.9
    assert 0 < scores.errors.mean() < 0.1


def test_walks_that_happen_to_agree_do_not_pass_for_exact(monkeypatch):
    monkeypatch.setattr(over_concepts, "MOST_CELLS", 0)
    monkeypatch.setattr(over_concepts, "REPLICATES", 2)
    network = clique_rich(600, 150, 8)
    exact = score_nodes(network, ["wfca"])["wfca"]
    estimated = score_nodes(network, ["wfca"], Options(False, effort=1e-4))["wfca"]
    assert covered(exact, estimated) > 0.7
