"""Running the search for pseudo-intents: its memory, its progress and its caps."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import cancelled, lowest_bit
from fcaviz._base.kernels.lean import entry, step
from fcaviz._base.progress import Progress, run_threads
from fcaviz.errors import LimitError

# LinCbO (Janostik, Konecny and Krajča 2021): Close-by-One over intents and pseudo-intents.
#
# Columns are tried from the last to the first, so a set comes after all its subsets, and the rules
# that can apply to it are known. Each rule counts the columns of its premise that the current set
# lacks, and fires at 0. The counters are not copied for each step, but wound back after it.

ONE, NONE = np.uint64(1), np.uint64(0)
DEPTH, HELD, COUNTED, RULES, INTENTS, LEAST_SUPPORT = range(6)  # slots of `Walk.state`
SIZE, SUPPORT, FIRST, NEXT = range(4)  # of a frame: its intent, its extent, its columns to try


class Walk(NamedTuple):
    """Where the search stands. Sets of columns are rows of 64-bit words.

    `trail` lists the `HELD` columns of `current` as they came; the counters know of the first
    `COUNTED`. Each frame's extent is a prefix of `objects`. `blockers[d + 1, m]` is an earlier
    column that m brings with it at depth d, and so at every depth below; or -1.
    """

    state: np.ndarray
    current: np.ndarray
    closure: np.ndarray
    trail: np.ndarray
    objects: np.ndarray
    frames: np.ndarray
    blockers: np.ndarray


class Found(NamedTuple):
    """The rules so far. Those with m in their premise are `users[starts[m] : ends[m]]`."""

    premises: np.ndarray
    closures: np.ndarray
    supports: np.ndarray
    lacking: np.ndarray
    users: np.ndarray
    starts: np.ndarray
    ends: np.ndarray


@step
def _holds(words: Any, column: int) -> bool:
    return (words[column >> 6] >> np.uint64(column & 63)) & ONE != NONE


@step
def _take(walk: Any, words: Any, column: int) -> int:
    """Add these columns, unless a new one comes before `column`: then return that, else -1."""
    for w in range(len(words)):
        new = words[w] & ~walk.current[w]
        while new != NONE:
            m = 64 * w + lowest_bit(new)
            if m < column:
                return m
            _hold(walk, m)
            new &= new - ONE
    return -1


@step
def _hold(walk: Any, column: int) -> None:
    walk.current[column >> 6] |= ONE << np.uint64(column & 63)
    walk.trail[walk.state[HELD]] = column
    walk.state[HELD] += 1


@step
def _fire(walk: Any, found: Any, column: int) -> int:
    """LinClosure, stopped by the first blocker of `column`, which it returns; else -1."""
    blocker = -1
    while blocker < 0 and walk.state[COUNTED] < walk.state[HELD]:
        m = walk.trail[walk.state[COUNTED]]
        walk.state[COUNTED] += 1
        users = found.users[found.starts[m] : found.ends[m]]
        for k in range(len(users)):
            rule = users[k]
            found.lacking[rule] -= 1
            if found.lacking[rule] == 0 and blocker < 0:
                blocker = _take(walk, found.closures[rule], column)
    return blocker


@step
def _wind_back(walk: Any, found: Any, size: int) -> None:
    for place in range(size, walk.state[HELD]):
        m = walk.trail[place]
        walk.current[m >> 6] ^= ONE << np.uint64(m & 63)
        if place < walk.state[COUNTED]:
            users = found.users[found.starts[m] : found.ends[m]]
            for k in range(len(users)):
                found.lacking[users[k]] += 1
    walk.state[HELD] = size
    walk.state[COUNTED] = size


@step
def _derive(walk: Any, rows: Any, every: Any, among: int, column: int) -> int:
    """Move the objects with `column` to the front, close the set, and return their number."""
    for w in range(len(every)):
        walk.closure[w] = every[w]
    support = 0
    for place in range(among):
        g = walk.objects[place]
        if _holds(rows[g], column):
            walk.objects[place] = walk.objects[support]
            walk.objects[support] = g
            support += 1
            for w in range(len(every)):
                walk.closure[w] &= rows[g, w]
    return support


@step
def _is_closed(walk: Any) -> bool:
    gained = NONE
    for w in range(len(walk.current)):
        gained |= walk.closure[w] ^ walk.current[w]
    return gained == NONE


@step
def _record(walk: Any, found: Any, support: int) -> None:
    rule = walk.state[RULES]
    walk.state[RULES] += 1
    for w in range(len(walk.current)):
        found.premises[rule, w] = walk.current[w]
        found.closures[rule, w] = walk.closure[w]
    found.supports[rule] = support
    for place in range(walk.state[HELD]):
        m = walk.trail[place]
        found.users[found.ends[m]] = rule
        found.ends[m] += 1


@entry
def search(walk: Any, found: Any, rows: Any, every: Any, intents: int, signal: Any) -> None:
    """Go on until `DEPTH` is -1, `found` is full, or so many intents have been met in all."""
    state, frames, depth = walk.state, walk.frames, walk.state[DEPTH]
    while depth >= 0 and state[RULES] < len(found.supports) and state[INTENTS] < intents:
        column = frames[depth, NEXT]
        frames[depth, NEXT] -= 1
        if column < frames[depth, FIRST]:
            depth -= 1
            _wind_back(walk, found, frames[max(depth, 0), SIZE])
            if cancelled(signal):
                break
            continue
        if _holds(walk.current, column):
            continue
        blocker = walk.blockers[depth, column]
        if blocker >= 0 and not _holds(walk.current, blocker):
            walk.blockers[depth + 1, column] = blocker
            continue
        _hold(walk, column)
        blocker, support = _fire(walk, found, column), 0
        if blocker < 0:
            support = _derive(walk, rows, every, frames[depth, SUPPORT], column)
            if support < state[LEAST_SUPPORT]:
                blocker = column  # as rare in every larger set
            elif not _is_closed(walk):
                _record(walk, found, support)
                blocker = _take(walk, walk.closure, column)
                if blocker < 0:
                    _fire(walk, found, column)
        walk.blockers[depth + 1, column] = blocker
        if blocker >= 0:
            _wind_back(walk, found, frames[depth, SIZE])
            continue
        depth += 1
        state[INTENTS] += 1
        frames[depth, SIZE] = state[HELD]
        frames[depth, SUPPORT] = support
        frames[depth, FIRST] = column + 1
        frames[depth, NEXT] = len(walk.trail) - 1
    state[DEPTH] = depth


# Running the search for pseudo-intents: its memory, its progress and its caps.

RULE_CAP, CONCEPT_CAP, COLUMN_CAP = 50_000, 1_000_000, 2_000
RULES_PER_TURN, CONCEPTS_PER_TURN = 1024, 20_000  # between two reports of progress


class PseudoIntents(NamedTuple):
    """A row per rule, with its columns as `np.packbits` packs them."""

    premises: np.ndarray
    closures: np.ndarray
    supports: np.ndarray


def pseudo_intents(
    table: sparse.csr_array, progress: Progress, support: int = 0, first: int | None = None
) -> PseudoIntents:
    """Those with this support, by falling support, then by the premise's size and columns.

    With `first`, the search keeps the lectic order of the table's columns, and stops at so many.
    """
    height, width = table.shape
    if width > COLUMN_CAP:
        raise _past(f"is found for at most {COLUMN_CAP:,} columns, and this table has {width:,}")
    crosses = np.bincount(table.indices, minlength=width)
    # Rare columns first leave the fewest dead ends. Full ones are in every premise but ∅.
    full = crosses == height
    order = np.argsort(crosses, kind="stable")[: width - full.sum()]
    most = RULE_CAP + 1
    if first is not None:
        order, most = np.sort(order), min(most, first - int(full.any()))
    lengths = np.diff(table.indptr)
    found = _search(_words(table, order), len(order), lengths, support, most, progress)
    premises, closures = (_bytes(words, order, full) for words in found[:2])
    supports = found.supports
    if full.any() and height >= support:
        premises = np.vstack([np.packbits(np.zeros_like(full)), premises])
        closures = np.vstack([np.packbits(full), closures])
        supports = np.append(height, supports)
    sizes = _BITS[premises].sum(axis=1)
    ranked = np.lexsort((*~premises.T[::-1], sizes, -supports))
    return PseudoIntents(premises[ranked], closures[ranked], supports[ranked])


_BITS = np.array([byte.bit_count() for byte in range(256)], np.uint8)


def _past(cap: str) -> LimitError:
    return LimitError(f"The canonical basis {cap}: keep a part of the network first.")


def _search(
    rows: np.ndarray, width: int, lengths: np.ndarray, support: int, most: int, progress: Progress
) -> PseudoIntents:
    height, words = rows.shape
    deepest = min(int(lengths.max(initial=0)), width) + 2
    walk = Walk(
        np.zeros(6, np.int64),
        np.zeros(words, np.uint64),
        np.zeros(words, np.uint64),
        np.zeros(width, np.int64),
        np.arange(height, dtype=np.uint32),
        np.zeros((deepest, 4), np.int64),
        np.full((deepest + 1, width), -1, np.int16),
    )
    walk.state[LEAST_SUPPORT] = support
    walk.frames[0] = 0, height, 0, width - 1
    every = np.packbits(np.arange(64 * words) < width, bitorder="little").view(np.uint64)
    sets, counts, ends = (
        np.zeros((0, words), np.uint64),
        np.zeros(0, np.int32),
        np.zeros(width, int),
    )
    progress.start("Finding the canonical basis", CONCEPT_CAP)

    def turns(_: int) -> PseudoIntents:
        found, rules, intents = Found(sets, sets, counts, counts, counts, ends, ends), 0, 0
        while walk.state[DEPTH] >= 0 and rules < most:
            if rules == len(found.supports):
                found = _with_room(found, min(RULES_PER_TURN, most - rules))
            pause = min(intents + CONCEPTS_PER_TURN, CONCEPT_CAP)
            search(walk, found, rows, every, pause, progress.signal)
            rules, intents = walk.state.item(RULES), walk.state.item(INTENTS)
            if rules > RULE_CAP:
                raise _past(f"has over {RULE_CAP:,} rules")
            if intents >= CONCEPT_CAP:
                raise _past(f"needs a visit to every concept, and there are over {CONCEPT_CAP:,}")
            # The end is not known ahead, so the bar shows the way to the nearer cap.
            progress.advance(max(intents, rules * CONCEPT_CAP // RULE_CAP) - progress.done)
            progress.label = f"{rules:,} rules so far"
        return PseudoIntents(found.premises[:rules], found.closures[:rules], found.supports[:rules])

    return run_threads(turns, progress, 1)[0]


def _with_room(found: Found, more: int) -> Found:
    """With room for so many more rules, whichever columns they have."""
    lengths = found.ends - found.starts
    starts = np.cumsum(lengths + more) - lengths - more
    users = np.zeros(lengths.sum() + more * len(lengths), np.uint32)
    for m in np.flatnonzero(lengths).tolist():
        users[starts[m] : starts[m] + lengths[m]] = found.users[found.starts[m] : found.ends[m]]
    premises, closures, supports, lacking = (
        np.concatenate([old, np.zeros((more, *old.shape[1:]), old.dtype)]) for old in found[:4]
    )
    return Found(premises, closures, supports, lacking, users, starts, starts + lengths)


def _words(table: sparse.csr_array, order: np.ndarray) -> np.ndarray:
    """The rows as bits, over the columns of `order`."""
    place = np.full(table.shape[1], -1)
    place[order] = np.arange(len(order))
    rows = np.repeat(np.arange(table.shape[0]), np.diff(table.indptr))
    columns = place[table.indices]
    rows, columns = rows[columns >= 0], columns[columns >= 0]
    words = np.zeros((table.shape[0], len(order) // 64 + 1), np.uint64)
    np.add.at(words, (rows, columns >> 6), np.uint64(1) << (columns & 63).astype(np.uint64))
    return words


def _bytes(words: np.ndarray, order: np.ndarray, full: np.ndarray) -> np.ndarray:
    """Sets of the search as sets of the table's own columns, the full ones included."""
    packed = np.empty((len(words), (len(full) + 7) // 8), np.uint8)
    for start in range(0, len(words), 4096):
        part = words[start : start + 4096].view(np.uint8)
        cells = np.ones((len(part), len(full)), np.uint8)
        cells[:, order] = np.unpackbits(part, axis=1, count=len(order), bitorder="little")
        packed[start : start + 4096] = np.packbits(cells, axis=1)
    return packed
