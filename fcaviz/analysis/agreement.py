"""From scores to ranks, and how far two rankings agree."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

# Ranks from scores: ties, and the ranks that an estimate leaves open.

NOISE = 1e-12  # the share of a score that adding its terms in another order may change
MARGIN = 2  # standard errors on either side of an estimate


def denoised(
    values: ArrayLike, noise: float = NOISE, groups: np.ndarray | None = None
) -> np.ndarray:
    """The values, with those that differ only by rounding noise made equal.

    Each is compared with the next larger one, since rounding to fixed digits would split the ties
    that straddle a step. With `groups`, only values of one group are made equal. A stack of
    arrays is taken row by row.

    >>> denoised([0.1 + 0.2, 0.3, 0.3000001]).tolist()
    [0.3, 0.3, 0.3000001]
    """
    exact = np.asarray(values, dtype=float)
    if not noise or exact.size < 2:
        return exact
    order = np.argsort(exact) if groups is None else np.lexsort((exact, groups))
    rising = np.take_along_axis(exact, order, -1)
    apart = ~_near(rising, noise)
    if groups is not None:
        apart |= np.diff(np.take_along_axis(groups, order, -1)) != 0
    return _unsorted(np.take_along_axis(rising, _run_starts(apart), -1), order)


def _near(rising: np.ndarray, noise: float) -> np.ndarray:
    low, high = rising[..., :-1], rising[..., 1:]
    with np.errstate(invalid="ignore"):  # between infinities
        return (low == high) | (high - low <= noise * np.minimum(np.abs(low), np.abs(high)))


def _run_starts(apart: np.ndarray) -> np.ndarray:
    """From the breaks between neighbours, the position at which each one's run begins."""
    starts = np.zeros((*apart.shape[:-1], apart.shape[-1] + 1), dtype=np.int64)
    starts[..., 1:] = apart * np.arange(1, starts.shape[-1])
    return np.maximum.accumulate(starts, axis=-1)


def _unsorted(values: np.ndarray, order: np.ndarray) -> np.ndarray:
    result = np.empty_like(values)
    np.put_along_axis(result, order, values, -1)
    return result


def at_least(first: ArrayLike, second: ArrayLike, noise: float = NOISE) -> np.ndarray:
    """Where `first` is as high as `second`, or falls short only by rounding noise.

    >>> at_least([0.3, 0.2], 0.1 + 0.2).tolist()
    [True, False]
    """
    return np.asarray(first) >= np.asarray(second) - noise * np.abs(second)


def rank_order(values: ArrayLike, noise: float = NOISE) -> np.ndarray:
    """Rank 1 for the highest value. Tied values share the best of their places.

    The ranks are integers, unless a value is NaN: that has no rank, which is NaN too. A stack
    of arrays is ranked row by row.

    >>> rank_order([5, 9, 5, 1]).tolist(), rank_order([5, np.nan, 9]).tolist()
    ([2, 1, 2, 4], [2.0, nan, 1.0])
    """
    turned = -np.asarray(values, dtype=float)
    if not turned.size:
        return np.zeros(turned.shape, dtype=np.int64)
    order, missing = np.argsort(turned), np.isnan(turned)
    ranks = _unsorted(_run_starts(~_near(np.take_along_axis(turned, order, -1), noise)) + 1, order)
    return np.where(missing, np.nan, ranks) if missing.any() else ranks


def tie_sizes(ranks: np.ndarray) -> np.ndarray:
    """For each entry, how many hold its rank."""
    places = np.nan_to_num(ranks).astype(np.int64)
    return np.bincount(places)[places]


def rank_bounds(values: np.ndarray, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The best and worst rank of each denoised value, were every value anywhere within its margin.

    >>> best, worst = rank_bounds(np.array([10.0, 9.0, 2.0]), np.array([1.0, 1.0, 1.0]))
    >>> best.tolist(), worst.tolist()
    ([1, 1, 3], [2, 2, 3])
    """
    low, high = values - MARGIN * errors, values + MARGIN * errors
    surely_above = len(values) - np.searchsorted(np.sort(low), high, side="right")
    maybe_above = len(values) - np.searchsorted(np.sort(high), low, side="right")
    return surely_above + 1, maybe_above - (high > low) + 1


# How far two rankings of the same nodes agree.


def kendall(first: ArrayLike, second: ArrayLike, variant: Literal["a", "b"] = "b") -> float:
    """Kendall's τ of two lists of scores, or of ranks, over the entries that are NaN in neither.

    Both variants count concordant less discordant pairs. τ-a divides by all pairs. τ-b leaves
    out the tied ones, so it is NaN where a list is all ties. Both are NaN without a pair.

    >>> round(kendall([1, 2, 2], [1, 2, 3], "a"), 3), round(kendall([1, 2, 2], [1, 2, 3]), 3)
    (0.667, 0.816)
    """
    from scipy.stats import kendalltau  # takes half a second to import

    x, y = denoised(first), denoised(second)
    both = ~(np.isnan(x) | np.isnan(y))
    x, y = x[both], y[both]
    pairs, untied = len(x) * (len(x) - 1) / 2, _untied_pairs(x) * _untied_pairs(y)
    if not untied:
        return 0.0 if variant == "a" and pairs else float("nan")
    tau = float(kendalltau(x, y).statistic)
    return tau if variant == "b" else tau * untied**0.5 / pairs


def _untied_pairs(values: np.ndarray) -> float:
    counts = np.unique(values, return_counts=True)[1].astype(float)
    return float(len(values) ** 2 - counts @ counts) / 2


def top_overlap(first: np.ndarray, second: np.ndarray, k: int) -> float:
    """How many nodes two lists of ranks share in their top k.

    Where a tie straddles place k, this is the mean over all ways to break it, so that the
    order of the file plays no part.

    >>> top_overlap(np.array([1, 2, 3, 4]), np.array([1, 2, 2, 4]), k=2)
    1.5
    """
    x, y = (np.clip((k + 1 - ranks) / tie_sizes(ranks), 0, 1) for ranks in (first, second))
    return float(x @ y)
