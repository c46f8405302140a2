"""The concepts of a context as a table to search and sort, however many there are."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.errors import LimitError
from fcaviz.fca.concept_details import STATE_BUDGET, Stability, separation, stability_above
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import CONCEPT, descend

if TYPE_CHECKING:
    from fcaviz.fca.lattice.stored import Lattice


# Every concept as a record, largest extent first, whether or not the lattice can be stored.

WAITING_CAP = 500_000  # concepts met but not yet listed


class Record(NamedTuple):
    """`upper` gives the upper covers by their place in the listing; they all come earlier."""

    concept: Concept
    upper: list[int]
    stability: Stability
    separation: float


def stored_records(lattice: "Lattice") -> Iterator[Record]:
    for index, concept in enumerate(lattice):
        exact = lattice.stability.item(index)
        bounds = Stability(exact, exact)
        yield Record(concept, lattice.upper(index), bounds, lattice.separation.item(index))


def walked_records(context: Context, budget: int = STATE_BUDGET) -> Iterator[Record]:
    """Far slower per concept, but the first records come at once at any size."""
    for listed, (concept, upper, lower, seen) in enumerate(descend(context), start=1):
        bounds = stability_above(concept.extent, [step.extent for step in lower], budget)
        yield Record(concept, upper, bounds, separation(context, concept))
        if seen - listed > WAITING_CAP:
            raise LimitError(
                f"Stopped after the largest {CONCEPT.count(listed)}, with over {WAITING_CAP:,} "
                "more in line: count them instead, or keep a part of the network."
            )


# The concepts of a context as a table to search and sort, however many there are.

SMALL = 125  # concepts; so few are not worth waiting for the compiled lattice
POOL = 1_000  # the largest concepts, listed where the lattice cannot be stored


class Listing(NamedTuple):
    """`columns` has "extent", "intent" (their sizes), "stability" and "separation".

    Stability is a lower bound where `bounded`. `complete` means the whole lattice.
    """

    concepts: "Sequence[Concept] | Lattice"
    columns: dict[str, np.ndarray]
    bounded: np.ndarray
    complete: bool

    def holding(self, objects: Sequence[int], attributes: Sequence[int]) -> np.ndarray:
        """The places of the concepts with any of these objects or attributes."""
        if isinstance(self.concepts, Sequence):
            rows, columns = set(objects), set(attributes)
            return np.flatnonzero(
                [not rows.isdisjoint(a) or not columns.isdisjoint(b) for a, b in self.concepts]
            )
        found = [*map(self.concepts.holding_object, objects)]
        found += map(self.concepts.holding_attribute, attributes)
        return np.unique(np.concatenate([*found, np.empty(0, dtype=int)]))


def list_concepts(context: Context, *, progress: Progress | None = None) -> Listing:
    progress = progress or Progress()
    if all(visit.seen <= SMALL for visit in descend(context)):
        return _largest(context, progress)
    from fcaviz.fca.lattice.stored import build_lattice

    try:
        lattice = build_lattice(context, progress=progress)
    except LimitError:
        return _largest(context, progress)
    columns = {
        "extent": lattice.extent_sizes,
        "intent": lattice.intent_sizes,
        "stability": lattice.stability,
        "separation": lattice.separation,
    }
    return Listing(lattice, columns, np.zeros(len(lattice), dtype=bool), True)


def _largest(context: Context, progress: Progress) -> Listing:
    progress.start("Taking the largest concepts", POOL)
    records = []
    for record in islice(walked_records(context, budget=2_000), POOL):
        records.append(record)
        progress.advance()
    concepts = [record.concept for record in records]
    columns = {
        "extent": np.array([len(concept.extent) for concept in concepts]),
        "intent": np.array([len(concept.intent) for concept in concepts]),
        "stability": np.array([record.stability.low for record in records]),
        "separation": np.array([record.separation for record in records]),
    }
    bounded = np.array([not record.stability.exact for record in records])
    return Listing(concepts, columns, bounded, concepts[-1] == context.bottom)
