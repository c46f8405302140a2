"""Split a one-mode network into two sides with no tie inside either."""

import numpy as np
from scipy.sparse.csgraph import connected_components

from fcaviz.network.model import boolean_matrix

_PROBE = 20_000  # ties


def two_sides(pairs: np.ndarray, size: int) -> np.ndarray | None:
    """Whether each node is on the second side, or None if a cycle is odd.

    In each component, the side that more ties start from is the first.
    """
    if len(pairs) > 4 * _PROBE and _has_odd_cycle_among_hubs(pairs, size):
        return None
    # In the double cover, a node meets its own copy exactly if it lies near an odd cycle.
    source, target = pairs.T
    cover = boolean_matrix(
        np.append(source, source + size), np.append(target + size, target), (2 * size, 2 * size)
    )
    own, copy = connected_components(cover, directed=False)[1].reshape(2, -1)
    if (own == copy).any():
        return None
    starts = np.bincount(own[source], minlength=2 * size)
    return (starts[own] < starts[copy]) | ((starts[own] == starts[copy]) & (own > copy))


def _has_odd_cycle_among_hubs(pairs: np.ndarray, size: int) -> bool:
    """Most large networks show one in a small part, which spares the search of the whole."""
    degree = np.bincount(pairs.ravel(), minlength=size)
    hubs = np.argpartition(degree, -(count := max(size // 4, 1)))[-count:]
    position = np.full(size, -1, dtype=np.int32)
    position[hubs] = np.arange(count)
    part = position[pairs]
    return two_sides(part[(part[:, 0] >= 0) & (part[:, 1] >= 0)][: 4 * _PROBE], count) is None


def by_side(second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The nodes with the first side in front, and each node's place in that order."""
    order = np.argsort(second, kind="stable")
    return order, np.argsort(order)
