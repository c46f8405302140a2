"""Leaders, moves, τ and their sentences, on networks small enough to check by eye."""

import numpy as np
import pytest
from scipy.stats import kendalltau

from fcaviz import Network, sweep_ranks
from fcaviz.analysis.change import plan_sweep, run_sweep, sweep_findings
from fcaviz.analysis.change.sweep_results import move_frame
from fcaviz.analysis.change.tracks import Tracks
from fcaviz.draw.charts.bump import bump_figure
from fcaviz.draw.network.stills import stage_scene, sweep_places
from fcaviz.gallery import load_sample
from fcaviz.network import Records
from fcaviz.network.steps import Largest, Period
from fcaviz.workspace.choices.for_change import unvisited_steps, visit_to
from fcaviz.workspace.workspace import Workspace

NAMES = "abcdefgh"


def followed(network, key="degree", mode=1):
    return Tracks(run_sweep(network, plan_sweep(network, "time"), [key]), key, mode)


def years(*ties):
    """As in years("ab ac", "bc"), from 2001 on."""
    rows = [
        (*map(NAMES.index, tie), 2001 + k) for k, year in enumerate(ties) for tie in year.split()
    ]
    rows = np.array(rows)
    return followed(
        Network.build("undirected", NAMES, Records(rows[:, :2], start=1.0 * rows[:, 2]))
    )


@pytest.mark.parametrize(
    ("ties", "sentence"),
    [
        (("ab ac", "ab ad"), "a leads throughout"),
        (("ab ac", "ab ac bd"), "a leads, alone or jointly, throughout"),
        (("ab ac", "ab ac", "ba bc"), "a leads from 2001 to 2002, and b in 2003"),
        (("ab ac", "", "ab", "ab ac"), "a leads in 2 of the 3 years; in the rest, all share one "
        "rank"),
        (("ab", "cd"), "all nodes share one rank at every step"),
        (("ab ac", "ba bc", "ab ac", "da db", "ca cb"),
         "the lead changes hands: a leads most often, in 2 of the 5 years; c leads in 2005"),
    ],
)  # fmt: skip
def test_who_leads(ties, sentence):
    assert sweep_findings.leaders_sentence(years(*ties)) == f"By Degree, {sentence}."


def test_who_rose_fell_came_and_went():
    tracks = years("ab ac ad ae bc bf", "ea eb ec eg bc bg")
    assert [[NAMES[n] for n in nodes] for nodes in tracks.moves(0, 1)] == [
        ["e"], ["a"], ["g"], ["d", "f"],
    ]  # fmt: skip
    sentence = sweep_findings.moves_sentence(tracks, 0, 1)
    assert "e rose most, from rank 4 to 1; a fell most, from rank 1 to 5" in sentence
    table = move_frame(tracks, 0, 1).set_index("node")
    assert table.loc["b", ["degree_rank_2001", "degree_rank_2002"]].tolist() == [2, 2]
    assert sorted(table.index) == [*"abcdefg"]


def test_staying_last_in_a_shrinking_network_is_no_rise():
    tracks = years("ab ac ad ae bc bd be cd ce ef", "ab ac bc af")
    assert [place.rank for place in tracks.places(NAMES.index("f"))] == [6, 4]
    assert NAMES.index("f") not in tracks.moves(0, 1).rose


def test_tau_is_over_the_nodes_of_both_steps():
    network = load_sample("southern-women")
    tracks, table = followed(network, "wfca"), sweep_ranks(network, "time", measures="wfca")
    wide = table[table["mode"] == 1].pivot(index="node", columns="step", values="wfca")
    steps = [level.label for level in tracks.levels]
    for first, second in (("1936-04", "1936-06"), ("1936-04", "1936-09")):
        expected = kendalltau(*wide[[first, second]].dropna().round(9).T.to_numpy()).statistic
        assert tracks.taus[steps.index(first), steps.index(second)] == pytest.approx(expected)


def test_a_line_breaks_where_its_node_is_absent():
    tracks = years("ab ac", "ab ad", "bc bd", "ab ac")
    curve, points = bump_figure(tracks, {0: "#000000"}).data
    assert [data[:2] for data in points.customdata] == [[0, 0], [0, 1], [0, 3]]
    assert max(x for x in curve.x if x is not None) == 1


def test_nodes_hold_still_from_step_to_step():
    tracks = followed(load_sample("southern-women").swap_modes().largest_component())
    sweep, places, seen = tracks.sweep, sweep_places(tracks, None), {}
    for at in sweep.filled:
        version = sweep.network.with_steps(sweep.plan.levels[at].steps)
        dots = stage_scene(tracks, at, version, places, None).dots
        assert sorted(sweep.name(int(dot.id)) for dot in dots) == sorted(version.names)
        assert all(seen.setdefault(dot.id, (dot.x, dot.y)) == (dot.x, dot.y) for dot in dots)


def test_coming_back_undoes_only_the_visit():
    bounded = load_sample("southern-women").period("1936-03", "1936-09")
    level = plan_sweep(bounded, "time").levels[1]
    opened, settings = bounded.with_steps(level.steps), {"change.visit": visit_to(bounded, level)}

    def back(network):
        return unvisited_steps(Workspace(network, settings=settings))

    assert back(opened) == bounded.steps
    assert back(opened.largest_component()) == (*bounded.steps, Largest())
    assert back(opened.origin.period("1936-05")) == (Period("1936-05"),)
    assert back(opened.origin) == ()
