import io
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz import Network, read_network, simulate_spread
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.analysis.agreement import kendall
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import DEFAULT
from fcaviz.analysis.kendall_table import kendall_table
from fcaviz.analysis.spreading.evaluation import (
    Evaluation,
    Predictor,
    as_predictors,
    cautions,
    evaluate,
    own_picks,
    top_nodes,
    verdict,
)
from fcaviz.analysis.spreading.influence import simulate_influence
from fcaviz.analysis.spreading.rates import centred_betas, centred_range
from fcaviz.analysis.spreading.sir import BETAS, Model, epidemic_threshold
from fcaviz.cli import main
from fcaviz.workspace.choices.for_spreading import chosen_betas
from fcaviz.workspace.workspace import Workspace
from tests.support import SHARED, example, from_table, needs_shared

AIRLINES = str(SAMPLE_DATA / "airlines.csv")
KARATE = Network.from_networkx(nx.karate_club_graph())


def predictors(network, *keys):
    return as_predictors(score_nodes(network, keys))


@pytest.mark.parametrize("variant", "ab")
def test_tau_counts_pairs_within_each_mode(variant):
    network = example("airlines")
    influence = simulate_influence(network, [0.05, 0.3], Model())
    (degree,) = predictors(network, "degree")
    evaluation = evaluate(network, influence, [degree], variant)
    expected = np.empty((2, 2))
    for mode, level in np.ndindex(2, 2):
        u, v = np.array(list(combinations(network.mode_ranges[mode], 2))).T
        x, y = (np.sign(values[u] - values[v]) for values in (degree.scores, influence.mean[level]))
        expected[mode, level] = x @ y / (len(x) if variant == "a" else np.sqrt((x @ x) * (y @ y)))
    for mode, taus in enumerate([expected.mean(axis=0), *expected]):
        np.testing.assert_allclose(evaluation.table(mode).tau, taus)


@pytest.mark.parametrize("size", [0, 1, 2, 9, 300])
@pytest.mark.parametrize("variant", "ab")
def test_the_table_of_taus_equals_each_pair_s(size, variant):
    random = np.random.default_rng(size)
    lists = [random.integers(0, levels, size) / 10 for levels in (1, 2, 5, 5, 10**6, 10**6)]
    expected = [[kendall(x, y, variant) for y in lists] for x in lists[1:]]
    np.testing.assert_allclose(kendall_table(lists[1:], lists, variant), expected, atol=1e-12)


def test_errors_match_the_scatter_between_seeds():
    closeness = predictors(KARATE, "closeness")
    repeats = (simulate_influence(KARATE, [0.1], Model(runs=400, seed=seed)) for seed in range(40))
    tables = pd.concat(evaluate(KARATE, repeat, closeness).table() for repeat in repeats)
    assert 0.75 < tables.error.mean() / tables.tau.std() < 1.5


def test_a_measure_where_lower_is_central_is_turned():
    influence = simulate_influence(KARATE, [0.1], Model())
    assert evaluate(KARATE, influence, predictors(KARATE, "heatmap")).table().tau[0] > 0


def test_tying_a_whole_mode_earns_nothing():
    network = from_table(np.tri(4))
    (degree,) = predictors(network, "degree")
    half = Predictor("half", "Half", False, np.where(network.mode == 1, degree.scores, 0))
    flat = Predictor("flat", "Flat", False, np.zeros(8))
    evaluation = evaluate(
        network, simulate_influence(network, [0.1], Model()), [degree, half, flat]
    )
    np.testing.assert_allclose(evaluation.table().tau, [1, 0.5, np.nan])
    assert "All nodes share one score under Flat" in cautions(evaluation)[-1]


def made_up(runs=1000, noise=0.01, **taus):
    measures = tuple(Predictor(k, k.capitalize(), k.endswith("face"), np.empty(0)) for k in taus)
    samples = np.random.default_rng(0).normal(list(taus.values()), noise, (25, len(taus)))
    samples[0] = list(taus.values())
    return Evaluation(measures, (0.1,), "b", runs, samples[:, None, :, None], np.ones((1, 1)))


