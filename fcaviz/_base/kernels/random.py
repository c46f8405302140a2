"""Random numbers as a function of (key, counter), so that no thread's order matters."""

import numpy as np

from fcaviz._base.kernels import kernel

_STEP, _FIRST, _SECOND = np.array(
    [0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB], np.uint64
)


@kernel(literals=False)
def draw(key: np.uint64, counter: int) -> np.uint64:
    """Word number `counter` of the SplitMix64 stream that starts at `key`."""
    word = key + np.uint64(counter + 1) * _STEP
    word = (word ^ word >> 30) * _FIRST
    word = (word ^ word >> 27) * _SECOND
    return word ^ word >> 31


@kernel(literals=False)
def uniform(key: np.uint64, counter: int) -> float:
    """Strictly between 0 and 1."""
    return (np.int64(draw(key, counter) >> 12) + 0.5) * 2.0**-52
