"""The measures that are the limit of an iteration: eigenvector, HITS, PageRank and BiRank."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee
from scipy.sparse.linalg import ArpackError, LinearOperator, eigs, splu, spsolve

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.arrays import arcs, ratio
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.network import Network
from fcaviz.network.network import boolean_matrix

# The leading eigenvalue and eigenvector of each strongly connected block of a matrix.

STEPS = 400  # of plain iteration, before a block gets a solver of its own
SETTLED = 1e-13
SAME_RADIUS = 1e-11
FLOOR = 1e-280  # keeps far nodes positive, as the bounds on the radius need


@dataclass(frozen=True)
class Blocks:
    """`label` numbers each node's block, and `leading` marks the blocks whose eigenvalue is the
    largest, `radius`. `vector` has unit length on each of those, and is 0 elsewhere."""

    label: np.ndarray
    leading: np.ndarray
    radius: float
    vector: np.ndarray

    def total(self, values: np.ndarray) -> np.ndarray:
        """At each node, the sum of `values` over its block."""
        return np.bincount(self.label, weights=values)[self.label]


def leading_blocks(matrix: sparse.csr_array, progress: Progress) -> Blocks:
    """Iterate all blocks at once, and solve apart the few that are slow to settle."""
    label = connected_components(matrix, connection="strong")[1]
    order = np.argsort(label, kind="stable")
    sizes = np.bincount(label)
    starts = np.cumsum(sizes) - sizes
    inner = matrix[order][:, order].astype(float).tocoo()
    inner.data *= label[order[inner.row]] == label[order[inner.col]]
    inner = inner.tocsr()
    vector, low, high = _iterate(inner, np.ones(len(label)), starts, progress)
    for block in np.flatnonzero(_open(low, high)):
        span = slice(starts[block], starts[block] + sizes[block])
        vector[span], high[block] = _solve(inner[span, span], vector[span], progress)
    leading = high >= high.max() * (1 - SAME_RADIUS)
    vector *= np.repeat(leading / np.sqrt(np.add.reduceat(vector**2, starts)), sizes)
    return Blocks(label, leading, float(high.max()), vector[np.argsort(order)])


def _open(low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """The blocks that may lead and have not settled."""
    return (high >= low.max() * (1 - SAME_RADIUS)) & (high - low > SETTLED * high)


def _iterate(
    matrix: sparse.csr_array, vector: np.ndarray, starts: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Power iteration. The least and greatest growth in a block bound its eigenvalue."""
    sizes = np.diff(starts, append=len(vector))
    for _ in range(STEPS):
        progress.check()
        product = matrix @ vector
        growth = product / vector
        low, high = np.minimum.reduceat(growth, starts), np.maximum.reduceat(growth, starts)
        if not _open(low, high).any():
            break
        # The shift damps the swing of a bipartite block, and leaves the limit as it is.
        vector = product + vector * np.repeat((low + high) / 8 + (high == 0), sizes)
        vector = np.maximum(vector / np.repeat(np.maximum.reduceat(vector, starts), sizes), FLOOR)
    return vector, low, high


def _solve(
    block: sparse.csr_array, guess: np.ndarray, progress: Progress
) -> tuple[np.ndarray, float]:
    found = None if _is_thin(block) else _arnoldi(block, guess, progress)
    vector, radius = found or _inverse_iteration(block, guess, progress)
    # Solvers leave noise in the smallest entries; plain iteration makes each one accurate.
    vector = np.where(vector > 1e-14 * vector.max(), vector, FLOOR)
    return _iterate(block, vector, np.zeros(1, dtype=int), progress)[0], radius


def _is_thin(block: sparse.csr_array) -> bool:
    """Whether it can be laid out in a band as narrow as that of a path or a grid."""
    position = np.argsort(reverse_cuthill_mckee(block))
    rows, columns = block.nonzero()
    return bool(np.abs(position[rows] - position[columns]).max() ** 2 <= 4 * len(position))


def _arnoldi(
    block: sparse.csr_array, guess: np.ndarray, progress: Progress
) -> tuple[np.ndarray, float] | None:
    def multiply(vector: np.ndarray) -> np.ndarray:
        progress.check()
        return block @ vector

    operator = LinearOperator(block.shape, multiply, dtype=float)
    try:
        values, vectors = eigs(operator, k=1, which="LR", v0=guess, maxiter=STEPS)
    except ArpackError:
        return None
    return np.abs(vectors[:, 0]), float(values[0].real)


