"""Reading an edge list into a network, against `pandas.read_csv` reading its columns as text."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.harness import Row, compare
from benchmarks.inputs import Data
from fcaviz.io.read import read_network
from fcaviz.network import Network

EDGES = 100_000  # at scale 1, over a fifth as many nodes
NAMES = {"numbers": "{}", "names": "Person_{}", "quoted names": "Person {}, Jr"}


def _same_ties(network: Network, table: pd.DataFrame) -> bool:
    def ties(ends: pd.DataFrame) -> set[frozenset[str]]:
        pairs = zip(ends["source"].tolist(), ends["target"].tolist(), strict=True)
        return {frozenset(pair) for pair in pairs if pair[0] != pair[1]}

    return ties(network.to_pandas()) == ties(table)


def run(data: Data) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        for style, pattern in NAMES.items():
            for edges in (EDGES * scale for scale in data.scales):
                names = np.array([pattern.format(node) for node in range(edges // 5)], dtype=object)
                ends = np.random.default_rng(0).choice(names, (edges, 2))
                pd.DataFrame(ends, columns=["source", "target"]).to_csv(path, index=False)
                peer = {"pandas": partial(pd.read_csv, path, dtype=str)}
                ours = partial(read_network, path)
                yield compare(style, ours, peer, _same_ties, count=len, unit="edge")
