"""Past the budget of work, the path measures are estimated, and their errors are honest."""

import networkx as nx
import numpy as np
import pytest

from fcaviz import Cancelled, Network, Progress, rank_nodes
from fcaviz.analysis.agreement import kendall
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.paths import plan, sources
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.network import Records

KEYS = ["closeness", "betweenness", "percolation", "heatmap"]
NETWORKS = {
    "undirected": lambda: nx.powerlaw_cluster_graph(1000, 3, 0.3, seed=1),
    "directed": lambda: nx.gnm_random_graph(1000, 5000, seed=1, directed=True),
    "two-mode": lambda: nx.bipartite.gnmk_random_graph(600, 400, 3000, seed=1),
}


@pytest.fixture(autouse=True)
def small_budget(monkeypatch):
    monkeypatch.setattr(sources, "EXACT_WORK", 1000)
    monkeypatch.setattr(sources, "SAMPLE_WORK", 1000)


@pytest.mark.parametrize("kind", NETWORKS)
def test_the_truth_is_within_three_standard_errors(kind):
    network = Network.from_networkx(NETWORKS[kind]())
    truth, sample = rank_nodes(network, KEYS, exact=True), rank_nodes(network, KEYS)
    assert list(truth) == ["node", "mode", *KEYS]
    for key in KEYS:
        miss, error = (sample[key] - truth[key]).abs(), sample[f"{key}_error"]
        assert (miss <= 3 * error + 1e-12).mean() > 0.9
        assert error.mean() < 2 * miss.mean()
        assert kendall(sample[key], truth[key]) > 0.8


def with_fringe(weighted=False):
    """A sparse core with a third of its nodes in trees, one of them large, and a class of twins."""
    graph = nx.powerlaw_cluster_graph(900, 2, 0.1, seed=2)
    random = np.random.default_rng(0)
    graph.add_edges_from((new, int(random.integers(new))) for new in range(900, 1300))
    graph.add_edges_from((new, 899) for new in range(1300, 1400))
    graph.add_edges_from((new, end) for new in range(1400, 1500) for end in (500, 700))
    ends = np.array(graph.edges)
    weights = random.geometric(0.4, len(ends)).astype(float) if weighted else None
    return Network.build("undirected", [str(n) for n in range(1500)], Records(ends, weights))


@pytest.mark.parametrize(
    "chosen", [{}, {"weighted": True}, {"percolated": tuple(range(0, 1500, 2))}]
)
def test_errors_stay_honest_on_a_folded_network(chosen):
    network = with_fringe("weighted" in chosen)
    truth, sample = (score_nodes(network, KEYS, Options(e, **chosen)) for e in (True, None))
    for key in KEYS:
        miss, error = np.abs(sample[key].values - truth[key].values), sample[key].errors
        assert (miss <= 3 * error)[error > 0].mean() > 0.9
        assert miss[error == 0] == pytest.approx(0, abs=1e-9)
        assert error.mean() < 4 * miss.mean()
    for key in ("betweenness", "heatmap"):
        assert not sample[key].errors[900:1400].any()  # trees are counted, not sampled


def test_the_budget_is_spent_on_what_folding_leaves():
    tree = Network.from_networkx(nx.balanced_tree(3, 6))
    assert plan(tree, Options()).exact
    assert list(rank_nodes(tree, KEYS)) == ["node", "mode", *KEYS]
    assert not plan(with_fringe(), Options()).exact
    assert plan(with_fringe(), Options(exact=True)).exact


def test_a_first_look_samples_only_where_exact_is_slow(monkeypatch):
    network, look = with_fringe(), Options(exact=False, effort=0)
    assert not plan(network, Options(exact=True)).slow
    truth = score_nodes(network, KEYS, look)
    assert all(scores.errors is None for scores in truth.values())
    monkeypatch.setattr(sources, "SLOW_WORK", 1000)
    monkeypatch.setattr(sources, "FIRST_LOOK_WORK", 1000)
    assert plan(network, Options(exact=True)).slow
    for key, scores in score_nodes(network, KEYS, look).items():
        assert (np.abs(scores.values - truth[key].values) <= 3 * scores.errors + 1e-9).mean() > 0.9
        assert kendall(scores.values, truth[key].values) > 0.8


def test_small_components_stay_exact_beside_a_sampled_one():
    network = Network.from_networkx(nx.disjoint_union(NETWORKS["undirected"](), nx.path_graph(9)))
    truth, sample = rank_nodes(network, KEYS, exact=True)[-9:], rank_nodes(network, KEYS)[-9:]
    for key in KEYS:
        assert sample[key].tolist() == pytest.approx(truth[key].tolist())
        assert not sample[f"{key}_error"].any()


def test_a_sample_survives_path_counts_past_the_float_range():
    diamond = [(0, 1), (0, 2), (1, 3), (2, 3)]
    edges = [(3 * i + a, 3 * i + b) for i in range(1030) for a, b in diamond]
    chain = Network.build("undirected", [str(node) for node in range(3091)], edges)
    truth, sample = (rank_nodes(chain, "betweenness", exact) for exact in (True, False))
    miss = (sample.betweenness - truth.betweenness).abs()
    assert (miss <= 3 * sample.betweenness_error).mean() > 0.9
    assert miss.max() < 0.1


def test_effort_narrows_the_errors_until_none_is_left():
    network = Network.from_networkx(NETWORKS["undirected"]())
    errors = [
        score_nodes(network, ["betweenness"], Options(effort=effort))["betweenness"].errors
        for effort in (1, 2, 4)
    ]
    assert errors[1].mean() < 0.7 * errors[0].mean()
    assert errors[2] is None


@pytest.mark.parametrize("exact", [True, False])
def test_results_depend_on_the_seed_and_not_on_the_threads(exact, monkeypatch):
    network = Network.from_networkx(NETWORKS["undirected"]())
    tables = []
    for threads, seed in [("1", 0), ("3", 0), ("3", 1)]:
        monkeypatch.setenv("FCAVIZ_THREADS", threads)
        tables.append(rank_nodes(network, KEYS, exact, seed=seed))
    assert tables[0].equals(tables[1])
    assert tables[0].equals(tables[2]) == exact


def test_a_cancelled_pass_searches_no_further():
    class CancelsOnStart(Progress):
        def start(self, label, total=0):
            super().start(label, total)
            if total:
                self.cancel()

    progress = CancelsOnStart()
    with pytest.raises(Cancelled):
        rank_nodes(Network.from_networkx(nx.cycle_graph(50)), "betweenness", progress=progress)
    assert (progress.done, progress.total) == (0, 50)