def _inverse_iteration(
    block: sparse.csr_array, vector: np.ndarray, progress: Progress
) -> tuple[np.ndarray, float]:
    """Noda's iteration, for long thin blocks: they defeat Arnoldi, but factorise cheaply."""
    identity, radius = sparse.eye_array(len(vector)), np.inf
    for _ in range(STEPS):
        progress.check()
        bound = float(ratio(block @ vector, vector).max())
        if bound >= radius * (1 - 1e-15):
            break
        radius = bound
        vector = splu((radius * (1 + 1e-14) * identity - block).tocsc()).solve(vector)
        vector = np.maximum(np.abs(vector) / np.abs(vector).max(), FLOOR)
    return vector, radius


# The limit of power iteration on a directed network, block by block along the arcs.
#
# After k steps a node's value is about c · k^(h − 1) · (radius + 1)^k, where its height h is the
# most leading blocks on a path to it. So only the highest nodes keep a share, in proportion to c.


def directed_limit(arcs: sparse.csr_array, blocks: Blocks, progress: Progress) -> np.ndarray:
    """Each node's c, scaled to at most 1, and 0 unless the node is among the highest."""
    size = len(blocks.label)
    # What flows into a leading block counts by its left eigenvector. One block needs no weights.
    left = leading_blocks(arcs, progress).vector if blocks.leading.sum() > 1 else blocks.vector
    cells = arcs.tocoo()
    source, target = cells.row, cells.col
    crossing = blocks.label[source] != blocks.label[target]
    start = np.searchsorted(source[crossing], np.arange(size + 1)).tolist()
    onward = list(
        zip(target[crossing].tolist(), np.log(cells.data[crossing]).tolist(), strict=True)
    )
    height, log_c = [0] * size, [0.0] * size  # logarithms: path counts pass the float range
    progress.start("Eigenvector", len(blocks.leading))
    for block, nodes in _along_arcs(blocks.label, source[crossing], target[crossing]):
        progress.advance()
        leads = bool(blocks.leading[block])
        top = max(height[node] for node in nodes)
        inflow = [log_c[node] if height[node] == top else -math.inf for node in nodes]
        if len(nodes) == 1:
            settled = [inflow[0] - (0 if leads else math.log(blocks.radius))]
        else:
            shares = np.exp(np.array(inflow) - max(inflow))
            if leads:
                right = blocks.vector[nodes]
                shares = right * (left[nodes] @ shares) / (left[nodes] @ right)
            else:
                shares = _absorb(arcs[nodes][:, nodes].T, shares, blocks.radius, progress)
            settled = (np.log(np.maximum(shares, 1e-300)) + max(inflow)).tolist()
        top += leads
        for node, value in zip(nodes, settled, strict=True):
            height[node], log_c[node] = top, value
            for end, log_weight in onward[start[node] : start[node + 1]]:
                sent = value + log_weight
                if height[end] < top:
                    height[end], log_c[end] = top, sent
                elif height[end] == top:
                    gap = abs(log_c[end] - sent)
                    log_c[end] = max(log_c[end], sent) + math.log1p(math.exp(-gap))
    highest = np.where(np.array(height) == max(height), log_c, -np.inf)
    return np.exp(highest - highest.max())


def _along_arcs(
    label: np.ndarray, source: np.ndarray, target: np.ndarray
) -> Iterator[tuple[int, list[int]]]:
    """Each block with its nodes, after every block that has an arc to it."""
    count = int(label.max()) + 1
    members = boolean_matrix(label, np.arange(len(label)), (count, len(label)))
    after = boolean_matrix(label[source], label[target], (count, count))
    waiting = np.bincount(after.indices, minlength=count).tolist()
    ready = [block for block in range(count) if not waiting[block]]
    while ready:
        block = ready.pop()
        yield block, members.indices[members.indptr[block] : members.indptr[block + 1]].tolist()
        for later in after.indices[after.indptr[block] : after.indptr[block + 1]].tolist():
            waiting[later] -= 1
            if not waiting[later]:
                ready.append(later)


def _absorb(
    block: sparse.sparray, inflow: np.ndarray, radius: float, progress: Progress
) -> np.ndarray:
    """Solve radius · x = block · x + inflow, for a block that does not lead."""
    block, shares = block.astype(float), inflow / radius
    for _ in range(STEPS):
        progress.check()
        shares, before = (block @ shares + inflow) / radius, shares
        if (shares - before <= SETTLED * shares).all():
            return shares
    return spsolve((radius * sparse.eye_array(len(inflow)) - block).tocsc(), inflow)


