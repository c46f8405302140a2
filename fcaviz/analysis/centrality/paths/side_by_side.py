"""Brandes's algorithm for ties of equal length, from sixteen sources side by side.

Sources that lie near each other reach a node at only two or three different distances. The node
is visited once for each, and a visit serves all the lanes that arrive then.
"""

import array
import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import extending, types

from fcaviz._base.kernels import advance, array_data, cancelled, instruction, kernel
from fcaviz.analysis.centrality.paths.core import (
    FARNESS,
    LOAD,
    MANY_PATHS,
    NEAR,
    NO_LOAD,
    ONE,
    REACH,
    SCALED,
    Core,
)

# Rows of sixteen numbers, so that sixteen searches share each instruction.
#
# In a compiled kernel a row is an LLVM vector, which stays in SIMD registers; numba does not find
# that form by itself. Uncompiled it is a tuple, and rounds alike. A set of lanes is a bit mask.

LANES = 16
CACHE_LINE = 64  # bytes


def table(rows: int) -> np.ndarray:
    """Rows of zeros in one flat array, each starting on a cache line."""
    room = np.zeros((rows + 1) * LANES)
    skip = -room.ctypes.data % CACHE_LINE // 8
    return room[skip : skip + rows * LANES]


class Row(tuple):
    def __add__(self, other: Any) -> "Row":
        return Row(map(operator.add, self, other))

    def __mul__(self, other: Any) -> "Row":
        return Row(map(operator.mul, self, other))

    def __truediv__(self, other: Any) -> "Row":
        return Row([a / b if b else a * math.inf for a, b in zip(self, other, strict=True)])


class _RowType(types.Type):
    pass


_ROW, _VECTOR = _RowType("Row"), ir.VectorType(ir.DoubleType(), LANES)
_FIRST = ir.IntType(32)(0)


