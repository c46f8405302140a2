import json
import re
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fcaviz import (
    InputError,
    Network,
    compare_groups,
    rank_nodes,
    rank_table,
    read_network,
    result_table,
)
from fcaviz.analysis.evidence.groups import statistics
from fcaviz.gallery import load_sample
from fcaviz.workspace.workspace import Workspace
from tests.pages import opened
from tests.support import SHARED, needs_shared, random_network


def karate_with(**columns):
    return load_sample("karate").replace(attributes=pd.DataFrame(columns))


def test_mrs_and_miss():
    network = load_sample("southern-women")
    table = compare_groups(network, "title", "biface").set_index("group")
    assert table["mean"]["Mrs"] - table["mean"]["Miss"] == pytest.approx(-0.031540, abs=1e-6)
    assert table["p"].tolist() == pytest.approx([21_556 / 31_824] * 2, abs=0.015)
    labels = np.zeros((31_824, 18), dtype=int)
    np.put_along_axis(labels, np.array(list(combinations(range(18), 7))), 1, axis=1)
    scores = rank_nodes(network, "biface")["biface"][:18].to_numpy()
    everyone, own = statistics(scores, labels, 2), table.attrs["tests"][0]["effect"]
    assert (everyone >= own * (1 - 1e-9)).sum() == 21_556


def test_the_statistic_orders_shuffles_as_f_does():
    random = np.random.default_rng(0)
    scores, labels = random.random(20), random.permuted(np.tile(np.arange(20) % 3, (30, 1)), axis=1)
    f = [stats.f_oneway(*(scores[row == k] for k in range(3))).statistic for row in labels]
    assert (np.argsort(statistics(scores, labels, 3)) == np.argsort(f)).all()


def test_a_number_is_tested_by_tau():
    scores = rank_nodes(load_sample("karate"), "wfca")["wfca"].round(9)
    age = np.random.default_rng(1).normal(40, 9, 34) - 0.2 * scores
    table, right = (
        compare_groups(karate_with(age=age), "age", "wfca", 1999),
        stats.kendalltau(age, scores),
    )
    assert table[["group", "size"]].values.tolist() == [["age", 34]]
    assert table.attrs["tests"][0]["effect"] == pytest.approx(right.statistic)
    assert table["p"][0] == pytest.approx(right.pvalue, abs=0.04)


def test_p_is_uniform_for_random_labels():
    network, random = (
        random_network("undirected", 0, size=30, density=0.15),
        np.random.default_rng(0),
    )
    p = []
    for seed in range(100):
        labelled = network.replace(attributes=pd.DataFrame({"x": random.permutation(30) % 2}))
        test = compare_groups(labelled, "x", "pagerank", 9, seed).attrs["tests"][0]
        p.append([test["p"], test["p_within_degree"]])
    for tenths in (np.array(p).T * 10).round().astype(int):
        assert stats.chisquare(np.bincount(tenths, minlength=11)[1:]).pvalue > 0.005


def test_shuffling_within_degree_tells_degree_from_more_than_degree():
    network = random_network("undirected", 1, size=200, density=0.03)
    scores = rank_nodes(network, "degree,closeness")
    noise = np.random.default_rng(0).normal(0, 0.01, 200)
    typical = scores.groupby("degree")["closeness"].transform("mean")
    columns = {"busy": scores["degree"] + noise > 0.03, "near": scores["closeness"] > typical}
    network = network.replace(attributes=pd.DataFrame(columns))
    busy, near = (compare_groups(network, by, "closeness", 999).attrs["tests"][0] for by in columns)
    assert busy["p"] == near["p_within_degree"] == 0.001 and busy["p_within_degree"] > 0.05
    by_degree = compare_groups(network, "busy", "degree", 99, within_degree=True)
    assert by_degree["p"].isna().all() and "nothing can be tested" in by_degree.attrs["findings"][0]
    assert by_degree.attrs["warnings"][0].startswith("Degree has no p. All nodes with the same")


@pytest.mark.parametrize("key", ["wfca", "degree"])
@pytest.mark.parametrize("within", [False, True])
def test_the_frame_the_note_and_the_methods_tell_of_the_same_p(key, within):
    network = karate_with(x=["a", "b"] * 17)
    frame = compare_groups(network, "x", key, 199, within_degree=within)
    document = result_table(network, frame)
    note, methods = " ".join(document.tables[0].notes), " ".join(document.methods)
    printed = [float(p) for p in re.findall(r"p = ([\d.]+\d)", note)]
    own = frame.loc[0, ["p", "p_network"]].dropna().tolist()
    assert printed[:2] == pytest.approx(own, abs=0.0051)
    twice = not within and key != "degree"
    assert len(printed) == len(own) * (1 + twice)
    assert ("permuted only among" in methods) == within
    assert ("done again" in methods) == ("and then among nodes of equal" in note) == twice
    assert ("spectral randomisations of" in methods) == ("permutations" in note) == bool(own)


