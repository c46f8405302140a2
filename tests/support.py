"""What tests share: sample networks, seeded random ones, and the optional public data."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.network import Network

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the public data is not at ../shared")


def from_table(table, objects=None, attributes=None):
    """A two-mode network from a 0/1 array."""
    table = np.asarray(table, dtype=bool)
    rows, columns = table.shape
    objects = [f"g{i}" for i in range(rows)] if objects is None else objects
    attributes = [f"m{j}" for j in range(columns)] if attributes is None else attributes
    edges = np.argwhere(table) + np.array([0, rows])
    return Network.build("two-mode", [*objects, *attributes], edges, first_mode=rows)


def example(name):
    """One of the papers' examples, read without our own readers."""
    table = pd.read_csv(SAMPLE_DATA / f"{name}.csv", dtype=str)
    if "source" in table:
        return Network.from_pandas(table, "undirected")
    return from_table(table.iloc[:, 1:] == "1", table.iloc[:, 0], table.columns[1:])


def random_network(kind, seed, size=9, density=0.35):
    random = np.random.default_rng(seed)
    if kind == "two-mode":
        return from_table(random.random((size, max(size - 2, 1))) < density)
    table = random.random((size, size)) < density
    np.fill_diagonal(table, False)
    edges = np.argwhere(table if kind == "directed" else np.triu(table))
    return Network.build(kind, [f"n{i}" for i in range(size)], edges)
