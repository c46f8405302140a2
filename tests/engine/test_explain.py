from itertools import islice

import numpy as np
import pandas as pd
import pytest

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality import concept_measures as fca_scores
from fcaviz.analysis.centrality.attributed import value_scores
from fcaviz.analysis.centrality.explain import EXPLAINED, explain
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.errors import InputError
from fcaviz.fca.contexts import adjacency_context, context_of
from fcaviz.fca.notable_concepts import heaviest_concepts
from fcaviz.fca.scaling import scale
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS
from tests.engine import reference
from tests.support import example, from_table, random_network


def with_attributes(network, seed=0, nodes=slice(None)):
    table = pd.DataFrame(np.random.default_rng(seed).choice(list("xyz"), (len(network), 3)))
    return network.replace(attributes=table.iloc[nodes].reindex(table.index).add_prefix("c"))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("key", EXPLAINED)
def test_the_parts_alone_add_up_to_the_score(kind, key):
    for seed, density in enumerate([0.1, 0.3, 0.5, 0.8]):
        network = with_attributes(random_network(kind, seed, 7, density))
        scores = score_nodes(network, [key])[key].values
        for node in range(len(network)):
            whole, short = (explain(network, key, node, most=most) for most in (500, 1))
            assert whole.score == short.score == pytest.approx(scores[node])
            assert (whole.remainder, whole.remainder_label, whole.sampled) == (0, "", False)
            assert sum(part.value for part in whole.parts) == pytest.approx(scores[node])
            left_out = [part.value for part in whole.parts if part not in short.parts]
            assert short.remainder == pytest.approx(sum(left_out))
            assert bool(short.remainder_label) == bool(left_out)
            for part in whole.parts:
                if part.concept:
                    context = context_of(network, part.context)
                    assert context.concept_of_objects(part.concept.extent) == part.concept


def test_concepts_come_heaviest_first():
    table = np.random.default_rng(0).random((14, 9)) < 0.55
    found = list(heaviest_concepts(adjacency_context(from_table(table)), 0, Progress()))
    expected = {(a, b) for a, b in reference.concepts_of(table) if a and 0 in b}
    assert len(found) == len(expected)
    assert {(frozenset(a), frozenset(b)) for a, b in found} == expected
    weights = [len(a) / len(b) for a, b in found]
    assert weights == sorted(weights, reverse=True)


def test_the_numbers_and_the_networks_own_words():
    airlines, covid = load_sample("airlines"), example("covid")
    biface = explain(airlines, "biface", airlines.names.index("BritishMidland"))
    assert biface.worked == "0 / 24 + 1 − 1 / 2 = 0.5"
    assert "BritishMidland is terminal" in biface.parts[-1].detail
    wfca = explain(airlines, "wfca", airlines.names.index("Canada"))
    assert wfca.parts[0].detail == "6 airlines fly to the same 2 destinations: 6/2."
    assert explain(covid, "crossface", covid.names.index("6")).worked == "1 / 4 + 2 / 4 = 0.75"


@pytest.mark.parametrize("key", ["biface", "crossface", "wfca"])
def test_an_estimate_says_so_and_lists_real_concepts(key):
    network, options = random_network("undirected", 0, 90, 0.8), Options(False, effort=0.002)
    scores, found = score_nodes(network, [key], options)[key], explain(network, key, 5, options)
    assert (found.score, found.error) == (scores.values[5], scores.errors[5])
    assert "±" in found.worked
    assert "estimate" in found.sentences[-1]
    assert found.remainder_label.startswith("about ")
    assert found.sampled == (key != "wfca")
    for part in islice(found.parts, 5):
        assert (
            context_of(network, part.context).concept_of_objects(part.concept.extent)
            == part.concept
        )


def test_explaining_reuses_the_scoring_but_scoring_does_not(monkeypatch):
    calls, mine = [], fca_scores.concept_sums
    monkeypatch.setattr(
        fca_scores, "concept_sums", lambda *a, **k: calls.append(1) or mine(*a, **k)
    )
    network = random_network("directed", 77)
    score_nodes(network, ["wfca"])
    explain(network.replace(), "biface", 0)
    assert len(calls) == 1
    score_nodes(network, ["wfca"])
    explain(network, "wfca", 0, Options(seed=1))
    assert len(calls) == 3


def test_explaining_does_not_reuse_the_sums_of_a_similar_network():
    scored, other = (random_network("directed", seed, density=0.5) for seed in (78, 79))
    scores = score_nodes(scored, ["wfca"])["wfca"].values
    expected = reference.scores(other)["wfca"][0]
    assert explain(other, "wfca", 0).score == pytest.approx(expected) != scores[0]


@pytest.mark.parametrize(("key", "node"), [("degree", 0), ("wfca", 99), ("wfca", -1)])
def test_bad_requests_are_refused(key, node):
    with pytest.raises(InputError):
        explain(example("covid"), key, node)


def test_attributed_wfca_equals_the_definition():
    network = with_attributes(random_network("two-mode", 0), nodes=slice(9, None))
    context = scale(network, mode=2)
    table = context.rows.toarray()
    scores = score_nodes(network, ["attributed_wfca"])["attributed_wfca"].values
    np.testing.assert_allclose(scores, [0] * 9 + reference.wfca(table.T).tolist())
    values = value_scores(network)
    assert values["wfca"].is_monotonic_decreasing
    by_name = values.set_index("value").loc[list(context.attributes)]
    np.testing.assert_allclose(by_name["wfca"], reference.wfca(table))
    assert by_name["nodes"].tolist() == table.sum(axis=0).tolist()
    assert explain(network, "attributed_wfca", 0).score == 0
    with pytest.raises(InputError, match="no attributes"):
        value_scores(example("covid"))


def test_attributed_wfca_follows_the_cuts():
    network = load_sample("planted")
    for cuts in ({"age": (40.0,)}, {"age": (30.0, 50.0)}):
        options, table = Options(cuts=tuple(cuts.items())), scale(network, cuts).rows.toarray()
        scores = score_nodes(network, ["attributed_wfca"], options)["attributed_wfca"].values
        np.testing.assert_allclose(scores, reference.wfca(table.T))
        assert explain(network, "attributed_wfca", 3, options).score == scores[3]
