"""What changes the numbers changes the methods, and a table says what its frame has become."""

import json
import re
from dataclasses import fields
from functools import partial

import numpy as np
import pandas as pd
import pytest

import fcaviz
from fcaviz.analysis.centrality.options import OPTIONS, TYPES, Options
from fcaviz.analysis.change import sweep_groups
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.network import Network, Records
from fcaviz.network.steps import Projection, Threshold
from fcaviz.publish.report.page import report_html
from fcaviz.publish.report.request import Request
from fcaviz.publish.tables.results import NO_RECORD
from fcaviz.ui import charts
from fcaviz.workspace.choices.for_rankings import choose_options, chosen_options
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.pages import opened
from tests.support import random_network


def people(seed=3):
    plain, random = random_network("undirected", seed, 16, 0.4), np.random.default_rng(seed)
    ties = Records(plain.edges, random.integers(1, 5, len(plain.edges)).astype(float))
    table = pd.DataFrame({"age": random.permutation(16) + 20, "team": [*"ab"] * 8})
    table["floor"] = np.arange(16) % 3
    return Network.build("undirected", plain.names, ties, attributes=table, title="People")


NETWORK = people()
# By option: a measure that it affects, the keywords that it needs beside, and a value.
CHANGES = {
    "weighted": ("pagerank", {}, True),
    "percolated": ("percolation", {}, ["n1", "n4"]),
    "cuts": ("attributed_wfca", {}, {"age": [22]}),
    "exact": ("wfca", {}, False),
    "seed": ("wfca", {"exact": False}, 5),
    "effort": ("wfca", {"exact": False}, 4),
}
ANALYSES = {
    "rank": fcaviz.rank_nodes,
    "chance": partial(fcaviz.compare_with_chance, samples=9),
    "robustness": partial(fcaviz.rank_robustness, samples=9),
    "groups": partial(fcaviz.compare_groups, by="team", samples=19),
    "sweep": partial(fcaviz.sweep_ranks, by="weight"),
    "means": partial(sweep_groups, attribute="team", by="weight"),
}
COMMANDS = {
    "rank": "rank",
    "chance": "chance --samples 9",
    "robustness": "robustness --samples 9",
    "groups": "groups --by team --samples 19",
    "sweep": "sweep --by weight",
    "means": "sweep --by weight --mean-by team",
}
CASES = [(a, o) for a in ANALYSES for o in OPTIONS if (a, o) != ("chance", "weighted")]


def methods(result, network=NETWORK):
    return fcaviz.result_table(network, result).methods


def typed(keywords):
    words = []
    for name, keyword in keywords.items():
        for flag, text in OPTIONS[name].as_flags(keyword).items():
            for one in text if isinstance(text, list) else [text]:
                words += [f"--{flag}"] if one is True else [f"--{flag}", str(one)]
    return words


def test_each_option_is_declared_whole():
    assert (
        set(OPTIONS) == set(CHANGES) == set(TYPES) == {f.name for f in fields(Options)} - {"mode"}
    )


@pytest.mark.parametrize(("analysis", "option"), CASES)
def test_an_option_changes_the_methods_alike_in_python_and_the_command(
    analysis, option, tmp_path, capsys
):
    key, beside, value = CHANGES[option]
    keywords = {**beside, option: value}
    before, after = (ANALYSES[analysis](NETWORK, measures=key, **k) for k in (beside, keywords))
    assert methods(before) != methods(after)
    json.dumps(after.attrs)  # as pandas does for Parquet

    (file := tmp_path / "people.json").write_text(dump_workspace(Workspace(NETWORK)))
    name, *flags = COMMANDS[analysis].split()
    command = [name, str(file), *flags, "-m", key, *typed(keywords)]
    assert main([*command, "-o", str(tmp_path / "t.xlsx")]) == 0
    printed = pd.read_excel(tmp_path / "t.xlsx", sheet_name=None, engine="openpyxl")
    assert set(methods(after)) <= {*printed["Methods"], *printed["Methods"].iloc[:, -1]}
    numbers = [column for column in after if after[column].dtype.kind == "f"]
    data = next(iter(printed.values()))
    np.testing.assert_allclose(data[numbers].astype(float), after[numbers], rtol=1e-12)


