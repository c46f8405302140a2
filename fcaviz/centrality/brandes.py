"""The compiled sweep: a breadth-first search and Brandes's accumulation from each source."""

import math

import numpy as np

from fcaviz.kernels import advance, cancelled, kernel

# Rows of the totals. For node v, over the sources s: how many reach v, the sum of d(s, v), and
# the sum of v's shares of the shortest paths from s.
REACH, FARNESS, LOAD = 0, 1, 2

# How a path from s to t credits a node v on it. SCALED gives (d(s, v) − c) / (d(s, t) − 2c) and
# leaves the rest to the search from t. With c near 1, a score hardly depends on whether the
# node's own neighbours were sampled.
NO_LOAD, FULL, SCALED = 0, 1, 2
NEAR = 0.99

MANY_PATHS = 1e250
ONE = np.uint32(1)


@kernel
def sweep_sources(
    start: np.ndarray,
    target: np.ndarray,
    back_start: np.ndarray,
    sender: np.ndarray,
    sources: np.ndarray,
    credit: int,
    totals: np.ndarray,
    signal: np.ndarray,
) -> None:
    """Add each source's search to `totals`. The arcs come by sender, and again by target."""
    size = len(start) - 1
    depth = np.full(size, -1, np.int32)
    paths, onward = np.zeros(size), np.zeros(size)
    queue = np.empty(size + 1, np.uint32)
    # The arcs that lie on shortest paths, level by level.
    tails, heads = np.empty(len(target) + 1, np.uint32), np.empty(len(target) + 1, np.uint32)
    for source in sources:
        if cancelled(signal):
            return
        reached, arcs = _search(
            start, target, back_start, sender, source, depth, paths, queue, tails, heads
        )
        found = queue[1:reached]
        if credit != NO_LOAD:
            _accumulate(found, tails[:arcs], heads[:arcs], depth, paths, onward, credit)
        for node in found:
            totals[node, REACH] += 1.0
            totals[node, FARNESS] += depth[node]
            totals[node, LOAD] += onward[node] * (depth[node] - NEAR if credit == SCALED else 1.0)
            depth[node], paths[node], onward[node] = -1, 0.0, 0.0
        depth[source], paths[source], onward[source] = -1, 0.0, 0.0
        advance(signal, 1)


@kernel
def _search(
    start: np.ndarray,
    target: np.ndarray,
    back_start: np.ndarray,
    sender: np.ndarray,
    source: int,
    depth: np.ndarray,
    paths: np.ndarray,
    queue: np.ndarray,
    tails: np.ndarray,
    heads: np.ndarray,
) -> tuple[np.int64, np.int64]:
    """Count the shortest paths from `source`. Returns the numbers of nodes and arcs on them.

    Which arcs qualify is unpredictable, so every candidate is written and the count advanced by
    the test, without a branch.
    """
    size = len(depth)
    queue[0], depth[source], paths[source] = source, 0, 1.0
    first, reached, arcs, level = np.uint64(0), np.uint64(1), np.uint64(0), 0
    leaving, unseen = np.int64(start[source + ONE] - start[source]), len(target)
    while first < reached:
        last, known = reached, arcs
        if leaving <= unseen + size:
            for place in range(first, last):
                node = queue[place]
                for arc in range(start[node], start[node + ONE]):
                    other = target[arc]
                    tails[arcs], heads[arcs] = node, other
                    arcs += np.uint64(depth[other] < 0)
        else:  # fewer arcs enter the unseen nodes than leave this level
            for node in range(np.uint32(size)):
                if depth[node] < 0:
                    for arc in range(back_start[node], back_start[node + ONE]):
                        other = sender[arc]
                        tails[arcs], heads[arcs] = other, node
                        arcs += np.uint64(depth[other] == level)
        for step in range(known, arcs):
            head = heads[step]
            queue[reached] = head
            reached += np.uint64(depth[head] < 0)
            depth[head] = level + 1
            paths[head] += paths[tails[step]]
        first, level, leaving = last, level + 1, np.int64(0)
        for place in range(first, reached):
            node = queue[place]
            leaving += start[node + ONE] - start[node]
            unseen -= back_start[node + ONE] - back_start[node]
    return np.int64(reached), np.int64(arcs)


@kernel
def _accumulate(
    found: np.ndarray,
    tails: np.ndarray,
    heads: np.ndarray,
    depth: np.ndarray,
    paths: np.ndarray,
    onward: np.ndarray,
    credit: int,
) -> None:
    """Set `onward` to each node's share of the shortest paths to the nodes beyond it."""
    most = 0.0
    for node in found:
        most = max(most, paths[node])
    if most > MANY_PATHS:
        _accumulate_by_logarithms(found, tails, heads, depth, paths, onward, credit)
        return
    for node in found:  # from here on, `paths` holds what one path to the node is worth
        paths[node] = 1.0 / (paths[node] * (depth[node] - 2 * NEAR if credit == SCALED else 1.0))
    for step in range(len(tails) - 1, -1, -1):
        head = heads[step]
        onward[tails[step]] += onward[head] + paths[head]
    for node in found:
        onward[node] /= paths[node] * (depth[node] - 2 * NEAR if credit == SCALED else 1.0)


@kernel
def _accumulate_by_logarithms(
    found: np.ndarray,
    tails: np.ndarray,
    heads: np.ndarray,
    depth: np.ndarray,
    paths: np.ndarray,
    onward: np.ndarray,
    credit: int,
) -> None:
    """The same where the counts pass the float range, as on a large grid."""
    for node in found:
        paths[node] = -math.inf
    paths[tails[0]] = 0.0
    for step in range(len(tails)):
        old, new = paths[heads[step]], paths[tails[step]]
        paths[heads[step]] = max(old, new) + math.log1p(math.exp(-abs(old - new)))
    for step in range(len(tails) - 1, -1, -1):
        tail, head = tails[step], heads[step]
        own = 1.0 / (depth[head] - 2 * NEAR) if credit == SCALED else 1.0
        onward[tail] += math.exp(paths[tail] - paths[head]) * (onward[head] + own)
