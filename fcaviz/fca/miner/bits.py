"""Bitsets behind raw pointers, which spare the inner loops numba's index and reference checks."""

from typing import Any

from numba import types
from numba.extending import intrinsic

from fcaviz.kernels import kernel, popcount

# Neither allocates. A `step` is always inlined, so a literal width of one word removes its loops.
routine = kernel(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)
step = kernel(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True)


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