@pytest.mark.parametrize(
    ("evaluation", "start", "words"),
    [
        (made_up(biface=0.7, crossface=0.6, degree=0.9), "Degree predicts", "it beats every FCA"),
        (made_up(biface=0.9, degree=0.7), "Biface predicts", "FCA measure beats Degree (0.70)"),
        (made_up(biface=0.9, degree=0.89), "Biface and Degree predict", "(mean τ-b 0.89 to 0.90)"),
        (made_up(biface=0.6, degree=0.59, hits=0.9), "Hits", "Biface (0.60), is within noise"),
        (made_up(biface=0.9, degree=0.89, noise=0.001), "Biface predicts", "beats Degree"),
        (made_up(biface=0.5, degree=0.7, hits=0.9), "Hits", "Degree (0.70) beats every FCA"),
        (made_up(biface=0.7, degree=0.5, hits=0.9), "Hits", "Biface (0.70), beats Degree"),
        (made_up(biface=0.7, hits=0.9, degree=np.nan), "Hits", "Biface (0.70) comes closest"),
        (made_up(degree=0.9), "Degree", "influence here (mean τ-b 0.90)."),
        (made_up(degree=0.01, biface=-0.4), "No measure predicts", "0.01"),
        (made_up(degree=np.nan), "No measure can be judged", "one score"),
        (made_up(runs=5, degree=0.9), "A verdict needs", "20 runs"),
    ],
)
def test_the_verdict_follows_the_figures(evaluation, start, words):
    sentence = verdict(evaluation)
    assert sentence.startswith(start) and words in sentence
    assert ". " not in sentence


def test_a_measure_without_scores_for_a_mode_has_no_tau_there_and_no_mean():
    network = example("airlines")
    (degree,) = predictors(network, "degree")
    half = Predictor("half", "Half", False, np.where(network.mode == 1, degree.scores, np.nan))
    for variant in "ab":
        influence = simulate_influence(network, [0.3], Model())
        evaluation = evaluate(network, influence, [degree, half], variant)
        mean, first, second = (evaluation.table(mode).tau for mode in range(3))
        assert first[0] == first[1] and np.isnan([mean[1], second[1]]).all() and mean[0] > 0.5
        assert "no scores by Half" in cautions(evaluation)[0]
        assert "All nodes tie" not in " ".join(cautions(evaluation))


def test_tau_on_a_sample_of_the_nodes_is_close_and_says_so():
    network = Network.from_networkx(nx.barabasi_albert_graph(2000, 2, seed=0))
    problem = (
        network,
        simulate_influence(network, [0.1], Model(runs=100)),
        predictors(network, "degree"),
    )
    whole, sampled = evaluate(*problem), evaluate(*problem, most=700)
    assert 0 < abs(whole.table().tau[0] - sampled.table().tau[0]) < 0.06
    assert "a random 700 of the 2,000 nodes" in cautions(sampled)[0] and not whole.notes


def test_no_measure_wins_where_nothing_spreads():
    network = Network.from_networkx(nx.balanced_tree(2, 6))
    degree = predictors(network, "degree", "closeness")
    faint, lively = (
        verdict(evaluate(network, simulate_influence(network, betas, Model(runs=100)), degree))
        for betas in (BETAS, centred_betas(network))
    )
    assert "hardly anything spreads" in faint and "Degree" not in faint
    assert "simulated influence best" in lively


@pytest.mark.parametrize("threshold", [*np.geomspace(1e-5, 0.8, 60), 0.9, 0.9999])
def test_the_range_is_centred_on_the_threshold(threshold):
    low, high = centred_range(threshold)
    assert 0 < low < threshold <= high <= 1 and high - low > 0.35 * threshold
    assert threshold > 0.82 or abs((low + high) / 2 - threshold) <= (high - low) / 18 + 1e-12


def test_the_page_centres_its_range_unless_an_end_is_set():
    def betas(**settings):
        named = {f"spreading.{name}": value for name, value in settings.items()}
        return chosen_betas(Workspace(KARATE, settings=named), epidemic_threshold(KARATE))

    assert betas() == centred_betas(KARATE) and betas()[4] < epidemic_threshold(KARATE) < betas()[5]
    assert betas(high=0.1) == betas(low=0.01) == list(BETAS)
    assert betas(low=0.2, high=0.2) == [0.2]


def test_evaluate_keeps_the_papers_range_unless_centred(capsys):
    for words, betas in (([], BETAS), (["--centred"], centred_betas(read_network(AIRLINES)))):
        table, _ = command(capsys, "evaluate", AIRLINES, "-mdegree", *words)
        assert table.beta.tolist() == list(betas)