@pytest.mark.parametrize("option", ["weighted", "percolated", "cuts"])
def test_the_cases_do_change_the_numbers(option):
    key, _, value = CHANGES[option]
    before, after = (fcaviz.rank_nodes(NETWORK, key, **k) for k in ({}, {option: value}))
    assert not np.allclose(before[key], after[key])


@pytest.mark.parametrize("option", OPTIONS)
def test_the_report_says_what_the_table_says(option):
    key, beside, value = CHANGES[option]
    workspace = Workspace(NETWORK, settings={"rankings.measures": [key]})
    choose_options(workspace, {**beside, option: value})
    assert getattr(chosen_options(workspace), option) != getattr(Options(), option)
    said = re.search(r'class="methods">(.*)</p>', report_html(Request(workspace)))[1]
    for sentence in fcaviz.rank_table(NETWORK, key, **beside, **{option: value}).methods:
        assert sentence in said.replace("&amp;", "&").replace("&#39;", "'")


@pytest.mark.parametrize(
    ("function", "usual", "changes"),
    [
        (ANALYSES["chance"], {}, [{"samples": 19}, {"seed": 1}]),
        (
            ANALYSES["robustness"],
            {},
            [
                {"samples": 19},
                {"seed": 1},
                {"top": 3},
                {"drop": 0.3},
                {"add": 0.1},
                {"drop_nodes": 0.1},
            ],
        ),
        (
            ANALYSES["groups"],
            {"by": "floor"},
            [
                {"samples": 29},
                {"seed": 1},
                {"within_degree": True},
                {"scale": "number"},
                {"by": "team"},
            ],
        ),
        (ANALYSES["sweep"], {"at": [1, 2, 4]}, [{"at": [1, 3, 4]}, {"at": [1, 4]}]),
        (ANALYSES["means"], {}, [{"attribute": "floor"}]),
        (
            fcaviz.simulate_spread,
            {"runs": 5},
            [{"beta": 0.3}, {"runs": 6}, {"steps": 2}, {"recovery": 0.5}, {"seed": 1}],
        ),
        (
            lambda network, **given: fcaviz.mine_bipatterns(network, **given).to_pandas(),
            {"core": (2, 2)},
            [{"core": (3, 2)}, {"single": True}, {"cuts": {"age": [25]}}],
        ),
    ],
)
def test_an_argument_changes_the_methods(function, usual, changes):
    said = [tuple(methods(function(NETWORK, **usual | change))) for change in [{}, *changes]]
    assert len(set(said)) == len(said)


def test_a_weighted_ranking_says_so():
    tables = fcaviz.result_table(NETWORK, fcaviz.rank_nodes(NETWORK, "degree", weighted=True))
    assert any("Degree used the weights" in sentence for sentence in tables.methods)
    assert "Weighted: Degree." in tables.tables[0].notes


def test_a_selection_is_not_called_all():
    women = load_sample("southern-women")
    result = fcaviz.rank_robustness(women, "degree", samples=9)
    whole, part = (fcaviz.result_table(women, rows).tables[0] for rows in (result, result[:11]))
    assert "All women" in whole.caption and not any("selection" in note for note in whole.notes)
    assert "A selection of 11 of the 18 women" in part.caption

    sweep = fcaviz.sweep_ranks(NETWORK, "weight", [1, 2], measures="degree")
    (table,) = fcaviz.result_table(NETWORK, sweep[sweep["node"] < "n2"]).tables
    assert "of a selection" in table.caption
    assert [cell.text for cell in table.rows[-1][1:]] == [*map(str, sweep.groupby("step").size())]


@pytest.mark.parametrize("analysis", ANALYSES)
def test_the_result_of_another_network_is_refused(analysis):
    result = ANALYSES[analysis](NETWORK, measures="degree")
    for other in (load_sample("airlines"), people(4), NETWORK.threshold(2)):
        with pytest.raises(fcaviz.InputError, match="This result is about People"):
            fcaviz.result_table(other, result)
    assert fcaviz.result_table(NETWORK.titled("Staff"), result).tables


def test_a_frame_that_lost_or_contradicts_its_record_says_so():
    result = fcaviz.rank_nodes(NETWORK, "degree", weighted=True)

    def doubts(frame):
        return [note for note in methods(frame) if note not in methods(result)]

    assert doubts(result.sort_values("degree")) == []
    assert doubts(pd.DataFrame(result.to_dict())) == [NO_RECORD]
    assert "added or changed" in doubts(result.assign(degree=result["degree"] * 2))[0]
    assert "wfca were added" in doubts(result.assign(wfca=1.5)[:4])[0]
    assert "32 rows where the result had 16" in doubts(pd.concat([result, result]))[0]
    assert not any("weight" in said for said in methods(pd.DataFrame(result.to_dict())))


