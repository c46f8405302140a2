"""Many networks on the same nodes, mined as one.

Laid side by side they share no concept and no clique, so one search serves all, and what it costs
to set a search up is paid once. Every array returned has a row for each network.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.fca.context import Context
from fcaviz.fca.miner.cliques.trees import GraphTrees
from fcaviz.fca.miner.concepts.orientation import both_orientations
from fcaviz.fca.sums.over_cliques import face_bridges
from fcaviz.fca.sums.over_concepts import Side, exact_sums

WHOLE = 2.0**53  # counts from here on are no longer exact


class CliqueCounts(NamedTuple):
    """By node, the maximal cliques of three or more and the face bridges; and all such cliques."""

    cliques: np.ndarray
    bridges: np.ndarray
    total: np.ndarray


def concepts_of_each(
    rows: sparse.csr_array, count: int, objects: bool, budget: int, progress: Progress
) -> tuple[np.ndarray, list[Side]] | None:
    """The totals and sides of `count` contexts on the diagonal of `rows`; None past the budget."""
    found = exact_sums(both_orientations(Context((), (), rows), progress), objects, budget, 0)
    if found is None or not (found.by_tree < WHOLE).all():
        return None

    def split(values: np.ndarray) -> np.ndarray:
        return values.reshape(count, -1)

    return split(found.by_tree).sum(axis=1) + split(found.singles).sum(axis=1), [
        Side(split(side.concepts), split(side.weights), split(side.contained))
        for side in found.sums.sides
    ]


def cliques_of_each(
    edges: np.ndarray, size: int, count: int, budget: int, progress: Progress
) -> CliqueCounts | None:
    """Of `count` graphs of `size` nodes each, numbered on; None past the budget."""
    trees = GraphTrees(edges, size * count, progress)
    found = trees.whole(budget)
    if found is None:
        return None
    bridges = face_bridges(trees.local_bridges(), trees.degree)
    return CliqueCounts(
        found.by_node.reshape(count, size),
        np.bincount(bridges.ravel(), minlength=size * count).reshape(count, size),
        found.by_tree.reshape(count, size).sum(axis=1),
    )
