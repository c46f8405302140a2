"""The backbone of a projection, by the fixed degree sequence model (Zweig and Kaufmann; Neal).

All pairs of nodes are tested, tied or not: had only the ties been counted as tests, nearly every
tie of a sparse random network would pass. So many tests need very small p-values. Pairs with the
same two degrees have the same null distribution, so they pool their samples.
"""

from typing import Any

import numpy as np
from scipy import sparse, special

from fcaviz._base.kernels import advance, cancelled, kernel
from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.errors import InputError
from fcaviz.network.curveball import ROUNDS, Curveball, sample_keys, trade_rounds
from fcaviz.network.significance import LEVEL, benjamini_hochberg, sampled_p
from fcaviz.network.wording import TIE, Noun, bar_text

FEWEST, MOST = 199, 9_999  # samples, unless the caller names a number
WORK = 400_000_000  # tie ends handled in all: about three seconds of one core
PAIRS_AT_ONCE = 100_000


@kernel
def _tally(
    plan: Any, keys: Any, rounds: int, cells: Any, counts: Any, sums: Any, signal: Any
) -> None:
    """Count the pairs of each sample by their two degrees and the neighbours that they share."""
    starts, (grade, firsts, tops) = plan[2], cells
    ends, far = np.empty(len(plan[0]), np.uint32), np.empty(len(plan[0]), np.uint32)
    shared, met = np.zeros(len(grade), np.uint32), np.empty(len(grade) + 1, np.uint32)
    filled = np.empty(len(starts), np.uint32)
    for key in keys:
        slots = trade_rounds(plan, key, rounds, ends, signal)
        for node in range(len(starts)):
            filled[node] = starts[node]
        for node in range(len(grade)):
            count = 0
            for slot in range(starts[node], starts[node + 1]):
                middle = ends[slots[slot] ^ np.uint32(1)]
                for earlier in range(starts[middle], filled[middle]):
                    other = met[count] = far[earlier]
                    count += int(shared[other] == 0)
                    shared[other] += 1
                far[filled[middle]] = node
                filled[middle] += 1
            for other in met[:count]:
                a, b = min(grade[node], grade[other]), max(grade[node], grade[other])
                counts[firsts[a, b] + min(int(shared[other]), tops[a, b])] += 1
                sums[a, b] += shared[other]
                shared[other] = 0
        if cancelled(signal):
            return
        advance(signal, 1)


def significant_ties(
    rows: sparse.csr_array,
    pairs: np.ndarray,
    *,
    samples: int | None = None,
    seed: int = 0,
    level: float = LEVEL,
    corrected: bool = True,
    progress: Progress | None = None,
) -> tuple[np.ndarray, tuple[str, ...]]:
    """Which `pairs` of `rows` share more columns than chance gives, and notes on the test.

    If `corrected`, `level` is a false discovery rate, and else the bar for each p. By default there
    are 199 to 9,999 samples, as a budget of work allows. One tie alone can need 20 for each pair of
    nodes, so where no sample reaches a tie's count, its p is at most that of a Poisson count with
    the samples' mean; a note says when that decides.

    >>> twins = sparse.csr_array(np.eye(6, dtype=bool).repeat(2, axis=0).repeat(5, axis=1))
    >>> significant_ties(twins, np.arange(12).reshape(6, 2))[0].tolist()
    [True, True, True, True, True, True]
    """
    if samples is not None and samples < 1:
        raise InputError(f"The number of samples must be 1 or more, not {samples}.")
    pairs, degree = np.asarray(pairs, dtype=np.int64).reshape(-1, 2), np.diff(rows.indptr)
    ties = np.column_stack([np.arange(len(degree)).repeat(degree), rows.indices + len(degree)])
    sampler = Curveball(ties, sum(rows.shape), first_mode=len(degree))
    if sampler.rigid or not len(pairs):
        cause = "No other network has these degrees" if len(pairs) else "The projection has no ties"
        return np.zeros(len(pairs), dtype=bool), (f"{cause}, so no tie can stand out from chance.",)
    tied = int(np.count_nonzero(degree))
    tests = tied * (tied - 1) // 2
    if samples is None:
        work = 2 * ROUNDS * rows.nnz + np.square(np.bincount(rows.indices), dtype=float).sum() / 2
        samples = int(np.clip(WORK / work, FEWEST, MOST))
    shared = _shared(rows, pairs)
    hits, total, draws = _sample(sampler, degree, pairs, shared, samples, seed, progress)
    p = counted = sampled_p(hits, draws)
    if samples >= FEWEST:
        mean = (total + 3 * np.sqrt(total) + 3) / draws  # from above, since it is sampled too
        p = np.where(hits == 0, np.minimum(p, special.pdtrc(shared - 1, mean)), p)
    kept = (benjamini_hochberg(p, tests) if corrected else p) <= level
    bar = level * max(kept.sum(), 1) / tests if corrected else level
    pairs_of_nodes = Noun("pair", "pairs").count(tests)
    tested = (
        f"Each of the {pairs_of_nodes} of nodes was tested for sharing more than in {samples:,} "
        f"random networks with the same degrees, {bar_text(level, corrected)}: {kept.sum():,} of "
        f"the {TIE.count(len(kept))} passed."
    )
    if not corrected:
        tested += f" Chance alone would let up to about {level * tests:,.0f} pairs pass."
    elif not kept.any() and (alone := int((p <= level).sum())):
        tested += f" Without the correction, {alone:,} would."
    return kept, (tested, *_notes(kept, (hits == 0) & (counted > bar), samples, bar))