def test_the_interval_allows_for_a_small_group_that_varies_more():
    degree = rank_nodes(load_sample("karate"), "degree")["degree"]
    few = degree.index.isin([*degree.nlargest(2).index, degree.idxmin()])
    table = compare_groups(karate_with(x=np.where(few, "few", "rest")), "x", "degree", 999)
    (test,) = table.attrs["tests"]
    right = stats.ttest_ind(degree[few], degree[~few], equal_var=False).confidence_interval()
    assert (test["low"], test["high"]) == pytest.approx(right)


@pytest.mark.parametrize(
    ("values", "samples", "opening"),
    [
        ("aaabbb", 999, "The 6 nodes are too few"),
        ([1.5, 2, 7, 9], 999, "The 4 nodes are too few"),
        ("aaabbbb", 9, "The shuffles are too few"),
        ("aaabbbb", 999, "On Degree"),
    ],
)
def test_a_test_that_cannot_find_anything_says_so_first(values, samples, opening):
    size = len(values)
    ties = [(0, node) for node in range(1, size)] + [(1, 2)]
    x = pd.DataFrame({"x": list(values)})
    network = Network.build("undirected", "abcdefg"[:size], ties, attributes=x)
    scale = "groups" if isinstance(values, str) else "number"
    (said,) = compare_groups(network, "x", "degree", samples, scale=scale).attrs["findings"]
    assert said.startswith(opening) and ("95% interval" in said) == (opening == "On Degree")


def test_weighted_in_degree_is_named_and_defined_as_such():
    ties = pd.DataFrame({"source": [*"abcd"], "target": [*"bcab"], "weight": [1, 2, 3, 4]})
    network = Network.from_pandas(ties, "directed")
    network = network.replace(attributes=pd.DataFrame({"x": [*"uuvv"]}))
    for document in (
        rank_table(network, "degree", weighted=True),
        result_table(network, compare_groups(network, "x", "degree", 19, weighted=True)),
    ):
        for words in (str(document.tables[0].notes), str(document.methods)):
            assert "a node receives" in words
            assert "a node's ties" not in words and "Degree" not in words


def test_gaps_and_groups_of_one_are_left_out_and_counted():
    table = compare_groups(
        karate_with(x=["a", "b"] * 15 + ["c", None, None, None]), "x", "wfca", 99
    )
    assert table["size"].tolist() == [15, 15, 1] and table["p"].isna().tolist() == [0, 0, 1]
    assert "3 " in table.attrs["warnings"][0] and "group of one" in table.attrs["warnings"][1]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (["a"] * 34, "the same for all"),
        (["a"] * 33 + ["b"], "only one"),
        (range(1, 35), "an id"),
        ([f"p{n}" for n in range(34)], "an id"),
        ([None] * 34, "no attributes"),
    ],
)
def test_what_makes_no_groups_gets_a_sentence(values, cause):
    with pytest.raises(InputError, match=cause):
        compare_groups(karate_with(x=values), "x")


@needs_shared
def test_norway_in_2008():
    folder = SHARED / "studies"
    network = read_network(
        folder / "norway-seats.csv", attributes=[folder / "norway-directors.csv"]
    )
    table = compare_groups(network.period(2008, 2008), "gender", "wfca", 999)
    assert table["size"].tolist() == [943, 599] and table["p"][0] < 0.05
    assert "“woman” is more central" in table.attrs["findings"][0]
    assert table["mean"].tolist() == pytest.approx([0.538461, 0.681521], abs=1e-6)


def test_tau_is_with_the_score_even_where_lower_is_central():
    scores = rank_nodes(load_sample("karate"), "heatmap")["heatmap"].round(9)
    age = np.random.default_rng(1).normal(40, 9, 34) + scores
    table = compare_groups(karate_with(age=age), "age", "heatmap", 99)
    assert table.attrs["tests"][0]["effect"] == pytest.approx(stats.kendalltau(age, scores)[0])


def test_another_seed_gives_other_shuffles():
    women = load_sample("southern-women")
    p = [compare_groups(women, "title", "biface", 999, seed=seed)["p"][0] for seed in (0, 0, 1, 2)]
    assert p[0] == p[1] and len(set(p)) == 3


def test_the_chart_takes_the_users_colours(patient):
    karate = load_sample("karate")
    settings = {"evidence.view": "groups", "evidence.by": "club", "evidence.shuffles": 19}
    settings["network.colours"] = {"club": {"Officer": "#ff0000"}}
    (chart,) = opened("evidence", Workspace(karate, settings=settings)).get("plotly_chart")
    (dots,) = [trace for trace in json.loads(chart.proto.spec)["data"] if "customdata" in trace]
    pairs = zip(dots["customdata"], dots["marker"]["color"], strict=True)
    red = {node for (node, *_), colour in pairs if colour == "#FF0000"}
    assert red == set(np.flatnonzero(karate.attributes["club"] == "Officer"))
