import threading
from itertools import chain, combinations, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz import InputError, LimitError, Network, Progress, mine_bipatterns
from fcaviz.analysis.bipatterns import core_sizes, count_bipatterns, ha_core, mining, readable_core
from fcaviz.analysis.bipatterns.sides import describe
from fcaviz.errors import Cancelled
from fcaviz.fca.scaling import Item
from fcaviz.gallery.generated import planted_network, planted_roles
from fcaviz.io.read import read_network
from fcaviz.network import KINDS, Noun
from tests.support import SHARED, from_table, needs_shared, random_network

CUTS = {"age": [2, 4]}


def attributed(kind, seed, size=9, density=0.55):
    network, random = random_network(kind, seed, size, density), np.random.default_rng(seed)
    table = pd.DataFrame(
        {
            "team": random.choice(["a", "b", None], len(network), p=[0.5, 0.4, 0.1]),
            "age": random.choice([1, 3, 5, np.nan], len(network), p=[0.3, 0.3, 0.3, 0.1]),
        }
    )
    return network.replace(attributes=table)


def plain_core(network, senders, receivers, h, a):
    arcs = set(zip(*network.adjacency.nonzero(), strict=True))
    while True:
        kept = (
            {u for u in senders if sum((u, v) in arcs for v in receivers) >= h},
            {v for v in receivers if sum((u, v) in arcs for u in senders) >= a},
        )
        if kept == (senders, receivers):
            return tuple(sorted(senders)), tuple(sorted(receivers))
        senders, receivers = kept


def brute_force(network, h, a, single):
    """Each distinct core that any choice of items leaves, with the nodes its closure selects."""
    team, age = network.attributes["team"], network.attributes["age"]
    flags = [team == "a", team == "b", age <= 2, age <= 4, age > 2, age > 4]
    items = [frozenset(np.flatnonzero(flag).tolist()) for flag in flags]
    first, second = set(network.mode_ranges[0]), set(network.mode_ranges[-1])
    choices = chain.from_iterable(combinations(items, n) for n in range(len(items) + 1))
    selections = {frozenset((first | second).intersection(*choice)) for choice in choices}
    pairs = [(s, s) for s in selections] if single else product(selections, repeat=2)
    cores = {plain_core(network, first & x, second & y, h, a) for x, y in pairs} - {((), ())}

    def closed(side, nodes):
        return side.intersection(*(item for item in items if item >= set(nodes)))

    return {
        (x, y): (closed(first, x + y if single else x), closed(second, x + y if single else y))
        for x, y in cores
    }


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("single", [False, True])
def test_patterns_equal_brute_force(kind, single):
    total = 0
    for seed, (h, a) in enumerate([(1, 1), (1, 2), (2, 1), (2, 2), (3, 2), (2, 3), (9, 9)]):
        network = attributed(kind, seed)
        expected = brute_force(network, h, a, single)
        patterns = mine_bipatterns(network, (h, a), CUTS, single)
        assert sorted((p.senders, p.receivers) for p in patterns) == sorted(expected)
        assert count_bipatterns(network, (h, a), CUTS, single) == len(expected)
        crosses = network.adjacency.toarray()
        sides = network.mode_ranges[0], network.mode_ranges[-1]
        whole = plain_core(network, *map(set, sides), h, a)
        in_core = sum(crosses[tie] for tie in product(*whole))
        density = in_core / sum(u != v for u, v in product(*sides))
        for pattern, row in zip(patterns, patterns.table.itertuples(), strict=True):
            x, y = expected[pattern.senders, pattern.receivers]
            ties = crosses[np.ix_(pattern.senders, pattern.receivers)].sum()
            assert pattern.homogeneity == row.homogeneity == len(x & y) / len(x | y)
            assert (row.size, row.both, row.ties) == (pattern.size, len(pattern.both), ties)
            assert (row.senders, row.receivers) == (len(pattern.senders), len(pattern.receivers))
            pairs = sum(u != v for u in x for v in y)
            assert row.surplus == pytest.approx(ties - pairs * density)
        total += len(expected)
    assert total > 15


