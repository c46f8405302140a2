"""To and from `concepts`, the FCA library that the papers use, and a check against it."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

import concepts
import numpy as np

from fcaviz.errors import InputError, LimitError
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import CONCEPT, whole
from fcaviz.network import Noun
from fcaviz.network.names import distinct_names
from fcaviz.network.network import boolean_matrix

CELL_CAP = 10_000_000  # the library wants every cell written out
CHECK_CAP = 2_000  # concepts
CHECK_WORK = 50_000_000  # concepts × objects × (objects + attributes): seconds for the library


class CrossCheck(NamedTuple):
    """The library's counts, and the number of concepts and covers that only one side has."""

    concepts: int
    covers: int
    differences: int

    @property
    def agrees(self) -> bool:
        return self.differences == 0

    @property
    def sentence(self) -> str:
        counts = f"{CONCEPT.count(self.concepts)} and {Noun('cover', 'covers').count(self.covers)}"
        if self.agrees:
            return f"The concepts library finds the same {counts}."
        return (
            f"The concepts library finds {counts}, and differs from fcaviz on {self.differences}."
        )


def to_concepts(context: Context) -> concepts.Context:
    """The library needs all names distinct, so an attribute named like an object gains a prime."""
    objects, attributes = context.shape
    if not objects or not attributes:
        raise InputError("The concepts library needs at least one row and one column.")
    if objects * attributes > CELL_CAP:
        raise LimitError(
            f"The cross table has over {CELL_CAP:,} cells, too many for the concepts library: "
            "keep a part of the network first."
        )
    taken = set(context.objects)
    primed = (f"{name}′" if name in taken else name for name in context.attributes)
    names = distinct_names([*context.objects, *primed])
    return concepts.Context(names[:objects], names[objects:], context.rows.toarray().tolist())


def from_concepts(context: concepts.Context) -> Context:
    table = np.array(context.bools, dtype=bool)
    objects, attributes = (
        tuple(map(str, names)) for names in (context.objects, context.properties)
    )
    rows, columns = np.nonzero(table)
    return Context(objects, attributes, boolean_matrix(rows, columns, table.shape))


def cross_check(context: Context) -> CrossCheck:
    """Compare the whole lattice, as the diagrams compute it, with the library's."""
    diagram = whole(context, _most_checked(context))
    if diagram is None:
        raise _too_large(context)
    return compare(context, diagram.concepts, diagram.covers)


def compare(
    context: Context, ours: Collection[Concept], covers: Iterable[tuple[int, int]]
) -> CrossCheck:
    if len(ours) > _most_checked(context):
        raise _too_large(context)
    return differences(list(ours), covers, to_concepts(context))


def differences(
    ours: list[Concept], covers: Iterable[tuple[int, int]], library: concepts.Context
) -> CrossCheck:
    """Our concepts and (lower, upper) positions against the library's lattice, at any size."""
    index = {
        name: i for names in (library.objects, library.properties) for i, name in enumerate(names)
    }
    theirs = {
        one: Concept(*(tuple(sorted(index[name] for name in side)) for side in one))
        for one in library.lattice
    }
    their_covers = {(theirs[one], theirs[upper]) for one in theirs for upper in one.upper_neighbors}
    our_covers = {(ours[lower], ours[upper]) for lower, upper in covers}
    unshared = len(set(ours) ^ set(theirs.values())) + len(our_covers ^ their_covers)
    return CrossCheck(len(theirs), len(their_covers), unshared + len(ours) - len(set(ours)))


def _most_checked(context: Context) -> int:
    return min(CHECK_CAP, CHECK_WORK // max(context.shape[0] * sum(context.shape), 1))


def _too_large(context: Context) -> LimitError:
    return LimitError(
        f"With a cross table of this size the concepts library can check at most "
        f"{CONCEPT.count(_most_checked(context))} in good time: try a smaller part of the network."
    )
