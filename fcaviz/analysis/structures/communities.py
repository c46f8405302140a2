"""Overlapping communities, grown from cliques."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import advance, cancelled, kernel, lowest_bit
from fcaviz._base.progress import Progress, run_threads
from fcaviz.analysis.structures.key_structures import membership


def merge_cliques(
    cliques: Sequence[Sequence[int]], size: int, progress: Progress
) -> dict[int, tuple[int, ...]]:
    """The communities among `size` nodes, each under the position of the clique that it grew from.

    In the given order, each set absorbs every later one that shares all but one node of the
    smaller of the two, until nothing changes. Cliques have three nodes or more.

    >>> merge_cliques([(0, 1, 2), (2, 3, 4), (1, 2, 5)], 6, Progress())
    {0: (0, 1, 2, 5), 1: (2, 3, 4)}
    """
    groups, seeds = membership(cliques, size).T.tocsr(), np.arange(len(cliques))
    while True:
        groups, kept = _round(groups, progress)
        seeds = seeds[kept]
        if kept.all():
            parts = np.split(groups.indices, groups.indptr[1:-1])
            return {
                s: tuple(sorted(p.tolist())) for s, p in zip(seeds.tolist(), parts, strict=False)
            }


def _round(groups: sparse.csr_array, progress: Progress) -> tuple[sparse.csr_array, np.ndarray]:
    count, size = groups.shape
    holding = groups.T.tocsr()
    kept, ends = np.ones(count, dtype=bool), np.zeros(count, dtype=np.int32)
    grown = np.empty_like(groups.indices)
    lists = groups.indptr, groups.indices, holding.indptr, holding.indices
    scratch = np.full(size, -1), np.full((count, 2), -1), np.zeros(count // 64 + 1, np.uint64)
    progress.start("Merging cliques", count)
    run_threads(
        lambda _: _absorb(*lists, *scratch, kept, grown, ends, progress.signal), progress, 1
    )
    starts = np.append(np.int32(0), ends[kept])
    cells = np.ones(starts[-1], dtype=bool), grown[: starts[-1]], starts
    return sparse.csr_array(cells, shape=(len(starts) - 1, size)), kept


@kernel
def _absorb(
    starts: Any, nodes: Any, firsts: Any, holders: Any, owner: Any, shared: Any, waiting: Any,
    kept: Any, grown: Any, ends: Any, signal: Any,
) -> None:  # fmt: skip
    """Give each group its turn, and write what it grows to into `grown`, up to its `ends`.

    `shared` has, per later group, whose turn last met it and how many nodes they share. Those
    that came to share enough are `waiting`, and are looked at again when the scan reaches them.
    """
    end = 0
    for turn in range(len(kept)):
        if cancelled(signal):
            return
        advance(signal, 1)
        begin, pending, at = end, 0, turn
        joins = kept[turn]
        while joins or pending:
            for k in range(starts[at], starts[at + 1] if joins else 0):
                node = nodes[k]
                if owner[node] == turn:
                    continue
                owner[node], grown[end] = turn, node
                end += 1
                for place in range(firsts[node + 1] - 1, firsts[node] - 1, -1):
                    other = holders[place]
                    if other <= at:
                        break
                    if not kept[other]:
                        continue
                    shared[other, 1] = shared[other, 1] + 1 if shared[other, 0] == turn else 1
                    shared[other, 0] = turn
                    least = max(end - begin, starts[turn + 1] - starts[turn])
                    bit = np.uint64(1) << np.uint64(other & 63)
                    if shared[other, 1] >= min(least, starts[other + 1] - starts[other]) - 1:
                        pending += waiting[other >> 6] & bit == 0
                        waiting[other >> 6] |= bit
            if not pending:
                break
            word = at >> 6
            while not waiting[word]:
                word += 1
            at = 64 * word + lowest_bit(waiting[word])
            waiting[word] &= waiting[word] - np.uint64(1)
            pending -= 1
            joins = shared[at, 1] >= min(end - begin, starts[at + 1] - starts[at]) - 1
            kept[at] = not joins
        ends[turn] = end


# Whether the order among equally good cliques decided the communities.

MOST_ORDERS = 24
MERGED_CLIQUES = 20_000  # in all further orders together, but one is always tried


def changed_by_order(
    cliques: Sequence[Sequence[int]],
    merits: np.ndarray,
    communities: Collection[tuple[int, ...]],
    size: int,
    progress: Progress,
) -> int:
    """How many of the `communities` are lost under some other order of cliques of equal merit.

    The cliques come by falling merit. Their ties are reversed, and then shuffled a few times, so a
    count above 0 is certain, while an order that is rarely met may be missed.
    """
    random, count = np.random.default_rng(0), len(cliques)
    shuffles = min(MOST_ORDERS, MERGED_CLIQUES // max(count, 1)) - 1
    among_equals = [-np.arange(count), *(random.permutation(count) for _ in range(shuffles))]
    orders = {tuple(np.lexsort((keys, -merits)).tolist()) for keys in among_equals}
    lasting = set(communities)
    for order in orders - {tuple(range(count))}:
        lasting &= set(merge_cliques([cliques[at] for at in order], size, progress).values())
    return len(communities) - len(lasting)
