"""The k-shell, or core number."""

import numpy as np

from fcaviz.centrality.arrays import unsigned
from fcaviz.centrality.measure import Options, Scores
from fcaviz.kernels import kernel
from fcaviz.network import Network
from fcaviz.progress import Progress


def kshell_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The largest k such that the node lies in a part where all have k ties or more.

    If directed, arcs in and out both count, as in networkx.
    """
    arcs = network.adjacency.astype(np.int64)
    ties = (arcs + arcs.T).tocsr() if network.directed else arcs
    shell = ties.sum(axis=1)
    _peel(*unsigned(ties), ties.data, shell, np.empty_like(shell))
    return {"kshell": Scores(shell.astype(float))}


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
