"""Readable parts of a lattice of any size. Each view has at most `most` concepts.

Only `most_stable` needs compiled code or a stored lattice.
"""

from collections.abc import Collection
from itertools import islice
from typing import NamedTuple

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import lower_covers, upper_covers
from fcaviz.fca.lattice.diagram import (
    CONCEPT,
    Diagram,
    descend,
    diagram_of,
    distinct_rows,
    everything,
    whole,
)
from fcaviz.fca.lattice.listing import list_concepts


def iceberg(context: Context, most: int, *, progress: Progress | None = None) -> Diagram:
    """The concepts with the largest extents, cut at a support unless that would halve the view."""
    concepts = _largest(context, most + 1, progress)
    if len(concepts) <= most:
        return everything(context, concepts)
    noun, tied = context.wording.source, len(concepts.pop().extent)
    clear = [concept for concept in concepts if len(concept.extent) > tied]
    if 2 * len(clear) >= most:
        support = noun.count(len(clear[-1].extent))
        caption = f"The {CONCEPT.count(len(clear))} with at least {support}."
        return diagram_of(context, clear, caption, len(clear))
    caption = f"The {CONCEPT.count(most)} with the most {noun.many}; more have {tied:,} as well."
    return diagram_of(context, concepts, caption)


def _largest(context: Context, count: int, progress: Progress | None) -> list[Concept]:
    progress = progress or Progress()
    progress.start("Finding the largest concepts", count)
    concepts = []
    for visit in islice(descend(context), count):
        concepts.append(visit.concept)
        progress.advance()
    return concepts


def most_stable(context: Context, most: int, *, progress: Progress | None = None) -> Diagram:
    """The concepts of highest stability. An empty extent, stable by default, is passed over."""
    concepts, columns, _, complete = list_concepts(context, progress=progress)
    if complete and len(concepts) <= most:
        return everything(context, list(concepts))
    scores = np.where(columns["extent"] > 0, columns["stability"], 0)
    chosen = [concepts[index] for index in np.argsort(-scores, kind="stable")[:most].tolist()]
    pool = CONCEPT.count(len(concepts))
    if complete:
        return diagram_of(context, chosen, f"The {most:,} most stable of {pool}.", len(concepts))
    caption = (
        f"The {len(chosen):,} most stable, by lower bound, of the {pool} "
        f"with the most {context.wording.source.many}: the lattice is too large to compare all."
    )
    return diagram_of(context, chosen, caption)


def aoc_poset(context: Context, most: int) -> Diagram:
    """The concepts that carry a label of their own; if too many, those of the best-tied nodes."""
    rows, columns = distinct_rows(context), distinct_rows(context.transposed)
    total = len(rows) + len(columns) - sum(_has_own_attribute(context, g) for g in rows)
    concepts: set[Concept] = set()
    for rank in range(max(len(rows), len(columns))):
        for m in columns[rank : rank + 1]:
            concepts.add(context.concept_of_attributes([m]))
        if len(concepts) < most:
            concepts.update(context.concept_of_objects([g]) for g in rows[rank : rank + 1])
        if len(concepts) >= most:
            break
    labelled = f"{CONCEPT.count(total)} with a label of their own"
    caption = f"The {labelled}."
    if len(concepts) < total:
        caption = f"{len(concepts):,} of the {labelled}: those of the nodes with the most ties."
    return diagram_of(context, concepts, caption, total)


def _has_own_attribute(context: Context, g: int) -> bool:
    """Whether g's concept is an attribute's too; only its rarest attribute can be that one."""

    def row(table: Context, index: int) -> np.ndarray:
        return table.rows.indices[table.rows.indptr[index] : table.rows.indptr[index + 1]]

    intent, starts = row(context, g), context.columns.indptr
    if not len(intent):
        return False
    rarest = intent[(starts[intent + 1] - starts[intent]).argmin()]
    needed = set(intent.tolist())
    return all(needed.issubset(row(context, h).tolist()) for h in row(context.transposed, rarest))


def subcontext(
    context: Context,
    objects: Collection[int],
    attributes: Collection[int],
    most: int,
    *,
    progress: Progress | None = None,
) -> Diagram:
    """The concepts of the chosen rows and columns, each grown to its concept in the full context.

    Choosing no objects keeps every row, and likewise for attributes.
    """
    rows = sorted(set(objects)) or list(range(len(context.objects)))
    columns = sorted(set(attributes)) or list(range(len(context.attributes)))
    table = context.rows[rows][:, columns]
    table.sort_indices()
    part = Context(
        tuple(context.object_names(rows)), tuple(context.attribute_names(columns)), table
    )
    found = _largest(part, most + 1, progress)
    concepts = [context.concept_of_objects(rows[g] for g in one.extent) for one in found[:most]]
    wording = context.wording
    span = f"spanned by {wording.source.count(len(rows))} and {wording.target.count(len(columns))}"
    if len(found) > most:
        return diagram_of(context, concepts, f"The {most:,} largest of the concepts {span}.")
    return diagram_of(context, concepts, f"The {CONCEPT.count(len(found))} {span}.", len(found))


def neighbourhood(context: Context, concept: Concept, most: int) -> Diagram:
    """A concept with its covers; if they are too many, those that differ from it least."""
    room = most - 1
    upper, lower = upper_covers(context, concept, room), lower_covers(context, concept, room)
    above = min(len(upper), max(room // 2, room - len(lower)))
    below = min(len(lower), room - above)

    def share(shown: int, total: int) -> str:
        if shown < total:
            return f"{shown:,} of the {total:,}"
        return f"the {total:,}" if total else "none"

    caption = (
        f"The selected concept, with {share(above, upper.total)} directly above it "
        f"and {share(below, lower.total)} directly below."
    )
    shown = [*upper[:above], concept, *lower[:below]]
    return diagram_of(context, shown, caption, upper.total + 1 + lower.total)


# Which concepts an edit made and unmade.

COMPARED = 4000  # concepts; a larger lattice is not compared


class Changes(NamedTuple):
    """`appeared` are concepts of the new context, and `vanished` of the old."""

    before: int
    after: int
    appeared: list[Concept]
    vanished: list[Concept]


def concept_changes(old: Context, new: Context) -> Changes | None:
    """None if either lattice is too large. A new name alone changes no concept."""
    diagrams = whole(old, COMPARED), whole(new, COMPARED)
    if diagrams[0] is None or diagrams[1] is None:
        return None

    def identity(context: Context, concept: Concept) -> tuple[object, ...]:
        if old.shape == new.shape:
            return concept
        return tuple(context.object_names(concept.extent)), *context.attribute_names(concept.intent)

    before = {identity(old, concept): concept for concept in diagrams[0].concepts}
    after = {identity(new, concept): concept for concept in diagrams[1].concepts}
    return Changes(
        len(before),
        len(after),
        [concept for key, concept in after.items() if key not in before],
        [concept for key, concept in before.items() if key not in after],
    )