@extending.register_model(_RowType)
class _RowModel(extending.models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _teach(operation: Callable[..., Any], name: str) -> None:
    @extending.type_callable(operation)
    def _(_context: Any) -> Any:
        return lambda a, b: _ROW if a == b == _ROW else None

    @extending.lower_builtin(operation, _ROW, _ROW)
    def _(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return getattr(builder, name)(*args)


_teach(operator.add, "fadd")
_teach(operator.mul, "fmul")
_teach(operator.truediv, "fdiv")


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    offset = builder.mul(args[1], args[1].type(LANES))
    first = builder.gep(array_data(context, builder, signature, args), [offset])
    return builder.bitcast(first, _VECTOR.as_pointer())


def _pick(builder: Any, values: Any, lanes: list[int]) -> Any:
    return builder.shuffle_vector(values, values, ir.VectorType(_FIRST.type, len(lanes))(lanes))


def _spread(builder: Any, value: Any) -> Any:
    first = builder.insert_element(ir.VectorType(value.type, LANES)(None), value, _FIRST)
    return _pick(builder, first, [0] * LANES)


@instruction(lambda rows, row: Row(rows[row * LANES : (row + 1) * LANES]))
def load(_: Any, rows: Any, row: Any) -> Any:
    return _ROW(rows, types.int64), lambda *call: call[1].load(_address(*call), align=8)


def _store(rows: Any, row: int, values: Row) -> None:
    rows[row * LANES : (row + 1) * LANES] = array.array("d", values)


@instruction(_store)
def store(_: Any, rows: Any, row: Any, values: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, signature, args), align=8)

    return types.none(rows, types.int64, _ROW), generate


@instruction(lambda value: Row([value] * LANES))
def repeat(_: Any, value: Any) -> Any:
    return _ROW(types.float64), lambda _c, builder, _s, args: _spread(builder, args[0])


@instruction(lambda lanes, a, b: Row([a[k] if lanes >> k & 1 else b[k] for k in range(LANES)]))
def choose(_: Any, lanes: Any, inside: Any, outside: Any) -> Any:
    """The first row's values in these lanes, and the second's in the others."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        mask = _spread(builder, args[0])
        bits = mask.type([1 << lane for lane in range(LANES)])
        return builder.select(
            builder.icmp_unsigned("==", builder.and_(mask, bits), bits), *args[1:]
        )

    return _ROW(types.int64, _ROW, _ROW), generate


@instruction(lambda values: Row([value if value < 0 else 0.0 for value in values]))
def negative(_: Any, values: Any) -> Any:
    """The values below 0, and 0 for the others."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        zero = _VECTOR(None)
        return builder.select(builder.fcmp_ordered("<", args[0], zero), args[0], zero)

    return _ROW(_ROW), generate


def _total(values: Row) -> float:
    while half := len(values) // 2:
        values = Row(values[:half]) + values[half:]
    return values[0]


@instruction(_total)
def total(_: Any, values: Any) -> Any:
    """The sum over the lanes, by halves."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        sums = args[0]
        while half := sums.type.count // 2:
            low, high = (_pick(builder, sums, [*range(at, at + half)]) for at in (0, half))
            sums = builder.fadd(low, high)
        return builder.extract_element(sums, _FIRST)

    return types.float64(_ROW), generate


@instruction(lambda rows, row: None)
def prefetch(_: Any, rows: Any, row: Any) -> Any:
    """Have the row on its way into the cache."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        word, pointer = _FIRST.type, ir.IntType(8).as_pointer()
        kind = ir.FunctionType(ir.VoidType(), [pointer, word, word, word])
        fetch = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
        first = builder.bitcast(_address(context, builder, signature, args), pointer)
        for line in range(0, 8 * LANES, CACHE_LINE):  # to read, to keep, and as data
            builder.call(fetch, [builder.gep(first, [word(line)]), word(0), word(3), word(1)])

    return types.none(rows, types.int64), generate


# Breadth-first search from sixteen sources at once, with a bit for each (Then et al. 2014).


class Batch(NamedTuple):
    """The searches in hand, as visits to nodes in order of distance. One thread reuses it."""

    seen: np.ndarray  # by node: the lanes that have reached it
    arriving: np.ndarray  # by node: the lanes that have reached a neighbour
    visited: np.ndarray  # by visit: the node
    lanes: np.ndarray  # by visit: the lanes that it serves
    level: np.ndarray  # by distance: its first visit
    mass: np.ndarray  # one row: the sources' masses
    paths: np.ndarray  # a row by node: the number of shortest paths to it
    # A level's new rows, held back where its nodes may be neighbours and read each other's.
    pending: np.ndarray

    @classmethod
    def for_core(cls, core: Core) -> "Batch":
        size = len(core.size)
        visits = (LANES + 1) * size + 1
        return cls(
            np.zeros(size, np.uint16),
            np.zeros(size, np.uint16),
            np.empty(visits, np.uint32),
            np.empty(visits, np.uint16),
            np.empty(size + 1, np.int64),
            table(1),
            table(size),
            table(1 if core.bipartite else size),
        )


@kernel
def find_levels(core: Core, sources: np.ndarray, batch: Batch) -> int:
    """List the visits, and return the number of distances.

    Which nodes qualify is unpredictable, so every candidate is written and the count advanced by
    the test, without a branch.
    """
    start, other = core.leaving.start, core.leaving.other
    seen, arriving = batch.seen, batch.arriving
    visited, lanes, level = batch.visited, batch.lanes, batch.level
    first = found = levels = 0
    for lane in range(len(sources)):
        visited[found] = sources[lane]
        found += int(arriving[sources[lane]] == 0)
        arriving[sources[lane]] |= 1 << lane
    while True:
        level[levels] = last = first
        for candidate in range(first, found):
            node = visited[candidate]
            new = arriving[node] & ~seen[node]
            visited[last], lanes[last] = node, new
            seen[node], arriving[node] = seen[node] | new, 0
            last += int(new != 0)
        if last == first:
            return levels
        found = last
        if 16 * (last - first) > len(seen):  # a large level is worth listing in memory order
            for visit in range(first, last):
                node, these = visited[visit], lanes[visit]
                for arc in range(start[node], start[node + ONE]):
                    arriving[other[arc]] |= these
            for each in range(len(seen)):
                visited[found] = each
                found += int(arriving[each] != 0)
        else:
            for visit in range(first, last):
                node, these = visited[visit], lanes[visit]
                for arc in range(start[node], start[node + ONE]):
                    visited[found] = other[arc]
                    found += int(arriving[other[arc]] == 0)
                    arriving[other[arc]] |= these
        first, levels = last, levels + 1


# Brandes's algorithm for ties of equal length, from sixteen sources side by side.

MOST_VISITS = 7  # per node; past this, as on a grid, the searches share too little to gain
CACHED_NODES, AHEAD = 10_000, 6  # past so many nodes, rows are fetched so many visits ahead


@kernel
def search_side_by_side(
    core: Core,
    sources: np.ndarray,
    mass: np.ndarray,
    credit: int,
    batch: Batch,
    totals: np.ndarray,
    signal: np.ndarray,
) -> int:
    """Add the searches to `totals`, until the rest are better made singly. Returns how many."""
    visits = reached = 0
    for first in range(0, len(sources), LANES):
        if cancelled(signal) or visits > MOST_VISITS * max(reached, 1000):
            return first
        count = min(LANES, len(sources) - first)
        for lane in range(LANES):
            batch.mass[lane] = mass[first + lane] if lane < count else 0.0
        levels = find_levels(core, sources[first : first + count], batch)
        if credit != NO_LOAD:
            if _count_paths(core, levels, batch) > MANY_PATHS:
                _clear(levels, credit, batch)
                return first
            _add_loads(core, levels, credit, batch, totals)
            visits += batch.level[levels]
        _add_distances(levels, batch, totals)
        reached += _clear(levels, credit, batch)
        advance(signal, count)
    return len(sources)


@kernel
def _count_paths(core: Core, levels: int, batch: Batch) -> float:
    """Set `paths` to the counts of shortest paths, and return the sum of them all.

    A node sums over all its neighbours: in a lane that is new to it, only its predecessors have
    a count yet.
    """
    start, other, copies = core.entering.start, core.entering.other, core.copies
    visited, lanes, level, paths = batch.visited, batch.lanes, batch.level, batch.paths
    pending, bipartite = batch.pending, core.bipartite
    zero = everything = repeat(0.0)
    for visit in range(level[1]):
        store(paths, visited[visit], choose(lanes[visit], repeat(1.0), zero))
    for distance in range(1, levels):
        first, last = level[distance], level[distance + 1]
        for visit in range(first, last):
            if len(copies) > CACHED_NODES:
                _fetch_around(visited[min(visit + AHEAD, last - 1)], start, other, paths)
            node, count = visited[visit], zero
            for arc in range(start[node], start[node + ONE]):
                count = count + load(paths, other[arc])
            row = choose(lanes[visit], count * repeat(copies[node]), load(paths, node))
            everything = everything + row
            _store_or_defer(bipartite, paths, node, pending, visit - first, row)
        _store_deferred(bipartite, paths, visited, pending, first, last)
    return total(everything)


@kernel
def _add_loads(core: Core, levels: int, credit: int, batch: Batch, totals: np.ndarray) -> None:
    """Brandes's accumulation, from the farthest nodes inwards.

    A node's count then gives way to its worth: what one path to a predecessor earns by going on
    to it. Worths are kept negative, which tells a node's successors from its other neighbours.
    """
    start, other, copies, size = core.leaving.start, core.leaving.other, core.copies, core.size
    visited, lanes, level, paths = batch.visited, batch.lanes, batch.level, batch.paths
    mass, pending, bipartite = batch.mass, batch.pending, core.bipartite
    zero = repeat(0.0)
    for distance in range(levels - 1, 0, -1):
        first, last = level[distance], level[distance + 1]
        share = distance - NEAR if credit == SCALED else 1.0
        ending = load(mass, 0) / repeat(-abs(distance - 2 * NEAR) if credit == SCALED else -1.0)
        for visit in range(first, last):
            if len(copies) > CACHED_NODES:
                _fetch_around(visited[min(visit + AHEAD, last - 1)], start, other, paths)
            node, onward = visited[visit], zero
            for arc in range(start[node], start[node + ONE]):
                onward = onward + negative(load(paths, other[arc]))
            count = load(paths, node)
            totals[node, LOAD] -= share * total(choose(lanes[visit], count * onward, zero))
            worth = (ending * repeat(size[node]) / count + onward) * repeat(copies[node])
            row = choose(lanes[visit], worth, count)
            _store_or_defer(bipartite, paths, node, pending, visit - first, row)
        _store_deferred(bipartite, paths, visited, pending, first, last)


@kernel(inline="always")
def _store_or_defer(
    bipartite: bool, paths: np.ndarray, node: int, pending: np.ndarray, place: int, row: Row
) -> None:
    """Unless the network is bipartite, others of this level may yet read the node's old row."""
    if bipartite:
        store(paths, node, row)
    else:
        store(pending, place, row)


@kernel(inline="always")
def _store_deferred(
    bipartite: bool,
    paths: np.ndarray,
    visited: np.ndarray,
    pending: np.ndarray,
    first: int,
    last: int,
) -> None:
    if not bipartite:
        for visit in range(first, last):
            store(paths, visited[visit], load(pending, visit - first))


@kernel(inline="always")
def _fetch_around(node: int, start: np.ndarray, other: np.ndarray, paths: np.ndarray) -> None:
    prefetch(paths, node)
    for arc in range(start[node], start[node + ONE]):
        prefetch(paths, other[arc])


@kernel
def _add_distances(levels: int, batch: Batch, totals: np.ndarray) -> None:
    visited, lanes, level, mass = batch.visited, batch.lanes, batch.level, batch.mass
    for distance in range(1, levels):
        for visit in range(level[distance], level[distance + 1]):
            arrived = total(choose(lanes[visit], load(mass, 0), repeat(0.0)))
            totals[visited[visit], REACH] += arrived
            totals[visited[visit], FARNESS] += arrived * distance


@kernel
def _clear(levels: int, credit: int, batch: Batch) -> int:
    """Returns the number of nodes that were reached."""
    seen, visited, paths, reached = batch.seen, batch.visited, batch.paths, 0
    for visit in range(batch.level[levels]):
        node = visited[visit]
        if seen[node]:
            seen[node], reached = 0, reached + 1
            if credit != NO_LOAD:
                store(paths, node, repeat(0.0))
    return reached
