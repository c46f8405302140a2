"""Bron–Kerbosch with Tomita's pivot, on bitsets over one node's later neighbours.

In the usual letters, the clique so far is R, the candidates are P, and the excluded nodes are X.
"""

from typing import Any, NamedTuple

import numpy as np

from fcaviz._base.kernels import atomic_add, cancelled, lowest_bit
from fcaviz._base.kernels.lean import entry, passage, routine, step
from fcaviz.fca.miner.bits import (
    add,
    at,
    drop_lowest,
    fill,
    fill_first,
    meet,
    meet_size,
    pointer,
    pointers,
    within,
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

# From a frame's start, the arena has three bitsets: the candidates, the nodes that joined the
# clique here, and the branches still to take. After them comes the list of excluded nodes.
JOINED, BRANCHES, EXCLUDED = 1, 2, 3
CLIQUE_FRAME = np.dtype(
    [
        ("start", "i8"),
        ("excluded", "i8"),
        ("size", "i8"),  # of the clique so far
        ("branches", "i8"),
        ("next", "i8"),  # how many of them have been taken
        ("weight", "f8"),  # how many cliques this one stands for in a sample
        ("found", "f8"),  # maximal cliques of three or more below
    ],
    align=True,
)
FRAME_WORK = 16  # opening a frame costs about as much as reading this many words


class CliqueWalk(NamedTuple):
    """One node's neighbourhood, and where the results go."""

    node: int
    members: Any  # the node at each bit position: the later neighbours
    words: int
    arena: Any  # starts with each neighbour's bitset, the later ones first
    capacity: int
    counts: Any  # by bit position, its cliques of three or more
    listing: Any  # as in `CliqueJob`
    clique_work: int
    quota: float
    strata: Any
    done: float  # the share of the task before this tree
    span: float  # and the share that this tree is


@passage
def walk_cliques(walk: CliqueWalk, frames: Any, later: int, earlier: int, queue: Queue) -> int:
    """Find the maximal cliques whose first node this is. The root's weight and size are given."""
    root, words = frames[0], walk.words
    root.start, root.excluded = (later + earlier) * words, earlier
    candidates = at(walk.arena, root.start)
    fill(candidates, BRANCHES * words, 0)
    fill_first(candidates, later)
    for j in range(earlier):
        candidates[EXCLUDED * words + j] = later + j
    if words == 1:  # a constant compiles the loops over words away
        return _bron_kerbosch(walk, frames, later, queue, 1)
    return _bron_kerbosch(walk, frames, later, queue, words)


@step
def _bron_kerbosch(walk: CliqueWalk, frames: Any, count: int, queue: Queue, words: int) -> int:
    """`count` is the number of candidates in the frame that is about to be opened."""
    frame = frames[0]
    excluded = at(walk.arena, frame.start + EXCLUDED * words)
    depth = work = 0
    while True:
        work += FRAME_WORK + 2 * (count + frame.excluded) * words
        if _open_frame(walk, frame, count, excluded, words):
            work += walk.clique_work
            if frame.size > 2:
                frame.found = frame.weight
            if len(walk.listing):
                _list_clique(walk, frames, depth)
        if work > REPORT_EVERY:
            if not report(queue, work, walk.done + walk.span * share_walked(frames, depth)):
                return STOPPED
            work = 0
        while True:  # to the next branch that is taken
            candidates = at(walk.arena, frame.start)
            if frame.next == frame.branches:  # back up: those who joined here are in all below
                for w in range(words):
                    word = candidates[JOINED * words + w]
                    while word:
                        walk.counts[w * 64 + lowest_bit(word)] += frame.found
                        word = drop_lowest(word)
                if depth == 0:
                    count_work(queue, work)
                    return OK
                depth -= 1
                frames[depth].found += frame.found
                frame = frames[depth]
                continue
            excluded, child = at(candidates, EXCLUDED * words), frames[depth + 1]
            length = EXCLUDED * words + frame.excluded + 1
            child.start = frame.start + length
            if child.start + length > walk.capacity:
                return OUT_OF_MEMORY
            w = 0
            while candidates[BRANCHES * words + w] == 0:
                w += 1
            bit = lowest_bit(candidates[BRANCHES * words + w])
            node, below = w * 64 + bit, at(walk.arena, child.start)
            candidates[BRANCHES * words + w] ^= 1 << bit  # for the later branches, it is excluded
            candidates[w] ^= 1 << bit
            child.excluded, child.size, child.weight = frame.excluded, frame.size + 1, frame.weight
            excluded[frame.excluded] = node
            frame.excluded += 1
            frame.next += 1
            count = meet(below, candidates, at(walk.arena, node * words), words)
            if walk.quota:  # the number of candidates falls along every path: it is the stratum
                child.weight *= sample_branch(walk.strata, count, frame.weight, walk.quota)
                work += 4 + words
            if child.weight:
                fill(at(below, JOINED * words), words, 0)
                add(at(below, JOINED * words), node)
                frame, depth = child, depth + 1
                break


@passage
def _open_frame(walk: CliqueWalk, frame: Any, count: int, inherited: Any, words: int) -> bool:
    """Take in the candidates tied to all others, and choose a pivot. True for a maximal clique.

    The pivot is the candidate or excluded node with the most ties to candidates, and the branches
    are the candidates that are not tied to it. `inherited` lists the parent's excluded nodes.
    """
    rows, candidates = walk.arena, at(walk.arena, frame.start)
    joined, branches = at(candidates, JOINED * words), at(candidates, BRANCHES * words)
    excluded = at(candidates, EXCLUDED * words)
    pivot, pivot_ties, taken = -1, -1, 0
    for w in range(words):
        word = candidates[w]
        while word:
            node = w * 64 + lowest_bit(word)
            word = drop_lowest(word)
            ties = meet_size(at(rows, node * words), candidates, words)
            if ties == count - 1:
                add(joined, node)
                taken += 1
            elif ties > pivot_ties:
                pivot, pivot_ties = node, ties
    for w in range(words):
        candidates[w] &= ~joined[w]
    pivot_ties -= taken
    kept = 0
    for j in range(frame.excluded):
        row = at(rows, inherited[j] * words)
        if within(joined, row, words):
            excluded[kept] = inherited[j]
            ties = meet_size(row, candidates, words)
            if ties > pivot_ties:
                pivot, pivot_ties = inherited[j], ties
            kept += (ties > 0) | (count == taken)
    frame.excluded, frame.size = kept, frame.size + taken
    frame.branches = frame.next = 0
    frame.found = 0.0
    if count == taken:
        return kept == 0
    for w in range(words):
        branches[w] = candidates[w] & ~rows[pivot * words + w]
    frame.branches = count - taken - pivot_ties
    return False


@routine
def _list_clique(walk: CliqueWalk, frames: Any, depth: int) -> None:
    size, words = frames[depth].size, walk.words
    out = 1 + atomic_add(walk.listing, 0, size + 1)
    if out + size >= len(walk.listing):
        return
    walk.listing[out], walk.listing[out + 1] = size, walk.node
    for level in range(depth + 1):
        for w in range(words):
            word = walk.arena[frames[level].start + JOINED * words + w]
            while word:
                walk.listing[out + 2] = walk.members[w * 64 + lowest_bit(word)]
                word = drop_lowest(word)
                out += 1


# A graph as sorted lists of neighbours, from which each root's neighbourhood is read.
#
# Nodes are numbered by rising degree. A node's later neighbours are those with a higher number.


class Graph(NamedTuple):
    starts: Any  # by node, where its neighbours begin
    splits: Any  # and where the later ones begin
    neighbours: Any


@entry
def sort_neighbours(edges: Any, rank: Any, graph: Graph, ends: Any) -> None:
    """Fill in a graph of which only `starts` is given. `ends` is scratch."""
    starts, splits, neighbours = graph
    for node in range(len(rank)):
        splits[node] = starts[node]
    for e in range(len(edges)):
        u, v = rank[edges[e, 0]], rank[edges[e, 1]]
        neighbours[splits[max(u, v)]] = min(u, v)
        splits[max(u, v)] += 1
    for node in range(len(rank)):
        ends[node] = splits[node]
    for node in range(len(rank)):
        for tie in range(starts[node], splits[node]):
            neighbours[ends[neighbours[tie]]] = node
            ends[neighbours[tie]] += 1


@routine
def write_bitsets(graph: Graph, node: int, place: Any, rows: Any, words: int) -> int:
    """Write each neighbour's ties to the later neighbours as a bitset, and return the work.

    `place` has a zero for each node, before and after.
    """
    starts, splits, neighbours = graph
    start, split, stop = starts[node], splits[node], starts[node + 1]
    later, work = stop - split, 0
    fill(rows, (stop - start) * words, 0)
    for j in range(later):
        place[neighbours[split + j]] = 1 << j if words == 1 else j + 1
    for index in range(stop - start):
        other = neighbours[split + index if index < later else start + index - later]
        first, last = splits[other], starts[other + 1]
        work += 2 * (last - first)
        if words == 1:  # without a branch, which no processor could predict
            word = 0
            for tie in range(first, last):
                word |= place[neighbours[tie]]
            rows[index] = word
            continue
        for tie in range(first, last):
            if place[neighbours[tie]]:
                add(at(rows, index * words), place[neighbours[tie]] - 1)
    for index in range(later - 1, -1, -1):  # a tie was only read from its earlier end
        place[neighbours[split + index]] = 0
        for w in range(index >> 6, words):
            word = rows[index * words + w]
            while word:
                add(at(rows, (w * 64 + lowest_bit(word)) * words), index)
                word = drop_lowest(word)
    return work


@entry
def find_local_bridges(graph: Graph, marks: Any, found: Any, signal: Any) -> int:
    """Write out the ties whose ends share no neighbour, and return their number."""
    starts, splits, neighbours = pointers(graph)
    mark, count = pointer(marks), 0
    for node in range(len(marks)):
        for tie in range(starts[node], starts[node + 1]):
            mark[neighbours[tie]] = node + 1
        for tie in range(starts[node], splits[node]):
            other = neighbours[tie]
            onward = starts[other + 1] - 1
            while onward >= starts[other] and mark[neighbours[onward]] != node + 1:
                onward -= 1
            if onward < starts[other]:
                found[count, 0], found[count, 1] = other, node
                count += 1
        if cancelled(signal):
            break
    return count