def _shared(rows: sparse.csr_array, pairs: np.ndarray) -> np.ndarray:
    """From the product, in blocks of rows: slicing out each pair's rows costs far more."""
    ones, order = rows.astype(np.int32), np.argsort(pairs[:, 0], kind="stable")
    columns, shared = ones.T.tocsr(), np.empty(len(pairs), dtype=np.int64)
    for chosen in np.array_split(order, -(-len(pairs) // PAIRS_AT_ONCE)):
        first, second = pairs[chosen].T
        block = ones[first[0] : first[-1] + 1] @ columns
        block.sort_indices()
        shared[chosen] = block[first - first[0], second]
    return shared


def _sample(
    sampler: Curveball,
    degree: np.ndarray,
    pairs: np.ndarray,
    shared: np.ndarray,
    samples: int,
    seed: int,
    progress: Progress | None,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each pair, over the sampled pairs like it: those sharing as much, their sum, and all."""
    _, grade, alike = np.unique(degree, return_inverse=True, return_counts=True)
    a, b = np.sort(grade[pairs], axis=1).T
    tops = np.zeros((len(alike), len(alike)), dtype=np.int64)
    np.maximum.at(tops, (a, b), shared)
    stops = np.cumsum(tops + 1).reshape(tops.shape)
    cells, keys = (grade, stops - tops - 1, tops), sample_keys(seed, range(samples))
    watch, threads = progress or Progress(), min(thread_count(), samples)

    def work(k: int) -> tuple[np.ndarray, np.ndarray]:
        counts, sums = np.zeros(stops[-1, -1], dtype=np.int64), np.zeros_like(tops)
        _tally(sampler.plan, keys[k::threads].copy(), ROUNDS, cells, counts, sums, watch.signal)
        return counts, sums

    watch.start("Comparing ties with chance", samples)
    counts, sums = map(sum, zip(*run_threads(work, watch, threads), strict=True))
    before = np.append(0, np.cumsum(counts))
    hits = before[stops[a, b]] - before[cells[1][a, b] + shared]
    like = np.where(a == b, alike[a] * (alike[a] - 1) // 2, alike[a] * alike[b])
    return hits, np.asarray(sums)[a, b], like * samples


def _notes(kept: np.ndarray, coarse: np.ndarray, samples: int, bar: float) -> tuple[str, ...]:
    """`coarse` marks the ties that no sample reached, and that counting alone cannot pass."""
    notes = []
    needed = f"{int(np.ceil(1 / bar)):,}"
    if carried := int((coarse & kept).sum()):
        notes.append(
            f"No random network came up to {carried:,} of the kept ties, so their p is "
            f"extrapolated from a Poisson tail; counting alone would take up to {needed} samples."
        )
    if undecided := int((coarse & ~kept).sum()):
        notes.append(
            f"{samples:,} samples are too few to decide on {undecided:,} of the dropped ties, "
            f"which no random network came up to: that takes up to {needed} samples."
        )
    return tuple(notes)
