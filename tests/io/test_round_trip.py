"""Weights, times and further columns survive every export that has a place for them."""

import io
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fcaviz.errors import InputError
from fcaviz.io.export import CONTEXT_EXPORTS, NETWORK_EXPORTS
from fcaviz.io.export.writers import (
    network_csv,
    network_gexf,
    network_graphml,
    network_pajek,
    nodes_csv,
)
from fcaviz.io.write import download_csv, table_csv
from fcaviz.network import KINDS, Network, Records
from tests.io.reading import read

EXPORTS = {export.title: export for export in NETWORK_EXPORTS}
NAMES = ["Ann Lee", "Dvořák", 'a "b"', "c\\new\\", "&#34;", "[1-2]", "007", "=x", "王伟", "x:y"]
CLOCKS = [(False, 1, 1), (False, 1999, 1), (False, -2, 0.25), (False, 4e8, 1000)]
CLOCKS += [(True, 1.296e9, 86_400), (True, -1e9, 3601)]


def some_network(seed):
    """Records of every sort, and perhaps a step."""
    chance = np.random.default_rng(seed)
    kind, size = KINDS[seed % 3], 30

    def maybe(value, share=0.5):
        return value if chance.random() < share else None

    ends = chance.integers(0, 5, (size, 2)) + np.array([0, 4 * (kind == "two-mode")])
    ends[:, 0] %= 4 if kind == "two-mode" else 5
    weights = [[1, 2, 5], [-1, 1], [0, 0.1, 1e-7, 1234.567]][chance.integers(3)]
    dated, origin, tick = CLOCKS[chance.integers(len(CLOCKS))]
    start = maybe(origin + tick * chance.integers(0, 6, size).astype(float), 0.7)
    end = None if start is None else maybe(start + tick * chance.integers(0, 3, size))
    further = {"town": chance.choice(["Leeds", "=York", None], size), "value": range(size)}
    columns = maybe(pd.DataFrame(further), 0.3)
    records = Records(ends, maybe(chance.choice(weights, size), 0.8), start, end, dated, columns)
    if end is not None and maybe(True):
        start[:3], end[2:5] = -np.inf, np.inf
    if end is not None and maybe(True):  # the last record comes back after a gap
        rows = np.append(np.arange(size), size - 1)
        records = replace(records.take(rows), record=rows)
        records.start[-1] = records.end[-1] = origin + 20 * tick
    attributes = pd.DataFrame({"zip": [f"0{k}" for k in range(10)], "age": np.arange(10) / 2})
    network = Network.build(kind, NAMES, records, first_mode=4, attributes=attributes)
    steps = [
        lambda: network.merge_by(chance.choice(["mean", "max", "count"]).item()),
        lambda: network.project(1),
        lambda: network.swap_modes(),
        lambda: network.reverse(),
        lambda: network.threshold(1),
        lambda: network.keep_sign("negative"),
    ]
    try:
        return steps[chance.integers(len(steps))]() if maybe(True, 0.7) else network
    except InputError:
        return network.merge_by("mean")


def weighted_ties(network, records=None):
    records = network.records if records is None else records
    pairs = ([network.names[u], network.names[v]] for u, v in records.edges)
    pairs = (tuple(sorted(pair) if network.kind == "undirected" else pair) for pair in pairs)
    return dict(zip(pairs, np.round(records.weights, 9).tolist(), strict=True))


def at(network, time):
    records = network.records
    return weighted_ties(network, records.take((records.start <= time) & (records.finish >= time)))


@pytest.mark.parametrize("title", [title for title in EXPORTS if title != "Nodes (CSV)"])
def test_read_back_it_is_the_same_network(title):
    for seed in range(36):
        network, export = some_network(seed), EXPORTS[title]
        found = read(export.write(network).encode(), "test" + export.ending)
        assert (found.kind, found.modes, found.doubts) == (network.kind, network.modes, ()), seed
        assert sorted(found.names) == sorted(network.names), seed
        assert weighted_ties(found) == weighted_ties(network), seed
        records, lost = network.records, export.lost(network)
        assert (found.records.span, found.records.dated) == (records.span, records.dated), seed
        if records.span:
            times = np.unique([*records.start, *records.finish])
            assert all(at(found, time) == at(network, time) for time in times), seed
        if records.columns is not None:
            assert ("further columns" in lost) == (found.records.columns is None), seed
        if found.records.columns is not None:
            rows = [
                {
                    (value, str(town))
                    for town, value in r.columns.loc[~r.mirrored, ["town", "value"]].to_numpy()
                }
                for r in (found.records, records)
            ]
            assert rows[0] == rows[1], seed
        assert found.attributes.equals(network.attributes) != ("attributes" in lost), seed


