"""Against chance: reference values, calibration, and batches against one network at a time."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fcaviz import InputError, Network, Progress, compare_with_chance, rank_nodes
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import merit, score_nodes
from fcaviz.analysis.evidence import FCA_MEASURES, sample_scores
from fcaviz.analysis.evidence.chance import against_chance
from fcaviz.analysis.evidence.robustness import Disturber, Loss
from fcaviz.analysis.evidence.sample_scores import Scorer
from fcaviz.errors import Cancelled
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.sums.over_concepts import concept_sums
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS
from fcaviz.network.curveball import Curveball
from tests.support import from_table, random_network


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("loss", [Loss("drop", 0.4), Loss("add", 0.5), Loss("nodes", 0.3)])
def test_a_batch_scores_as_each_of_its_networks_does(kind, loss):
    network, progress = random_network(kind, 1, size=11), Progress()
    samples = Disturber(network, loss, 0, False).draw(range(8))
    scorer = Scorer(network, score_nodes(network, FCA_MEASURES), Options())
    scored = scorer.score(samples, range(8), progress)
    for row in range(8):
        ties = samples.ends[row] if samples.kept is None else samples.ends[row][samples.kept[row]]
        one = Network.build(kind, network.names, ties, first_mode=network.mode_ranges[0].stop)
        assert len(one.edges) == len(ties)
        for key, scores in score_nodes(one, FCA_MEASURES).items():
            assert scored.merits[key][row] == pytest.approx(merit(key, scores), abs=1e-12)
        assert scored.counts["concepts", 1][row] == concept_sums(adjacency_context(one)).total.value


def test_the_means_of_a_complete_enumeration():
    network = from_table([[1, 1, 1, 0], [1, 1, 0, 0], [1, 0, 0, 1], [0, 0, 1, 0]])
    expected = compare_with_chance(network, "biface", 19_999)["expected"][:4]
    assert expected.tolist() == pytest.approx([1.683333, 1.35, 1.35, 0.016667], abs=0.004)


def test_southern_women():
    table = compare_with_chance(load_sample("southern-women"), "biface", 9_999)
    assert table.attrs["counts"]["concepts"] == pytest.approx(
        {"observed": 63, "expected": 74.5, "sd": 7.1}, abs=0.3
    )
    theresa, verne = (table[table["node"].str.startswith(n)].iloc[0] for n in ("Ther", "Verne"))
    numbers = ["score", "expected", "sd"]
    assert theresa[numbers].tolist() == pytest.approx([1.524, 1.405, 0.077], abs=0.003)
    assert verne[numbers].tolist() == pytest.approx([1.222, 1.126, 0.027], abs=0.002)
    assert theresa["rank"] == 1 and theresa["p_high"] == pytest.approx(0.075, abs=0.012)
    assert 0 < verne["p_high"] < 0.002
    assert verne["count"] == 14 and verne["q"] > 0.05


@pytest.mark.parametrize("key", ["wfca", "heatmap"])
def test_every_column_against_a_plain_loop(key):
    network = load_sample("karate")
    drawn = Curveball(network.edges, len(network)).draw(range(30), seed=5)
    loop = [
        rank_nodes(Network.build("undirected", network.names, ties), key, ranks=True)
        for ties in drawn
    ]
    scores, ranks = (np.array([t[column] for t in loop]) for column in (key, f"{key}_rank"))
    table = compare_with_chance(network, key, 30, seed=5)
    own = table["score"].to_numpy()
    for column, right in {
        "score": rank_nodes(network, key)[key],
        "expected": scores.mean(axis=0),
        "sd": scores.std(axis=0, ddof=1),
        "expected_rank": ranks.mean(axis=0),
        "p_high": (1 + (scores >= own - 1e-9).sum(axis=0)) / 31,
        "p_low": (1 + (scores <= own + 1e-9).sum(axis=0)) / 31,
        "q": stats.false_discovery_control((2 * table[["p_high", "p_low"]].min(axis=1)).clip(0, 1)),
    }.items():
        assert table[column].tolist() == pytest.approx(list(right), abs=1e-7), column
    assert any("too few" in warning for warning in table.attrs["warnings"])


@pytest.mark.parametrize("kind", KINDS)
def test_p_is_uniform_on_networks_from_the_null_model(kind):
    like = random_network(kind, 2, size=14, density=0.4)
    first = like.mode_ranges[0].stop
    sampler = Curveball(
        like.edges, len(like), first_mode=like.modes and first, directed=like.directed
    )
    hub, p = np.bincount(like.edges[:, 1]).argmax(), []
    for seed, ties in enumerate(sampler.draw(range(100), seed=99, rounds=100)):
        network = Network.build(kind, like.names, ties, first_mode=first)
        p.append(
            against_chance(network, ["wfca"], 9, Options(seed=seed)).measures["wfca"].above[hub]
        )
    assert stats.chisquare(np.bincount(p, minlength=10)).pvalue > 0.005


def test_a_planted_effect_is_found():
    table = np.random.default_rng(0).random((40, 40)) < 0.1
    table[:6], table[:, :6] = False, False
    table[:6, :6] = ~np.eye(6, dtype=bool)  # 62 bicliques on five ties each
    found = compare_with_chance(from_table(table), "biface", 1999)
    high = found[(found["mode"] == 1) & (found["q"] <= 0.05) & (found["p_high"] < 0.5)]
    assert high["node"].tolist() == [f"g{g}" for g in range(6)]


def test_threads_do_not_change_the_result(monkeypatch):
    tables = []
    for threads in ("1", "3"):
        monkeypatch.setenv("FCAVIZ_THREADS", threads)
        tables.append(compare_with_chance(load_sample("karate"), samples=300, seed=4))
    pd.testing.assert_frame_equal(*tables, check_exact=True)


def test_degree_cannot_differ_and_a_rigid_network_gets_a_sentence():
    table = compare_with_chance(load_sample("karate"), "degree", 19)
    assert (table[["p_high", "p_low", "q"]] == 1).all(axis=None) and (table["sd"] == 0).all()
    assert "Degree cannot differ" in table.attrs["findings"][1]
    with pytest.raises(InputError, match="No other network"):
        compare_with_chance(from_table(np.tri(4)))


def test_samples_past_the_budget_are_estimated_and_say_so(monkeypatch):
    network = load_sample("karate")
    exact = compare_with_chance(network, samples=3)
    monkeypatch.setattr(sample_scores, "SAMPLE_WORK", 0)
    monkeypatch.setattr(sample_scores, "SAMPLE_WORK_PER_TIE", 0)
    rough = compare_with_chance(network, samples=3)
    assert sum("was estimated in 3 of" in warning for warning in rough.attrs["warnings"]) == 3
    assert rough["expected"].tolist() == pytest.approx(exact["expected"].tolist(), rel=0.1)


def test_partial_results_arrive_and_cancelling_stops():
    class Impatient(Progress):
        def check(self):
            if self.partial is not None:
                raise Cancelled

    progress = Impatient()
    with pytest.raises(Cancelled):
        against_chance(load_sample("karate"), ["wfca"], 1_000_000, Options(), progress=progress)
    assert (progress.partial.measures["wfca"].used == progress.partial.samples).all()


@pytest.mark.parametrize("bad", [{"samples": 0}, {"samples": 2.5}, {"seed": -1}, {"measures": "x"}])
def test_bad_arguments(bad):
    with pytest.raises(InputError):
        compare_with_chance(load_sample("karate"), **bad)


def test_a_node_beyond_every_sample_is_not_called_ordinary():
    table = compare_with_chance(load_sample("southern-women"), "wfca", 39)
    assert table.attrs["findings"][1].startswith("The samples are too few")
    assert "it takes 719 random networks" in table.attrs["warnings"][0]
    assert "Beyond all 39 random networks on WFCA" in " ".join(table.attrs["warnings"])
    assert table.attrs["samples_needed"] == 719
