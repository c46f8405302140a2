"""Each kind of finding, as the user reads it: on data where it must be silent, and must speak.

Evidence: a node against chance, the same in a projection, cohesion, too few samples, groups, a
number, groups beyond degree, a steady leader, the steadiest measure.
Change: a leader, a rise, the order, a group's mean. Spreading: the best predictor, FCA against
degree. Structures: a cut edge, a cut node, a merged community, an isolated clique.
"""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from benchmarks.calibration import blocks, dense_blocks, noise, projected
from fcaviz import (
    InputError,
    Network,
    Progress,
    compare_groups,
    compare_with_chance,
    find_structures,
    rank_nodes,
    rank_robustness,
    read_network,
    result_table,
)
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.change import sweep_findings, sweep_groups
from fcaviz.analysis.change.plan import plan_sweep
from fcaviz.analysis.change.sweep import run_sweep
from fcaviz.analysis.change.tracks import Tracks, group_means
from fcaviz.analysis.evidence import spectral_null
from fcaviz.analysis.evidence.robustness import Loss, decay
from fcaviz.analysis.evidence.robustness_findings import decay_sentence
from fcaviz.analysis.spreading.evaluation import (
    Predictor,
    as_predictors,
    cautions,
    evaluate,
    verdict,
)
from fcaviz.analysis.spreading.influence import simulate_influence
from fcaviz.analysis.spreading.sir import Model
from fcaviz.analysis.structures.descriptions import explain
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS
from tests.support import SHARED, from_table, needs_shared

random = np.random.default_rng
KARATE = nx.Graph(nx.karate_club_graph().edges)


def finding(table, place=0):
    return table.attrs["findings"][place]


def printed(network, table):
    """The notes under the first table for a manuscript."""
    return " ".join(result_table(network, table).tables[0].notes)


# Against chance.


@pytest.mark.parametrize("kind", KINDS)
def test_chance_and_cohesion(kind):
    silent = compare_with_chance(noise(kind, random(0)), "biface,wfca", 799)
    assert "not clearly more or less cohesive" in finding(silent)
    assert all("none is clearly" in said for said in silent.attrs["findings"][1:])
    planted = compare_with_chance(noise(kind, random(0), planted=True), "wfca", 799)
    assert "are clearly more central on WFCA" in finding(planted, 1)
    assert "is more cohesive than chance" in finding(
        compare_with_chance(blocks(kind, 6, random(0)), "wfca", 39)
    )


def test_a_share_that_grows_only_with_its_denominator_is_no_finding():
    # Twelve boards come in pairs with the same members, so there are fewer bicliques to share.
    twins = np.eye(12, dtype=bool).repeat(2, axis=0).repeat(2, axis=1)
    ring = np.eye(20, dtype=bool) | np.roll(np.eye(20, dtype=bool), 1, axis=1)
    network = from_table(np.block([[ring, np.zeros((20, 24))], [np.zeros((24, 20)), twins]]))
    table = compare_with_chance(network, "biface", 399)
    assert (table["p_high"][:20] == 1 / 400).all() and (table["q"][:20] == 1).all()
    assert (table["count"][:20] == 3).all()
    assert table["expected_count"][:20].tolist() == pytest.approx([3] * 20, abs=0.2)
    assert "none is clearly" in finding(table, 1)
    assert "would stand out by the Bi-face score" in printed(network, table)


def test_a_projection_is_compared_with_projections():
    for seed in range(3):
        table = compare_with_chance(projected(random(seed)), "crossface,wfca,degree", 799)
        assert all("none is clearly" in said for said in table.attrs["findings"][1:])
    network = projected(random(0), planted=True)
    table = compare_with_chance(network, "wfca", 799)
    assert "clearly more central on WFCA than the number of mode-2 nodes" in finding(table, 1)
    assert "shuffled before the projection" in printed(network, table)
    with pytest.raises(InputError, match="by construction"):
        compare_with_chance(from_table(np.eye(6).repeat(2, 0).repeat(5, 1)).project().backbone(199))


def test_two_mode_data_in_a_one_mode_file_get_a_caution():
    def notes(network):
        return printed(network, compare_with_chance(network, "wfca", 19))

    women = load_sample("southern-women")
    projection = women.project(2)
    assert "as a projection is" in notes(projection.replace(history=()))
    assert "read it as two-mode" in notes(Network.build("undirected", women.names, women.edges))
    others = [KARATE, nx.gnp_random_graph(60, 0.1, 0), nx.path_graph(30)]
    for network in (projection, women, *map(Network.from_networkx, others)):
        assert "will look like findings" not in notes(network)


def test_fewer_cliques_are_not_less_cohesion():
    caves = nx.connected_caveman_graph(4, 8)
    said = finding(compare_with_chance(caves, "crossface", 39))
    assert said.startswith("The network is more cohesive than chance: it has 200 triangles")
    assert "fewer" not in said and "do not measure cohesion" in said
    lattice = nx.grid_2d_graph(4, 4, periodic=True)
    assert "less cohesive" in finding(compare_with_chance(lattice, "wfca", 199))
    assert "samples are too few" in finding(compare_with_chance(caves, "wfca", 9))