@pytest.mark.parametrize("kind", KINDS)
def test_nodes_that_span_several_words(kind):
    network = attributed(kind, 3, size=140, density=0.045)
    patterns = mine_bipatterns(network, (2, 2), CUTS)
    assert len(patterns) > 5
    assert {(p.senders, p.receivers) for p in patterns} == set(brute_force(network, 2, 2, False))


def test_items_that_span_several_words_and_any_number_of_threads(monkeypatch):
    network = planted_network()
    many = {"age": [25 + quarter / 4 for quarter in range(160)]}
    runs = []
    for threads, cuts in [("1", many), ("5", many), ("2", {"age": range(25, 65)})]:
        monkeypatch.setenv("FCAVIZ_THREADS", threads)
        runs.append([(p.senders, p.receivers) for p in mine_bipatterns(network, (4, 4), cuts)])
    assert len(runs[0]) > 50
    assert runs[0] == runs[1]
    assert sorted(runs[0]) == sorted(runs[2])  # ages are whole numbers


@pytest.mark.parametrize("kind", KINDS)
def test_cores_equal_plain_peeling(kind):
    network = random_network(kind, 1, size=12, density=0.45)
    sizes = core_sizes(network).set_index(["h", "a"])["size"]
    sides = set(network.mode_ranges[0]), set(network.mode_ranges[-1])
    for core in product(range(1, 9), repeat=2):
        senders, receivers = plain_core(network, *sides, *core)
        assert [tuple(side) for side in ha_core(network, core)] == [senders, receivers]
        assert sizes.get(core, 0) == len({*senders, *receivers})


@pytest.mark.parametrize("seed", range(6))
def test_the_planted_pattern_is_found_whatever_the_seed(seed):
    network = planted_network(seed)
    patterns = mine_bipatterns(network, (4, 4), {"age": [35, 45]})
    listed = {patterns.sentence(row): patterns[row] for row in patterns.short_list()}
    best = listed["Associates aged up to 35 ask partners in Boston"]
    senders, receivers = (set(np.flatnonzero(role)) for role in planted_roles(network.attributes))
    assert (best.senders, best.receivers) == plain_core(network, senders, receivers, 4, 4)


def test_the_sample_shows_its_pattern_first_with_no_setting_changed():
    network = planted_network()
    core = readable_core(network)
    patterns = mine_bipatterns(network, core)
    assert 5 <= len(patterns) <= 250 < count_bipatterns(network, (core[0] - 1, core[1] - 1))
    assert patterns.sentence(patterns.short_list()[0]).startswith("Associates aged up to 35 ask")


def test_the_short_list_differs_and_passes_over_only_the_similar():
    patterns = mine_bipatterns(planted_network(), (3, 3))
    cores = [{*p.senders, *(~node for node in p.receivers)} for p in patterns]
    expected = []
    for row in (
        patterns.table.query("surplus > 0")
        .sort_values("surplus", ascending=False, kind="stable")
        .index
    ):
        if all(len(cores[row] & cores[k]) <= len(cores[row] | cores[k]) / 2 for k in expected):
            expected.append(row)
    assert patterns.short_list(length=12).tolist() == expected[:12]


def test_filter_by_items():
    network = planted_network()
    patterns, table = mine_bipatterns(network, (3, 3)), network.attributes
    expected = [
        row
        for row, pattern in enumerate(patterns)
        if (table["age"][list(pattern.senders)] <= 42).all()
        and (table["office"][list(pattern.receivers)] == "Boston").all()
    ]
    found = patterns.having([Item("age", "≤", 42.0)], [Item("office", "=", "Boston")])
    assert expected and found.tolist() == expected
    assert not len(patterns.having([Item("office", "=", "Paris")]))


def test_each_mode_has_its_own_attributes():
    network = from_table([[1, 1, 0], [1, 1, 1], [0, 1, 1]])
    table = pd.DataFrame({"sex": [*"ffm", *[None] * 3], "year": [*[None] * 3, 1990, 1995, 2020]})
    patterns = mine_bipatterns(network.replace(attributes=table), (2, 2), {"year": [1992, 2000]})
    assert "Mode-1 nodes with sex f are tied to mode-2 nodes with year up to 2000" in [
        pattern.sentence for pattern in patterns
    ]


