"""What the structures say about themselves: the part that was searched, and the warnings."""

import json
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest

from fcaviz import Network, find_structures, read_network
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.analysis.structures import finding
from fcaviz.cli import main
from fcaviz.fca.sums import over_cliques
from fcaviz.network import Records, transform
from tests.structures.test_structures import plain_merge
from tests.support import SHARED, example, needs_shared, random_network


@pytest.fixture
def tight(monkeypatch):
    monkeypatch.setattr(over_cliques, "CLIQUE_CAP", 60)
    monkeypatch.setattr(finding, "PART_CLIQUES", 60)


def assert_cliques_of(graph, found, network):
    assert set(map(frozenset, found.to_json()["cliques"])) == set(
        map(frozenset, nx.find_cliques(graph))
    )
    assert [network.names[node] for node in found.origin] == list(found.network.names)
    assert found.part in found.notes[-1] and found.part in repr(found) and found.part


@pytest.mark.parametrize("mode", [1, 2])
@pytest.mark.parametrize("cap", [100, transform.PROJECTION_CAP])
def test_too_many_cliques_give_way_to_the_strongest_shared_ties(tight, monkeypatch, mode, cap):
    monkeypatch.setattr(transform, "PROJECTION_CAP", cap)
    network = Network.from_networkx(nx.bipartite.random_graph(45, 50, 0.18, seed=1))
    found, graph = find_structures(network, mode), network.to_networkx()
    least = int(found.part.split("at least ")[1].split()[0])
    names = [network.names[node] for node in network.mode_ranges[mode - 1]]
    strong = [(u, v) for u, v in combinations(names, 2) if len({*graph[u]} & {*graph[v]}) >= least]
    assert_cliques_of(nx.Graph(strong), found, network)
    assert least > 1 and (network.mode[found.origin] == mode).all()
    assert "share any" not in " ".join(found.notes)


def test_a_weighted_network_keeps_its_strongest_ties(tight):
    ties = np.array(nx.gnp_random_graph(40, 0.4, seed=0).edges)
    weights = np.random.default_rng(0).integers(1, 30, len(ties)).astype(float)
    network = Network.build("undirected", list(map(str, range(40))), Records(ties, weights))
    found = find_structures(network)
    least = float(found.part.split("at least ")[1].split(",")[0])
    assert_cliques_of(nx.Graph(ties[weights >= least].astype(str).tolist()), found, network)


def test_otherwise_the_best_connected_nodes_are_kept(tight):
    network = Network.from_networkx(nx.gnp_random_graph(60, 0.4, seed=0))
    found, graph = find_structures(network), network.to_networkx()
    kept = set(found.network.names)
    assert_cliques_of(graph.subgraph(kept), found, network)
    assert min(graph.degree[n] for n in kept) > max(graph.degree[n] for n in set(graph) - kept)


def test_a_cut_among_equals_says_so(tight):
    found = find_structures(Network.from_networkx(nx.turan_graph(30, 10)))
    assert "file order" in found.part


def test_one_huge_hub_leaves_a_part_too(monkeypatch):
    monkeypatch.setattr(transform, "PROJECTION_CAP", 100)
    monkeypatch.setattr(finding, "SURE_NODES", 12)
    star = Network.build(
        "two-mode", list(map(str, range(41))), [(n, 40) for n in range(40)], first_mode=40
    )
    found = find_structures(star)
    assert len(found.cliques) == 1 and "share any" in found.notes[0] and "most ties" in found.part


def test_a_tie_break_is_reported_just_where_some_order_of_equals_matters():
    seen = set()
    for seed in range(60):
        found = find_structures(random_network("undirected", seed, size=9, density=0.42))
        seeds = [clique for clique in found.cliques if len(clique.nodes) > 2]
        if len(seeds) > 5:
            continue
        results = set()
        for order in permutations(seeds):
            ranked = sorted(order, key=lambda c: -round(c.stability * c.separation, 12))
            results.add(frozenset(map(frozenset, plain_merge(c.nodes for c in ranked))))
        assert bool(found.warnings) == (len(results) > 1)
        seen.add(len(results) > 1)
    assert seen == {True, False}


def test_a_nearly_complete_projection_is_named_with_its_remedy(capsys):
    airlines = str(SAMPLE_DATA / "airlines.csv")
    assert main(["structures", airlines]) == 0
    out, err = capsys.readouterr()
    assert len(json.loads(out)["communities"]) == 1 and "nearly complete" in err
    remedy = err.split("Try ")[1].split(",")[0].split()
    assert main(["structures", airlines, *remedy]) == 0
    assert "nearly complete" not in capsys.readouterr().err
    assert find_structures(example("airlines").project(1)).crowding
    assert not find_structures(Network.from_networkx(nx.complete_graph(6))).warnings


def test_negative_ties_put_a_caution_on_the_result():
    signed = Network.build("undirected", "abc", Records(np.array([(0, 1), (1, 2)]), [1, -1]))
    assert "negative" in find_structures(signed).warnings[0]
    assert not find_structures(signed.keep_sign()).warnings


@needs_shared
def test_marvel():
    found = find_structures(read_network(SHARED / "studies" / "marvel.csv.gz"))
    names = found.to_json()["communities"]
    assert "share at least" in found.part and len(names) > 50
    assert any({"CAPTAIN AMERICA", "IRON MAN / TONY STARK"} <= set(group) for group in names)
