"""What every compiled kernel shares: the decorator, bit instructions and atomics."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba  # before any submodule: two threads that start at different ones break the import
from numba import types

from fcaviz.progress import CANCEL, DONE

# Its type stubs count the typing context as an argument of every call.
intrinsic: Any = numba.extending.intrinsic

_stamps = {__name__: hashlib.sha256(Path(__file__).read_bytes()).hexdigest()}


def _stamp(namespace: dict[str, Any]) -> str:
    """A hash of a module's text, its constants, and the stamps of the kernels that it imports."""
    if namespace["__name__"] not in _stamps:
        values = list(namespace.values())
        homes = [getattr(v, "__module__", getattr(v, "__name__", None)) for v in values]
        parts = [_stamps.get(str(home)) for home in homes], [v for v in values if type(v) is int]
        text = repr(parts).encode() + Path(namespace["__file__"]).read_bytes()
        _stamps[namespace["__name__"]] = hashlib.sha256(text).hexdigest()
    return _stamps[namespace["__name__"]]


def kernel(function: Callable[..., Any] | None = None, **options: Any) -> Any:
    """Compile on first call, release the GIL, and cache on disk where a folder is writable.

    Never pass `parallel=True`: numba's fallback threading layer aborts a threaded server.
    """
    if function is None:
        return lambda later: kernel(later, **options)
    options = {"nogil": True, "error_model": "numpy", **options}
    # numba checks only the kernel's own file, and would keep an old callee after an upgrade.
    function.__qualname__ += f"_{_stamp(function.__globals__)[:8]}"
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # a read-only install with no home folder
        return numba.njit(**options)(function)


@intrinsic
def popcount(_: Any, word: Any) -> Any:
    """The number of set bits of a 64-bit word."""
    return types.int64(types.uint64), lambda _c, builder, _s, args: builder.ctpop(args[0])


@intrinsic
def lowest_bit(_: Any, word: Any) -> Any:
    """The position of the lowest set bit of a non-zero 64-bit word."""

    def generate(context: Any, builder: Any, _s: Any, args: Any) -> Any:
        return builder.cttz(args[0], context.get_constant(types.boolean, True))

    return types.int64(types.uint64), generate


def _slot(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, args[0])
    return builder.gep(array.data, [args[1]])


@intrinsic
def atomic_load(_: Any, array: Any, index: Any) -> Any:
    """Read an int64 slot that another thread writes. A plain read may be hoisted out of a loop."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load_atomic(_slot(context, builder, signature, args), "monotonic", 8)

    return types.int64(array, types.int64), generate


@intrinsic
def atomic_add(_: Any, array: Any, index: Any, amount: Any) -> Any:
    """Add to an int64 slot and return its old value: how threads claim the next task."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        slot = _slot(context, builder, signature, args)
        return builder.atomic_rmw("add", slot, args[2], "monotonic")

    return types.int64(array, types.int64, types.int64), generate


@kernel(inline="always")
def cancelled(signal: Any) -> bool:
    return atomic_load(signal, CANCEL) != 0


@kernel(inline="always")
def advance(signal: Any, steps: int) -> None:
    atomic_add(signal, DONE, steps)