def test_too_few_samples_are_said_first():
    women = load_sample("southern-women")
    few, enough = (compare_with_chance(women, "wfca", samples) for samples in (99, 719))
    assert printed(women, few).startswith("The samples are too few")
    assert "too few" not in printed(women, enough) + " ".join(enough.attrs["findings"])


@needs_shared
def test_norway_and_madrid():
    seats = read_network(SHARED / "studies" / "norway-seats.csv").period(2008, 2008)
    assert "1,542 directors, none is clearly" in finding(compare_with_chance(seats, "biface"), 2)
    madrid = read_network(SHARED / "networks" / "out.moreno_train")
    assert "more cohesive than chance: it has 527" in finding(compare_with_chance(madrid, None, 39))


# Groups.


def test_blocks_that_are_alike_do_not_differ():
    said = [
        finding(
            compare_groups(blocks("undirected", 2, random(k), follows="blocks"), "x", "wfca", 199)
        )
        for k in range(20)
    ]
    assert sum("Shuffling alone would call it clear" in one for one in said) >= 5
    assert sum("the nodes differ" in one or "degree does not" in one for one in said) <= 2


def test_a_dense_projection_does_not_hide_its_blocks():
    said = [finding(compare_groups(dense_blocks(random(k)), "x", "hits", 99)) for k in range(12)]
    assert sum("Shuffling alone would call it clear" in one for one in said) >= 3
    assert not any("nodes differ" in one for one in said)


def test_a_planted_difference_comes_with_its_size_before_its_p():
    network = blocks("undirected", 6, random(0), boost=0.6)
    table = compare_groups(network, "x", "wfca", 999)
    said, (test,) = finding(table), table.attrs["tests"]
    assert "“1” is more central than “0”" in said and said in printed(network, table)
    assert said.index("difference") < said.index("95% interval") < said.index("p =")
    assert 0 < test["low"] < test["difference"] == pytest.approx(np.ptp(table["mean"]))
    assert "degree does not explain" not in said


def test_a_difference_beyond_degree():
    # All have four ties: those in cliques of five, and those on a ring.
    graph = nx.disjoint_union_all([nx.complete_graph(5)] * 8 + [nx.circulant_graph(5 * 8, [1, 7])])
    nx.set_node_attributes(graph, {node: "ab"[node < 40] for node in graph}, "x")
    assert "degree does not explain" in finding(compare_groups(graph, "x", "wfca", 199))


def test_a_number_rises_or_does_not():
    network, draw = blocks("undirected", 6, random(1)), random(1)
    scores = rank_nodes(network, "wfca")["wfca"]
    columns = {"age": scores.rank() + draw.normal(0, 20, 72), "luck": draw.normal(size=72)}
    network = network.replace(attributes=pd.DataFrame(columns))
    age, luck = (finding(compare_groups(network, by, "wfca", 199)) for by in columns)
    assert "tend to be more central (τ = " in age and "does not clearly rise or fall" in luck


def test_without_a_network_p_the_cell_is_empty_and_says_why(monkeypatch):
    monkeypatch.setattr(spectral_null, "MOST_POSITIONS", 10)
    alike = blocks("undirected", 2, random(0), follows="blocks")
    table = compare_groups(alike, "x", "wfca", 99)
    assert table["p_network"].isna().all() and "do not clearly differ" in finding(table)
    assert "There is no network p" in printed(alike, table) and "are alike" in printed(alike, table)
    mixed = compare_groups(blocks("undirected", 6, random(0), boost=0.6), "x", "wfca", 99)
    assert "the nodes differ" in finding(mixed) and "hardly alike" in mixed.attrs["warnings"][0]


def test_a_measure_s_cautions_go_with_its_scores():
    clubs = np.zeros((30, 4), dtype=bool)
    clubs[np.arange(12), np.arange(12) % 4], clubs[:3, 3] = True, True
    network = from_table(clubs)
    network = network.replace(attributes=pd.DataFrame({"x": ["a", "b"] * 15 + [None] * 4}))
    for table in (
        compare_groups(network, "x", "biface", 19),
        compare_with_chance(network, "biface", 19),
        rank_robustness(network, "biface", samples=19),
    ):
        assert "18 without a tie outrank" in printed(network, table)
    influence = simulate_influence(network, [0.3], Model())
    spread = evaluate(network, influence, as_predictors(score_nodes(network, ["biface"])))
    assert "18 without a tie" in cautions(spread, 1)[0] and "18 " not in "".join(
        cautions(spread, 2)
    )


# Missing ties.


