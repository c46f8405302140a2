"""What every page shows on each kind of network, against networkx and `concepts`."""

import re
from functools import cache

import concepts
import networkx as nx
import pytest

from fcaviz.network import Network, Records
from fcaviz.ui.shell import PAGES
from fcaviz.workspace.workspace import Workspace
from tests.pages import components, opened, prose, rows, words

pytestmark = pytest.mark.usefixtures("patient")

KITE = list(nx.krackhardt_kite_graph().edges)
GRAPHS = {
    "tiny": nx.path_graph(3),
    "empty of ties": nx.empty_graph(3),
    "disconnected": nx.disjoint_union(nx.Graph(KITE), nx.path_graph(3)),
    "weighted": nx.Graph(KITE),
    "dated": nx.Graph(KITE),
    "signed": nx.Graph(KITE),
    "large": nx.powerlaw_cluster_graph(700, 2, 0.3, seed=1),
}
COLUMNS = {
    "weighted": {"weight": [1.0, 2.0, 5.0] * 6},
    "dated": {"start": [2001.0, 2002.0, 2003.0] * 6},
    "signed": {"weight": [1.0, -1.0, 2.0] * 6},
}


@cache
def network_of(kind):
    graph = GRAPHS[kind]
    ties = Records(list(graph.edges), **COLUMNS[kind]) if kind in COLUMNS else list(graph.edges)
    return Network.build("undirected", [f"n{node}" for node in range(len(graph))], ties)


def network(kind, graph, said, parts):
    pieces = nx.number_connected_components(graph)
    assert ("all in one piece" if pieces == 1 else f"falls into {pieces} pieces") in said
    assert ("weights run from" in said) == (kind in ("weighted", "signed"))
    assert ("2001 to 2003" in said) == (kind == "dated")
    scene = parts["network"]["scene"]
    if kind == "large":
        assert f"{len(scene['dots'])} of 700" in scene["note"]
    else:
        assert (len(scene["dots"]), len(scene["links"])) == (len(graph), len(graph.edges))


def context(kind, graph, said, parts):
    if kind == "large":
        assert "cross-table" not in parts and "Each speck is a cross" in said
        return
    crosses = [[cell != "" for cell in row[1:-1]] for row in rows(parts["cross-table"])]
    assert crosses == reflexive(graph)


def reflexive(graph):
    return [[u == v or graph.has_edge(u, v) for v in sorted(graph)] for u in sorted(graph)]


def lattice(kind, graph, said, parts):
    dots = parts["hasse"]["scene"]["dots"]
    if kind == "large":
        assert 1 < len(dots) < 30 and re.search(rf"{len(dots)} of [^.]*concepts", said)
        return
    objects, attributes = ([f"{side}{node}" for node in graph] for side in "gm")
    assert len(dots) == len(concepts.Context(objects, attributes, reflexive(graph)).lattice)


def rankings(kind, graph, said, parts):
    table = parts["rank-table"]
    headings = [prose(cell) for cell in re.findall(r'<th scope="col".*?</th>', table["html"])]
    degree = next(at for at, title in enumerate(headings) if title.startswith("Degree"))
    shown = {row[0]: int(re.search(r"\d+", row[degree])[0]) for row in rows(table)}
    assert len(shown) >= min(len(graph), 10)
    for name, rank in shown.items():
        own = graph.degree[int(name[1:])]
        assert rank == 1 + sum(other > own for _, other in graph.degree)


def evidence(kind, graph, said, parts):
    if kind in ("tiny", "empty of ties"):  # the degrees allow no other network
        assert "chance-table" not in parts and "No other network has these degrees" in said
        return
    assert "999 random networks" in said
    degrees = {row[0]: int(row[1]) for row in rows(parts["chance-table"])}
    assert degrees and degrees.items() <= {f"n{n}": k for n, k in graph.degree}.items()


def change(kind, graph, said, parts):
    assert ("This page needs ties with a time" in said) == (kind not in COLUMNS)
    sweep = said.partition("For example")[0]
    assert ("at weight ≥" in sweep) == (kind in ("weighted", "signed"))
    assert bool(re.search("200[123]|3 (years|periods)", sweep)) == (kind == "dated")


def spreading(kind, graph, said, parts):
    assert "runs of 10 steps" in said
    # On a path of three all measures repeat degree, so it has no rival to be better than.
    assert ("simulated influence best" in said) == (kind not in ("empty of ties", "tiny"))
    assert ("Degree predicts simulated influence here" in said) == (kind == "tiny")


def structures(kind, graph, said, parts):
    cliques = [set(clique) for clique in nx.find_cliques(graph) if len(clique) > 2]
    if not cliques:  # and so no community
        assert f"This network has {len(list(nx.find_cliques(graph)))} cliques" in said
    elif kind != "large":
        listed = re.findall(r"n(\d+)", " ".join(row[1] for row in rows(parts["communities"])))
        assert set(map(int, listed)) == set().union(*cliques)
    else:
        assert re.search(r"Showing 200 of|This network has \d+ communities", said)


def bipatterns(kind, graph, said, parts):
    assert "these nodes have no attributes" in said
    h, a = map(int, re.search(r"The (\d+)-(\d+) core of the whole", said).groups())
    senders, receivers, before = set(graph), set(graph), None
    while before != (before := (senders, receivers)):
        senders = {node for node in senders if len(receivers & set(graph[node])) >= h}
        receivers = {node for node in receivers if len(senders & set(graph[node])) >= a}
    size = len(senders | receivers)
    assert (f"The core has {size} nodes" if size else "No node is left") in said


def learn(kind, graph, said, parts):
    """It opens on the papers' example, whatever is loaded."""
    assert len(parts["learn-picture"]["scene"]["dots"]) == 22


CHECKS = [network, context, lattice, rankings, evidence, change, spreading, structures]
CHECKS += [bipatterns, learn]


def test_every_page_is_checked():
    """Papers shows nothing of the loaded network."""
    assert {check.__name__ for check in CHECKS} == PAGES.keys() - {"papers"}


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.__name__)
@pytest.mark.parametrize("kind", GRAPHS)
def test_what_is_shown(kind, check):
    graph, app = GRAPHS[kind], opened(check.__name__, Workspace(network_of(kind)))
    said, parts = words(app), components(app)
    assert f"{len(graph)} nodes · {len(graph.edges):,} ties" in said
    assert ("Keep positive" in str(parts.get("chips"))) == (kind == "signed")
    assert not re.search(r"\b(nan|None|inf)\b", said)
    check(kind, graph, said, parts)
