"""Records and steps, against the conventions worked out row by row."""

import json
from collections import defaultdict

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz import InputError, Network
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS, Records, edit, levels, steps
from fcaviz.network.transform import nearly_complete, suggest_shared
from fcaviz.workspace.file import dump_workspace, load_workspace
from fcaviz.workspace.workspace import Workspace
from tests.support import random_network


def random_rows(kind, seed, size=8):
    """(source, target, weight, start, end), with repeats and mirror images."""
    random = np.random.default_rng(seed)
    rows = []
    for _ in range(40):
        u, v = random.choice(size, 2, replace=False).tolist()
        u, v = (u % 4, 4 + v % 4) if kind == "two-mode" else (u, v)
        start = int(random.integers(2001, 2006))
        rows.append((u, v, int(random.choice([-2, 1, 2, 3])), start, start + random.integers(2)))
    return rows + [(v, u, *rest) for u, v, *rest in rows[:6]] + rows[3:9]


def built(kind, rows, size=8):
    table = np.array(rows)
    records = Records(table[:, :2], table[:, 2], table[:, 3], table[:, 4])
    return Network.build(kind, list("abcdefgh"[:size]), records, first_mode=4)


def by_hand(kind, rows, merge=sum):
    sides = defaultdict(lambda: [0, 0])
    for u, v, *rest in rows:
        turned = kind != "directed" and u > v
        sides[(v, u, *rest) if turned else (u, v, *rest)][turned] += 1
    ties = defaultdict(list)
    for (u, v, weight, *_), counts in sides.items():
        ties["abcdefgh"[u], "abcdefgh"[v]] += [weight] * max(counts)
    return {pair: merge(weights) for pair, weights in ties.items()}


def weights(network):
    pairs = [(network.names[u], network.names[v]) for u, v in network.edges]
    return dict(zip(pairs, network.weights.tolist(), strict=True))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(4))
def test_ties_follow_the_conventions(kind, seed):
    rows = random_rows(kind, seed)
    network = built(kind, rows)
    assert weights(network) == by_hand(kind, rows)
    for how, merge in (("count", len), ("mean", np.mean), ("max", max)):
        assert weights(network.merge_by(how)) == pytest.approx(by_hand(kind, rows, merge))

    inside = [row for row in rows if row[3] <= 2003 and row[4] >= 2002]
    assert weights(network.period(2002, 2003)) == by_hand(kind, inside)
    heavy = {pair: w for pair, w in by_hand(kind, inside).items() if w >= 4}
    cut = network.period(2002, 2003).threshold(4)
    assert weights(cut) == heavy
    assert set(cut.names) == {name for pair in heavy for name in pair}

    negative = [(u, v, -w, *rest) for u, v, w, *rest in rows if w < 0]
    assert weights(network.keep_sign("negative")) == by_hand(kind, negative)
    assert network.cautions and not network.keep_sign("positive").cautions
    matrix = network.weighted_adjacency
    assert np.array_equal(matrix.indices, network.adjacency.indices)
    assert np.array_equal(matrix[network.edges[:, 0], network.edges[:, 1]], network.weights)


def test_a_date_as_an_end_means_all_of_it():
    times = pd.to_datetime(["2011-02-28 23:59", "2011-03-01 00:00", "2011-03-31 18:00"])
    records = Records([(0, 1), (0, 2), (0, 3)], start=times.as_unit("s").asi8, dated=True)
    network = Network.build("undirected", "abcd", records)
    assert network.period("2011-03", "2011-03").names == ("a", "c", "d")
    assert network.period(end="2011-02-28").names == ("a", "b")
    assert network.period(times[2]).names == ("a", "d")
    assert len(network.period(2011, 2011).edges) == 3
    assert network.to_pandas(records=True)["time"].tolist() == times.tolist()