def test_a_steady_leader_and_the_steadiest_measure():
    star, ring = nx.star_graph(30), nx.circulant_graph(30, [1, 2])
    ring.add_edge(0, 15)
    assert "stays first on Degree in 100%" in finding(
        rank_robustness(star, "degree", samples=99), 1
    )
    assert "in 100%" not in finding(rank_robustness(ring, "degree", samples=99), 1)
    karate = Network.from_networkx(KARATE)
    repeat, same, apart = (
        decay_sentence(decay(karate, keys, Loss(), 9, Options()), "drop", 1)
        for keys in (["betweenness", "percolation"], ["biface", "wfca"], ["degree", "crossface"])
    )
    assert "Betweenness keeps its order at" in repeat and "Not counted: Percolation" in repeat
    assert "equally well" in same and "best" not in same
    assert "Degree keeps its order best" in apart


# Change.


def swept(graphs, groups=None):
    rows = [
        (f"n{u}", f"n{v}", 2001 + at) for at, graph in enumerate(graphs) for u, v in graph.edges
    ]
    network = Network.from_pandas(
        pd.DataFrame(rows, columns=["source", "target", "year"]), "undirected"
    )
    if groups:
        values = [groups(int(name[1:])) for name in network.names]
        network = network.replace(attributes=pd.DataFrame({"side": values}))
    sweep = run_sweep(
        network, plan_sweep(network, "time"), ["degree"], Options(), progress=Progress()
    )
    return Tracks(sweep, "degree")


def test_leaders_moves_and_order():
    still = swept([KARATE] * 2)
    assert "n33 leads throughout" in sweep_findings.leaders_sentence(still)
    assert "nobody clearly rose or fell" in sweep_findings.moves_sentence(still, 0, 1)
    assert "changes little" in sweep_findings.tau_sentence(still)
    turned = swept([KARATE, nx.relabel_nodes(KARATE, lambda node: (node + 12) % 34)])
    assert "n33 leads in 2001, and n11 in 2002" in sweep_findings.leaders_sentence(turned)
    assert "n11 rose most" in sweep_findings.moves_sentence(turned, 0, 1)
    assert "changes a lot" in sweep_findings.tau_sentence(turned)


def test_a_mean_is_higher_only_beyond_its_interval():
    def told(graphs):
        tracks = swept(graphs, lambda node: "ab"[node >= 20])
        return sweep_findings.groups_sentence(tracks, group_means(tracks, "side"))

    even = [nx.gnp_random_graph(40, 0.2, seed) for seed in range(3)]
    assert told(even).startswith("At no step")
    core = nx.compose(even[2], nx.complete_graph(20))
    assert "higher for “a” in 2003, by the 95% intervals; elsewhere" in told([*even[:2], core])


def test_the_means_of_a_sweep_come_with_their_intervals():
    tracks = swept([KARATE] * 2, lambda node: "ab"[node >= 20] if node else "lone")
    table = sweep_groups(tracks.sweep.network, "side", "time", measures="degree,wfca")
    assert list(table)[5:9] == ["degree", "wfca", "degree_low", "degree_high"]
    ends = table[table["step"] == 2001].set_index("group")[["degree_low", "degree_high"]]
    own = [KARATE.degree[node] / 33 for node in range(20, 34)]
    assert ends.loc["b"].tolist() == pytest.approx(stats.ttest_1samp(own, 0).confidence_interval())
    assert ends.loc["lone"].isna().all()
    network = swept([nx.lollipop_graph(7, 9)] * 2, lambda node: "ab"[node % 2]).sweep.network
    notes = printed(network, sweep_groups(network, "side", "time", measures="wfca"))
    assert "95% t-interval" in notes and "One clique decides" in notes


# Spreading.


def test_predictors():
    network = Network.from_networkx(KARATE)
    influence = simulate_influence(network, [0.1, 0.2], Model())
    (degree,) = as_predictors(score_nodes(network, ["degree"]))

    def told(scores, others=(degree,)):
        return verdict(evaluate(network, influence, [Predictor("x", "X", True, scores), *others]))

    assert "FCA is level with Degree" in told(degree.scores)
    assert "it beats every FCA measure" in told(random(0).random(34))
    assert "this FCA measure beats Degree" in told(influence.mean.mean(axis=0))
    assert told(-degree.scores, ()).startswith("No measure predicts")


# Structures.


def test_structures_claim_only_what_holds():
    def told(graph, kind):
        found = find_structures(graph)
        return " ".join(explain(found, kind, find) for find in found.of(kind))

    barbell, ring = nx.barbell_graph(4, 0), nx.cycle_graph(6)
    assert "cut edge" in told(barbell, "bridges") and "cut edge" not in told(ring, "bridges")
    assert "cut node" in told(barbell, "spanners") and "cut node" not in told(ring, "spanners")
    assert "It grew from" in told(nx.diamond_graph(), "communities")
    assert "grew" not in told(barbell, "communities") and told(ring, "communities") == ""
    apart = nx.disjoint_union(nx.complete_graph(4), ring)
    assert "to no one else" in told(apart, "isolated_cliques")
    assert told(barbell, "isolated_cliques") == ""
