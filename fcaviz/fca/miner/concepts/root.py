"""The root frame of an attribute's tree: the columns that meet its extent, as bitsets over that."""

from typing import Any, NamedTuple

from fcaviz._base.kernels.lean import passage
from fcaviz.fca.miner.bits import add, at, fill, fill_first
from fcaviz.fca.miner.concepts.closure import OWN_CELLS, Stack, link, new_cell, sort_key
from fcaviz.fca.miner.tasks import NOT_CANONICAL, OK, OUT_OF_MEMORY


class Incidence(NamedTuple):
    """A context's crosses by row and by column, as in a CSR matrix and its transpose."""

    row_starts: Any
    rows: Any
    column_starts: Any
    columns: Any
    objects: int  # how many there are


class RootScratch(NamedTuple):
    marks: Any  # by attribute; zeros between calls
    touched: Any  # the attributes that are marked
    nodes: Any  # by cell of the root: an object's number, or `objects` plus an attribute's


@passage
def open_root(
    context: Incidence, scratch: RootScratch, stack: Stack, root: Any, attribute: int, first: int
) -> tuple[int, int]:
    """Open the concept of `attribute`, with those before `first` excluded. Returns state and work.

    It is not canonical if an excluded attribute is in its intent: it is then in that one's tree.
    """
    extent = at(context.columns, context.column_starts[attribute])
    size = context.column_starts[attribute + 1] - context.column_starts[attribute]
    supports, touched, words = scratch.marks, scratch.touched, (size + 63) >> 6
    count = work = 0
    for i in range(size):
        start, stop = context.row_starts[extent[i]], context.row_starts[extent[i] + 1]
        work += stop - start
        for cross in range(start, stop):
            other = context.rows[cross]
            touched[count] = other
            count += supports[other] == 0
            supports[other] += 1
    shared = candidates = 0  # `shared` attributes belong to two objects of the extent or more
    state = OK
    for j in range(count):
        other = touched[j]
        support = supports[other]
        touched[shared] = other
        shared += support > 1
        supports[other] = support if support > 1 else 0
        candidates += (other >= first) & (1 < support < size)
        if support == size and other < first:
            state = NOT_CANONICAL
    stored = shared if candidates else 0
    if state == OK and (stored + 2) * words + 8 * shared + 2 * size + 16 > stack.capacity:
        state = OUT_OF_MEMORY
    if state == OK:
        root.words, root.members, root.extent, root.support = words, 0, size, size
        root.intent = root.pairs = root.cell = root.cells = root.links = 0
        _give_cells(context, scratch, stack, root, extent, shared, first, candidates > 0)
        if candidates:
            _write_columns(context, scratch.marks, stack, root, extent)
        work += stored * words
    for j in range(shared):
        scratch.marks[touched[j]] = 0
    return state, work


@passage
def _give_cells(
    context: Incidence,
    scratch: RootScratch,
    stack: Stack,
    root: Any,
    extent: Any,
    shared: int,
    first: int,
    has_branches: bool,
) -> None:
    """Give the nodes their cells, and sort the attributes into intent, candidates and excluded.

    An attribute's mark turns from its support into its place: 1, 2 … if it is a candidate, and
    -1, -2 … if it is excluded.
    """
    marks, size = scratch.marks, root.support
    for _ in range(OWN_CELLS):
        new_cell(stack, root, 0)
    for i in range(size):
        stack.arena[i] = cell = new_cell(stack, root, 1)
        scratch.nodes[cell] = extent[i]
    fill_first(at(stack.arena, root.extent), size)
    excluded = candidates = 0
    for j in range(shared):
        other = scratch.touched[j]
        support, marks[other] = marks[other], 0
        if other >= first:
            cell = new_cell(stack, root, 1)
            scratch.nodes[cell] = context.objects + other
            if support == size:
                link(stack, root, root.cell, cell)
                root.intent += 1
            else:
                stack.sort_keys[candidates], stack.unsorted_cells[candidates] = support, cell
                candidates += 1
                marks[other] = candidates
        elif has_branches:
            excluded += 1
            marks[other] = -excluded
    root.excluded, root.candidates = excluded, candidates


@passage
def _write_columns(context: Incidence, places: Any, stack: Stack, root: Any, extent: Any) -> None:
    words, keys = root.words, stack.sort_keys
    excluded = at(stack.arena, root.extent + words)
    fill(excluded, root.excluded * words, 0)
    fill(stack.unsorted, root.candidates * words, 0)
    for i in range(root.support):
        for cross in range(context.row_starts[extent[i]], context.row_starts[extent[i] + 1]):
            place = places[context.rows[cross]]
            if place > 0:
                add(at(stack.unsorted, (place - 1) * words), i)
            elif place < 0:
                add(at(excluded, (-place - 1) * words), i)
    for j in range(root.candidates):  # until now, a key was the support alone
        keys[j] = sort_key(keys[j], at(stack.unsorted, j * words), words, j)
