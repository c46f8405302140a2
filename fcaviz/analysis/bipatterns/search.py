"""The kernel that visits every closed pattern once, depth first.

A slot holds one way to narrow the current pattern: an item, the core that it leaves, and that
core's closure. The slots of a level are tried in turn, smallest core first, and an item that was
tried is barred below the later ones: a closure that holds a barred item was met before.
"""

from typing import Any, NamedTuple

import numpy as np

from fcaviz._base.kernels import advance, atomic_add, cancelled, kernel, lowest_bit, popcount
from fcaviz.analysis.bipatterns.cores import NONE, ONE, Ties, peel

TICKET, FOUND = 0, 8  # of the counters that the threads share, a cache line apart
SHARED_DEPTH = 2  # every thread walks down to here; below, a branch belongs to one of them
REPORTED_DEPTH = 4
WHOLE = 1 << 40  # the progress of the whole search, which each branch divides among its own


class Stack(NamedTuple):
    """One thread's memory: four arrays by slot, four by level, the order, and two to work in."""

    item: np.ndarray
    size: np.ndarray
    core: np.ndarray
    closure: np.ndarray
    next: np.ndarray
    end: np.ndarray
    share: np.ndarray
    barred: np.ndarray
    order: np.ndarray  # the slots of each level, by rising size
    alive: np.ndarray
    unsure: np.ndarray

    @classmethod
    def empty(cls, slots: int, levels: int, node_words: int, item_words: int) -> "Stack":
        item, size, order = np.empty((3, slots), dtype=np.int64)
        at, end, share = np.zeros((3, levels), dtype=np.int64)
        core, closure = (np.empty((slots, words), np.uint64) for words in (node_words, item_words))
        barred = np.zeros((levels, item_words), dtype=np.uint64)
        alive, unsure = np.zeros((2, node_words), dtype=np.uint64)
        return cls(item, size, core, closure, at, end, share, barred, order, alive, unsure)


@kernel(_nrt=False, inline="always")
def _narrow(ties: Ties, h: int, a: int, stack: Stack, one: Any, other: Any, level: int) -> bool:
    """Leave in `stack.alive` the core of what two slots share."""
    core, alive, unsure, split = stack.core, stack.alive, stack.unsure, np.uint64(ties.split)
    words = np.uint64(len(alive))
    senders, lost_senders = _meet(core, one, other, alive, NONE, split, level)
    receivers, lost_receivers = _meet(core, one, other, alive, split, words, level)
    if senders < a or receivers < h:
        return False
    for w in range(words):
        unsure[w] = NONE - np.uint64(lost_receivers if w < split else lost_senders)
    return not (lost_senders | lost_receivers) or peel(ties, h, a, alive, unsure)


@kernel(_nrt=False, inline="always")
def _meet(
    core: Any, one: Any, other: Any, alive: Any, first: Any, last: Any, level: int
) -> tuple[int, bool]:
    """How many of one role two slots share, and whether their partners may now fall short.

    They cannot if the role is whole in either core. The items of level 0 are not cores yet.
    """
    members, lost_by_one, lost_by_other = 0, NONE, np.uint64(level == 0)
    for w in range(first, last):
        shared = core[one, w] & core[other, w]
        alive[w] = shared
        members += popcount(shared)
        lost_by_one |= shared ^ core[one, w]
        lost_by_other |= shared ^ core[other, w]
    return members, (lost_by_one != NONE) & (lost_by_other != NONE)


@kernel(_nrt=False, inline="always")
def _close(held: Any, stack: Stack, slot: Any, level: int) -> bool:
    """Store the items that all of `stack.alive` hold, unless one of them is barred."""
    alive = stack.alive
    for k in range(0, len(held), 2):  # two words a pass, as finding the bits is the slow part
        low, high = np.uint64(k), np.uint64(k + 1)
        first = second = ~NONE
        for w in range(np.uint64(len(alive))):
            left = alive[w]
            while left:
                node = w * np.uint64(64) + np.uint64(lowest_bit(left))
                first &= held[low, node]
                second &= held[high, node]
                left &= left - ONE
        if first & stack.barred[level, low] | second & stack.barred[level, high]:
            return False
        stack.closure[slot, low], stack.closure[slot, high] = first, second
    return True


