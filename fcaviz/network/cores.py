"""Core numbers, for the k-core step and the k-shell measure."""

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import kernel


def core_numbers(ties: sparse.csr_array) -> np.ndarray:
    """For each node, the largest k of a part that holds it and in which all have k ties or more.

    `ties` is symmetric. An entry of 2, as for arcs both ways, counts as two ties.
    """
    counts = ties.astype(np.int64)
    shell = counts.sum(axis=1)
    start, other = counts.indptr.astype(np.uint32), counts.indices.astype(np.uint32)
    _peel(start, other, counts.data, shell, np.empty_like(shell))
    return shell


@kernel
def _peel(
    start: np.ndarray, other: np.ndarray, arcs: np.ndarray, degree: np.ndarray, gone: np.ndarray
) -> None:
    """Lower each degree to the node's shell. `gone` lists the nodes as they are removed."""
    done = queued = shell = 0
    while done < len(degree):
        for node in range(len(degree)):
            if degree[node] == shell:
                gone[queued] = node
                queued += 1
        while done < queued:
            node = gone[done]
            done += 1
            for tie in range(start[node], start[node + 1]):
                neighbour = other[tie]
                if degree[neighbour] > shell:
                    degree[neighbour] = max(degree[neighbour] - arcs[tie], shell)
                    if degree[neighbour] == shell:
                        gone[queued] = neighbour
                        queued += 1
        shell += 1
