"""Attributes that follow the ties as closely as a real one does, and are otherwise random.

Where like is tied to like, shuffling labels finds differences that are not there (Lee and Ogburn
2021). Moran spectral randomisation (Wagner and Dray 2015) writes the attribute in the eigenvectors
of the doubly centred adjacency matrix, and flips each coefficient's sign. Eigenvectors that share
an eigenvalue are arbitrary, so their coefficients get a random rotation, of which a flip is the
case of one.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from scipy import linalg, sparse

from fcaviz.errors import LimitError
from fcaviz.network import Network

MOST_POSITIONS = 2_500  # whose eigenvectors take about three seconds
SAME = 1e-8  # eigenvalues this near are one
ASSORTATIVE = 0.1  # the Moran's I from which like counts as tied to like


class Spectrum:
    """Of the undirected ties among these nodes of one mode.

    If two-mode, a tie weighs the root of the number of shared neighbours. As yes or no, a dense
    projection would hide its blocks. As that number, or as a cosine, one eigenvector would follow
    degree, and a flip of its sign alone would hide a real difference.

    Nodes with the same memberships and the same `scores` are one position. No score varies within
    one, so the eigenvectors that do are not needed, and a projection shrinks severalfold.
    """

    def __init__(self, network: Network, nodes: np.ndarray, scores: Iterable[np.ndarray]) -> None:
        rows = network.symmetric[nodes]
        position = np.arange(len(nodes))
        if network.modes:
            memberships = [part.tobytes() for part in np.split(rows.indices, rows.indptr[1:-1])]
            position = pd.Series(zip(memberships, *scores, strict=True)).factorize()[0]
        _, first, sizes = np.unique(position, return_index=True, return_counts=True)
        if len(first) > MOST_POSITIONS:
            raise LimitError(
                f"it needs the eigenvectors of {len(first):,} distinct positions, and the limit is "
                f"{MOST_POSITIONS:,}"
            )
        rows, root = rows[first].astype(float), np.sqrt(sizes)
        tied = (rows @ rows.T if network.modes else rows[:, nodes]).sqrt().toarray()
        ties = tied * np.outer(root, root) - np.diag(tied.diagonal())
        constant = root / np.sqrt(len(nodes))
        ties -= np.outer(ties @ constant, constant)
        lowest = len(nodes) * tied.max(initial=1)  # so that the constant comes first, alone
        ties -= np.outer(constant, constant @ ties + lowest * constant)
        values, vectors = linalg.eigh(ties, overwrite_a=True, driver="evd")
        self._vectors = vectors[:, 1:]
        self._merge = sparse.csr_array((1 / root[position], (position, np.arange(len(nodes)))))
        apart = np.diff(values[1:], prepend=-np.inf) > SAME
        self._space, self._starts = np.cumsum(apart) - 1, np.flatnonzero(apart)

    def __len__(self) -> int:
        return len(self._space)

    def coefficients(self, values: np.ndarray | sparse.csr_array) -> np.ndarray:
        """Of one value by node, or of each column of them. Their mean does not count."""
        return ((self._merge @ values).T @ self._vectors).T

    def lengths(self, coefficients: np.ndarray) -> np.ndarray:
        """For each coefficient along the last axis, the length of all in its eigenspace."""
        return np.sqrt(np.add.reduceat(coefficients**2, self._starts, axis=-1))[..., self._space]

    def turns(self, count: int, random: np.random.Generator) -> np.ndarray:
        """Rows with a random unit vector in each eigenspace."""
        directions = random.standard_normal((count, len(self)))
        return directions / self.lengths(directions)


def morans_i(network: Network, nodes: np.ndarray, columns: sparse.csr_array) -> float:
    """How alike tied nodes are in these columns: 1 if wholly, and about 0 by chance.

    Two nodes of a mode count once for each neighbour that they share.
    """
    rows = network.symmetric[nodes].astype(float)
    mean, ones = columns.mean(axis=0), np.ones(len(nodes))
    own = columns.power(2).sum(axis=1)
    if network.modes:
        degree = rows.sum(axis=1)
        reach = rows @ (rows.T @ ones) - degree
        products = (rows.T @ columns).power(2).sum() - degree @ own
    else:
        ties = rows[:, nodes]
        reach, products = ties @ ones, (ties @ columns).multiply(columns).sum()
    together = products - 2 * (reach @ columns) @ mean + reach.sum() * mean @ mean
    return float(together / reach.sum() / (own.mean() - mean @ mean)) if reach.any() else 0.0
