"""What the classical measures share: ties as arrays, and division that tolerates zero."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from fcaviz.network import Network, Noun


def arcs(network: Network, weighted: bool) -> sparse.csr_array:
    """The adjacency as floats: all 1, or the weights over the largest, so that none overflows."""
    if not weighted:
        return network.adjacency.astype(float)
    return network.weighted_adjacency / (np.abs(network.weights).max(initial=0) or 1)


def incoming(network: Network) -> sparse.csr_array:
    """Row v holds the nodes whose ties reward v: its neighbours, or senders if directed."""
    return network.adjacency.T.tocsr() if network.directed else network.adjacency


def in_degrees(network: Network) -> np.ndarray:
    return np.bincount(network.adjacency.indices, minlength=len(network))


def tie_noun(network: Network, mode: int) -> Noun:
    """What the nodes in a row of `incoming` are called."""
    if network.modes:
        return network.mode_nouns[-mode]
    return Noun("sender", "senders") if network.directed else Noun("neighbour", "neighbours")


def unsigned(matrix: sparse.csr_array) -> tuple[np.ndarray, np.ndarray]:
    """Row starts and columns for a kernel. Unsigned indices spare it the negative-index test."""
    return matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32)


def ratio(above: ArrayLike, below: ArrayLike) -> np.ndarray:
    """The quotient, and 0 where the denominator is 0."""
    above, below = np.broadcast_arrays(above, below)
    return np.divide(above, below, out=np.zeros(above.shape), where=below != 0)
