"""Brandes's algorithm from one source at a time: for weighted ties, and for long, thin networks."""

import math
from typing import NamedTuple

import numpy as np

from fcaviz._base.kernels import advance, cancelled, kernel
from fcaviz.analysis.centrality.paths.core import (
    FARNESS,
    LOAD,
    MANY_PATHS,
    NEAR,
    NO_LOAD,
    ONE,
    REACH,
    SAME_LENGTH,
    SCALED,
    Arcs,
    Core,
)

# The shortest paths from one source: breadth first, or by Dijkstra's algorithm.
#
# Both return the numbers of nodes reached and of arcs on shortest paths. Which arcs qualify is
# unpredictable, so where it pays, each is written and the count advanced by the test.

SLOTS = 1024


class Search(NamedTuple):
    """The search in hand. One thread reuses it."""

    distance: np.ndarray  # by node; the caller resets it to infinity
    order: np.ndarray  # the nodes, nearest first
    tails: np.ndarray  # the arcs on shortest paths, in the order of their tails
    heads: np.ndarray
    # Dijkstra's algorithm first lists there its offers: the arcs that may turn out to be such.
    arrival: np.ndarray  # by offer: the length of the path that ends with it
    chained: np.ndarray  # by offer: the next of its chain, or 0
    limit: np.ndarray  # by node: the longest path that could still count
    heap_buckets: np.ndarray
    heap_chains: np.ndarray
    open_bucket: np.ndarray  # by slot: a bucket that is in the heap
    open_chain: np.ndarray  # by slot: the first offer of its chain

    @classmethod
    def for_core(cls, core: Core) -> "Search":
        size, arcs = len(core.size), len(core.leaving.other) + 2
        return cls(
            np.full(size, np.inf),
            np.empty(size + 1, np.uint32),
            np.empty(arcs, np.uint32),
            np.empty(arcs, np.uint32),
            np.empty(arcs),
            np.empty(arcs, np.uint32),
            np.full(size, np.inf),
            np.empty(arcs),
            np.empty(arcs, np.uint32),
            np.full(SLOTS, -1.0),
            np.empty(SLOTS, np.uint32),
        )


@kernel
def settle_by_steps(arcs: Arcs, source: int, search: Search) -> tuple[int, int]:
    start, other = arcs.start, arcs.other
    distance, order, tails, heads = search.distance, search.order, search.tails, search.heads
    order[0], distance[source] = source, 0.0
    first, reached, steps, level = 0, 1, 0, 1.0
    while first < reached:
        known = steps
        for node in order[first:reached]:
            for arc in range(start[node], start[node + ONE]):
                tails[np.uint32(steps)], heads[np.uint32(steps)] = node, other[arc]
                steps += int(distance[other[arc]] > level)
        first = reached
        for head in heads[known:steps]:
            order[np.uint32(reached)] = head
            reached += int(distance[head] > level)
            distance[head] = level
        level += 1.0
    return reached, steps


@kernel
def settle_by_length(arcs: Arcs, source: int, width: float, search: Search) -> tuple[int, int]:
    """Distances fall into buckets of `width`, which is less than any arc's length.

    No node can then bring one of its own bucket nearer, so they settle in any order (Dinitz 1978).
    The offers to a bucket are chained, and only the first of a chain goes through the heap.
    """
    start, other, length = arcs
    distance, order, tails, heads = search.distance, search.order, search.tails, search.heads
    arrival, chained, limit = search.arrival, search.chained, search.limit
    keys, firsts = search.heap_buckets, search.heap_chains
    open_bucket, open_chain = search.open_bucket, search.open_chain
    distance[source], heads[0], arrival[0], chained[0] = 0.0, source, 0.0, 0
    offer, offers, queued, reached, per_length = np.uint32(0), 1, 0, 0, 1 / width
    while True:
        node, here, known = heads[offer], arrival[offer], offers
        if here == distance[node]:  # or it has had a better offer since
            order[reached], limit[node] = node, -1.0
            reached += 1
            for arc in range(start[node], start[node + ONE]):
                at, there = np.uint32(offers), here + length[arc]
                tails[at], heads[at], arrival[at] = node, other[arc], there
                offers += int(there <= limit[other[arc]])
        for new in range(np.uint32(known), np.uint32(offers)):
            head, there = heads[new], arrival[new]
            if there < distance[head]:
                distance[head], limit[head] = there, there * (1 + SAME_LENGTH)
                bucket = np.floor(there * per_length)
                slot = _slot(bucket)
                if open_bucket[slot] == bucket:
                    chained[new], chained[open_chain[slot]] = chained[open_chain[slot]], new
                else:
                    open_bucket[slot], open_chain[slot], chained[new] = bucket, new, 0
                    queued += 1
                    _rise(keys, firsts, np.uint32(queued), bucket, new)
        offer = chained[offer]
        if not offer:
            if not queued:
                break
            offer, open_bucket[_slot(keys[1])] = firsts[1], -1.0
            queued -= 1
            _pop(keys, firsts, queued)
    steps = 0
    for made in range(1, offers):
        tails[np.uint32(steps)], heads[np.uint32(steps)] = tails[made], heads[made]
        steps += int(arrival[made] <= distance[heads[made]] * (1 + SAME_LENGTH))
    for node in order[:reached]:
        limit[node] = math.inf
    return reached, steps


