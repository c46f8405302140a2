"""Random numbers as a function of (key, counter), so that no thread's order matters."""

import numpy as np

from fcaviz.kernels import kernel


@kernel
def draw(key: np.uint64, counter: int) -> np.uint64:
    """Word number `counter` of the SplitMix64 stream that starts at `key`."""
    word = key + np.uint64(counter + 1) * np.uint64(0x9E3779B97F4A7C15)
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@kernel
def uniform(key: np.uint64, counter: int) -> float:
    """Strictly between 0 and 1."""
    return (np.int64(draw(key, counter) >> np.uint64(12)) + 0.5) * 2.0**-52


def run_keys(seed: int, runs: int) -> np.ndarray:
    """One stream for each run."""
    return np.random.SeedSequence(seed).generate_state(runs, np.uint64)


def log_miss(probability: float) -> float:
    """ln(1 − p): an event of probability p first occurs after ln(uniform) / this many misses."""
    return float(np.log1p(-max(probability, 1e-300))) if probability < 1 else -np.inf
