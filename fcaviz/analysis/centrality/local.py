"""The measures that count neighbours: degree, out-degree and the H-index."""

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.arrays import in_degrees, incoming, ratio
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.network import Network

# Degree centrality.


def possible_ties(network: Network) -> np.ndarray:
    """How many ties each node could have: the size of the other mode, or n − 1."""
    if network.modes is None:
        return np.full(len(network), len(network) - 1)
    return np.repeat(network.modes[::-1], network.modes)


def degree_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """Ties over possible ties; incoming ones if directed. Two-mode: Borgatti and Everett (1997).

    Weighted, it is the sum of their weights, and is not divided.
    """
    if options.weighted:
        return {"degree": Scores(network.weighted_adjacency.sum(axis=0))}
    return {"degree": Scores(ratio(in_degrees(network), possible_ties(network)))}


def outdegree_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """As degree, of the arcs that a node sends. Without direction, the two are the same."""
    if options.weighted:
        return {"outdegree": Scores(network.weighted_adjacency.sum(axis=1))}
    return {"outdegree": Scores(ratio(np.diff(network.adjacency.indptr), possible_ties(network)))}


# The H-index of a node.


def hindex_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The largest h such that h neighbours have degree h or more.

    If directed, the neighbours are a node's senders and the degrees are in-degrees.
    """
    ties, degree = incoming(network), in_degrees(network)
    owner = np.repeat(np.arange(len(network)), degree)
    offered = degree[ties.indices]
    falling = offered[np.lexsort((-offered, owner))]
    place = np.arange(len(owner)) - ties.indptr[owner] + 1
    counts = np.bincount(owner[falling >= place], minlength=len(network))
    return {"hindex": Scores(counts.astype(float))}