def test_removed_ties_count_only_in_their_time():
    records = Records([(0, 1), (1, 2)], start=[1, 2], end=[5, np.inf], last_state=True)
    network = Network.build("undirected", "abc", records)
    assert weights(network) == {("b", "c"): 1}
    assert weights(network.period(3, 4)) == {("a", "b"): 1, ("b", "c"): 1}


def test_the_spells_of_a_record_weigh_once():
    records = Records([(0, 1)] * 3, [2, 2, 5], [1, 4, 4], [1, 5, 4], record=[0, 0, 1])
    network = Network.build("directed", "ab", records)
    assert (network.records.count, network.weights.tolist()) == (2, [7])
    assert network.period(5, 5).weights.tolist() == [2]
    with pytest.raises(InputError, match="no record from time 2 to 3"):
        network.period(2, 3)


@pytest.mark.parametrize("seed", range(3))
def test_a_projection_weighs_the_shared_neighbours(seed):
    network = random_network("two-mode", seed, density=0.5)
    for mode, nodes in enumerate(network.mode_ranges, 1):
        names = [network.names[node] for node in nodes]
        graph = nx.bipartite.weighted_projected_graph(network.to_networkx(), names)
        expected = {tuple(sorted((u, v))): w for u, v, w in graph.edges(data="weight")}
        assert weights(network.project(mode)) == expected
        assert weights(network.project(mode, 2)) == {p: w for p, w in expected.items() if w >= 2}


def test_the_airlines_projection_is_nearly_complete_until_more_is_shared():
    airlines = load_sample("airlines")
    assert nearly_complete(airlines.project(1))
    shared = suggest_shared(airlines.project(1))
    densities = [nx.density(airlines.project(1, k).to_networkx()) for k in range(1, shared + 1)]
    assert densities[-1] <= 0.5 < min(densities[:-1])


@pytest.mark.parametrize(
    "take, cause",
    [
        (lambda n: n.period(1990, 1991), "no record from 1990 to 1991: .* from 2001 to 2006"),
        (lambda n: n.period(2004, 2002), "ends before it starts"),
        (lambda n: n.period("spring"), "“spring” is not a number"),
        (lambda n: n.project(1).period(2002), "choose the period first"),
        (lambda n: n.threshold(1000), "No tie weighs 1000 or more: the weights run from"),
        (lambda n: n.threshold(float("nan")), "must be a number"),
        (lambda n: n.project(1, 9), "the most is 4"),
        (lambda n: n.project(3), "must be 1 or 2"),
        (lambda n: n.k_core(9), "no 9-core: its deepest is the"),
        (lambda n: n.keep_sign().keep_sign("negative"), "No record is negative"),
        (lambda n: n.backbone(), "project onto one mode first"),
        (lambda n: n.reverse(), "Only a directed network"),
    ],
)
def test_an_impossible_step_names_what_exists(take, cause):
    with pytest.raises(InputError, match=cause):
        take(built("two-mode", random_rows("two-mode", 0)))


def test_steps_are_data_that_can_be_saved_reordered_and_undone():
    network = built("two-mode", random_rows("two-mode", 1))
    taken = network.period(2002, 2004).project(2).largest_component()
    assert taken.caption == "Network (2002 to 2004; projected onto mode-2 nodes; largest component)"
    assert taken.cautions  # the negative records still lie under it
    saved = steps.load_steps(json.loads(json.dumps(steps.dump_steps(taken.steps))))
    assert network.with_steps(saved).fingerprint == taken.fingerprint
    assert taken.with_steps([]) is network is taken.origin

    signed = steps.placed(taken.steps, steps.Sign("positive"))
    expected = network.period(2002, 2004).keep_sign().project(2).largest_component()
    assert taken.with_steps(signed).fingerprint == expected.fingerprint
    assert steps.without(signed, steps.Sign) == taken.steps


