"""Running a kernel's own text as plain Python, with the compiled kernel's results.

A run works on copies and writes back only when it has ended. So one that takes too long, or
meets something that is not imitated here, can be dropped and done again compiled.
"""

import math
import threading
import time
from collections.abc import Callable
from types import FunctionType, SimpleNamespace
from typing import Any

import numba
import numpy as np

from fcaviz._base.kernels.arrays import Array, each, lowered, raised
from fcaviz._base.kernels.integers import CASTS
from fcaviz._base.progress import current_progress

TICKS_PER_LOOK = 4096

_run = threading.local()
_ticks = 0


def tick(count: int = 1) -> None:
    """Count turns of loops, and now and then look at the clock and at the cancel flag."""
    global _ticks
    _ticks += count
    if _ticks > TICKS_PER_LOOK:
        _ticks = 0
        current_progress().check()
        if time.thread_time() + count * 1e-7 > _run.deadline:
            raise TimeoutError


def _range(*bounds: int) -> range:
    turns = range(*bounds)
    tick(len(turns))
    return turns


def _as_in_c(name: str) -> Callable[..., float]:
    """The C library's function, which numba calls too. numpy's own can differ in the last bit."""
    function, at_the_limits = getattr(math, name), getattr(np, name)

    def apply(*numbers: float) -> float:
        try:
            return function(*numbers)
        except (ValueError, OverflowError):
            with np.errstate(all="ignore"):
                return float(at_the_limits(*numbers))

    return apply


def _from_numpy(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *args, **kwargs: lowered(function(*map(raised, args), **kwargs))


def _named(module: Any, names: str, adapt: Callable[[Any], Any] = lambda same: same) -> Any:
    return {name: adapt(getattr(module, name)) for name in names.split()}


_FLOATS = {
    **{name: _as_in_c(name) for name in ("log", "log1p", "log2", "exp", "expm1", "sqrt", "ldexp")},
    **_named(math, "inf nan pi isnan isinf isfinite"),
}
_MATH = SimpleNamespace(**_FLOATS, **_named(math, "floor ceil pow fabs"))
_NUMPY = SimpleNamespace(
    **_FLOATS,
    **{dtype.name: cast for dtype, cast in CASTS.items()},
    **_named(np, "empty zeros ones full arange empty_like zeros_like full_like", _from_numpy),
    **_named(np, "floor ceil sort searchsorted", _from_numpy),
    bool_=CASTS[np.dtype(bool)],
    sum=Array.sum,
)
_STAND_INS = {
    id(math): _MATH,
    id(np): _NUMPY,
    **{id(numba.from_dtype(dtype)): cast for dtype, cast in CASTS.items()},
}
BUILT_INS = {"range": _range}


def _scalars_lowered(value: Any) -> Any:
    return lowered(value) if isinstance(value, np.generic) else value


def stand_in(value: Any) -> Any:
    """What a global name means to an uncompiled kernel."""
    if isinstance(value, FunctionType):  # one that numba has been taught; it knows only numpy
        return lambda *args: _scalars_lowered(value(*map(raised, args)))
    return _STAND_INS.get(id(value)) or each(lowered, value)


def _owner(array: np.ndarray) -> np.ndarray:
    return _owner(array.base) if isinstance(array.base, np.ndarray) else array


def memory_of(args: tuple[Any, ...]) -> list[np.ndarray]:
    """The arrays that own the arguments' memory, each once."""
    found: list[Any] = []
    each(found.append, args)
    owners = (_owner(value) for value in found if isinstance(value, np.ndarray))
    return list({id(owner): owner for owner in owners}.values())


def copied(args: tuple[Any, ...]) -> tuple[Any, ...]:
    """Copies that overlap each other just as the arguments do."""
    copies = {id(owner): owner.copy("K") for owner in memory_of(args)}

    def view(value: Any) -> Any:
        if not isinstance(value, np.ndarray):
            return value
        owner = _owner(value)
        offset = value.ctypes.data - owner.ctypes.data if value.size else 0
        return np.ndarray(value.shape, value.dtype, copies[id(owner)], offset, value.strides)

    return each(view, args)


def run(function: Callable[..., Any], args: tuple[Any, ...], seconds: float) -> Any:
    """Raises `TimeoutError` after so much processor time. Any error leaves `args` intact."""
    copies, records = copied(args), []
    memory = [
        (owner, copy.copy("K"), copy)
        for owner, copy in zip(memory_of(args), memory_of(copies), strict=True)
    ]

    def lend(value: Any) -> Any:
        lent = lowered(value)
        if isinstance(lent, list):
            records.append((value, lent))
        return lent

    _run.deadline = time.thread_time() + seconds
    result = each(raised, function(*each(lend, copies)))
    for array, rows in records:
        array[:] = [tuple(vars(row).values()) for row in rows]
    for owner, before, after in memory:
        bits = f"V{owner.itemsize}" if owner.dtype.names else f"u{owner.itemsize}"
        if (changed := before.view(bits) != after.view(bits)).any():
            np.copyto(owner, after, where=changed)  # other threads may own the other cells
    return result
