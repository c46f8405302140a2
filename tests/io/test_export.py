"""What we write, we and others read back."""

import io
import re
import shutil
import subprocess

import concepts
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz.errors import LimitError
from fcaviz.fca.contexts import adjacency_context
from fcaviz.io.export import NETWORK_EXPORTS, with_scores
from fcaviz.io.export.writers import (
    context_csv,
    context_cxt,
    context_tex,
    network_csv,
    network_gexf,
    network_graphml,
    network_pajek,
    nodes_csv,
)
from fcaviz.network import KINDS, Network
from tests.io.reading import read, ties
from tests.support import example, from_table, random_network

ODD = [
    "<b>x</b>",
    "<a href=x>",
    "**x**",
    "![x](y)",
    "$x$",
    "a_b%",
    "=1+1",
    "'=x",
    "# a",
    "%b",
    "NA",
]
ODD += ['say "hi"', "a\\b", "a,b;c", "007", "7", "Zoë", "Total", "source", "*x", "&amp;", "X", "-"]


def odd_network(kind, seed):
    """Sparse enough to have isolated nodes. The modes share names."""
    chance = np.random.default_rng(seed)
    plain = random_network(kind, seed, size=len(ODD), density=0.08)
    names = [str(n) for nodes in plain.mode_ranges for n in chance.permutation(ODD)[: len(nodes)]]
    attributes = pd.DataFrame({"label": names[::-1], "age": np.arange(len(plain))})
    return plain.replace(names=tuple(names), attributes=attributes)


def nodes(network):
    return sorted(zip(network.mode.tolist(), network.names, strict=True))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "export", [e for e in NETWORK_EXPORTS if e.write is not nodes_csv], ids=lambda e: e.title
)
def test_we_read_our_networks_back(kind, export):
    for seed in range(4):
        network = odd_network(kind, seed)
        found = read(export.write(network).encode())
        assert (found.kind, nodes(found), ties(found)) == (kind, nodes(network), ties(network))


@pytest.mark.parametrize("kind", KINDS)
def test_scores_and_attributes_come_back(kind):
    network = odd_network(kind, 0)
    scored = with_scores(network, {"wfca": np.linspace(0.1, 3e20, len(network))})
    pair = read(network_csv(scored).encode(), tables=[nodes_csv(scored).encode()])
    for found in (read(network_graphml(scored)), read(network_gexf(scored)), pair):
        table = found.attributes.set_axis(found.labels).loc[list(network.labels)]
        assert table.to_numpy().tolist() == scored.attributes.to_numpy().tolist()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "write, parse",
    [
        (network_graphml, nx.read_graphml),
        (network_gexf, nx.read_gexf),
        (network_pajek, nx.read_pajek),
    ],
)
def test_networkx_reads_our_networks(kind, write, parse):
    network = odd_network(kind, 1)
    graph, expected = parse(io.BytesIO(write(network).encode())), network.to_networkx()
    if write is network_graphml:
        assert all(re.fullmatch(r"[\w.:-]+", node, re.ASCII) for node in graph)
        assert tuple(nx.get_node_attributes(graph, "label").values()) == network.names
        graph = nx.relabel_nodes(graph, dict(zip(graph, expected, strict=True)))
    elif write is network_pajek:  # Pajek has no other way to quote, and networkx does not know it
        graph = nx.relabel_nodes(graph, lambda name: name.replace("&#34;", '"'))
    assert list(graph) == list(expected) and graph.is_directed() == network.directed
    assert nx.utils.edges_equal(graph.edges(), expected.edges(), directed=network.directed)
    if write is not network_pajek:
        assert list(nx.get_node_attributes(graph, "age").values()) == list(range(len(network)))


@pytest.mark.parametrize("write", [context_cxt, context_csv])
def test_we_read_our_contexts_back(write):
    same_names = from_table([[1, 0], [1, 1]], ["1", "2"], ["1", "2"])
    for network in (same_names, *(odd_network("two-mode", seed) for seed in range(25))):
        found = read(write(adjacency_context(network)).encode())
        assert (found.names, ties(found)) == (network.names, ties(network))


@pytest.mark.parametrize("write, name", [(context_cxt, "cxt"), (context_csv, "csv")])
def test_concepts_reads_our_contexts(write, name):
    context = adjacency_context(example("airlines"))
    theirs = concepts.Context.fromstring(write(context), name)
    assert (theirs.objects, theirs.properties) == (context.objects, context.attributes)
    assert np.array_equal(theirs.bools, context.rows.toarray())


def test_the_latex_table_escapes_names():
    table = context_tex(adjacency_context(from_table([[1, 0]], ["[a_b%]"], ["$x$", "&"])))
    assert r"{[}a\_b\%{]} & $\times$ &  \\" in table and r"{\$x\$~}" in table


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_table_compiles(tmp_path):
    table = context_tex(adjacency_context(odd_network("two-mode", 0)))
    start = r"\documentclass{article}\usepackage{graphicx}\begin{document}"
    (tmp_path / "table.tex").write_text(f"{start}\n{table}\\end{{document}}", encoding="utf-8")
    run = subprocess.run(["pdflatex", "-interaction=batchmode", "table"], cwd=tmp_path)
    assert run.returncode == 0


def test_a_large_sparse_network_is_not_written_cell_by_cell():
    network = Network.build("undirected", [str(k) for k in range(10_000)], [(0, 1)])
    with pytest.raises(LimitError, match="download the ties"):
        context_cxt(adjacency_context(network))


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)"])
def test_no_start_of_a_formula_reaches_a_spreadsheet(name):
    network = Network.build("undirected", [name, "b"], [(0, 1)])
    assert f"'{name},b" in network_csv(network)
