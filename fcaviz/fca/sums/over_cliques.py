"""Maximal cliques, the symmetrical concepts of the reflexive context: listed, or only counted."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.errors import LimitError
from fcaviz.fca.miner.cliques.search import FIRST_WEIGHT
from fcaviz.fca.miner.cliques.trees import CliqueTrees, GraphTrees
from fcaviz.fca.miner.projection import TWINS_KEPT, ProjectedTrees
from fcaviz.fca.miner.tasks import UNLIMITED, affordable_quota
from fcaviz.network import Network
from fcaviz.network.transform import ignore_direction

# Each node's share of the maximal cliques, estimated where there are too many to count.

REPLICATES = 16
WORK, WORK_PER_TIE, MOST_WORK = 4_000_000_000, 10_000, 15_000_000_000
DENSE = 0.2  # from this density on, one tree for the whole graph is cheaper than one per node


def estimate_shares(
    trees: CliqueTrees, ties: int, in_triangle: np.ndarray, seed: int, effort: float
) -> tuple[np.ndarray, np.ndarray, int]:
    """The shares, their standard errors, and the number of cliques of three or more."""
    if not in_triangle.any():
        return np.zeros(trees.size), np.zeros(trees.size), 0
    work, seed = effort * min(WORK + WORK_PER_TIE * ties, MOST_WORK), seed % 2**50 * 256
    expected = np.zeros(trees.strata)

    def cost_of(quota: float) -> float:
        trial = trees.sample(quota, 1, seed, expected, "Sizing the sample")
        expected[:] = trial.arrived
        return trial.work if expected.max() > quota * FIRST_WEIGHT else 0

    quota = affordable_quota(cost_of, work / REPLICATES)
    walks = trees.sample(quota, REPLICATES, seed + 1, expected, "Sampling cliques")
    while not walks.totals.any():  # every walk met only dead ends
        quota *= 4
        walks = trees.sample(quota, REPLICATES, seed + 1, expected, "Sampling cliques")
    if not np.isfinite(walks.by_node.sum() + walks.totals.sum()):
        raise LimitError("There are over 10^600 maximal cliques: keep a part of the network.")
    total = round(Fraction(walks.totals.mean()) / Fraction(FIRST_WEIGHT))
    shares, errors = _jackknife(walks.by_node, walks.totals[:, None])
    if (walks.by_node != walks.by_node[0]).any() or (walks.totals != walks.totals[0]).any():
        # A node that no sampled clique holds is not known to be in none.
        errors = np.maximum(errors, in_triangle / (quota * REPLICATES))
    return shares, errors, total


def _jackknife(counts: np.ndarray, totals: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pooled ratio and its error, which stays wide when one walk outweighs the others."""
    others = 1 - np.eye(len(totals))
    without = others @ counts / np.maximum(others @ totals, np.finfo(float).tiny)
    spread = (without - without[0]).std(axis=0)
    return counts.sum(axis=0) / totals.sum(), spread * np.sqrt(len(totals) - 1)


# Maximal cliques, the symmetrical concepts of the reflexive context: listed, or only counted.

CLIQUE_CAP = 1_000_000
MEMBER_CAP = 20_000_000  # nodes in all the cliques together
CLIQUE_WORK = 20_000  # charged per clique, so that a listing's budget runs out soon after the cap

EXACT_WORK, EXACT_WORK_PER_TIE = 1_000_000_000, 1_000
NOT_YET = "Their cliques are still to be counted."


@dataclass(frozen=True)
class CliqueShares:
    """Each node's share of the `total` maximal cliques of three or more, and the face bridges.

    `errors` is None if the shares are exact. The bridges, pairs of nodes, are always exact.
    """

    shares: np.ndarray
    errors: np.ndarray | None
    total: int
    bridges: np.ndarray


def face_bridges(local_bridges: np.ndarray, degree: np.ndarray) -> np.ndarray:
    """Those whose ends each have another tie."""
    return local_bridges[(degree[local_bridges] > 1).all(axis=1)]


