"""Machine integers for kernels that run uncompiled.

Numba computes in 64 bits whatever an array holds, so Python's `int` stands for every type but one.
The exception is `uint64`, in which hashes and random numbers rely on overflow.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

WORD_MASK = (1 << 64) - 1
SIGN = 1 << 63


class Word(int):
    """A `uint64`. With another it wraps round; with a plain integer it gives a plain one."""

    __slots__ = ()

    def __invert__(self) -> "Word":
        return Word(WORD_MASK - int(self))

    def __neg__(self) -> "Word":
        return Word(-int(self) & WORD_MASK)

    def __lshift__(self, places: int) -> "Word":
        return Word(int.__lshift__(self, places) & WORD_MASK)

    def __rshift__(self, places: int) -> "Word":
        return Word(int.__rshift__(self, places))


def _arithmetic(name: str) -> Callable[[Word, Any], Any]:
    exact = getattr(int, name)

    def apply(word: Word, other: Any) -> Any:
        result = exact(word, other)
        if type(other) is Word:
            return Word(result & WORD_MASK)
        if result is not NotImplemented and (result >= SIGN or (word >= SIGN and divides)):
            raise OverflowError("uint64 met another integer type, whose sign is not known here")
        return result

    divides = "div" in name or "mod" in name
    return apply


for _name in ("add", "sub", "mul", "floordiv", "mod", "and", "or", "xor"):
    for _method in (f"__{_name}__", f"__r{_name}__"):
        setattr(Word, _method, _arithmetic(_method))


def cast_to(dtype: np.dtype) -> Callable[[Any], Any]:
    """What `np.int32(x)` and its like do in a kernel. It can stand for the dtype too."""
    cast: Any
    if dtype == np.uint64:
        cast = _word
    elif dtype.kind in "iu":
        least, span = int(np.iinfo(dtype).min), 1 << 8 * dtype.itemsize
        cast = lambda value: (int(value) - least) % span + least  # noqa: E731
    else:
        cast = lambda value: operator.truth(value) if dtype.kind == "b" else float(value)  # noqa: E731
    cast.dtype = dtype
    return cast


def _word(value: Any) -> Word:
    return Word(int(value) & WORD_MASK)


_NAMES = "bool int8 int16 int32 int64 uint8 uint16 uint32 uint64 float64"
CASTS = {np.dtype(name): cast_to(np.dtype(name)) for name in _NAMES.split()}