@pytest.mark.parametrize(
    ("items", "phrase"),
    [
        ([("born", "≤", 1959.0)], "born in 1959 or earlier"),
        ([("Born", "≤", 1970), ("Born", ">", 1959)], "born after 1959 and by 1970"),
        ([("died", ">", 1700), ("party", "=", "Whig")], "with party Whig that died after 1700"),
        ([("elected", "=", "2008")], "elected in 2008"),
        ([("elected", "=", "yes")], "with elected yes"),
        ([("birthdate", ">", 1650)], "with birthdate after 1650"),
        ([("years", ">", 5)], "with over 5 years"),
        ([("citations", ">", 1650)], "with citations over 1650"),
    ],
)
def test_years_read_as_times(items, phrase):
    members = Noun("member", "members")
    assert describe([Item(*item) for item in items], members) == f"members {phrase}"


def test_odd_networks():
    assert len(mine_bipatterns(random_network("directed", 0), (1, 1))) == 1
    for kind, size in product(KINDS, (0, 3)):
        empty = Network.build(kind, "abc"[:size], [], first_mode=size // 2)
        patterns = mine_bipatterns(empty, readable_core(empty))
        assert len(patterns) == len(patterns.short_list()) == 0
        with pytest.raises(InputError, match="core is empty"):
            patterns.least_homogeneous()


@pytest.mark.parametrize("core", [(0, 1), (1,), (1.5, 2), "22", (10**30, 1)])
def test_a_bad_core_is_refused(core):
    with pytest.raises(InputError, match=r"(two|2) whole numbers"):
        mine_bipatterns(planted_network(), core)


def test_the_cap_offers_counting_which_has_none(monkeypatch):
    monkeypatch.setattr(mining, "PATTERN_CAP", 43)
    assert len(mine_bipatterns(planted_network(), (4, 4))) == 43
    with pytest.raises(LimitError, match="only count"):
        mine_bipatterns(planted_network(), (3, 3))
    assert count_bipatterns(planted_network(), (3, 3)) > 100
    assert count_bipatterns(planted_network(), (3, 3), most=10) == 11


def test_progress_ends_at_one():
    progress = Progress()
    count_bipatterns(planted_network(), (1, 1), progress=progress)
    assert progress.fraction == pytest.approx(1, abs=1e-3)


def test_an_endless_count_can_be_cancelled():
    count_bipatterns(planted_network(), (4, 4))  # compiled before the timer starts
    table = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (200, 60)))
    network = random_network("directed", 0, 200, 0.5).replace(attributes=table)
    progress = Progress()
    threading.Timer(0.5, progress.cancel).start()
    with pytest.raises(Cancelled):
        count_bipatterns(network, (1, 1), progress=progress)


@needs_shared
def test_lazega_counts():
    folder = SHARED / "networks"
    network = read_network(
        folder / "lazega-advice.csv", attributes=[folder / "lazega-attributes.csv"]
    )
    cuts = {"age": range(25, 66, 5), "years": range(5, 31, 5)}
    counts = [len(mine_bipatterns(network, (k, k), cuts)) for k in (9, 6, 4)]
    assert counts == [82, 32_010, 293_490]
    assert count_bipatterns(network, (4, 4), cuts, single=True) == 930
    odd = mine_bipatterns(network, (9, 9), cuts).least_homogeneous()
    assert (odd.selected_both, odd.selected_either, odd.size, len(odd.both)) == (25, 68, 37, 11)
    assert list(map(str, odd.sender_items)) == ["years ≤ 25", "age > 25", "age ≤ 50"]


def test_the_grid_of_cores_includes_one_between_its_steps():
    network = Network.from_networkx(nx.complete_graph(40))
    assert 11 not in core_sizes(network)["h"].array
    assert core_sizes(network, (11, 12)).set_index(["h", "a"])["size"][11, 12] == 40
