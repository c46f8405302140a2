"""Closeness, betweenness and percolation together, against igraph's betweenness alone"""

from collections.abc import Iterator

import igraph
import numpy as np
import pandas as pd

from benchmarks.harness import Row, compare, ratio, threads, timed
from benchmarks.inputs import Data, bibliography, hub_heavy, with_weights
from fcaviz import Network, rank_nodes
from fcaviz.analysis.centrality.paths import most_load

FILES = {
    "out.arenas-jazz": None,
    "out.arenas-email": None,
    "norway-2008-08.txt": "two-mode",
    "polblogs.gml": None,
    "out.opsahl-powergrid": None,
}
WEIGHTED_FILES = ["celegansneural.gml", "netscience.gml", "out.moreno_oz"]


def run(data: Data) -> Iterator[Row]:
    yield case("bibliography", bibliography())
    for name, network in data.seeded("dense", "wide", "hub-heavy", typical="dense"):
        yield case(name, network)
    for file, kind in FILES.items():
        for name, network in data.real(file, kind):
            yield case(name, network)
    # The peer would need minutes for this one, and far longer for ten copies.
    if data.length == "long" and (network := data.network("ca-astroph.mtx")) is not None:
        yield case("ca-astroph.mtx", network)
    yield case("bibliography of 10,000 ties, weighted", with_weights(bibliography(10_000)), True)
    yield case("hub-heavy, weighted", with_weights(hub_heavy()), True)
    for file in WEIGHTED_FILES:
        if (network := data.network(file)) is not None:
            yield case(f"{file}, weighted", network, True)


def case(name: str, network: Network, weighted: bool = False) -> Row:
    graph = igraph.Graph(len(network), network.edges.tolist(), directed=network.directed)
    lengths = (1 / network.weights).tolist() if weighted else None

    def ours() -> pd.DataFrame:
        # Percolation takes no weights.
        measures = "closeness,betweenness" + ("" if weighted else ",percolation")
        return rank_nodes(network.replace(), measures, exact=True, weighted=weighted)

    def agree(table: pd.DataFrame, counts: list[float]) -> bool:
        pairs = most_load(network) / (1 if network.directed else 2)
        return np.allclose(table["betweenness"] * pairs, counts, rtol=1e-9)

    peers = {"igraph": lambda: graph.betweenness(weights=lengths)}
    row = compare(name, ours, peers, agree, count=len, unit="node")
    with threads(1):  # igraph has only one
        alone = timed(ours, least_runs=1).seconds
    return row | {"Gain from threads": ratio(alone / timed(ours, least_runs=1).seconds)}