def maximal_cliques(
    network: Network, *, most: int | None = None, progress: Progress | None = None
) -> list[tuple[int, ...]]:
    """Every maximal clique, those of one and two nodes included, sorted. Direction is ignored.

    More than `most`, by default a million, are refused; the lower it is, the sooner.
    """
    most = CLIQUE_CAP if most is None else most
    trees = GraphTrees(ignore_direction(network).edges, len(network), progress or Progress())
    counts = trees.whole(2 * CLIQUE_WORK * most, clique_work=CLIQUE_WORK)
    small = len(trees.local_bridges()) + int((trees.degree == 0).sum())
    if counts is None or counts.total + small > most or counts.by_node.sum() > MEMBER_CAP:
        raise LimitError(
            f"The network has more maximal cliques than can be listed ({most:,}, with "
            f"{MEMBER_CAP:,} members in all): keep a smaller part of it."
        )
    listing = np.zeros(1 + counts.total + int(counts.by_node.sum()) + 3 * small, dtype=np.int64)
    # A tree that outgrows its memory starts again and repeats its cliques, which takes room.
    while trees.whole(UNLIMITED, listing) is not None and listing[0] >= len(listing):
        listing = np.zeros(2 * listing[0], dtype=np.int64)
    used = listing[1 : listing[0] + 1]
    nodes = trees.order[used.clip(max=len(network) - 1)].tolist()
    cliques, start = set(), 0
    while start < len(used):
        stop = start + 1 + int(used[start])
        cliques.add(tuple(sorted(nodes[start + 1 : stop])))
        start = stop
        trees.progress.check()
    return sorted(cliques)


def clique_shares(
    network: Network,
    exact: bool | None = None,
    *,
    seed: int = 0,
    effort: float = 1,
    progress: Progress | None = None,
) -> CliqueShares:
    """With `exact` None, count every clique if a budget of work allows it, and else estimate."""
    edges, watcher = ignore_direction(network).edges, progress or Progress()
    return tree_shares(
        lambda apex: GraphTrees(edges, len(network), watcher, apex), exact, seed, effort
    )


def tree_shares(
    trees_of: Callable[[bool], CliqueTrees], exact: bool | None, seed: int, effort: float
) -> CliqueShares:
    """`trees_of(apex)` makes the graph's trees. An `effort` of 0 counts only if that is quick."""
    trees = trees_of(False)
    local, ties = trees.local_bridges(), int(trees.degree.sum(dtype=np.int64)) // 2
    bridges = face_bridges(local, trees.degree)
    budget = UNLIMITED if exact else EXACT_WORK + EXACT_WORK_PER_TIE * ties
    budget = budget if effort else EXACT_WORK
    if (exact is not False or not effort) and (counts := trees.whole(budget)) is not None:
        return CliqueShares(counts.by_node / max(counts.total, 1), None, counts.total, bridges)
    if not effort:
        raise LimitError(NOT_YET)
    in_triangle = trees.degree > np.bincount(local.ravel(), minlength=trees.size)
    if 2 * ties > DENSE * trees.size**2:
        trees = trees_of(True)
    return CliqueShares(*estimate_shares(trees, ties, in_triangle, seed, effort), bridges)


# Each node's share of the maximal cliques of a projection, with twins searched once.

MOST_PAIRS = 2_000_000_000  # of nodes with a common neighbour, counted once for each such neighbour
QUICK_PAIRS = 3_000_000


def projected_shares(
    rows: sparse.csr_array, exact: bool | None, *, seed: int, effort: float, progress: Progress
) -> CliqueShares:
    """As `clique_shares`, for the graph in which two rows are tied if they share a column."""
    rows = rows[:, np.flatnonzero(np.bincount(rows.indices, minlength=rows.shape[1]) > 1)]
    kept, stand_in = _without_twins(rows)
    rows = rows[kept]
    sizes = np.bincount(rows.indices).astype(float)
    pairs = sizes @ (sizes - 1) / 2
    if not effort and pairs > QUICK_PAIRS:
        raise LimitError(NOT_YET)
    if not exact and pairs > MOST_PAIRS:
        raise LimitError(
            f"Their projection has up to {pairs:,.0f} ties, and the limit is {MOST_PAIRS:,}: keep "
            "a smaller part of the network, or ask for exact scores and wait."
        )
    found = tree_shares(lambda apex: ProjectedTrees(rows, progress, apex), exact, seed, effort)
    return replace(
        found,
        shares=found.shares[stand_in],
        errors=None if found.errors is None else found.errors[stand_in],
        bridges=kept[found.bridges],
    )


def _without_twins(rows: sparse.csr_array) -> tuple[np.ndarray, np.ndarray]:
    """The rows to search, and for every row the position among them of an equal one.

    Equal rows lie in the same cliques. A few of each kind stay, so that no clique shrinks to 2.
    """
    salt = np.random.default_rng(0).integers(1 << 64, size=(rows.shape[1], 2), dtype=np.uint64)
    hashes = rows.astype(np.uint64) @ salt
    order = np.lexsort(hashes.T)
    new = np.append(True, (np.diff(hashes[order], axis=0) != 0).any(axis=1))[: len(order)]
    place = np.arange(len(order))
    first = np.maximum.accumulate(place * new)
    source = np.empty_like(order)
    source[order] = order[np.minimum(place, first + TWINS_KEPT - 1)]
    return np.unique(source, return_inverse=True)
