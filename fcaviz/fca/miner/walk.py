"""The depth-first walk of one Close-by-One tree."""

from typing import Any, NamedTuple

from fcaviz.fca.miner.bits import routine, step
from fcaviz.fca.miner.credits import credit_frame
from fcaviz.fca.miner.frames import SUPPORT, descend, repack, settle
from fcaviz.fca.miner.meter import CRAMPED, FINISHED, POLL, STOPPED, report, share_before, spend
from fcaviz.fca.miner.sampling import survival
from fcaviz.fca.miner.space import OWN_CELLS, Space, follow_links, pour

FRAME_WORK = 24  # opening a frame costs about as much as reading this many words


class Walk(NamedTuple):
    """How to walk. With `parts` above 1, only the root's branches `part`, `part + parts` … count."""

    part: int
    parts: int
    objects: bool  # whether to credit objects as well as attributes
    quota: float  # branches to sample per stratum; 0 takes them all
    owed: int  # the sums are divided by 2^owed, beyond what the root's weight does
    strata: Any
    done: float  # the share of the task before this walk
    span: float  # and the share that this walk is
    families: Any  # how many frames have 0, 1, 2 … free pairs: the count, exact past 2^53


@step
def _tally(families: Any, frame: Any) -> None:
    families[frame.pairs] += 1
    fixed = frame.support - frame.pairs
    if fixed < 2:  # members of the family with under two objects
        families[0] -= 1 if fixed else 1 + frame.pairs


@step
def _step_down(space: Space, parent: Any, child: Any, branch: int, walk: Walk) -> float:
    if parent.words == 1:
        descend(space, parent, child, branch, 1)
    else:
        descend(space, parent, child, branch, parent.words)
        if child.candidates > 1 and child.support <= max(64, 16 * child.words):
            repack(space, child)
    if child.words == 1:
        if child.candidates:
            settle(space, child, 1)
        return credit_frame(space, child, 1, walk.objects, walk.owed)
    if child.candidates:
        _settle_wide(space, child)
    return credit_frame(space, child, child.words, walk.objects, walk.owed)


@routine
def _settle_wide(space: Space, frame: Any) -> None:
    settle(space, frame, frame.words)


@routine
def _share_done(frames: Any, depth: int) -> float:
    done = 0.0
    for level in range(depth, -1, -1):
        frame = frames[level]
        done = share_before(frame.next - (level < depth), frame.candidates, done)
    return done


@routine
def walk_tree(space: Space, frames: Any, walk: Walk, meter: Any) -> tuple[int, float, bool]:
    """Walk down from the planted root, and leave the sums in its cells.

    Returns the state, the sum of 1 / |intent|, and whether every branch was taken.
    """
    root = frames[0]
    _settle_wide(space, root)
    root.next = walk.part
    shares, complete = 0.0, True
    if walk.part == 0:
        shares = credit_frame(space, root, root.words, walk.objects, walk.owed)
        _tally(walk.families, root)
    depth = work = 0
    while depth >= 0:
        frame = frames[depth]
        branch = frame.next
        if branch >= frame.candidates:
            depth -= 1
            follow_links(space, frames[depth].links if depth >= 0 else 0, frame.links)
            if depth >= 0:
                above = frames[depth]
                for own in range(OWN_CELLS if above.pairs else 1):
                    pour(space, frame.cell + own, above.cell + own)
            continue
        frame.next = branch + (1 if depth else walk.parts)
        child = frames[depth + 1]
        child.weight = frame.weight
        if walk.quota:
            support = space.arena[frame.tags + branch] >> SUPPORT
            height = min(support - 2, frame.pairs + frame.candidates - 1 - branch)
            factor = survival(walk.strata, height, frame.weight, walk.quota)
            complete &= factor == 1
            if not factor:
                work += 2
                continue
            child.weight *= factor
        columns = frame.excluded + frame.candidates
        if (
            frame.end + (columns + 2) * (frame.words + 1) + frame.support > space.room
            or 2 * (max(frame.cells, frame.links) + 3 * frame.candidates + OWN_CELLS) > space.room
        ):
            return CRAMPED, shares, complete
        shares += _step_down(space, frame, child, branch, walk)
        _tally(walk.families, child)
        depth += 1
        work += FRAME_WORK + columns * frame.words + 4 * child.pairs
        work += child.candidates * (8 + (child.excluded >> 2))
        if work > POLL:
            if not report(meter, work, walk.done + walk.span * _share_done(frames, depth)):
                return STOPPED, shares, complete
            work = 0
    spend(meter, work)
    return FINISHED, shares, complete