@kernel(_nrt=False, forceinline=True)
def _expand(ties: Ties, h: int, a: int, held: Any, stack: Stack, level: int, signal: Any) -> None:
    """Fill the level below with the later slots of this one, each narrowed by the current."""
    item, size, core, closure, order = (
        stack.item,
        stack.size,
        stack.core,
        stack.closure,
        stack.order,
    )
    current = np.uint64(order[stack.next[level] - 1])
    first = end = stack.end[level]
    for position in range(stack.next[level], first):
        other = np.uint64(order[position])
        clash = closure[current, item[other] >> 6] >> np.uint64(item[other] & 63) & ONE
        for k in range(np.uint64(len(held))):
            clash |= closure[other, k] & stack.barred[level, k]
        if clash or cancelled(signal) or not _narrow(ties, h, a, stack, current, other, level):
            continue
        slot = np.uint64(end)
        if not _close(held, stack, slot, level):
            continue
        members = 0
        for w in range(np.uint64(len(stack.alive))):
            core[slot, w] = stack.alive[w]
            members += popcount(stack.alive[w])
        item[slot], size[slot] = item[other], members
        place = end
        while place > first and size[order[place - 1]] > members:
            order[place] = order[place - 1]
            place -= 1
        order[place] = end
        end += 1
    stack.next[level + 1], stack.end[level + 1] = first, end
    for k in range(len(held)):
        stack.barred[level + 1, k] = stack.barred[level, k]


@kernel(_nrt=False, inline="always")
def _store(ties: Ties, stack: Stack, slot: int, pattern: Any, facts: Any) -> None:
    """Copy the closure, and count the core's senders, receivers, nodes in both roles, and ties."""
    start, word, mask, split = ties
    core = stack.core[slot]
    for k in range(len(pattern)):
        pattern[k] = stack.closure[slot, k]
    senders = both = links = 0
    for w in range(split):
        left = core[w]
        senders += popcount(left)
        both += popcount(left & core[min(split + w, len(core) - 1)])  # void if two-mode
        while left:
            node = np.uint64(64 * w + lowest_bit(left))
            left &= left - ONE
            for k in range(start[node], start[node + ONE]):
                links += popcount(mask[k] & core[word[k]])
    facts[1], facts[2], facts[3], facts[4] = senders, stack.size[slot] - senders, both, links


@kernel(_nrt=False)
def search(
    ties: Ties,
    h: int,
    a: int,
    held: Any,
    stack: Stack,
    most: int,
    patterns: Any,
    facts: Any,
    counters: Any,
    signal: Any,
) -> int:
    """Count this thread's patterns, and stop once they are more than `most`.

    Level 0 holds the whole core and then a slot per item. If `patterns` has rows, the threads
    store each closure there, and in `facts` its ticket and what `_store` counts.
    """
    closure, barred = stack.closure, stack.barred
    level = found = passed = 0
    ticket: int = atomic_add(counters, TICKET, 1)
    while not cancelled(signal) and found <= most:
        if stack.next[level] == stack.end[level]:
            level -= 1
            if level == 0:
                break
            continue
        slot = stack.order[stack.next[level]]
        stack.next[level] += 1
        new = True
        for k in range(len(held)):
            new &= closure[slot, k] & barred[level, k] == NONE
        mine = True
        if level <= SHARED_DEPTH:
            if passed > ticket:
                ticket = atomic_add(counters, TICKET, 1)
            mine = passed == ticket
            passed += 1
        if new and mine:
            found += 1
        if new and mine and len(patterns):
            row = atomic_add(counters, FOUND, 1)
            if row >= len(patterns):
                break
            _store(ties, stack, slot, patterns[row], facts[row])
            facts[row, 0] = ticket
        branches = 0
        if new and (mine or level < SHARED_DEPTH) and stack.next[level] < stack.end[level]:
            _expand(ties, h, a, held, stack, level, signal)
            branches = stack.end[level + 1] - stack.next[level + 1]
            if level < REPORTED_DEPTH:
                stack.share[level + 1] = stack.share[level] // max(branches, 1)
        if mine and level <= REPORTED_DEPTH and (level == REPORTED_DEPTH or not branches):
            advance(signal, stack.share[level])
        if level:
            barred[level, stack.item[slot] >> 6] |= ONE << np.uint64(stack.item[slot] & 63)
        if branches:
            level += 1
        elif level == 0:
            break
    return found
