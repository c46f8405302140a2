"""One run for every seed node and every β at once.

Whether and when a tie would transmit can be drawn before the outbreak. The nodes infected from
any seed are then those within t steps of it along the drawn arcs. The ties that transmit at
some β are the first few of one shuffle, so a greater β only adds ties.
"""

import math
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from fcaviz._base.kernels import advance, array_data, cancelled, instruction, popcount
from fcaviz._base.kernels.lean import entry, routine
from fcaviz._base.kernels.random import draw, uniform

# How many nodes each node reaches within t steps of one sampled outbreak, for all nodes at once.
#
# Each node has a row of bits, one per target, for each of the last few steps. A step ORs the rows
# along the arcs, so one instruction serves hundreds of searches.

WORDS = 8  # a row is one cache line
TARGETS = 64 * WORDS
SETTLED_EVERY = 16  # steps between looks at whether anything still changes


def new_rows(count: int) -> np.ndarray:
    """Memory for `count` rows, starting on a cache line."""
    words = np.empty((count + 1) * WORDS, dtype=np.uint64)
    return words[-words.ctypes.data % 64 // 8 :][: count * WORDS]


def _unite_plainly(rows: Any, into: int, first: int, second: int) -> None:
    cells = rows.cells
    for word in range(WORDS):
        cells[into * WORDS + word] = cells[first * WORDS + word] | cells[second * WORDS + word]


@instruction(_unite_plainly)
def _unite(_: Any, rows: Any, into: Any, first: Any, second: Any) -> Any:
    """Row `into` becomes the OR of two rows. Numba does not vectorise a loop this short."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = array_data(context, builder, signature, args)
        row = ir.VectorType(ir.IntType(64), WORDS)
        base = builder.bitcast(data, row.as_pointer())
        target, *sources = (builder.gep(base, [index]) for index in args[1:])
        builder.store(builder.or_(*(builder.load(s, align=8) for s in sources)), target, align=8)
        return context.get_dummy_value()

    return types.void(rows, types.int64, types.int64, types.int64), generate


@routine
def add_reach(
    nodes: np.ndarray,
    arcs: np.ndarray,
    steps: int,
    rows: np.ndarray,
    totals: np.ndarray,
    signal: np.ndarray,
) -> None:
    """Add to `totals` how many others each of `nodes` reaches.

    An arc is (infector, infected, delay in steps), its ends being positions in `nodes`.
    """
    size, longest = len(nodes), 1
    for arc in range(len(arcs)):
        longest = max(longest, arcs[arc, 2])
    ring = (longest + 1) * size
    for first in range(0, size, TARGETS):
        for word in range(ring * WORDS):
            rows[np.uint64(word)] = 0
        for bit in range(min(TARGETS, size - first)):
            rows[(first + bit) * WORDS + (bit >> 6)] = np.uint64(1) << np.uint64(bit & 63)
        now = 0
        for step in range(1, min(steps, (size - 1) * longest) + 1):
            if cancelled(signal):
                return
            before, now = now, (now + size) % ring
            for node in range(size):
                _unite(rows, now + node, before + node, before + node)
            if longest == 1:
                for arc in range(len(arcs)):
                    row = now + arcs[arc, 0]
                    _unite(rows, row, row, before + arcs[arc, 1])
            else:
                for arc in range(len(arcs)):
                    row, then = now + arcs[arc, 0], now - arcs[arc, 2] * size
                    _unite(rows, row, row, then + (ring if then < 0 else 0) + arcs[arc, 1])
            if step % SETTLED_EVERY == 0:
                oldest, change = (now + size) % ring, np.uint64(0)
                for word in range(size * WORDS):
                    change |= rows[now * WORDS + word] ^ rows[oldest * WORDS + word]
                if not change:
                    break
        for node in range(size):
            reached = 0
            for word in range(WORDS):
                reached += popcount(rows[np.uint64((now + node) * WORDS + word)])
            totals[nodes[node]] += reached - (first <= node < first + TARGETS)


# One run for every seed node and every β at once.

PARENT, SIZE, ARCS, NODE_END, ARC_END, PLACE, MEMBERS, TOUCHED, ROOTS = range(9)
NODE_ARRAYS = 9


@routine
def _root(parent: np.ndarray, node: int) -> int:
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node


@routine
def _draw_arcs(
    ties: np.ndarray,
    mutual: bool,
    miss: float,
    stay: float,
    window: int,
    key: np.uint64,
    arcs: np.ndarray,
) -> int:
    """Give each tie its delay, and keep the directions whose infector is still infectious then."""
    count, delays, periods = 0, draw(key, -2), draw(key, -3)
    within = -np.expm1(miss * window)
    for tie in range(len(ties)):
        delay = 1
        if window > 1:
            delay += int(min(np.log1p(-within * uniform(delays, tie)) / miss, window - 1))
        for side in range(2 if mutual else 1):
            infector = ties[tie, 1 - side]
            if delay == 1 or uniform(periods, infector) < math.pow(stay, delay - 1.0):
                arcs[count, 0], arcs[count, 1], arcs[count, 2] = infector, ties[tie, side], delay
                count += 1
    return count


@routine
def _add_components(
    arcs: np.ndarray,
    symmetric: bool,
    steps: int,
    work: np.ndarray,
    grouped: np.ndarray,
    rows: np.ndarray,
    totals: np.ndarray,
    signal: np.ndarray,
) -> None:
    """Split the arcs into components and search each. `work[SIZE]` is zero before and after."""
    parent, size, held, place = work[PARENT], work[SIZE], work[ARCS], work[PLACE]
    node_end, arc_end, members = work[NODE_END], work[ARC_END], work[MEMBERS]
    touched, roots, touches = work[TOUCHED], work[ROOTS], 0
    stride = 2 if symmetric else 1  # the two directions of a tie are then adjacent
    for arc in range(0, len(arcs), stride):
        for side in range(2):
            node = arcs[arc, side]
            if size[node] == 0:
                parent[node], size[node], held[node], touched[touches] = node, 1, 0, node
                touches += 1
        large, small = _root(parent, arcs[arc, 0]), _root(parent, arcs[arc, 1])
        if large != small:
            if size[large] < size[small]:
                large, small = small, large
            parent[small] = large
            size[large] += size[small]
            held[large] += held[small]
        held[large] += stride

    # A symmetric component of at most t + 1 nodes is infected whole from any seed.
    whole = steps + 1 if symmetric else 0
    searches = nodes_laid = arcs_laid = 0
    for node in touched[:touches]:
        if parent[node] == node and size[node] > whole:
            node_end[node], arc_end[node], roots[searches] = nodes_laid, arcs_laid, node
            nodes_laid += size[node]
            arcs_laid += held[node]
            searches += 1
    for node in touched[:touches]:
        root = parent[node] = _root(parent, node)
        if size[root] > whole:
            members[node_end[root]], place[node] = node, node_end[root]
            node_end[root] += 1
        else:
            totals[node] += size[root] - 1
    for arc in range(len(arcs) if searches else 0):
        root = parent[arcs[arc, 0]]
        if size[root] > whole:
            slot, first = arc_end[root], node_end[root] - size[root]
            grouped[slot, 0] = place[arcs[arc, 0]] - first
            grouped[slot, 1] = place[arcs[arc, 1]] - first
            grouped[slot, 2] = arcs[arc, 2]
            arc_end[root] += 1
    for root in roots[:searches]:
        nodes = members[node_end[root] - size[root] : node_end[root]]
        own = grouped[arc_end[root] - held[root] : arc_end[root]]
        add_reach(nodes, own, steps, rows, totals, signal)
    for node in touched[:touches]:
        size[node] = 0


@routine
def _swap(ties: np.ndarray, key: np.uint64, tie: int) -> None:
    other = tie + min(int(uniform(key, tie) * (len(ties) - tie)), len(ties) - tie - 1)
    for side in range(2):
        ties[tie, side], ties[other, side] = ties[other, side], ties[tie, side]


@entry
def simulate_runs(
    ties: np.ndarray,
    mutual: bool,
    misses: np.ndarray,
    stay: float,
    window: int,
    steps: int,
    keys: np.ndarray,
    counts: np.ndarray,
    work: np.ndarray,
    arcs: np.ndarray,
    rows: np.ndarray,
    totals: np.ndarray,
    signal: np.ndarray,
) -> None:
    """Add to `totals[β, node]` the others that the node infects, over the runs with these keys.

    `counts[run, β]` ties would transmit within `window` steps. `misses` holds each ln(1 − β),
    and `stay` is the probability not to recover. `ties` is shuffled in place and put back.
    """
    for run in range(len(keys)):
        key, shuffled = keys[run], 0
        for level in range(len(misses)):
            if cancelled(signal):
                return
            while shuffled < counts[run, level]:
                _swap(ties, key, shuffled)
                shuffled += 1
            live = ties[: counts[run, level]]
            drawn = _draw_arcs(live, mutual, misses[level], stay, window, key, arcs[0])
            symmetric = mutual and window == 1
            _add_components(
                arcs[0, :drawn], symmetric, steps, work, arcs[1], rows, totals[level], signal
            )
        for tie in range(shuffled - 1, -1, -1):
            _swap(ties, key, tie)
        advance(signal, np.int64(1))
