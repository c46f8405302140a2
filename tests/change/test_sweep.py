"""A sweep against its steps, cut by hand with pandas and ranked one by one."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz import Cancelled, InputError, LimitError, Network, Progress, rank_nodes, sweep_ranks
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.change import plan_sweep, run_sweep, sweep_groups, sweep_sizes
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.network import Records

MEASURES = ["biface", "crossface", "wfca", "degree", "betweenness"]


def random_rows(kind, seed):
    random = np.random.default_rng(seed)
    rows = pd.DataFrame(
        {
            "source": random.integers(0, 9, 70),
            "target": random.integers(0, 9, 70) + 9 * (kind == "two-mode"),
            "weight": random.integers(1, 4, 70).astype(float),
            "year": random.integers(2001, 2006, 70).astype(float),
        }
    )
    return rows[rows.source != rows.target if kind == "directed" else rows.source < rows.target]


def built(kind, rows):
    """Of the nodes that these rows name."""
    nodes = np.union1d(rows.source, rows.target)
    ends = np.searchsorted(nodes, rows[["source", "target"]].to_numpy())
    records = Records(ends, rows.weight.to_numpy(), rows.year.to_numpy())
    first = int((nodes < 9).sum()) if kind == "two-mode" else None
    return Network.build(kind, [f"n{node}" for node in nodes], records, first_mode=first)


def timed(start, end=None, dated=False):
    """A star, with one tie for each time."""
    start = np.array(start, "datetime64[s]").astype(float) if dated else np.array(start, float)
    ends = np.array([(0, k + 1) for k in range(len(start))])
    records = Records(ends, start=start, end=end and np.array(end, float), dated=dated)
    return Network.build("undirected", [f"n{k}" for k in range(len(start) + 1)], records)


def weighed(weights):
    ends = np.array([(k, k + 1) for k in range(len(weights))])
    names = [f"n{k}" for k in range(len(weights) + 1)]
    return Network.build("undirected", names, Records(ends, np.array(weights, float)))


def labels(network, *args, **options):
    return [level.label for level in plan_sweep(network, *args, **options).levels]


def assert_ranked_as(table, networks, **options):
    parts = [
        rank_nodes(network, MEASURES, ranks=True, **options).assign(step=step)
        for step, network in networks.items()
    ]
    expected = pd.concat(parts, ignore_index=True)
    assert list(table) == ["step", *expected.columns[:-1]]
    pd.testing.assert_frame_equal(table, expected[table.columns], check_dtype=False)


@pytest.mark.parametrize("kind", ["two-mode", "undirected", "directed"])
def test_each_step_is_ranked_as_if_it_were_the_whole_file(kind):
    rows = random_rows(kind, 1)
    network, years = built(kind, rows), range(2001, 2006)
    table = sweep_ranks(network, "time", measures=MEASURES, weighted=True)
    assert_ranked_as(table, {y: built(kind, rows[rows.year == y]) for y in years}, weighted=True)
    table = sweep_ranks(network, "time", cumulative=True, measures=MEASURES)
    assert_ranked_as(table, {y: built(kind, rows[rows.year <= y]) for y in years})
    total = rows.groupby(["source", "target"]).weight.transform("sum")
    table = sweep_ranks(network, "weight", [4, 2], measures=MEASURES)
    assert_ranked_as(table, {w: built(kind, rows[total >= w]) for w in (2, 4)})


def test_the_other_steps_are_taken_again_each_time():
    rows = random_rows("two-mode", 2)
    network = built("two-mode", rows).period(2002, 2004).project(2).largest_component()
    table = sweep_ranks(network, "time", measures=MEASURES)
    each = {y: built("two-mode", rows[rows.year == y]).project(2) for y in (2002, 2003, 2004)}
    assert_ranked_as(table, {y: year.largest_component() for y, year in each.items()})
    total = sweep_sizes(built("two-mode", rows).period(2002, 2004), "time", cumulative=True)
    assert total.records.tolist() == [rows.year.between(2002, y).sum() for y in each]


def test_a_threshold_before_the_period_stays_before_it():
    rows = random_rows("directed", 3)
    heavy = rows[rows.groupby(["source", "target"]).weight.transform("sum") >= 4]
    sizes = sweep_sizes(built("directed", rows).threshold(4).period(2001, 2005), "time")
    assert sizes.records.tolist() == heavy.groupby("year").size().tolist()


def test_a_projection_is_swept_by_shared_neighbours():
    graph = nx.davis_southern_women_graph()
    shared = nx.bipartite.weighted_projected_graph(graph, graph.graph["top"])
    weights = np.array([weight for *_, weight in shared.edges(data="weight")])
    women = load_sample("southern-women")
    for network, least in ((women.project(1), 1), (women.project(1, 3), 3)):
        sizes = sweep_sizes(network, "weight")
        assert sizes.step.tolist() == list(range(least, 8))
        assert sizes.ties.tolist() == [(weights >= k).sum() for k in sizes.step]
    assert labels(women.project(1).threshold(5), "weight") == ["5", "6", "7"]
    assert plan_sweep(women.swap_modes().project(2), "weight").axis.startswith("Shared events")


def test_an_empty_step_is_a_gap_with_a_note():
    table = sweep_ranks(timed([1, 2, 4]), "time", measures="degree")
    assert table.step.unique().tolist() == [1, 2, 4]
    assert "Nobody has a rank at time 3" in " ".join(table.attrs["warnings"])
    table = sweep_ranks(weighed([1, 2]), "weight", "1,9", measures="degree")
    assert set(table.step) == {1} and "run from 1 to 2" in " ".join(table.attrs["warnings"])
    assert sweep_sizes(weighed([1, 2]), "weight", "1,9").ties.tolist() == [2, 0]


@pytest.mark.parametrize(
    ("network", "options", "expected"),
    [
        (timed(range(2002, 2012)), {}, [str(year) for year in range(2002, 2012)]),
        (timed([1, 5]), {"every": 2}, ["1 to 2", "3 to 4", "5 to 6"]),
        (timed([1, 5]), {"every": 2, "cumulative": True}, ["2", "4", "6"]),
        (timed([2001, 2004]), {"at": [2004.0, "2001..2002", 2004]}, ["2001 to 2002", "2004"]),
        (timed([1, 5]), {"at": "1..2,2,5", "cumulative": True}, ["2", "5"]),
        (timed([2001], [np.inf]).period(2003, 2004), {}, ["2003"]),
        (timed([2001, 2001], [2009, np.inf]).period(2003, 2005), {}, ["2003", "2004", "2005"]),
        (timed([2001, 2002, 2009]).period(None, 2002), {}, ["2001", "2002"]),
        (timed([2001, 2009]).period(2005), {"at": "2001,2009"}, ["2009"]),
        (timed(["2011-03-11", "2011-06-30"], dated=True), {}, [f"2011-0{m}" for m in "3456"]),
        (timed(["2011-01-11", "2011-05-30"], dated=True), {"every": "3 months"},
         ["2011-01 to 2011-03", "2011-04 to 2011-05"]),
        (timed(["2011-03-08", "2011-03-14"], dated=True), {"every": "week"},
         ["2011-03-07 to 2011-03-13", "2011-03-14 to 2011-03-20"]),
    ],
)  # fmt: skip
def test_periods(network, options, expected):
    assert labels(network, "time", **options) == expected


def test_a_chosen_period_cuts_the_steps_at_its_ends():
    days = ["2011-03-01", "2011-03-20", "2011-04-10", "2011-04-25"]
    network = timed(days, dated=True).period("2011-03-15", "2011-04-15")
    sizes = sweep_sizes(network, "time", every="month")
    assert sizes.records.tolist() == [1, 1]
    assert "The chosen period covers only a part of 2011-03." in sizes.attrs["warnings"]


def test_every_record_falls_in_one_period_of_any_length():
    times = np.random.default_rng(0).uniform(-3, 7, 60).round(1)
    for every in (None, 0.1, 0.3, 1, 2.5):
        assert sweep_sizes(timed(times), "time", every=every).records.sum() == 60
    log = timed(["2011-03-01T08:59:59", "2011-03-01T09:00", "2011-03-01T11:30"], dated=True)
    assert sweep_sizes(log, "time").records.tolist() == [1, 1, 0, 1]
    assert sweep_sizes(log, "time", every="3 hours").records.tolist() == [1, 2]
    centuries = timed(["1500-03-01", "1701-01-01", "2011-06-30"], dated=True)
    assert sweep_sizes(centuries, "time").records.sum() == 3


def test_thresholds():
    assert labels(weighed([0.5, 2, 2, 7]), "weight") == ["0.5", "2", "7"]
    assert labels(weighed([1, 12, 35]), "weight", every=10) == ["1", "10", "20", "30"]
    assert labels(weighed([1, 12, 35]).threshold(10), "weight") == ["10", "35"]
    assert labels(weighed([-3, -1, 2]).keep_sign("negative"), "weight") == ["1", "3"]
    assert labels(weighed(range(1, 101)), "weight") == ["1", "20", "40", "60", "80"]


@pytest.mark.parametrize(
    ("network", "options", "message"),
    [
        (weighed([1, 2]), {"by": "size"}, "by time or by weight"),
        (weighed([1, 2]), {"by": "time"}, "no times"),
        (timed([1, 2]), {"by": "weight"}, "no weights"),
        (weighed([2, 2]), {"by": "weight"}, "All ties weigh 2"),
        (weighed([1, 2]), {"by": "weight", "at": "1,x"}, "not “x”"),
        (weighed([1, 2]), {"by": "weight", "at": "nan"}, "not “nan”"),
        (weighed([1, 2]), {"by": "weight", "at": ","}, "No step was named"),
        (weighed([1, 2]), {"by": "weight", "at": [5, 9]}, "run from 1 to 2"),
        (weighed([1, 2]), {"by": "weight", "at": 1, "every": 1}, "not both"),
        (weighed([1, 2]), {"by": "weight", "every": "year"}, "must be a number"),
        (weighed([1, 2]), {"by": "weight", "every": 0}, "over 0"),
        (weighed([1, 2]), {"by": "weight", "cumulative": True}, "Only periods"),
        (weighed([1, 2]), {"by": "weight", "seed": -1}, "seed"),
        (weighed([1, 2]).threshold(2), {"by": "weight", "at": 1}, "below the chosen"),
        (timed([1, 2]), {"by": "time", "at": "May"}, "run from 1 to 2"),
        (timed([1, 2]), {"by": "time", "at": 7}, "run from 1 to 2"),
        (timed([1, 2]), {"by": "time", "at": "2..1"}, "an end after"),
        (timed([1, 2]), {"by": "time", "every": "month"}, "no months"),
        (timed([1, 2]), {"by": "time", "every": "hour"}, "no hours"),
        (timed([1, 2]), {"by": "time", "every": "-1"}, "over 0"),
        (timed([1, 2]), {"by": "time", "every": "0 days"}, "over 0"),
    ],
)
def test_what_cannot_be_swept_says_why(network, options, message):
    with pytest.raises(InputError, match=message):
        sweep_ranks(network, **options)


@pytest.mark.parametrize(
    ("network", "by", "every"),
    [
        (timed(["2001-01-01", "2006-05-05"], dated=True), "time", "day"),
        (timed(["1201-01-01", "2006-05-05"], dated=True), "time", "year"),
        (timed([0, 1e7]), "time", 1),
        (timed([0, 0.5]), "time", 1e-30),
        (weighed([1, 5000]), "weight", 0.01),
    ],
)
def test_too_many_steps_are_refused_with_a_length_that_works(network, by, every):
    with pytest.raises(LimitError, match="200 at most") as refusal:
        plan_sweep(network, by, every=every)
    coarser = str(refusal.value).partition("try every ")[2].partition(",")[0].rstrip(".")
    assert 1 < len(labels(network, by, every=coarser)) <= 200


def test_estimates_and_missing_scores_are_marked():
    random = np.random.default_rng(0)
    ends = np.argwhere(random.random((150, 30)) < 0.6) + np.array([0, 150])
    records = Records(ends, np.where(np.arange(len(ends)) < 3, 2.0, 1))
    dense = Network.build("two-mode", [str(n) for n in range(180)], records, first_mode=150)
    table = sweep_ranks(dense, "weight", measures="wfca", exact=False, seed=3)
    alone = rank_nodes(dense, "wfca", exact=False, seed=3)
    assert table.wfca_error[table.step == 1].tolist() == alone.wfca_error.tolist()
    assert alone.wfca_error.any() and "WFCA is estimated" in " ".join(table.attrs["warnings"])

    table = sweep_ranks(weighed([-1, 2, 3]), "weight", measures="closeness", weighted=True)
    assert table.closeness_rank.isna().tolist() == (table.step == -1).tolist()
    assert "At weight ≥ −1: Closeness needs weights above 0" in " ".join(table.attrs["warnings"])


def test_group_means_and_shares():
    rows = random_rows("directed", 4)
    network = built("directed", rows)
    people = pd.DataFrame({"team": [*"aabbbcc", None, "a"], "age": range(20, 29)})
    network = network.replace(attributes=people)
    ranks = sweep_ranks(network, "time", measures="wfca")
    team = dict(zip(network.names, people.team, strict=True))
    found = sweep_groups(network, "team", "time", measures="wfca").set_index(["step", "group"])
    means = ranks.groupby(["step", ranks.node.map(team)]).wfca.mean()
    assert found.wfca.to_dict() == pytest.approx(means.to_dict())
    arcs = rows[rows.year == 2003].drop_duplicates(["source", "target"])
    assert found.tie_share[2003, "b"] == pytest.approx(arcs.target.isin([2, 3, 4]).mean())
    assert set(sweep_groups(network, "age", "time", measures="degree").group) == {"≤ 24", "> 24"}
    with pytest.raises(InputError, match="choose “team” or “age”"):
        sweep_groups(network, "town", "time")


def test_percolation_starts_from_the_same_nodes_at_every_step():
    network = weighed([1, 2, 2, 2])
    options = Options(percolated=(1,))
    heavy = run_sweep(network, plan_sweep(network, "weight"), ["percolation"], options).stages[1]
    expected = rank_nodes(network.threshold(2), "percolation", percolated=["n1"]).percolation
    assert heavy.scores["percolation"].values.tolist() == expected.tolist()


def test_results_fill_in_and_the_work_can_be_stopped():
    class StopsAfterTwo(Progress):
        def check(self):
            if self.partial and len(self.partial.stages) == 2:
                self.cancel()
            super().check()

    network, progress = timed([1, 2, 3, 4]), StopsAfterTwo()
    with pytest.raises(Cancelled):
        run_sweep(network, plan_sweep(network, "time"), ["degree"], progress=progress)
    assert not progress.partial.complete and 0.25 <= progress.fraction <= 0.5


def test_the_command(tmp_path, capsys):
    rows, file = random_rows("directed", 5), tmp_path / "ties.csv"
    named = rows.assign(source="n" + rows.source.astype(str), target="n" + rows.target.astype(str))
    named.astype({"year": int}).to_csv(file, index=False)
    words = ["sweep", str(file), "--kind", "directed", "--by", "time", "--from", "2004"]
    assert main([*words, "-m", "degree", "--weighted"]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert list(table) == ["step", "node", "mode", "degree", "degree_rank"]
    received = named[named.year >= 2004].groupby(["year", "target"]).weight.sum()
    assert (
        table[table.degree > 0].set_index(["step", "node"]).degree.to_dict() == received.to_dict()
    )
    assert main([*words, "--every", "0.001"]) == 2
    assert "try every" in capsys.readouterr().err
