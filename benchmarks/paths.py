"""Closeness, betweenness and percolation together, against igraph's betweenness alone"""

from collections.abc import Iterator

import igraph
import numpy as np
import pandas as pd

from benchmarks.harness import Row, compare, ratio, threads, timed
from benchmarks.inputs import Data
from fcaviz import Network, rank_nodes

FILES = {
    "out.arenas-jazz": None,
    "out.arenas-email": None,
    "norway-2008-08.txt": "two-mode",
    "polblogs.gml": None,
    "out.opsahl-powergrid": None,
}


def run(data: Data) -> Iterator[Row]:
    for name, network in data.seeded("dense", "wide", "hub-heavy"):
        yield case(name, network)
    for file, kind in FILES.items():
        for name, network in data.real(file, kind):
            yield case(name, network)
    # At its own size only: the peer would need many minutes for ten copies.
    if (network := data.network("ca-astroph.mtx")) is not None:
        yield case("ca-astroph.mtx", network)


def case(name: str, network: Network) -> Row:
    graph = igraph.Graph(len(network), network.edges.tolist(), directed=network.directed)

    def ours() -> pd.DataFrame:
        return rank_nodes(network.replace(), "closeness,betweenness,percolation", exact=True)

    def agree(table: pd.DataFrame, counts: list[float]) -> bool:
        pairs = (len(network) - 1) * (len(network) - 2) / (1 if network.directed else 2)
        return np.allclose(table["percolation"] * pairs, counts, rtol=1e-9)

    row = compare(name, ours, {"igraph": graph.betweenness}, agree, count=len, unit="node")
    with threads(1):  # igraph has only one
        alone = timed(ours, least_runs=1).seconds
    return row | {"Gain from threads": ratio(alone / timed(ours, least_runs=1).seconds)}