# Eigenvector centrality.


def eigenvector_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The limit of multiplying all ones by A + I again and again, at unit length.

    That limit is unique on bipartite and disconnected networks too. It is found from each
    component's own eigenvector, since iterating would take millions of steps on a long path.
    """
    ties = arcs(network, options.weighted)
    blocks = leading_blocks(ties.T.tocsr() if network.directed else ties, progress)
    if network.directed:
        values = directed_limit(ties, blocks, progress)
    else:
        values = blocks.vector * blocks.total(blocks.vector)
    values /= np.linalg.norm(values)
    return {"eigenvector": Scores(values, warnings=_warnings(network, blocks, values))}


def _warnings(network: Network, blocks: Blocks, values: np.ndarray) -> tuple[str, ...]:
    zeros = int((values == 0).sum())
    if not zeros:
        return ()
    if network.directed and blocks.radius == 0:
        return (
            "The arcs form no cycle, so eigenvector centrality rewards only the ends of the "
            "longest chains; PageRank suits such a network better.",
        )
    place = "that it has no path to" if network.directed else "outside it"
    return (
        f"Eigenvector centrality follows only the most tightly knit part, and gives 0 to the "
        f"nodes {place}: {zeros:,} of {len(network):,}.",
    )


# The authority score of HITS.


def hits_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The limit of Kleinberg's iteration from equal hubs, scaled to add up to 1.

    The fixed start makes the scores the same on every run, also where the leading singular value
    is repeated, as on every two-mode network.
    """
    size, ties = len(network), arcs(network, options.weighted)
    # Each node twice, as hub and as authority: the eigenvectors are the singular vectors.
    roles = sparse.block_array([[None, ties], [ties.T, None]], format="csr")
    blocks = leading_blocks(roles, progress)
    hubs = blocks.vector * (np.arange(2 * size) < size)
    values = (blocks.vector * blocks.total(hubs))[size:] if ties.nnz else np.ones(size)
    warnings: tuple[str, ...] = ()
    if missed := int((values[np.unique(ties.indices)] == 0).sum()):
        warnings = (
            "HITS follows only the most tightly knit part, and gives 0 to the nodes outside it: "
            f"{missed:,} of them have ties that it ignores.",
        )
    return {"hits": Scores(values / values.sum(), warnings=warnings)}


# PageRank.

DAMPING = 0.85
WALK_STEPS = 250  # the error shrinks by the damping at each step, so these reach full precision


def pagerank_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """Where a walk stays that follows a random tie 85% of the time, and else jumps anywhere.

    A node without outgoing ties always jumps. The scores add up to 1.
    """
    size, leaving = len(network), arcs(network, options.weighted)
    ties, share = leaving.T.tocsr(), ratio(DAMPING, leaving.sum(axis=1))
    rank = np.full(size, 1 / size)
    progress.start("PageRank", WALK_STEPS)
    for _ in range(WALK_STEPS):
        followed = ties @ (rank * share)
        rank = followed + (1 - followed.sum()) / size
        progress.advance()
    return {"pagerank": Scores(rank)}


# BiRank (He, Gao, Kan and Wang 2017), for two-mode networks.


def birank_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The x with x = 0.85 · S x + 0.15 / (the size of the node's mode).

    S divides each tie by the square roots of both its ends' degrees. A node without ties keeps
    only the second term.

    >>> star = Network.build("two-mode", "abx", [(0, 2), (1, 2)], first_mode=2)
    >>> birank_scores(star, Options(), Progress())["birank"].values.round(3).tolist()
    [0.595, 0.595, 0.865]
    """
    ties = smoothed_ties(network, options.weighted)
    prior = 1 / np.bincount(network.mode)[network.mode]
    rank = prior
    progress.start("BiRank", WALK_STEPS)
    for _ in range(WALK_STEPS):
        rank = DAMPING * (ties @ rank) + (1 - DAMPING) * prior
        progress.advance()
    return {"birank": Scores(rank)}


def smoothed_ties(network: Network, weighted: bool) -> sparse.csr_array:
    ties = arcs(network, weighted)
    scale = sparse.diags_array(ratio(1, np.sqrt(ties.sum(axis=1))))
    return (scale @ ties @ scale).tocsr()
