from collections import Counter

import numpy as np
import pytest
from scipy import stats

from fcaviz import InputError, Network, rank_nodes, rank_robustness
from fcaviz._base.progress import Progress
from fcaviz.analysis.evidence.robustness import Disturber, Loss, RankCounts
from fcaviz.analysis.evidence.sample_scores import Samples, exact_concepts, sample_ranks
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS, Records
from tests.support import random_network


def test_theresa_stays_the_sole_leader_84_times_of_89():
    network = load_sample("southern-women")
    ends = np.broadcast_to(network.edges, (89, 89, 2))
    scored = exact_concepts(Samples(network, ends, ~np.eye(89, dtype=bool)), 10**12, Progress())
    for key, merits in scored.merits.items():
        first = sample_ranks(key, merits, network.mode_ranges[:1]) == 1
        theresa = network.names.index("Theresa Anderson")
        assert (first[:, theresa] & (first.sum(axis=1) == 1)).sum() == 84


@pytest.mark.parametrize(
    ("key", "fault", "weighted"),
    [("biface", "drop", False), ("pagerank", "nodes", True), ("crossface", "add", False)],
)
def test_every_column_against_a_plain_loop(key, fault, weighted):
    plain = load_sample("karate")
    weights = np.random.default_rng(0).integers(1, 9, len(plain.edges))
    network = Network.build("undirected", plain.names, Records(plain.edges, weights))
    samples, rows = Disturber(network, Loss(fault, 0.3), 2, weighted).draw(range(40)), []
    for row in range(40):
        one = samples.network(row)
        assert len(one.edges) == {"drop": 78 - 23, "add": 78 + 23}.get(fault, len(one.edges))
        scores = rank_nodes(one, key, weighted=weighted)[key].round(10)
        scores[np.bincount(one.edges.ravel(), minlength=34) == 0] = -1
        if fault == "nodes":
            assert samples.absent[row].sum() == 10
            scores[samples.absent[row]] = np.nan
        rows.append(scores.rank(method="min", ascending=False))
    asked = {"drop_nodes" if fault == "nodes" else fault: 0.3, "weighted": weighted}
    table, ranks = rank_robustness(network, key, top=5, samples=40, seed=2, **asked), np.array(rows)
    low, high = np.nanpercentile(ranks, [5, 95], axis=0, method="inverted_cdf")
    assert (
        table["rank_low"].tolist() == low.tolist() and table["rank_high"].tolist() == high.tolist()
    )
    shares = (ranks <= 5).sum(axis=0) / np.isfinite(ranks).sum(axis=0)
    assert table["top_share"].tolist() == pytest.approx(shares)
    taus = [stats.kendalltau(table["rank"], row, nan_policy="omit").statistic for row in ranks]
    assert table.attrs["tau"][key] == pytest.approx([np.mean(taus)])


@pytest.mark.parametrize("kind", KINDS)
def test_each_untied_pair_is_added_equally_often(kind):
    network = random_network(kind, 3, size=6)
    added = Disturber(network, Loss("add", 0.001), 0, False).draw(range(1500)).ends[:, -1]
    seen, size = Counter(map(tuple, added.tolist())), len(network)
    untied = {
        (u, v)
        for u in range(size)
        for v in range(0 if network.directed else u, size)
        if u != v and not network.adjacency[u, v]
        if not network.modes or network.mode[u] != network.mode[v]
    }
    assert set(seen) == untied and stats.chisquare(list(seen.values())).pvalue > 0.001


def test_far_ranks_are_rounded_outwards_by_at_most_two_percent():
    ranks = np.random.default_rng(0).integers(1, [[50, 400, 9000]], (200, 3)).astype(float)
    counts = RankCounts(3, 9000, 10)
    counts.add(ranks[:70]), counts.add(ranks[70:])
    (low, high), right = counts.interval(), np.percentile(ranks, [5, 95], 0, method="inverted_cdf")
    assert (right[0] / 1.02 <= low).all() and (low <= right[0]).all()
    assert (right[1] <= high).all() and (high <= right[1] * 1.02).all()


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"drop": 10}, "between 0 and 1"),
        ({"drop": float("nan")}, "between 0 and 1"),
        ({"drop": 0.9}, "leave no ties"),
        ({"add": 0.5}, "only 0 ties"),
        ({"drop": 0.1, "add": 0.1}, "one at a time"),
        ({"top": 0}, "top"),
    ],
)
def test_refusals(asked, cause):
    with pytest.raises(InputError, match=cause):
        rank_robustness(Network.build("undirected", "abc", [(0, 1), (1, 2), (0, 2)]), **asked)


def test_the_ties_that_remain_keep_their_weights():
    """The light hub leads by its ties, and the heavy pair by weight whichever tie is lost."""
    ties = [(0, leaf) for leaf in range(1, 7)] + [(7, 8), (7, 9), (8, 9)]
    network = Network.build("undirected", "abcdefghij", Records(ties, [1] * 6 + [50] * 3))
    table = rank_robustness(network, "degree", 0.1, samples=30, weighted=True).set_index("node")
    assert table.loc["a", ["rank", "rank_low", "rank_high"]].tolist() == [4, 4, 4]


def test_a_result_on_signed_ties_carries_the_caution():
    karate = load_sample("karate")
    signed = Network.build("undirected", karate.names, Records(karate.edges, [1, -1] * 39))
    assert any("negative" in said for said in rank_robustness(signed, samples=9).attrs["warnings"])