@kernel
def _slot(bucket: float) -> np.uint32:
    """Buckets may share a slot: that only costs them further chains."""
    return np.uint32(int(min(bucket, 1e18)) & (SLOTS - 1))


@kernel(inline="always")
def _rise(keys: np.ndarray, items: np.ndarray, hole: np.uint32, key: float, item: int) -> None:
    """Put an entry into a binary heap, which starts at index 1, at `hole` or above."""
    while hole > ONE and key < keys[hole >> ONE]:
        keys[hole], items[hole] = keys[hole >> ONE], items[hole >> ONE]
        hole = np.uint32(hole >> ONE)
    keys[hole], items[hole] = key, item


@kernel(inline="always")
def _pop(keys: np.ndarray, items: np.ndarray, left: int) -> None:
    """Drop the heap's top. The hole sinks to the bottom, and the last entry rises from there."""
    hole, child = ONE, np.uint32(2)
    while child <= left:
        child = np.uint32(child + np.uint32(keys[child + ONE] < keys[child]))
        keys[hole], items[hole] = keys[child], items[child]
        hole, child = child, np.uint32(child + child)
    _rise(keys, items, hole, keys[left + 1], items[left + 1])


# Brandes's algorithm from one source at a time: for weighted ties, and for long, thin networks.


@kernel
def search_one_by_one(
    core: Core,
    sources: np.ndarray,
    mass: np.ndarray,
    credit: int,
    search: Search,
    totals: np.ndarray,
    signal: np.ndarray,
) -> None:
    """Add each source's search to `totals`."""
    distance, copies, size = search.distance, core.copies, core.size
    paths, ending, onward = np.zeros(len(size)), np.zeros(len(size)), np.zeros(len(size))
    near = NEAR * core.leaving.length.min() if len(core.leaving.length) else NEAR
    for turn in range(len(sources)):
        if cancelled(signal):
            return
        source = sources[turn]
        if core.weighted:
            reached, steps = settle_by_length(core.leaving, source, near, search)
        else:
            reached, steps = settle_by_steps(core.leaving, source, search)
        found, tails, heads = search.order[1:reached], search.tails[:steps], search.heads[:steps]
        if credit != NO_LOAD:
            paths[source], most = 1.0, 0.0
            for step in range(steps):
                paths[heads[step]] += paths[tails[step]] * copies[heads[step]]
            for node in found:
                most = max(most, float(paths[node]))
                ending[node] = size[node]
                if credit == SCALED:  # no path that short has a node between its ends
                    ending[node] /= max(distance[node] - 2 * near, near * (1 - NEAR))
            if most > MANY_PATHS:
                _accumulate_by_logarithms(found, tails, heads, copies, ending, paths, onward)
            else:
                _accumulate(found, tails, heads, copies, ending, paths, onward)
        for node in found:
            share = distance[node] - near if credit == SCALED else 1.0
            totals[node, REACH] += mass[turn]
            totals[node, FARNESS] += mass[turn] * distance[node]
            totals[node, LOAD] += mass[turn] * share * onward[node]
            distance[node], paths[node], onward[node] = math.inf, 0.0, 0.0
        distance[source], paths[source], onward[source] = math.inf, 0.0, 0.0
        advance(signal, 1)


@kernel
def _accumulate(
    found: np.ndarray,
    tails: np.ndarray,
    heads: np.ndarray,
    copies: np.ndarray,
    ending: np.ndarray,
    paths: np.ndarray,
    onward: np.ndarray,
) -> None:
    """Set `onward` to each node's share of the paths beyond it, each worth its `ending`."""
    for node in found:
        ending[node] /= paths[node]
    for step in range(len(tails) - 1, -1, -1):
        head = heads[step]
        onward[tails[step]] += (ending[head] + onward[head]) * copies[head]
    for node in found:
        onward[node] *= paths[node]


@kernel
def _accumulate_by_logarithms(
    found: np.ndarray,
    tails: np.ndarray,
    heads: np.ndarray,
    copies: np.ndarray,
    ending: np.ndarray,
    paths: np.ndarray,
    onward: np.ndarray,
) -> None:
    """The same where the counts pass the float range, as on a large grid."""
    for node in found:
        paths[node] = -math.inf
    paths[tails[0]] = 0.0
    for step in range(len(tails)):
        old, new = paths[heads[step]], paths[tails[step]] + math.log(copies[heads[step]])
        paths[heads[step]] = max(old, new) + math.log1p(math.exp(-abs(old - new)))
    for step in range(len(tails) - 1, -1, -1):
        tail, head = tails[step], heads[step]
        share = math.exp(paths[tail] - paths[head]) * copies[head]
        onward[tail] += share * (ending[head] + onward[head])
