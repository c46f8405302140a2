"""Bit instructions and atomics, each with what it means in plain Python."""

from typing import Any

from numba import types

from fcaviz._base.kernels.dispatch import instruction, kernel
from fcaviz._base.kernels.integers import WORD_MASK
from fcaviz._base.kernels.uncompiled import tick
from fcaviz._base.progress import CANCEL, DONE


def array_data(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    """For an instruction's generator: the pointer to the items of its first argument."""
    return context.make_array(signature.args[0])(context, builder, args[0]).data


@instruction(lambda word: (int(word) & WORD_MASK).bit_count())
def popcount(_: Any, word: Any) -> Any:
    """The number of set bits of a 64-bit word."""
    return types.int64(types.uint64), lambda _c, builder, _s, args: builder.ctpop(args[0])


@instruction(lambda word: (int(word) & -int(word)).bit_length() - 1)
def lowest_bit(_: Any, word: Any) -> Any:
    """The position of the lowest set bit of a non-zero 64-bit word."""

    def generate(context: Any, builder: Any, _s: Any, args: Any) -> Any:
        return builder.cttz(args[0], context.get_constant(types.boolean, True))

    return types.int64(types.uint64), generate


def _load(array: Any, index: int) -> Any:
    tick()
    return array[index]


@instruction(_load)
def atomic_load(_: Any, array: Any, index: Any) -> Any:
    """Read an int64 slot that another thread writes. A plain read may be hoisted out of a loop."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        slot = builder.gep(array_data(context, builder, signature, args), [args[1]])
        return builder.load_atomic(slot, "monotonic", 8)

    return types.int64(array, types.int64), generate


def _add(array: Any, index: int, amount: int) -> Any:
    array[index] = (old := array[index]) + amount
    return old


@instruction(_add)
def atomic_add(_: Any, array: Any, index: Any, amount: Any) -> Any:
    """Add to an int64 slot and return its old value: how threads claim the next task."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        slot = builder.gep(array_data(context, builder, signature, args), [args[1]])
        return builder.atomic_rmw("add", slot, args[2], "monotonic")

    return types.int64(array, types.int64, types.int64), generate


@kernel(inline="always")
def cancelled(signal: Any) -> bool:
    return atomic_load(signal, CANCEL) != 0


@kernel(inline="always")
def advance(signal: Any, steps: int) -> None:
    atomic_add(signal, DONE, steps)
