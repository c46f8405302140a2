"""Bitsets behind raw pointers, which spare the inner loops numba's index and reference checks."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function

from fcaviz.fca.miner.compiling import step
from fcaviz.kernels import intrinsic, lowest_bit, popcount


@intrinsic
def pointer(_: Any, array: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return context.make_array(signature.args[0])(context, builder, args[0]).data

    return types.CPointer(array.dtype)(array), generate


@intrinsic
def at(_: Any, start: Any, offset: Any) -> Any:
    """The pointer `offset` items further on."""
    return start(start, types.int64), lambda _c, builder, _s, args: builder.gep(args[0], [args[1]])


@intrinsic
def drop_lowest(_: Any, word: Any) -> Any:
    """`word & (word - 1)`, which numba leaves undefined when only the sign bit is set."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        return builder.and_(args[0], builder.sub(args[0], args[0].type(1)))

    return types.int64(types.int64), generate


def _gather_bits(word: int, mask: int) -> int:
    packed = 0
    while word:
        packed |= 1 << popcount(mask & ~(-1 << lowest_bit(word)))
        word = drop_lowest(word)
    return packed


@intrinsic
def compress(_: Any, word: Any, mask: Any) -> Any:
    """Close the gaps that `mask` leaves in `word`, a part of it: one instruction on most x86."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        if "+bmi2" not in context.codegen().magic_tuple()[2]:
            return context.compile_internal(builder, _gather_bits, signature, args)
        shape = ir.FunctionType(args[0].type, [args[0].type] * 2)
        return builder.call(
            get_or_insert_function(builder.module, shape, "llvm.x86.bmi.pext.64"), args
        )

    return types.int64(types.int64, types.int64), generate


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
