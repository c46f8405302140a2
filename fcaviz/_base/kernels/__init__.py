"""What every kernel shares: the decorator, bit instructions and atomics."""

import numba  # noqa: F401  # before any submodule: two threads that start at different ones break it

from fcaviz._base.kernels.dispatch import instruction, kernel
from fcaviz._base.kernels.instructions import (
    advance,
    array_data,
    atomic_add,
    cancelled,
    lowest_bit,
    popcount,
)

__all__ = [
    "advance",
    "array_data",
    "atomic_add",
    "cancelled",
    "instruction",
    "kernel",
    "lowest_bit",
    "popcount",
]
