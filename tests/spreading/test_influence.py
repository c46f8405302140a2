import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from fcaviz import Cancelled, InputError, LimitError, Network, Progress, simulate_spread
from fcaviz.analysis.spreading.influence import simulate_influence
from fcaviz.analysis.spreading.outbreak import NEVER, one_outbreak, spread_curves
from fcaviz.analysis.spreading.sir import Model, epidemic_threshold
from fcaviz.network import KINDS
from tests.support import random_network


def plain_counts(network, seeds, beta, model, runs):
    """The definition, coin by coin: the number ever infected, by run and step."""
    coin = random.Random(5).random
    exposed = [[] for _ in network.names]
    for u, v in network.edges.tolist():
        exposed[v].append(u)
        if not network.directed:
            exposed[u].append(v)
    counts = []
    for _ in range(runs):
        ever, ill, sizes = set(seeds), set(seeds), [len(seeds)]
        for _ in range(model.steps):
            new = {u for v in ill for u in exposed[v] if u not in ever and coin() < beta}
            ill = {v for v in ill if coin() >= model.recovery} | new
            ever |= new
            sizes.append(len(ever))
        counts.append(sizes)
    return np.array(counts)


@pytest.mark.parametrize(("recovery", "steps"), [(1, 2), (1, 10), (0.4, 4), (0, 3), (0.6, 40)])
def test_closed_form_on_a_tree(recovery, steps):
    tree, beta = nx.random_labeled_tree(30, seed=1), 0.45
    delay = np.r_[0, beta * ((1 - beta) * (1 - recovery)) ** np.arange(steps)]
    arrival, reached = np.array([1.0]), []
    for _ in tree:  # the chance to get this many ties far in time
        reached.append(arrival.sum())
        arrival = np.convolve(arrival, delay)[: steps + 1]
    expected = [sum(reached[d] for d in nx.shortest_path_length(tree, n).values()) for n in tree]
    network = Network.from_networkx(tree)
    found = simulate_spread(network, beta, recovery=recovery, steps=steps, runs=20_000)
    np.testing.assert_allclose(found.influence, expected, rtol=0.025)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("recovery", [1, 0.3, 0])
def test_equals_a_plain_simulation(kind, recovery):
    network, model = random_network(kind, 3, size=8), Model(recovery, steps=3, runs=20_000)
    found = simulate_influence(network, [0.1, 0.35], model).mean[1]
    curves = spread_curves(network, [[node] for node in range(len(network))], 0.35, model)
    for node, curve in enumerate(curves):
        counts = plain_counts(network, [node], 0.35, model, runs=1500)
        slack = 4.5 * counts.std(axis=0) / np.sqrt(len(counts))
        assert abs(found[node] - counts[:, -1].mean()) <= slack[-1]
        assert (abs(curve.mean - counts.mean(axis=0)) <= slack).all()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("recovery", "steps"), [(1, 1), (1, 7), (1, 90), (0.5, 20)])
def test_certain_infection_reaches_the_whole_ball(directed, recovery, steps):
    graph = nx.gnm_random_graph(1300, 1500 if directed else 950, seed=2, directed=directed)
    passes = graph.reverse() if directed else graph
    balls = [len(nx.single_source_shortest_path_length(passes, n, steps)) for n in graph]
    found = simulate_spread(Network.from_networkx(graph), 1, recovery=recovery, steps=steps, runs=3)
    assert found.influence.tolist() == balls


def test_a_pause_in_a_slow_outbreak_is_not_taken_for_its_end():
    path = Network.from_networkx(nx.path_graph(4))
    found = simulate_spread(path, 0.05, recovery=0, steps=1000, runs=200)
    assert found.influence.tolist() == [4] * 4


@pytest.mark.parametrize("recovery", [1, 0.5])
def test_one_seed_gives_one_result(monkeypatch, recovery):
    network, model = random_network("undirected", 1, size=40), Model(recovery, runs=53, seed=7)
    results = []
    for threads, betas in (("1", [0.05]), ("3", [0.2, 0.05, 0.01]), ("32", [0, 0.05])):
        monkeypatch.setenv("FCAVIZ_THREADS", threads)
        influence = simulate_influence(network, betas, model).mean[betas.index(0.05)]
        results.append([*influence, *spread_curves(network, [[0, 1]], 0.05, model)[0].mean])
    assert results[0] == results[1] == results[2]
    assert list(simulate_influence(network, [0.05], replace(model, seed=8)).mean[0]) != list(
        influence
    )