def test_the_fingerprint_follows_everything_that_results_depend_on():
    rows = random_rows("directed", 2)
    network, (u, v, weight, start, end) = built("directed", rows), rows[0]
    assert built("directed", rows[::-1]).fingerprint == network.fingerprint
    others = [
        network,
        built("directed", [(u, v, weight + 1, start, end), *rows[1:]]),
        built("directed", [(u, v, weight, start - 1, end), *rows[1:]]),
        network.merge_by("max"),
        network.replace(attributes=network.attributes.assign(age=range(8))),
    ]
    fingerprints = {other.fingerprint for other in others}
    others[-1].attributes.loc[0, "age"] = 99
    assert len({*fingerprints, others[-1].fingerprint}) == len(others) + 1


def test_edits_keep_the_other_records():
    network = built("undirected", random_rows("undirected", 3))
    (u, v), before = network.edges[0].tolist(), weights(network)
    del before[network.names[u], network.names[v]]
    cut = edit.with_node(edit.with_tie(network, u, v, present=False, both=False), "new")
    assert weights(cut) == before
    added = edit.with_tie(cut, 0, 8, present=True, both=False)
    assert weights(added.period(2003, 2003))["a", "new"] == 1


@pytest.mark.parametrize(
    "times, dated, every, labels",
    [
        ([2002, 2004], False, "year", ["2002", "2003", "2004"]),
        ([1, 2, 5], False, 2, ["1 to 2", "3 to 4", "5 to 6"]),
        ([0.25, 0.5, 1.25], False, 0.5, ["0.25", "0.75", "1.25"]),
        (["2011-11-30T23:00", "2012-01-01"], True, "month", ["2011-11", "2011-12", "2012-01"]),
        (
            ["1936-02-23", "1936-02-24"],
            True,
            "week",
            ["1936-02-17 to 1936-02-23", "1936-02-24 to 1936-03-01"],
        ),
    ],
)
def test_periods_hold_each_record_once(times, dated, every, labels):
    start = np.array(times, dtype="datetime64[s]").astype(np.int64) if dated else times
    records = Records([(0, k + 1) for k in range(len(times))], start=start, dated=dated)
    network = Network.build("directed", "abcd", records)
    stretches = levels.periods(network.records, every)
    assert [stretch.label for stretch in stretches] == labels
    touched = np.array([stretch.period.touches(network) for stretch in stretches])
    assert touched.sum(axis=0).tolist() == [1] * len(times)
    assert levels.records_in(network.records, stretches).tolist() == touched.sum(axis=1).tolist()


@pytest.mark.parametrize("most", [3, 8, 40])
@pytest.mark.parametrize("draw", ["pareto", "uniform", "normal"])
def test_each_threshold_drops_more_ties(draw, most):
    weights = getattr(np.random.default_rng(0), draw)(0.9, size=500)
    marks = levels.thresholds(weights, most)
    kept = [(weights >= mark).sum() for mark in marks]
    assert 1 < len(marks) <= most and kept[0] == 500 and kept[-1] > 0
    assert (np.diff(kept) < 0).all()


def test_the_flags_take_the_same_steps_as_the_methods(tmp_path, capsys):
    women, file = load_sample("southern-women"), tmp_path / "women.json"
    file.write_text(dump_workspace(Workspace(women)), encoding="utf-8")
    flags = "--largest --k-core 3 --shared 2 --project 1 --to 1936-06 --from 1936-03"
    assert main(["info", str(file), *flags.split()]) == 0
    expected = women.period("1936-03", "1936-06").project(1, 2).k_core(3).largest_component()
    assert json.loads(capsys.readouterr().out)["notes"] == list(expected.notes)
    assert main(["info", str(file), "--shared", "2"]) == 2
    assert "add --project" in capsys.readouterr().err


def test_southern_women_have_their_dates_and_titles():
    women = load_sample("southern-women")
    assert women.attributes["title"].value_counts().to_dict() == {"Miss": 11, "Mrs": 7}
    april = women.period("1936-04", "1936-04")
    assert april.names[april.modes[0] :] == ("E3", "E9", "E12")