@needs_shared
def test_norway_spreads_only_around_its_threshold(capsys):
    words = "evaluate", str(SHARED / "studies" / "norway-seats.csv"), "--from=2008", "--to=2008"
    _, notes = command(capsys, *words, "-mdegree", "--runs=40")
    assert "hardly anything spreads" in notes and "about 0.62" in notes and "--centred" in notes
    table, notes = command(capsys, *words, "-mdegree", "--runs=40", "--centred")
    assert table.beta.mean() == pytest.approx(0.62) and "Degree predicts" in notes


def test_picks():
    first = Predictor("a", "A", True, np.array([9, 1, 5, 5, 0.0]))
    second = Predictor("b", "B", False, np.array([9, 8, 0, 1, 2.0]))
    assert top_nodes(first, range(5), 2) == [0, 2]
    assert top_nodes(second, range(2, 5), 9) == [4, 3, 2]
    assert own_picks(first, second, range(5), 3) == ([2, 3], [1, 4])


def command(capsys, *words):
    assert main(words) == 0
    out, err = capsys.readouterr()
    return pd.read_csv(io.StringIO(out)), err


def test_spread_command(capsys):
    table, notes = command(capsys, "spread", AIRLINES, "--beta=0.3", "--steps=2", "--seed=4")
    expected = simulate_spread(read_network(AIRLINES), 0.3, steps=2, seed=4)
    assert list(table) == ["node", "mode", "influence"] and "threshold" in notes
    pd.testing.assert_frame_equal(table, expected)


def test_evaluate_command(capsys):
    table, notes = command(capsys, "evaluate", AIRLINES, "--beta", "0.05,0.1")
    assert list(table) == ["measure", "beta", "tau_a", "tau_b"]
    assert table.measure.tolist() == list(np.repeat(DEFAULT, 2))
    assert (table.tau_a.abs() <= table.tau_b.abs()).all() and "simulated influence" in notes
    table, _ = command(
        capsys, "evaluate", AIRLINES, "-mdegree", "--beta=.1", "--by-mode", "--errors"
    )
    assert table["mode"].tolist() == ["mean", "1", "2"]
    assert table.tau_b[0] == pytest.approx(table.tau_b[1:].mean()) and table.tau_a_error[0] > 0


@pytest.mark.parametrize("edges", ["a,b", "a,b\nb,c\nc,a", "a,x\nb,x\nc,x"])
def test_evaluate_on_odd_networks(capsys, tmp_path, edges):
    (tmp_path / "odd.csv").write_text(f"source,target\n{edges}\n")
    table, notes = command(capsys, "evaluate", str(tmp_path / "odd.csv"), "--beta=0,0.5")
    assert table.tau_b[table.measure != "voterank"].isna().all() and "No measure" in notes


@pytest.mark.parametrize("words", ["spread --beta 2", "evaluate --beta x", "evaluate --runs 0"])
def test_bad_options_get_one_sentence(capsys, words):
    assert main([*words.split(), AIRLINES]) == 2
    out, err = capsys.readouterr()
    assert not out and err.splitlines()[-1].startswith("fcaviz: ")


def test_a_repeating_or_flat_measure_counts_in_no_verdict():
    network = Network.from_networkx(nx.karate_club_graph())
    influence = simulate_influence(network, [0.2, 0.3], Model(runs=200))
    scores = score_nodes(network, ["degree", "betweenness", "percolation", "biface"])

    def told(scores):
        evaluation = evaluate(network, influence, as_predictors(scores, network))
        return verdict(evaluation), " ".join(cautions(evaluation))

    said, notes = told({key: scores[key] for key in ("betweenness", "percolation")})
    assert said.startswith("Betweenness predicts") and "Percolation" not in said
    assert "Not counted: Percolation, which ranks exactly as Betweenness does." in notes
    said, _ = told(scores | {"wfca": scores["degree"]})
    assert said.endswith("Not counted: WFCA, which ranks exactly as Degree does.")
    assert said.count("WFCA") == 1 and "every FCA measure tested" not in said
    best = np.argsort(influence.mean[0])[-6:]
    flat, weak = Scores(1.0 * np.isin(range(34), best)), Scores(-np.arange(34.0) % 7)
    said, _ = told({"kshell": flat, "hits": weak})
    assert not said.startswith("k-shell") and "which gives nearly all nodes one score" in said
