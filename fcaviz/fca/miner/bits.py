"""Bitsets behind raw pointers, which spare the inner loops numba's index and reference checks."""

from typing import Any

import numba
import numpy as np
from llvmlite import binding, ir
from numba import types

from fcaviz._base.kernels import array_data, instruction, lowest_bit, popcount
from fcaviz._base.kernels.arrays import Array
from fcaviz._base.kernels.integers import WORD_MASK
from fcaviz._base.kernels.lean import step


@instruction(Array.ravel)
def pointer(_: Any, array: Any) -> Any:
    return types.CPointer(array.dtype)(array), array_data


def _ravel_each(fields: Any) -> Any:
    return fields._make(field.ravel() if isinstance(field, Array) else field for field in fields)


@instruction(_ravel_each)
def pointers(_: Any, fields: Any) -> Any:
    """The same named tuple, with a pointer in place of each array of numbers."""
    kinds = [types.CPointer(k.dtype) if isinstance(k, types.Array) else k for k in fields]
    result = types.BaseTuple.from_types(kinds, fields.instance_class)

    def generate(context: Any, builder: Any, _s: Any, args: Any) -> Any:
        values = [builder.extract_value(args[0], place) for place in range(len(kinds))]
        for place, kind in enumerate(fields):
            if isinstance(kind, types.Array):
                values[place] = context.make_array(kind)(context, builder, values[place]).data
        return context.make_tuple(builder, result, values)

    return result(fields), generate


@instruction(lambda start, offset: Array(start.cells[offset:]))
def at(_: Any, start: Any, offset: Any) -> Any:
    """The pointer `offset` items further on."""
    return start(start, types.int64), lambda _c, builder, _s, args: builder.gep(args[0], [args[1]])


@instruction(lambda word: word & (word - 1) & WORD_MASK)
def drop_lowest(_: Any, word: Any) -> Any:
    """`word & (word - 1)`, which numba leaves undefined when only the sign bit is set."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        return builder.and_(args[0], builder.sub(args[0], args[0].type(1)))

    return types.int64(types.int64), generate


@step
def _gather_bits(word: int, mask: int) -> int:
    packed = 0
    while word:
        packed |= 1 << popcount(mask & ~(-1 << lowest_bit(word)))
        word = drop_lowest(word)
    return packed


@instruction(_gather_bits.way("uncompiled"))
def _extract_bits(_: Any, word: Any, mask: Any) -> Any:
    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        shape = ir.FunctionType(args[0].type, [args[0].type] * 2)
        extract = builder.module.declare_intrinsic("llvm.x86.bmi.pext.64", fnty=shape)
        return builder.call(extract, args)

    return types.int64(types.int64, types.int64), generate


def _has_bmi2() -> bool:
    if any(getattr(numba.config, name, None) is not None for name in ("CPU_NAME", "CPU_FEATURES")):
        return False  # the code is meant for another machine
    try:
        return bool(binding.get_host_cpu_features().get("bmi2"))
    except RuntimeError:
        return False


# Close the gaps that `mask` leaves in `word`, a part of it: one instruction on most x86.
compress = _extract_bits if _has_bmi2() else _gather_bits


def index_arrays(*arrays: np.ndarray) -> tuple[np.ndarray, ...]:
    """In the one array type that the kernels are compiled for."""
    return tuple(np.require(array, np.int32, ["C", "W"]) for array in arrays)


@step
def fill(target: Any, words: int, value: int) -> None:
    for w in range(words):
        target[w] = value


@step
def fill_first(target: Any, size: int) -> None:
    """Make the set of the first `size` positions."""
    fill(target, size >> 6, -1)
    if size & 63:
        target[size >> 6] = ~(-1 << (size & 63))


@step
def add(target: Any, position: int) -> None:
    target[position >> 6] |= 1 << (position & 63)


@step
def copy(target: Any, source: Any, words: int) -> None:
    for w in range(words):
        target[w] = source[w]


@step
def meet(target: Any, first: Any, second: Any, words: int) -> int:
    """Write the intersection and return its size."""
    size = 0
    for w in range(words):
        both = first[w] & second[w]
        target[w] = both
        size += popcount(both)
    return size


@step
def meet_size(first: Any, second: Any, words: int) -> int:
    size = 0
    for w in range(words):
        size += popcount(first[w] & second[w])
    return size


@step
def equal(first: Any, second: Any, words: int) -> bool:
    difference = 0
    for w in range(words):
        difference |= first[w] ^ second[w]
    return difference == 0


@step
def within(part: Any, whole: Any, words: int) -> bool:
    w = 0
    while w < words and part[w] & ~whole[w] == 0:
        w += 1
    return w == words


@step
def within_any(part: Any, wholes: Any, count: int, words: int) -> bool:
    if words == 1:
        word, found = part[0], 0
        for j in range(count):  # no early exit, so that it is vectorised
            found += word & ~wholes[j] == 0
        return found > 0
    j = 0
    while j < count and not within(part, at(wholes, j * words), words):
        j += 1
    return j < count


@step
def sort(keys: Any, count: int) -> None:
    """Shell sort: most lists have a handful of keys."""
    gap = 1
    while gap * 9 < count:
        gap = gap * 3 + 1
    while gap:
        for i in range(gap, count):
            key, j = keys[i], i
            while j >= gap and keys[j - gap] > key:
                keys[j] = keys[j - gap]
                j -= gap
            keys[j] = key
        gap //= 3
