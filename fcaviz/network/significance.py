"""p-values from samples, and their correction for many tests."""

import numpy as np
from numpy.typing import ArrayLike

LEVEL = 0.05


def sampled_p(as_extreme: ArrayLike, samples: ArrayLike) -> np.ndarray:
    """(1 + b) / (1 + B): the observed case counts as one more sample, so p is never 0."""
    return (1 + np.asarray(as_extreme)) / (1 + np.asarray(samples))


def benjamini_hochberg(p: np.ndarray, tests: int | None = None) -> np.ndarray:
    """The q-values. NaN is no test; `tests` may count further ones, whose p is 1.

    >>> benjamini_hochberg(np.array([0.01, 0.04, np.nan, 0.03])).round(3).tolist()
    [0.03, 0.04, nan, 0.04]
    """
    order = np.argsort(p)[: np.count_nonzero(~np.isnan(p))]
    scaled = p[order] * (tests or len(order)) / np.arange(1, len(order) + 1)
    q = np.full(len(p), np.nan)
    q[order] = np.minimum.accumulate(scaled[::-1])[::-1].clip(max=1)
    return q
