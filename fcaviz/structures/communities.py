"""Overlapping communities, grown from cliques."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence

from fcaviz.progress import Progress


def merge_cliques(cliques: Sequence[Sequence[int]], progress: Progress) -> dict[int, set[int]]:
    """The communities, each under the position of the clique that it grew from.

    In the given order, each set absorbs every later one that shares all but one node of the
    smaller of the two, until nothing changes. Cliques have three nodes or more.

    >>> merge_cliques([(0, 1, 2), (2, 3, 4), (1, 2, 5)], Progress())
    {0: {0, 1, 2, 5}, 1: {2, 3, 4}}
    """
    groups = {position: set(clique) for position, clique in enumerate(cliques)}
    before = None
    while before != len(groups):
        before = len(groups)
        progress.start("Merging cliques", before)
        holding: dict[int, set[int]] = defaultdict(set)
        for position, group in groups.items():
            for node in group:
                holding[node].add(position)
        for position in list(groups):
            if position in groups:
                _absorb(position, groups, holding, progress)
    return groups


def _absorb(
    first: int, groups: dict[int, set[int]], holding: dict[int, set[int]], progress: Progress
) -> None:
    """One group's turn. `holding` lists by node the groups whose turn is still to come."""
    group = groups[first]
    waiting: list[int] = []
    seen: set[int] = set()

    def leave(position: int) -> None:
        progress.advance()
        for node in groups[position]:
            holding[node].discard(position)

    def meet(nodes: Iterable[int], after: int) -> None:
        for node in nodes:
            for position in holding[node] - seen:
                seen.add(position)
                if position > after:
                    heapq.heappush(waiting, position)

    leave(first)
    # Whatever merges shares two nodes at least, so the many groups of one hub need no visit.
    meet(group - {max(group, key=lambda node: len(holding[node]))}, first)
    while waiting:
        position = heapq.heappop(waiting)
        other = groups[position]
        if len(group & other) >= min(len(group), len(other)) - 1:
            leave(position)
            meet(other - group, position)
            group |= groups.pop(position)
