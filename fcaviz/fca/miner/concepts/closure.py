"""One step of Close-by-One: add an attribute, close the intent, and test canonicity.

Only extents of two or more objects are walked, which keeps most columns of a sparse context out.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from fcaviz._base.kernels import lowest_bit, popcount
from fcaviz._base.kernels.lean import passage, routine, step
from fcaviz.fca.miner.bits import (
    at,
    compress,
    copy,
    drop_lowest,
    equal,
    fill,
    fill_first,
    meet,
    sort,
    within,
    within_any,
)

# The memory of one thread's walk: a frame for each concept on the path from the root.
#
# Sums are gathered in cells. A cell holds two sums over concepts: their number, and their WFCA
# weights. A link says that when its frame closes, one cell is added to another. So an attribute
# gets a whole subtree's sums in one addition, however many concepts that has.

# A frame's extent, columns and tags lie in the arena. The columns are bitsets over the extent:
# first the excluded attributes, which no intent below may gain, then the candidates.
FRAME = np.dtype(
    [
        ("words", "i8"),  # the width of a bitset
        ("extent", "i8"),  # arena offset; the columns follow it
        ("members", "i8"),  # arena offset of the cell of each bit position
        ("tags", "i8"),  # arena offset of each candidate's support and cell
        ("end", "i8"),  # first free arena offset
        ("excluded", "i8"),
        ("candidates", "i8"),
        ("branches", "i8"),  # the candidates that are left once the frame is open
        ("next", "i8"),  # the one to branch on
        ("support", "i8"),  # the size of the extent, with the free pairs' objects
        ("intent", "i8"),  # its size, without the free pairs' attributes
        ("pairs", "i8"),  # free pairs, here and above
        ("cell", "i8"),  # the first of the frame's own three cells
        ("cells", "i8"),  # first free cell
        ("links", "i8"),  # first free link
        ("weight", "f8"),  # how many concepts this one stands for in a sample
    ],
    align=True,
)

# A frame's own cells. The first has the sums of its subtree for an attribute of its intent. The
# others have them for the attribute of a free pair, and what its object has been given in excess.
PAIR_ATTRIBUTE, PAIR_OBJECT, OWN_CELLS = 1, 2, 3

CELL_BITS = 32  # a candidate's tag is its support above these bits, and its cell in them
CELL = (1 << CELL_BITS) - 1


class Stack(NamedTuple):
    """What the frames point into. Python makes it of arrays, and the kernel of their pointers."""

    arena: Any
    unsorted: Any  # the candidates' columns in the frame being opened
    unsorted_cells: Any
    sort_keys: Any
    scratch: Any  # two bitsets
    recent: Any  # by hash, where a column like this was last put
    cells: Any
    sizes: Any  # how many nodes a cell stands for
    links: Any
    capacity: int  # the length of `arena` and `unsorted`, and twice the number of cells and links


@step
def new_cell(stack: Stack, frame: Any, size: int) -> int:
    cell = frame.cells
    frame.cells = cell + 1
    stack.cells[2 * cell] = stack.cells[2 * cell + 1] = 0.0
    stack.sizes[cell] = size
    return cell


@step
def add_sums(stack: Stack, cell: int, count: float, weight: float) -> None:
    stack.cells[2 * cell] += count
    stack.cells[2 * cell + 1] += weight


@step
def add_cell(stack: Stack, source: int, target: int) -> None:
    add_sums(stack, target, stack.cells[2 * source], stack.cells[2 * source + 1])


@step
def link(stack: Stack, frame: Any, source: int, target: int) -> None:
    position = frame.links
    frame.links = position + 1
    stack.links[2 * position], stack.links[2 * position + 1] = source, target


@step
def follow_links(stack: Stack, first: int, stop: int) -> None:
    for position in range(stop - 1, first - 1, -1):
        add_cell(stack, stack.links[2 * position], stack.links[2 * position + 1])


# The closed form for cliques: a frame with p free pairs stands for a family of 2^p concepts.
#
# A free pair is a candidate that lacks just one object, and that object, if it lacks nothing else.
# Every concept below has one of the two, whatever else it has, so the pair needs no branch.


@passage
def take_free_pairs(stack: Stack, frame: Any, words: int) -> None:
    """Take them out of the candidates, and link their nodes to the frame's cells for pairs."""
    extent, tags = at(stack.arena, frame.extent), at(stack.arena, frame.tags)
    columns = at(extent, (1 + frame.excluded) * words)
    common, not_free = stack.scratch, at(stack.scratch, words)  # both are sets of objects
    for w in range(words):
        once = twice = 0
        for j in range(frame.candidates):
            lacked = extent[w] & ~columns[j * words + w]
            twice |= once & lacked
            once |= lacked
        common[w], not_free[w] = extent[w] & ~once, twice
    for j in range(frame.excluded):
        column = at(extent, (1 + j) * words)
        if within(common, column, words):  # a canonicity test below may hang on what it lacks
            for w in range(words):
                not_free[w] |= ~column[w]
    kept = 0
    for j in range(frame.candidates):
        column, cell = at(columns, j * words), tags[j] & CELL
        partner = -1
        if tags[j] >> CELL_BITS == frame.support - 1 and stack.sizes[cell] == 1:
            for w in range(words):
                free = extent[w] & ~column[w] & ~not_free[w]
                if free:
                    partner = stack.arena[frame.members + w * 64 + lowest_bit(free)]
        if partner >= 0:
            link(stack, frame, frame.cell + PAIR_ATTRIBUTE, cell)
            link(stack, frame, frame.cell + PAIR_OBJECT, partner)
            frame.pairs += 1
        else:
            copy(at(columns, kept * words), column, words)
            tags[kept] = tags[j]
            kept += 1
    frame.candidates = kept


