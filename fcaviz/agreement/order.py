"""Ranks from scores: ties, and the ranks that an estimate leaves open."""

import numpy as np
from numpy.typing import ArrayLike

TIE_DIGITS = 9
MARGIN = 2  # standard errors on either side of an estimate


def significant(values: ArrayLike) -> np.ndarray:
    """Round to the digits that decide ties.

    >>> significant([0.1 + 0.2, 0.3, 0.0]).tolist()
    [0.3, 0.3, 0.0]
    """
    exact = np.asarray(values, dtype=float)
    plain = ~np.isfinite(exact) | (np.abs(exact) < 1e-290)
    size = np.where(plain, 1.0, np.abs(exact))
    unit = 10.0 ** (TIE_DIGITS - 1 - np.floor(np.log10(size)))
    # Rounding twice keeps arithmetic noise from splitting a value whose next digit is exactly 5.
    return np.where(plain, exact, np.sign(exact) * np.round(np.round(size * unit, 3)) / unit)


def rank_order(values: ArrayLike) -> np.ndarray:
    """Rank 1 for the highest value. Tied values share the best of their places.

    >>> rank_order([5, 9, 5, 1]).tolist()
    [2, 1, 2, 4]
    """
    falling = -significant(values)
    return np.searchsorted(np.sort(falling), falling) + 1


def tie_sizes(ranks: np.ndarray) -> np.ndarray:
    """For each entry, how many hold its rank."""
    return np.bincount(ranks)[ranks]


def rank_bounds(values: np.ndarray, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The best and worst rank of each value, were every value anywhere within its margin.

    >>> best, worst = rank_bounds(np.array([10.0, 9.0, 2.0]), np.array([1.0, 1.0, 1.0]))
    >>> best.tolist(), worst.tolist()
    ([1, 1, 3], [2, 2, 3])
    """
    low, high = significant(values - MARGIN * errors), significant(values + MARGIN * errors)
    surely_above = len(values) - np.searchsorted(np.sort(low), high, side="right")
    maybe_above = len(values) - np.searchsorted(np.sort(high), low, side="right")
    return surely_above + 1, maybe_above - (high > low) + 1
