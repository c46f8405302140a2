"""Results pickle, slice, become DataFrames and display themselves; any rank can be explained."""

import pickle
import re
from html import unescape

import networkx as nx
import pandas as pd
import pytest

import fcaviz
from fcaviz import InputError, Network
from fcaviz.analysis.centrality.explain import EXPLAINED
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.gallery import load_sample
from tests.support import random_network

NAME = "<i>$a$&"
MAKERS = {
    "network": fcaviz.read_network,
    "lattice": fcaviz.build_lattice,
    "structures": fcaviz.find_structures,
    "bi-patterns": lambda graph: fcaviz.mine_bipatterns(graph, core=(1, 1)),
    "explanation": lambda graph: fcaviz.explain_rank(graph, NAME),
}


def words(result):
    html = re.sub(r"<(style|title)>.*?</\1>", "", result._repr_html_(), flags=re.S)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


@pytest.fixture(params=MAKERS)
def result(request):
    graph = nx.relabel_nodes(nx.barbell_graph(3, 0), {2: NAME})
    nx.set_node_attributes(graph, {n: NAME if n in (0, 1, NAME) else "b" for n in graph}, "team")
    return MAKERS[request.param](graph)


def test_a_pickled_result_is_the_same(result):
    shown, table = result._repr_html_(), result.to_pandas()  # fills the caches
    copy = pickle.loads(pickle.dumps(result))
    assert len(table) and copy.to_pandas().equals(table)
    assert copy._repr_html_() == shown


def test_a_display_keeps_names_as_text(result):
    html = result._repr_html_()
    assert NAME in words(result) and "<i>" not in html and "mathjax_ignore" in html


@pytest.mark.parametrize("nodes", ["", "a", "abc"])
def test_a_network_without_ties_displays(nodes):
    network = Network.build("undirected", nodes, [])
    assert "0 ties" in words(network)
    assert "concept" in words(fcaviz.build_lattice(network))


def test_a_large_result_shows_a_stated_part():
    network = random_network("undirected", 0, size=130, density=0.02)
    assert re.search(r"120 of (the )?130", words(network))
    lattice = fcaviz.build_lattice(network)
    assert f"{len(lattice):,} concepts" in words(lattice) and "Only the top" in words(lattice)
    patterns = fcaviz.mine_bipatterns(load_sample("planted"), core=(4, 4), cuts={"age": [35]})
    assert f"of {len(patterns):,}" in words(patterns)
    assert patterns.sentence(patterns.short_list()[0]) in words(patterns)


@pytest.mark.parametrize("transposed", [False, True])
def test_a_lattice_slices_and_tabulates_its_concepts(transposed):
    network = load_sample("airlines")
    lattice = fcaviz.build_lattice(network.swap_modes() if transposed else network)
    assert lattice[-3:1:-5] == list(lattice)[-3:1:-5]
    table = lattice.to_pandas()
    theirs = {(one.extent, one.intent) for one in lattice.to_concepts().lattice}
    assert set(zip(table["extent"], table["intent"], strict=True)) == theirs
    assert table["extent"].map(len).tolist() == table["extent_size"].tolist()
    assert lattice.to_pandas([4, 2]).equals(table.loc[[4, 2]])


def test_a_part_of_the_patterns_holds_those_patterns():
    patterns = fcaviz.mine_bipatterns(nx.karate_club_graph())
    listed, table = list(patterns), patterns.to_pandas()
    assert table["sentence"].tolist() == [pattern.sentence for pattern in listed]
    assert table["size"].tolist() == [pattern.size for pattern in listed]
    small = table["size"] < 20
    for rows, kept in ((slice(1, 6, 2), [1, 3, 5]), ([4, 0], [4, 0]), (small, table.index[small])):
        part = patterns[rows]
        assert list(part) == [listed[row] for row in kept]
        assert part.to_pandas().equals(table.loc[kept].reset_index(drop=True))
        assert part.fingerprint != patterns.fingerprint
    assert not len(patterns[:0].to_pandas()) and not len(patterns[[]])


def test_the_structures_table_has_networkx_cliques():
    graph = nx.relabel_nodes(nx.karate_club_graph(), str)
    table = fcaviz.find_structures(graph).to_pandas()
    cliques = table[table["kind"] == "cliques"]["nodes"]
    assert set(map(frozenset, cliques)) == set(map(frozenset, nx.find_cliques(graph)))


@pytest.mark.parametrize("key", MEASURES)
def test_every_measure_is_explained_by_name(key):
    network = load_sample("southern-women")
    table = fcaviz.rank_nodes(network, [key, "kshell"], ranks=True).set_index("node")
    for name in ("Nora Fayette", "E8"):
        why = fcaviz.explain_rank(network, name, key, beside="kshell", most=3)
        assert why.rank == table.loc[name, f"{key}_rank"]
        assert why.score == pytest.approx(table.loc[name, key])
        assert why.heading.startswith(f"{name} ranks {why.rank} of") and why.sentences
        assert why.ranks["rank"].iloc[-1].lstrip("=") == str(table.loc[name, "kshell_rank"])
        if key in EXPLAINED:
            assert why.to_pandas()["value"].sum() == pytest.approx(why.score)


def test_a_name_in_both_modes_needs_its_mode():
    ties = pd.DataFrame({"board": [1, 1, 2], "director": [1, 2, 2]})
    network = fcaviz.read_network(ties, "two-mode")
    with pytest.raises(InputError, match="Both modes"):
        fcaviz.explain_rank(network, 1)
    assert fcaviz.explain_rank(network, 1, "degree", mode=2).score == 0.5
    assert fcaviz.explain_rank(network, "1 (mode 1)", "degree").score == 1


def test_a_measure_without_scores_gives_its_reason():
    with pytest.raises(InputError, match="two-mode"):
        fcaviz.explain_rank(nx.path_graph(3), 1, "birank")