def test_a_frame_that_was_worked_on_is_described_as_it_is():
    women = load_sample("southern-women")
    chance, ranking = (
        fcaviz.compare_with_chance(women, "wfca", 19),
        fcaviz.rank_nodes(women, "wfca"),
    )
    own = chance[chance["mode"] == 1]

    def table(frame, **options):
        return fcaviz.result_table(women, frame, **options).tables[0]

    assert not any("changed" in note for note in table(own).notes)
    assert any("were added or changed" in note for note in table(own.round(1)).notes)
    twice = table(pd.concat([own[:9], own[5:14]]))
    assert "All women" not in twice.caption and "Of the rows, 4 repeat another." in twice.notes
    assert table(chance.assign(mode=chance["mode"].map({1: "women", 2: "events"}))).rows
    assert table(ranking.set_index("node")).rows[0][0] == women.names[0]
    assert "for the events" in table(ranking, mode=2).caption
    assert "Centrality scores" not in table(ranking.describe()).caption

    sweep = fcaviz.sweep_ranks(NETWORK, "weight", measures="degree")
    shuffled = sweep.sort_values("degree").set_axis([0] * len(sweep))
    assert (
        fcaviz.result_table(NETWORK, shuffled).tables[0].headings
        == fcaviz.result_table(NETWORK, sweep).tables[0].headings
    )


def test_a_backbone_cites_a_correction_only_if_it_made_one():
    loose = load_sample("southern-women").project(1).backbone(199, corrected=False)
    said = " ".join(fcaviz.rank_table(loose, "degree").methods)
    assert "199 samples" in said and "Benjamini" not in said


def test_the_downloads_of_spreading_say_how_they_were_made(patient, monkeypatch):
    offered = {}
    monkeypatch.setattr(
        charts, "table_downloads", lambda _, data, what: offered.update({what: data})
    )
    settings = {"rankings.weighted": True, "rankings.measures": ["degree"], "spreading.runs": 12}
    opened("spreading", Workspace(NETWORK, settings=settings))
    said = " ".join(methods(offered["mean-tau"]))
    assert "Degree used the weights" in said and "over 12 runs" in said


def test_numpy_numbers_are_numbers():
    given = {"samples": np.int64(19), "seed": np.uint8(2), "effort": np.int32(2)}
    for function in (fcaviz.compare_with_chance, fcaviz.rank_robustness, ANALYSES["groups"]):
        plain = function(NETWORK, measures="wfca", samples=19, seed=2)
        assert function(NETWORK, measures="wfca", **given).equals(plain)
    core = np.array([2, 2])
    assert len(fcaviz.mine_bipatterns(NETWORK, core)) == len(
        fcaviz.mine_bipatterns(NETWORK, (2, 2))
    )


def test_a_step_of_a_sweep_without_percolated_nodes_has_no_percolation():
    ties = Records(np.array([(0, 1), (1, 2), (2, 3)]), np.array([1.0, 5, 5]))
    path = Network.build("undirected", "abcd", ties)
    sweep = fcaviz.sweep_ranks(path, "weight", [5], measures="percolation", percolated="a")
    assert sweep["percolation"].tolist() == [0, 0, 0]


def test_a_flag_changes_a_step_where_it_stands(tmp_path, capsys):
    women = load_sample("southern-women")
    (file := tmp_path / "w.json").write_text(
        dump_workspace(Workspace(women.project(1).threshold(2)))
    )
    assert main(["info", str(file), "--min-weight", "3"]) == 0
    wanted = women.with_steps([Projection(1), Threshold(3)])
    assert json.loads(capsys.readouterr().out)["edges"] == len(wanted.edges)


def test_the_methods_say_which_measures_reward_the_receiver_and_leave_out_advice():
    arcs = fcaviz.Network.build("directed", "abc", [(0, 1), (1, 2), (2, 2)], notes=["It fits."])
    said = " ".join(fcaviz.rank_table(arcs, "wfca,crossface,degree,outdegree").methods)
    assert "WFCA and In-degree reward the node that an arc points to." in said
    assert "we dropped 1 self-loop." in said and "It fits" not in said
