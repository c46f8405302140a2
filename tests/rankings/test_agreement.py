from itertools import combinations, permutations

import numpy as np
import pytest

from fcaviz.analysis.agreement import kendall, rank_bounds, rank_order, top_overlap


def test_kendall_counts_pairs():
    random = np.random.default_rng(0)
    for _ in range(20):
        x, y = random.integers(0, 4, (2, 12))
        signs = np.array(
            [np.sign([x[i] - x[j], y[i] - y[j]]) for i, j in combinations(range(12), 2)]
        )
        net = signs.prod(axis=1).sum()
        assert kendall(x, y, "a") == pytest.approx(net / len(signs))
        assert kendall(x, y) == pytest.approx(net / np.sqrt(np.abs(signs).sum(axis=0).prod()))


def test_kendall_without_an_untied_pair():
    assert np.isnan(kendall([1, 1, 1], [1, 2, 3]))
    assert kendall([1, 1, 1], [1, 2, 3], "a") == 0
    assert np.isnan(kendall([1], [1], "a"))


@pytest.mark.parametrize("scale", [1e-200, 1, 1e18, 1e300])
def test_only_rounding_noise_shares_a_rank(scale):
    scores = np.array([1 + 1e-11, 1 + 1e-15, 1, 0, -1]) * scale
    assert rank_order(scores).tolist() == [1, 2, 2, 4, 5]


@pytest.mark.parametrize("value", [2.0**-13, 0.001, 1.0, 1e22])
def test_rounding_noise_never_splits_a_tie(value):
    assert rank_order(value * np.array([1 - 4e-16, 1, 1 + 4e-16])).tolist() == [1, 1, 1]


def test_rank_bounds_count_the_intervals_above():
    random = np.random.default_rng(0)
    values, errors = random.integers(0, 30, 40).astype(float), random.integers(0, 2, 40) * 0.5
    low, high = values - 2 * errors, values + 2 * errors
    best, worst = rank_bounds(values, errors)
    for node in range(40):
        assert best[node] == 1 + (low > high[node]).sum()
        assert worst[node] == 1 + (np.delete(high, node) > low[node]).sum()


def test_top_overlap_is_the_mean_over_all_ways_to_break_ties():
    first, second = np.array([1, 2, 2, 2, 5]), np.array([3, 1, 3, 1, 3])
    for k in range(1, 7):
        tops = [
            [set(np.lexsort((order, ranks))[:k]) for order in permutations(range(5))]
            for ranks in (first, second)
        ]
        mean = np.mean([len(a & b) for a in tops[0] for b in tops[1]])
        assert top_overlap(first, second, k) == pytest.approx(mean)
