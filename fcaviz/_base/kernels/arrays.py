"""Arrays for kernels that run uncompiled.

A numpy scalar would keep its narrow type through arithmetic, where numba widens it. These arrays
give Python numbers instead. They offer only what is sure to equal the compiled result.
"""

from collections.abc import Callable, Iterator
from types import SimpleNamespace
from typing import Any

import numpy as np

from fcaviz._base.kernels.integers import CASTS, Word


class Array:
    __slots__ = ("cells",)

    def __init__(self, cells: memoryview) -> None:
        self.cells: Any = cells

    def __getitem__(self, key: Any) -> Any:
        try:
            item = self.cells[key]
        except (NotImplementedError, TypeError):  # a row, a column or a block
            return type(self)(self.numpy[key].data)
        return type(self)(item) if type(item) is memoryview else item

    def __setitem__(self, key: Any, value: Any) -> None:
        try:
            self.cells[key] = value
        except (NotImplementedError, TypeError, ValueError):  # many cells, or a value to cut down
            many = isinstance(value, Array)
            self.numpy[key] = value.numpy if many else CASTS[self.dtype](value)

    def __len__(self) -> int:
        return len(self.cells)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.cells) if self.ndim == 1 else map(self.__getitem__, range(len(self)))

    def __eq__(self, other: object) -> bool:
        raise TypeError("whole arrays are compared only when compiled")

    @property
    def numpy(self) -> np.ndarray:
        return np.asarray(self.cells)

    shape = property(lambda self: self.cells.shape)
    ndim = property(lambda self: self.cells.ndim)
    size = property(lambda self: self.numpy.size)
    dtype = property(lambda self: self.numpy.dtype)

    def copy(self) -> "Array":
        return type(self)(self.numpy.copy().data)

    def ravel(self) -> "Array":
        return type(self)(self.numpy.ravel().data)

    def fill(self, value: Any) -> None:
        self[...] = value

    def sort(self) -> None:
        self.numpy.sort()

    def sum(self) -> Any:
        total = 0
        for item in self.ravel():  # in order: numpy adds in pairs, and `sum` compensates
            total += item
        return total

    def max(self) -> Any:
        return lowered(self.numpy.max())

    def min(self) -> Any:
        return lowered(self.numpy.min())


class Words(Array):
    __slots__ = ()

    def __getitem__(self, key: Any) -> Any:
        item = Array.__getitem__(self, key)
        return Word(item) if type(item) is int else item

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(len(self)))


def each(change: Callable[[Any], Any], value: Any) -> Any:
    """Apply `change` to a value, or to all that its nested tuples hold."""
    if not isinstance(value, tuple):
        return change(value)
    parts = [each(change, part) for part in value]
    return getattr(type(value), "_make", tuple)(parts)


def lowered(value: Any) -> Any:
    """A numpy array or number as an uncompiled kernel sees it. Records become a list."""
    if not isinstance(value, np.ndarray | np.generic):
        return value
    if fields := value.dtype.names:
        return [SimpleNamespace(**dict(zip(fields, row, strict=True))) for row in value.tolist()]
    cast = CASTS[value.dtype]
    if isinstance(value, np.generic):
        return cast(value)
    return (Words if value.dtype == np.uint64 else Array)(value.data)


def raised(value: Any) -> Any:
    """What a kernel returned, as numba hands it to Python."""
    return value.numpy if isinstance(value, Array) else int(value) if type(value) is Word else value