@routine
def add_family(stack: Stack, frame: Any, shift: int) -> tuple[float, float, float]:
    """Add the sums over the family's concepts (A, B), divided by 2^shift, to the frame's cells.

    C(p, k) of them take the attribute of k pairs, and k/p of those take that of a given pair.
    Returns their number, Σ |B| / |A| and Σ 1 / |B|.
    """
    pairs, concepts = frame.pairs, frame.weight
    count = attribute_weight = object_weight = inverse_intents = 0.0
    k_count = k_attribute_weight = k_object_weight = 0.0  # the same sums, each term times k
    for k in range(min(pairs, frame.support - 2) + 1):  # while two objects remain
        if shift:
            ways = math.lgamma(pairs + 1.0) - math.lgamma(k + 1.0) - math.lgamma(pairs - k + 1.0)
            concepts = math.exp(math.log(frame.weight) + ways - shift * math.log(2.0))
        extent, intent = frame.support - k, frame.intent + k
        if intent:
            per_attribute, for_object = concepts / intent, concepts / extent * intent
            count += concepts
            attribute_weight += per_attribute * extent
            object_weight += for_object
            inverse_intents += per_attribute
            k_count += concepts * k
            k_attribute_weight += per_attribute * extent * k
            k_object_weight += for_object * k
        concepts *= (pairs - k) / (k + 1)
    add_sums(stack, frame.cell, count, attribute_weight)
    if pairs:
        add_sums(stack, frame.cell + PAIR_ATTRIBUTE, k_count / pairs, k_attribute_weight / pairs)
        add_sums(stack, frame.cell + PAIR_OBJECT, -k_count / pairs, -k_object_weight / pairs)
    return count, object_weight, inverse_intents


@step
def count_family(families: Any, frame: Any) -> None:
    """`families[p]` counts the frames with p pairs, so Σ families[p] · 2^p is exact at any size."""
    families[frame.pairs] += 1
    unpaired = frame.support - frame.pairs
    if unpaired < 2:  # take off the concepts with under two objects
        families[0] -= 1 if unpaired else 1 + frame.pairs


# One step of Close-by-One: add an attribute, close the intent, and test canonicity.

FIELD = 21  # bits for each part of a sort key
INDEX = (1 << FIELD) - 1
GOLDEN = np.uint64(0x9E3779B97F4A7C15)
RECENT_BITS = 11  # of a hash, that index `Stack.recent`
FEW_EXCLUDED = 24  # so few are not worth searching for repeats


@step
def _hash(column: Any, words: int) -> int:
    mixed = np.uint64(0)
    for w in range(words):
        mixed = (mixed ^ mixed >> np.uint64(29) ^ np.uint64(column[w])) * GOLDEN
    return int(np.int64(mixed >> np.uint64(64 - FIELD)))


@step
def sort_key(support: int, column: Any, words: int, index: int) -> int:
    """Support, hash and index, so that sorting brings equal columns together."""
    return int((support << FIELD | _hash(column, words)) << FIELD | index)


@step
def close(stack: Stack, parent: Any, child: Any, branch: int, words: int) -> None:
    """Add a candidate to the intent, close it, and cut the other columns down to the new extent.

    The later candidates stay candidates, and the earlier ones join the excluded.
    """
    columns, tags = at(stack.arena, parent.extent + words), at(stack.arena, parent.tags)
    earlier = parent.excluded + branch
    extent, support = at(stack.arena, parent.end), tags[branch] >> CELL_BITS
    copy(extent, at(columns, earlier * words), words)
    child.words, child.extent, child.members = words, parent.end, parent.members
    child.support, child.pairs = support, parent.pairs
    child.cell = child.cells = parent.cells
    child.links = parent.links
    for _ in range(OWN_CELLS):
        new_cell(stack, child, 0)
    link(stack, child, child.cell, tags[branch] & CELL)
    intent = parent.intent + stack.sizes[tags[branch] & CELL]
    common = stack.scratch  # the objects that are in every extent below
    copy(common, extent, words)
    candidates = 0
    for j in range(branch + 1, parent.candidates):
        column = at(stack.unsorted, candidates * words)
        shared = meet(column, at(columns, (parent.excluded + j) * words), extent, words)
        if shared == support:
            link(stack, child, child.cell, tags[j] & CELL)
            intent += stack.sizes[tags[j] & CELL]
        elif shared > 1:
            for w in range(words):
                common[w] &= column[w]
            stack.sort_keys[candidates] = sort_key(shared, column, words, candidates)
            stack.unsorted_cells[candidates] = tags[j] & CELL
            candidates += 1
    excluded = 0
    if candidates:
        for j in range(earlier):  # keep those that some extent below could lie within
            column = at(extent, (excluded + 1) * words)
            shared = meet(column, at(columns, j * words), extent, words)
            excluded += (shared > 1) & within(common, column, words)
    child.intent, child.candidates, child.excluded = intent, candidates, excluded