@pytest.mark.parametrize(
    "write, parse",
    [
        (network_graphml, nx.read_graphml),
        (network_gexf, nx.read_gexf),
        (network_pajek, nx.read_pajek),
    ],
)
def test_networkx_finds_the_weights(write, parse):
    for seed in range(36):
        network = some_network(seed)
        graph = parse(io.BytesIO(write(network).encode()))
        node, found = {key: k for k, key in enumerate(graph)}, {}
        for row, (u, v, data) in enumerate(graph.edges(data=True)):
            pair = (node[u], node[v]) if network.directed else tuple(sorted((node[u], node[v])))
            found.setdefault(pair, {})[data.get("record", -row)] = data.get("weight", 1)
        merge = {"sum": sum, "count": len, "max": max, "mean": np.mean}[network.records.merging]
        merged = network.records.start is None and max(map(len, found.values())) == 1
        weights = [(sum if merged else merge)([*found[pair].values()]) for pair in sorted(found)]
        assert sorted(found) == list(map(tuple, network.edges.tolist())), seed
        assert len(graph) == len(network), seed
        if not (merged and merge is len):
            assert weights == pytest.approx(network.weights), seed


def test_other_programs_see_the_times():
    records = Records(
        np.array([[0, 1]] * 2), np.array([2.5] * 2), [1, 5], [3, np.inf], record=[0, 0]
    )
    network = Network.build("directed", "ab", records)
    assert network_pajek(network, native=True).endswith("*Arcs\n1 2 2.5 [1-3,5-*]\n")
    edge = nx.read_gexf(io.StringIO(network_gexf(network))).edges["a", "b"]
    assert (edge["weight"], edge["spells"]) == (2.5, [(1, 3), (5, np.inf)])
    dated = Network.build("directed", "ab", Records(np.array([[0, 1]]), start=[86_400], dated=True))
    assert network_csv(dated) == "source,target,type,time\na,b,directed,1970-01-02\n"
    assert nx.parse_graphml(network_graphml(dated)).edges["a", "b"]["time"] == "1970-01-02"


def test_each_export_says_what_it_leaves_out():
    plain = Network.build("undirected", "ab", [(0, 1)])
    assert not any(
        e.lost(plain) for e in (*NETWORK_EXPORTS, *CONTEXT_EXPORTS) if e.write is not nodes_csv
    )
    timed = Network.build("undirected", "ab", Records(np.array([[0, 1]] * 2), start=[1, np.nan]))
    assert {e.lost(timed) for e in CONTEXT_EXPORTS} == {"Leaves out the weights and the times."}
    assert "no time" in EXPORTS["GEXF"].lost(timed) and not EXPORTS["GraphML"].lost(timed)
    dynamic = read("% sym dynamic / 1 2 1 5 / 2 3 1 6 / 1 2 -1 7")
    assert EXPORTS["GraphML"].lost(dynamic) == "Leaves out the ties that were removed."
    assert read(network_graphml(dynamic)).edges.tolist() == [[1, 2]]


def test_pajek_gets_quotes_and_accents_in_its_own_way():
    text = network_pajek(Network.build("undirected", ['say "é"', "b"], [(0, 1)]))
    assert text.encode().startswith(b"\xef\xbb\xbf") and '1 "say &#34;é&#34;"' in text


def test_downloads_are_marked_for_excel_and_command_output_is_not():
    network = Network.build("undirected", ["Zoë", "b"], [(0, 1)])
    for text in (network_csv(network), nodes_csv(network), download_csv(network.to_pandas())):
        assert text.encode().startswith(b"\xef\xbb\xbf")
    assert table_csv(network.to_pandas()) == "source,target\nZoë,b\n"