def test_errors_match_the_scatter_between_seeds():
    network = random_network("undirected", 1, size=30, density=0.15)
    models = [Model(runs=110, seed=seed) for seed in range(150)]
    repeats = [simulate_influence(network, [0.2], model) for model in models]
    curves = [spread_curves(network, [[0, 1]], 0.2, model)[0] for model in models]
    for results in repeats, curves:
        scatter = np.std([result.mean for result in results], axis=0).mean()
        assert np.mean([result.error for result in results]) == pytest.approx(scatter, rel=0.15)


@pytest.mark.parametrize("recovery", [1, 0.5])
def test_nothing_to_spread(recovery):
    lonely = Network.build("undirected", "ab", [])
    assert simulate_spread(lonely, recovery=recovery).influence.tolist() == [1, 1]
    network = random_network("directed", 0)
    assert set(simulate_spread(network, 0, recovery=recovery).influence) == {1}
    assert set(spread_curves(network, [[0]], 0, Model(recovery))[0].mean) == {1}
    assert simulate_spread(Network.build("undirected", [], [])).empty


@pytest.mark.parametrize("seed", range(5))
def test_an_outbreak_passes_against_the_arcs_from_infectious_nodes(seed):
    network = random_network("directed", seed, size=30, density=0.2)
    outbreak = one_outbreak(network, [0], 0.6, Model(0.5, steps=6, seed=seed))
    later = np.flatnonzero(outbreak.infected > 0)
    assert len(later) and outbreak.infected[0] == 0
    for node in later:
        source = outbreak.infector[node]
        assert network.adjacency[node, source]
        assert 0 <= outbreak.infected[source] < outbreak.infected[node] <= 6
        end = outbreak.recovered[source]
        assert end == NEVER or end >= outbreak.infected[node]


def test_threshold():
    def threshold(graph, recovery=1):
        return epidemic_threshold(Network.from_networkx(graph), recovery)

    karate = nx.karate_club_graph()
    k = np.array([degree for _, degree in karate.degree])
    assert threshold(karate) == pytest.approx(k.mean() / ((k**2).mean() - k.mean()))
    assert threshold(karate.to_directed()) == pytest.approx(threshold(karate))
    assert threshold(nx.complete_bipartite_graph(3, 9)) == pytest.approx(1 / np.sqrt(2 * 8))
    beta = threshold(nx.complete_graph(6), 0.3)
    assert 4 * beta / (1 - (1 - beta) * 0.7) == pytest.approx(1)
    assert threshold(nx.path_graph(5)) is None
    assert threshold(nx.empty_graph(3)) is None


@pytest.mark.parametrize(
    "bad",
    [
        {"beta": 1.5},
        {"beta": float("nan")},
        {"beta": "0.1"},
        {"recovery": -0.1},
        {"steps": 0},
        {"runs": 2.5},
        {"runs": 10**9},
        {"seed": -1},
    ],
)
def test_bad_settings_are_named(bad):
    with pytest.raises(InputError, match=next(iter(bad)).replace("beta", "β|beta")):
        simulate_spread(random_network("undirected", 0), **bad)


def test_caps_offer_the_way_on():
    large = Network.build("undirected", [str(n) for n in range(50_000)], [(0, 1)])
    with pytest.raises(LimitError, match="at most 50 values"):
        simulate_influence(large, [0.1] * 51, Model())
    with pytest.raises(LimitError, match="at most 319 steps"):
        simulate_spread(large, recovery=0.5, steps=1000)


def test_cancelling_stops_the_kernel():
    class CancelledOnceStarted(Progress):
        def start(self, label, total=0):
            super().start(label, total)
            self.cancel()

    progress = CancelledOnceStarted()
    with pytest.raises(Cancelled):
        simulate_spread(random_network("undirected", 0), progress=progress)
    assert progress.done == 0


def test_the_runs_so_far_are_offered_as_a_sound_result():
    progress, path = Progress(), Network.from_networkx(nx.path_graph(4))
    simulate_influence(path, [1], Model(steps=1, runs=200), progress=progress)
    assert progress.partial.model.runs < 200 and progress.partial.mean.tolist() == [[2, 3, 3, 2]]
