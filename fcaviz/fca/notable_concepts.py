"""Concepts that are found without mining: the one to show first, and the heaviest with an
attribute.
"""

import heapq
import math
from collections.abc import Iterator

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.fca.context import Concept, Context, gather
from fcaviz.fca.covers import lower_covers, upper_covers

# Which concept to show first.

SAMPLE = 24  # objects tried
READABLE_SIDE = 5  # names
READABLE_COVERS = 5  # per side


def starting_concept(context: Context) -> Concept:
    """A concept with a few names on each side and a few covers each way, where there is one."""
    candidates = {context.top}
    for g in _spread_of_objects(context):
        overlap = np.bincount(gather(context.columns, gather(context.rows, np.array([g]))))
        partners = np.argsort(-overlap, kind="stable")[: READABLE_SIDE + 1].tolist()
        for size in range(len(partners) + 1):
            candidates.add(context.concept_of_objects([g, *partners[:size]]))
    finalists = sorted(candidates, key=lambda concept: (-_side_merit(concept), concept))[:12]

    def merit(concept: Concept) -> float:
        if not (sides := _side_merit(concept)):
            return 0
        totals = (find(context, concept, 0).total for find in (upper_covers, lower_covers))
        return sides * math.prod(_nearness(total + 1, READABLE_COVERS) for total in totals)

    return max(finalists, key=merit)


def _spread_of_objects(context: Context) -> list[int]:
    """Objects from the shortest non-empty row to the longest."""
    lengths = np.diff(context.rows.indptr)
    order = np.argsort(lengths, kind="stable")[(lengths == 0).sum() :]
    return order[np.linspace(0, len(order) - 1, min(SAMPLE, len(order)), dtype=int)].tolist()


def _side_merit(concept: Concept) -> float:
    extent, intent = concept
    merit = _nearness(len(extent), READABLE_SIDE) * _nearness(len(intent), READABLE_SIDE)
    return merit / 2 if extent == intent else merit  # equal sides hide that there are two


def _nearness(size: int, ideal: int) -> float:
    return min(size, ideal) / max(size, ideal)


# The heaviest concepts that hold one attribute, found without mining the rest.


def heaviest_concepts(context: Context, attribute: int, progress: Progress) -> Iterator[Concept]:
    """Those with a non-empty extent, by falling |extent| / |intent|.

    That weight falls with every step down the lattice, so a best-first search meets them in order.
    A step is queued at its highest possible weight, and closed only when its turn comes.
    """
    rows, columns = context.rows, context.columns

    def objects_of(other: int) -> np.ndarray:
        return columns.indices[columns.indptr[other] : columns.indptr[other + 1]]

    first = objects_of(attribute)
    # Entries: −weight, the order of arrival, an extent, and the attribute to add (−1 if closed).
    queue = [(-float(len(first)), 0, first, attribute)] if len(first) else []
    arrivals, seen = 0, set()
    while queue:
        progress.check()
        _, _, extent, added = heapq.heappop(queue)
        if added >= 0:
            extent = np.intersect1d(extent, objects_of(added), assume_unique=True)
            if extent.tobytes() in seen:
                continue
            seen.add(extent.tobytes())
        supports = np.bincount(gather(rows, extent), minlength=rows.shape[1])
        intent = np.flatnonzero(supports == len(extent))
        if added >= 0:
            weight = len(extent) / len(intent)
            if queue and -queue[0][0] > weight:
                arrivals += 1
                heapq.heappush(queue, (-weight, arrivals, extent, -1))
                continue
        yield Concept(tuple(extent.tolist()), tuple(intent.tolist()))
        for other in np.flatnonzero((supports > 0) & (supports < len(extent))).tolist():
            arrivals += 1
            heapq.heappush(queue, (-supports[other] / (len(intent) + 1), arrivals, extent, other))