def test_rounding_in_a_sum_does_not_fail_a_threshold():
    network = Network.build(
        "undirected", "abc", Records([(0, 1), (0, 1), (1, 2)], [0.7, 0.1, 0.79])
    )
    assert network.weights[0] < 0.8 and network.threshold(0.8).names == ("a", "b")


def typed_arcs(seed):
    random = np.random.default_rng(seed)
    rows = pd.DataFrame(random.integers(0, 7, (40, 2)), columns=["source", "target"])
    rows = rows[rows["source"] != rows["target"]].reset_index(drop=True)
    rows["weight"] = random.integers(1, 4, len(rows))
    rows["type"] = random.choice(["kin", "work, paid", 'a "b"'], len(rows))
    rows["wave"] = random.choice([1, 2, np.nan], len(rows))
    records = Records(
        rows[["source", "target"]].to_numpy(), rows["weight"], columns=rows[["type", "wave"]]
    )
    return rows, Network.build("directed", "0123456", records)


def named_ties(network):
    ties = network.to_pandas().assign(weight=network.weights)
    return {(int(u), int(v)): weight for u, v, weight in ties.itertuples(index=False)}


@pytest.mark.parametrize("seed", range(5))
def test_where_and_mutual_against_pandas(seed):
    rows, network = typed_arcs(seed)
    kept = rows[rows["type"].isin(["kin", "work, paid"]) & (rows["wave"] == 2)]
    chosen = network.where("type", ["kin", "work, paid"]).where("wave", 2)
    assert named_ties(chosen) == kept.groupby(["source", "target"])["weight"].sum().to_dict()
    assert set(chosen.names) == set(map(str, [*kept["source"], *kept["target"]]))

    arcs = named_ties(network)
    both = {(u, v): min(w, arcs[v, u]) for (u, v), w in arcs.items() if u < v and (v, u) in arcs}
    assert network.mutual().kind == "undirected" and named_ties(network.mutual()) == both


def test_where_and_mutual_say_why_not():
    _, network = typed_arcs(0)
    path = Network.build("directed", "abc", [(0, 1), (1, 2)])
    for take, cause in (
        (lambda: network.where("typ", "kin"), "did you mean 'type'"),
        (lambda: network.where("type", "Kin"), "No record has “Kin” in “type”, which holds"),
        (lambda: network.where("type", []), "at least one value"),
        (lambda: path.where("type", "kin"), "no further columns"),
        (path.mutual, "No arc is returned"),
        (lambda: network.mutual().where("type", "kin"), "choose the records first"),
        (network.mutual().mutual, "Only a directed network"),
    ):
        with pytest.raises(InputError, match=cause):
            take()


def test_kinds_of_tie_are_offered_and_chosen_by_flags(tmp_path, capsys):
    _, network = typed_arcs(2)
    (file := tmp_path / "n.json").write_text(dump_workspace(Workspace(network)))
    assert main(["rank", str(file), "-m", "degree"]) == 0
    assert "All 3 kinds of tie in “type” count" in capsys.readouterr().err
    flags = ["--where", 'type=kin,"work, paid"', "--where", "wave=1,2", "--mutual"]
    assert main(["rank", str(file), "-m", "degree", *flags]) == 0
    wanted = network.where("type", ["kin", "work, paid"]).where("wave", [1, 2]).mutual()
    said = capsys.readouterr().err
    assert wanted.notes[-1] in said and "kinds of tie" not in said
    assert load_workspace(dump_workspace(Workspace(wanted))).network.steps == wanted.steps


def test_an_empty_backbone_says_what_was_tested():
    women = load_sample("southern-women").project(1)
    with pytest.raises(InputError, match=r"153 pairs.*rate of 5%: 0 of.*correction, 5 would"):
        women.backbone()
    loose = women.backbone(corrected=False)
    assert len(loose.edges) == 5 and "no correction" in loose.notes[-1]
    assert len(women.backbone(level=0.2, corrected=False).edges) > 5
    with pytest.raises(InputError, match="between 0 and 1"):
        women.backbone(level=5)
