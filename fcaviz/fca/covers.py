"""One concept's place in the order, found from the context alone: no lattice is stored."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fcaviz.fca.context import Concept, Context, gather


class Step(NamedTuple):
    """A lower cover in short form: its extent, and the attributes that its intent gains."""

    extent: tuple[int, ...]
    gained: tuple[int, ...]

    def taken_from(self, concept: Concept) -> Concept:
        return Concept(self.extent, tuple(sorted(concept.intent + self.gained)))


class Covers(list[Concept]):
    """The largest covers on one side of a concept; `total` counts those left out too."""

    def __init__(self, largest: list[Concept], total: int) -> None:
        super().__init__(largest)
        self.total = total


def dual(concept: Concept) -> Concept:
    """The same concept in the transposed context."""
    return Concept(concept.intent, concept.extent)


def steps_down(context: Context, concept: Concept) -> list[Step]:
    """All lower covers, largest first: the maximal proper parts that attributes cut from A."""
    cutting = defaultdict(list)
    for attribute, part in _parts(context, concept.extent):
        cutting[part].append(attribute)
    if not cutting and len(concept.intent) < len(context.attributes):
        return [Step((), without(range(len(context.attributes)), concept.intent))]
    steps = []
    holding: dict[int, list[frozenset[int]]] = defaultdict(list)
    for part in sorted(cutting, key=lambda part: (-len(part), part)):
        objects = frozenset(part)
        larger = [holding[g] for g in part]
        fewest = min(larger, key=len)  # a part that contains this one is in every list
        if not any(map(objects.issubset, fewest)):
            steps.append(Step(part, tuple(cutting[part])))
            for parts in larger:
                parts.append(objects)
    return steps


def _parts(context: Context, extent: tuple[int, ...]) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Each attribute that some but not all of these objects have, with those that have it."""
    objects, starts = np.array(extent, dtype=np.int64), context.rows.indptr
    attributes = gather(context.rows, objects)
    order = np.argsort(attributes, kind="stable")
    attributes = attributes[order]
    owners = tuple(np.repeat(objects, starts[objects + 1] - starts[objects])[order].tolist())
    firsts = np.flatnonzero(np.diff(attributes, prepend=-1)).tolist()
    stops = [*firsts[1:], len(owners)]
    for attribute, first, stop in zip(attributes[firsts].tolist(), firsts, stops, strict=False):
        if stop - first < len(extent):
            yield attribute, owners[first:stop]


def lower_covers(context: Context, concept: Concept, most: int | None = None) -> Covers:
    """The concepts directly below, largest extent first; only the first `most` if given."""
    steps = steps_down(context, concept)
    return Covers([step.taken_from(concept) for step in steps[:most]], len(steps))


def upper_covers(context: Context, concept: Concept, most: int | None = None) -> Covers:
    """The concepts directly above, largest intent first; only the first `most` if given."""
    covers = lower_covers(context.transposed, dual(concept), most)
    return Covers([dual(cover) for cover in covers], covers.total)


def is_cover(context: Context, lower: Concept, upper: Concept) -> bool:
    """Whether nothing lies between `lower` < `upper`: no cross joins what they differ in."""
    objects, attributes = without(upper.extent, lower.extent), without(lower.intent, upper.intent)
    if len(objects) > len(attributes):
        context, objects, attributes = context.transposed, attributes, objects
    return set(attributes).isdisjoint(gather(context.rows, np.array(objects)).tolist())


def meet(context: Context, first: Concept, second: Concept) -> Concept:
    """The greatest concept below both: the objects that they share."""
    return context.concept_of_objects(set(first.extent) & set(second.extent))


def join(context: Context, first: Concept, second: Concept) -> Concept:
    """The least concept above both: the attributes that they share."""
    return context.concept_of_attributes(set(first.intent) & set(second.intent))


def own_labels(context: Context, concept: Concept) -> Concept:
    """The reduced labels: objects whose row is this intent, attributes whose column this extent."""
    extent, intent = (np.array(side, dtype=np.int64) for side in concept)
    rows, columns = context.rows.indptr, context.columns.indptr
    return Concept(
        tuple(extent[rows[extent + 1] - rows[extent] == len(intent)].tolist()),
        tuple(intent[columns[intent + 1] - columns[intent] == len(extent)].tolist()),
    )


def without(whole: tuple[int, ...] | range, part: tuple[int, ...]) -> tuple[int, ...]:
    """A set difference in order. Between the sides of a concept and its cover, it is a face."""
    dropped = set(part)
    return tuple(member for member in whole if member not in dropped)
