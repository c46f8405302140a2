"""The ties and nodes without which a network really falls apart."""

from typing import Any

import numpy as np

from fcaviz.kernels import kernel
from fcaviz.network import Network


def cut_ties_and_nodes(network: Network) -> tuple[set[tuple[int, ...]], np.ndarray]:
    """The cut edges, lower node first, and a flag per node that is a cut node."""
    graph = network.symmetric
    parent, entered, lowest = np.full((3, len(network)), -1, dtype=np.int64)
    starts = graph.indptr.astype(np.int64)
    _descend(starts, starts.copy(), graph.indices, parent, entered, lowest)
    child = np.flatnonzero(parent >= 0)
    above = parent[child]
    ties = np.sort(np.column_stack([child, above])[lowest[child] > entered[above]], axis=1)
    hanging = np.bincount(above[lowest[child] >= entered[above]], minlength=len(network))
    return set(map(tuple, ties.tolist())), hanging > (parent < 0)


@kernel
def _descend(starts: Any, at: Any, neighbours: Any, parent: Any, entered: Any, lowest: Any) -> None:
    """Depth first: when each node is entered, and the earliest that its subtree has a tie to."""
    clock = 0
    for root in range(len(parent)):
        node = root if entered[root] < 0 else -1
        while node >= 0:
            if entered[node] < 0:
                entered[node] = lowest[node] = clock
                clock += 1
            if at[node] == starts[node + 1]:
                below, node = node, parent[node]
                if node >= 0:
                    lowest[node] = min(lowest[node], lowest[below])
                continue
            other = neighbours[at[node]]
            at[node] += 1
            if entered[other] < 0:
                parent[other], node = node, other
            elif other != parent[node]:
                lowest[node] = min(lowest[node], entered[other])
