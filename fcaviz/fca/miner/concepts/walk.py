"""The depth-first walk of one Close-by-One tree, whole or sampled."""

from typing import Any, NamedTuple

from fcaviz._base.kernels import lowest_bit
from fcaviz._base.kernels.lean import passage, routine, step
from fcaviz.fca.miner.bits import at, drop_lowest
from fcaviz.fca.miner.concepts.closure import (
    CELL_BITS,
    OWN_CELLS,
    Stack,
    add_cell,
    add_family,
    add_sums,
    choose_branches,
    close,
    count_family,
    follow_links,
    repack,
)
from fcaviz.fca.miner.tasks import (
    OK,
    OUT_OF_MEMORY,
    REPORT_EVERY,
    STOPPED,
    Queue,
    count_work,
    report,
    sample_branch,
    share_walked,
)

LEAST_QUOTA = 2.0
FRAME_WORK = 40  # opening a frame costs about as much as reading this many words


class Walk(NamedTuple):
    """How to walk. Of the root's branches, only `part`, `part + parts` and so on are taken."""

    part: int
    parts: int
    with_objects: bool  # whether objects get their sums, as attributes always do
    shift: int  # the sums are divided by 2^shift, beyond what the root's weight does
    families: Any  # see `count_family`
    quota: float  # branches to sample per stratum; 0 takes them all
    strata: Any
    tall: bool  # whether objects far outnumber candidates
    tiers: int  # strata per height
    tier_of: Any  # by object, rising
    done: float  # the share of the task before this walk
    span: float  # and the share that this walk is


@passage
def walk_tree(stack: Stack, frames: Any, walk: Walk, queue: Queue) -> tuple[int, float, bool]:
    """Walk down from the open root, and leave the sums in its cells.

    Returns the state, Σ 1 / |B| over the intents B, and whether every branch was taken.
    """
    root = frames[0]
    _choose_wide_branches(stack, root)
    root.next, root.branches = walk.part, root.candidates
    inverse_intents, complete = 0.0, True
    if walk.part == 0:
        inverse_intents = _add_frame(stack, root, root.words, walk.with_objects, walk.shift)
        count_family(walk.families, root)
    depth = work = 0
    while depth >= 0:
        frame = frames[depth]
        branch = frame.next
        if branch >= frame.branches:  # back up, and hand the subtree's sums to those they are for
            depth -= 1
            follow_links(stack, frames[depth].links if depth >= 0 else 0, frame.links)
            if depth >= 0:
                parent = frames[depth]
                for own in range(OWN_CELLS if parent.pairs else 1):
                    add_cell(stack, frame.cell + own, parent.cell + own)
            continue
        frame.next = branch + (1 if depth else walk.parts)
        child = frames[depth + 1]
        child.weight = frame.weight
        if walk.quota:
            factor = _sample(stack, frame, branch, walk)
            complete &= factor == 1
            if not factor:
                work += 6
                continue
            child.weight *= factor
        columns = frame.excluded + frame.candidates
        words_needed = frame.end + (columns + 2) * (frame.words + 1) + frame.support
        cells_needed = max(frame.cells, frame.links) + 3 * frame.candidates + OWN_CELLS
        if words_needed > stack.capacity or 2 * cells_needed > stack.capacity:
            return OUT_OF_MEMORY, inverse_intents, complete
        inverse_intents += _open_child(stack, frame, child, branch, walk)
        child.next, child.branches = 0, child.candidates
        count_family(walk.families, child)
        depth += 1
        work += FRAME_WORK + 2 * columns * frame.words + 8 * child.pairs
        work += child.support if walk.with_objects else 0
        work += child.candidates * (16 + (child.excluded >> 2))
        if work > REPORT_EVERY:
            if not report(queue, work, walk.done + walk.span * share_walked(frames, depth)):
                return STOPPED, inverse_intents, complete
            work = 0
    count_work(queue, work)
    return OK, inverse_intents, complete


@passage
def _open_child(stack: Stack, parent: Any, child: Any, branch: int, walk: Walk) -> float:
    """Most frames are one word wide. Passing that as a constant compiles the loops away."""
    if parent.words == 1:
        close(stack, parent, child, branch, 1)
    else:
        close(stack, parent, child, branch, parent.words)
        if child.candidates > 1 and child.support <= max(64, 24 * child.words):
            repack(stack, child)
    if child.words == 1:
        if child.candidates:
            choose_branches(stack, child, 1)
        return _add_frame(stack, child, 1, walk.with_objects, walk.shift)
    if child.candidates:
        _choose_wide_branches(stack, child)
    return _add_frame(stack, child, child.words, walk.with_objects, walk.shift)


@routine
def _choose_wide_branches(stack: Stack, frame: Any) -> None:
    choose_branches(stack, frame, frame.words)


@step
def _add_frame(stack: Stack, frame: Any, words: int, with_objects: bool, shift: int) -> float:
    """Add its concept (A, B), or its family of them, to the sums. Returns Σ 1 / |B|."""
    if frame.pairs or shift or not frame.intent:
        count, object_weight, inverse_intents = add_family(stack, frame, shift)
    else:
        count = frame.weight
        inverse_intents, object_weight = count / frame.intent, count / frame.support * frame.intent
        add_sums(stack, frame.cell, count, inverse_intents * frame.support)
    if with_objects:
        extent = at(stack.arena, frame.extent)
        for w in range(words):
            word, members = extent[w], at(stack.arena, frame.members + w * 64)
            while word:
                add_sums(stack, members[lowest_bit(word)], count, object_weight)
                word = drop_lowest(word)
    return inverse_intents


@passage
def _sample(stack: Stack, frame: Any, branch: int, walk: Walk) -> float:
    """The objects to spare and the candidates left both bound a branch's height, and both fall."""
    spare = (stack.arena[frame.tags + branch] >> CELL_BITS) - 2
    left = frame.pairs + frame.candidates - 1 - branch
    stratum, quota = min(spare, left), walk.quota
    if walk.tall:
        # Here the harmonic mean is the better guess, and high branches are wide and costly while
        # low ones hold few objects each: take more of the low.
        stratum = 2 * spare * left // max(spare + left, 1)
        quota = max(quota * 4 / (stratum + 2), LEAST_QUOTA)
    if walk.tiers > 1:
        column, w = at(stack.arena, frame.extent + (1 + frame.excluded + branch) * frame.words), 0
        while column[w] == 0:
            w += 1
        rarest = stack.arena[frame.members + w * 64 + lowest_bit(column[w])] - OWN_CELLS
        stratum = stratum * walk.tiers + walk.tier_of[rarest]
    return float(sample_branch(walk.strata, stratum, frame.weight, quota))