@step
def choose_branches(stack: Stack, frame: Any, words: int) -> None:
    """Keep the canonical candidates, merge equal ones, sort by support, and take out free pairs.

    After this no column holds a later candidate's, so every branch leads to a new concept.
    """
    excluded, keys = at(stack.arena, frame.extent + words), stack.sort_keys
    if frame.excluded > FEW_EXCLUDED and frame.candidates > 2:
        frame.excluded = _drop_repeats(stack.recent, excluded, frame.excluded, words)
    columns = at(excluded, frame.excluded * words)
    canonical = 0
    for j in range(frame.candidates):  # the canonicity test: no excluded attribute in the closure
        keys[canonical] = keys[j]
        canonical += not within_any(at(stack.unsorted, j * words), excluded, frame.excluded, words)
    sort(keys, canonical)
    frame.tags = frame.extent + (1 + frame.excluded + canonical) * words
    tags, kept = at(stack.arena, frame.tags), 0
    for j in range(canonical):
        key = keys[j]
        column, cell = at(stack.unsorted, (key & INDEX) * words), stack.unsorted_cells[key & INDEX]
        twin = kept - 1
        while twin >= 0 and keys[twin] >> FIELD == key >> FIELD:
            if within(column, at(columns, twin * words), words):
                other = tags[twin] & CELL
                both = new_cell(stack, frame, stack.sizes[cell] + stack.sizes[other])
                link(stack, frame, both, cell)
                link(stack, frame, both, other)
                tags[twin] += both - other
                break
            twin -= 1
        else:
            copy(at(columns, kept * words), column, words)
            keys[kept], tags[kept] = key, (key >> 2 * FIELD) << CELL_BITS | cell
            kept += 1
    frame.candidates = kept
    frame.end = frame.tags + kept
    if frame.members > frame.extent:  # `repack` has put them after the tags
        frame.end = frame.members + frame.support
    if kept and tags[kept - 1] >> CELL_BITS == frame.support - 1:
        take_free_pairs(stack, frame, words)


@step
def _drop_repeats(recent: Any, columns: Any, count: int, words: int) -> int:
    """Two hubs share thousands of neighbours, whose columns come out equal. Most repeats go."""
    kept = 0
    for j in range(count):
        column = at(columns, j * words)
        slot = _hash(column, words) >> FIELD - RECENT_BITS
        before = min(recent[slot], kept)
        copy(at(columns, kept * words), column, words)
        repeat = (before < kept) & equal(column, at(columns, before * words), words)
        recent[slot] = before if repeat else kept
        kept += not repeat
    return kept


@routine
def repack(stack: Stack, frame: Any) -> None:
    """Renumber the objects of a thinned extent, so that its bitsets take fewer words."""
    words, narrow = frame.words, (frame.support + 63) >> 6
    extent = at(stack.arena, frame.extent)
    members = frame.extent + (1 + frame.excluded + frame.candidates) * words + frame.candidates
    size = 0
    for w in range(words):
        word = extent[w]
        while word:
            stack.arena[members + size] = stack.arena[frame.members + w * 64 + lowest_bit(word)]
            size += 1
            word = drop_lowest(word)
    _squeeze(extent, at(extent, words), frame.excluded, words, narrow, stack.scratch)
    _squeeze(extent, stack.unsorted, frame.candidates, words, narrow, stack.scratch)
    copy(at(extent, narrow), at(extent, words), frame.excluded * narrow)
    fill_first(extent, size)
    frame.words, frame.members = narrow, members


@routine
def _squeeze(extent: Any, columns: Any, count: int, words: int, narrow: int, packed: Any) -> None:
    for j in range(count):
        fill(packed, narrow + 1, 0)
        size = 0
        for w in range(words):
            bits = compress(columns[j * words + w], extent[w])
            packed[size >> 6] |= bits << (size & 63)
            packed[(size >> 6) + 1] = np.uint64(bits) >> np.uint64(1) >> np.uint64(63 - (size & 63))
            size += popcount(extent[w])
        copy(at(columns, j * narrow), packed, narrow)
