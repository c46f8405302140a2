"""Some concepts with the order among them, found from the top and without compiled code."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fcaviz.fca.bitsets import members
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import Step, is_cover, steps_down
from fcaviz.network import Noun

# Some concepts of a context, with the order among them: what a Hasse diagram shows.

CONCEPT = Noun("concept", "concepts")
READABLE, MOST_DRAWN = 80, 400  # concepts drawn whole: by default, and at most


@dataclass(frozen=True)
class Diagram:
    """Concepts of the full context, largest extent first, so each comes after those above it.

    `covers` holds the Hasse edges among them as (lower, upper) positions. `direct` says of each
    edge whether it is a cover in the full lattice too, or passes over hidden concepts.
    `total` is how many concepts this view would have if not cut, or None if that is unknown.
    `caption` says in a sentence what is shown. `complete` means that it is the whole lattice.
    """

    concepts: list[Concept]
    covers: list[tuple[int, int]]
    direct: list[bool]
    complete: bool
    total: int | None
    caption: str


def diagram_of(
    context: Context,
    concepts: Iterable[Concept],
    caption: str = "",
    total: int | None = None,
    complete: bool = False,
) -> Diagram:
    ordered = sorted(set(concepts), key=lambda concept: (-len(concept.extent), concept.extent))
    holding: dict[int, int] = defaultdict(int)
    above: list[int] = []
    covers = []
    for lower, concept in enumerate(ordered):
        uppers = (1 << lower) - 1
        for g in concept.extent:
            uppers &= holding[g]
            holding[g] |= 1 << lower
        above.append(uppers)
        for upper in members(above[lower]):
            uppers &= ~above[upper]
        covers += [(lower, upper) for upper in members(uppers)]
    direct = [complete or is_cover(context, ordered[low], ordered[up]) for low, up in covers]
    return Diagram(ordered, covers, direct, complete, total, caption)


def reduced_labels(diagram: Diagram) -> list[Concept]:
    """Each object at the lowest concepts shown that hold it, and each attribute at the highest.

    On a whole lattice these are the usual reduced labels. On a part, the way to read them holds.
    """
    objects = [set(concept.extent) for concept in diagram.concepts]
    attributes = [set(concept.intent) for concept in diagram.concepts]
    for lower, upper in diagram.covers:
        objects[upper].difference_update(diagram.concepts[lower].extent)
        attributes[lower].difference_update(diagram.concepts[upper].intent)
    pairs = zip(objects, attributes, strict=True)
    return [Concept(tuple(sorted(a)), tuple(sorted(b))) for a, b in pairs]


# Walk a lattice of any size from the top, largest extents first.


class Visit(NamedTuple):
    """`upper` gives the covers by their place in the walk; `seen` counts concepts met so far."""

    concept: Concept
    upper: list[int]
    lower: list[Step]
    seen: int


def descend(context: Context) -> Iterator[Visit]:
    """Each concept after all those above it. Memory grows with the concepts met."""
    top = context.top
    waiting: dict[tuple[int, ...], list[int]] = {top.extent: []}
    queue = [(0, Step(top.extent, ()), top)]
    place = 0
    while queue:
        _, step, parent = heapq.heappop(queue)
        concept = step.taken_from(parent)
        lower = steps_down(context, concept)
        for step in lower:
            if step.extent not in waiting:
                heapq.heappush(queue, (-len(step.extent), step, concept))
            waiting.setdefault(step.extent, []).append(place)
        yield Visit(concept, waiting.pop(concept.extent), lower, place + 1 + len(waiting))
        place += 1


# The whole of a small lattice as a diagram, without compiled code.


def whole(context: Context, most: int) -> Diagram | None:
    """The whole lattice, or None if it has more than `most` concepts."""
    if len(distinct_rows(context)) > most:  # each has its own concept
        return None
    concepts = []
    for visit in descend(context):
        if visit.seen > most:
            return None
        concepts.append(visit.concept)
    return everything(context, concepts)


def everything(context: Context, concepts: list[Concept]) -> Diagram:
    caption = f"The whole lattice: {CONCEPT.count(len(concepts))}."
    return diagram_of(context, concepts, caption, len(concepts), complete=True)


def distinct_rows(context: Context) -> list[int]:
    """One object for each different row, longest row first."""
    starts, indices = context.rows.indptr, context.rows.indices
    order = np.argsort(-np.diff(starts), kind="stable").tolist()
    return list({indices[starts[g] : starts[g + 1]].tobytes(): g for g in order}.values())
